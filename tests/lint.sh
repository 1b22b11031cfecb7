#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Style and static checks. Any remark of any checker fails.
#
# usage: lint.sh [c|patches|shell|python|facts|sparse|devicetree]...
set -eu

top=$(cd "$(dirname "$0")/.." && pwd)
. "$top/tests/board/common.sh"
cd "$top"

BINDINGS=Documentation/devicetree/bindings
work=$top/build/lint
linux=$(tests/board/kernel.sh "$DEFAULT_KERNEL" source)

# files FIND-TEST...: the project's files, without build output.
files() {
	find . \( -name .git -o -name build -o -name cores \) -prune -o \
		-type f ! -name '*.mod.c' \( "$@" \) -print | sed 's|^\./||' | sort
}

# checkpatch would take our repository for the kernel's, and run helpers on it.
checkpatch() {
	GIT_DIR=$work/none xargs -r -P "$jobs" -n 4 "$linux/scripts/checkpatch.pl" --strict \
		--quiet --terse --no-summary --show-types --root="$linux" "$@"
}

# checkpatch looks for our compatibles in the kernel's bindings; they are in ours.
check_c() {
	files -name '*.[ch]' | checkpatch --file --ignore UNDOCUMENTED_DT_STRING
}

# The patches carry no sign-off, and add a header without touching MAINTAINERS,
# whose pattern for include/linux/mtd/ covers it.
check_patches() {
	scripts/refresh-patches.py --check
	files -name '*.patch' | checkpatch --no-signoff --ignore FILE_PATH_CHANGES,UNDOCUMENTED_DT_STRING
}

# The parts of flash-check.sh are checked as the whole.
check_shell() {
	scripts/flash-check/join.sh | cmp -s - scripts/flash-check.sh ||
		echo 'scripts/flash-check.sh is out of date; run "make flash-check"'
	files -name '*.sh' ! -path './scripts/flash-check/[0-9]*' -o -path ./tests/guest/init \
		-o -path ./.ci/run -o -name dkms.conf |
		xargs -P "$jobs" -n 20 shellcheck
}

check_python() {
	files -name '*.py' | xargs flake8 &&
		files -name '*.py' | xargs mypy --strict --no-error-summary --cache-dir="$work/mypy"
}

check_facts() {
	tests/facts.py
}

check_sparse() {
	kernel=$(tests/board/kernel.sh "$DEFAULT_KERNEL" patched 2>&3) || return
	copy_drivers "$work/drivers"
	board_make -s -C "$work/drivers" KDIR="$kernel" W=1 C=1 CF=-D__CHECK_ENDIAN__
}

# Adds the kernel's bindings that the one at that path refers to, and theirs.
add_references() {
	sed -n 's,.*[$]ref: *"\?\([^#" ]*\.yaml\).*,\1,p' "$work/bindings/$1" | while read -r name; do
		case $name in
		/schemas/*) name=${name#/schemas/} ;;
		*) name=${1%/*}/$name ;;
		esac
		if [ -e "$linux/$BINDINGS/$name" ] && [ ! -e "$work/bindings/$name" ]; then
			install -D "$linux/$BINDINGS/$name" "$work/bindings/$name"
			add_references "$name"
		fi
	done
}

make_schema() {
	cp -r $BINDINGS "$work/bindings"
	install -D -t "$work/bindings/mtd/partitions" "$linux/$BINDINGS/mtd/partitions/fixed-partitions.yaml"
	add_references mtd/partitions/fixed-partitions.yaml
	for binding in "$BINDINGS"/mtd/*.yaml; do
		add_references "mtd/${binding##*/}"
		dt-doc-validate -u "$work/bindings" "$work/bindings/mtd/${binding##*/}" || return
	done
	dt-mk-schema -j -o "$work/schema.json" "$work/bindings"
}

# compile_dts OUTPUT [OPTION...]: from standard input.
compile_dts() {
	cpp -nostdinc -undef -I "$linux/include" -x assembler-with-cpp - | dtc -@ -o "$@"
}

# Each overlay goes onto a board with the labels that the overlays expect. Every
# compatible but the root's must match a binding.
check_devicetree() {
	make_schema || return
	for binding in "$BINDINGS"/mtd/*.yaml; do
		dt-extract-example "$binding" | compile_dts "$work/${binding##*/}.dtb" -q || return
	done
	compile_dts "$work/base" <tests/board/overlay-base.dts || return
	for overlay in dts/*.dtso; do
		compile_dts "$work/overlay" <"$overlay" &&
			fdtoverlay -i "$work/base" -o "$work/${overlay##*/}.dtb" "$work/overlay" || return
	done
	dt-validate --show-unmatched -s "$work/schema.json" "$work"/*.dtb >"$work/remarks" 2>&1 ||
		echo "dt-validate failed"
	sed '/: \/: failed to match/d' "$work/remarks"
}

[ $# -gt 0 ] || set -- c patches shell python facts sparse devicetree
rm -rf "$work"
mkdir -p "$work"
failed=
for check; do
	command -v "check_$check" >/dev/null || die "there is no check named $check"
	say "Checking $check"
	if ! "check_$check" 3>&2 >"$work/$check.log" 2>&1 || [ -s "$work/$check.log" ]; then
		cat "$work/$check.log"
		failed="$failed $check"
	fi
done
[ -z "$failed" ] || die "these checks failed:$failed"
