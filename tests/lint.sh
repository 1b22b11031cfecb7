#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Style and static checks. Any remark of any checker fails.
#
# usage: lint.sh [c|patches|shell|python|sparse|devicetree]...
set -eu

top=$(cd "$(dirname "$0")/.." && pwd)
. "$top/tests/board/common.sh"
cd "$top"

work=$top/build/lint
linux=$(tests/board/kernel.sh 6.12 source)

# files FIND-TEST...: the project's files, without build output.
files() {
	find . \( -name .git -o -name build -o -name cores \) -prune -o \
		-type f ! -name '*.mod.c' \( "$@" \) -print | sed 's|^\./||' | sort
}

checkpatch() {
	xargs -r -P "$jobs" -n 4 "$linux/scripts/checkpatch.pl" --strict --quiet --terse \
		--no-summary --show-types --root="$linux" "$@"
}

check_c() {
	files -name '*.[ch]' | checkpatch --file
}

# The patches carry no sign-off, and add a header without touching MAINTAINERS,
# whose pattern for include/linux/mtd/ covers it.
check_patches() {
	files -name '*.patch' | checkpatch --no-signoff --ignore FILE_PATH_CHANGES
}

check_shell() {
	files -name '*.sh' -o -path ./tests/guest/init -o -path ./.ci/run |
		xargs -P "$jobs" -n 20 shellcheck --external-sources
}

check_python() {
	files -name '*.py' | xargs flake8 &&
		files -name '*.py' | xargs mypy --strict --no-error-summary --cache-dir="$work/mypy"
}

check_sparse() {
	for version in 6.12 6.1; do
		kernel=$(tests/board/kernel.sh $version patched 2>&3) || return
		copy_drivers "$work/$version"
		board_make -s -C "$work/$version" KDIR="$kernel" W=1 C=1 CF=-D__CHECK_ENDIAN__ ||
			return
	done
}

[ $# -gt 0 ] || set -- c patches shell python sparse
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
