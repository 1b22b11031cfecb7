# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# The start of every host case: the guest's assertions, and an empty folder
# outside the checkout to work in. $LINUX is the kernel's version; KEEP=1 keeps
# the folder.

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tests/board/common.sh"
PATH=$PATH:/usr/sbin:/sbin
unset MAKEFLAGS MFLAGS MAKELEVEL KDIR ARCH CROSS_COMPILE CORE_SOURCE

work=$(mktemp -d)
trap '[ -n "${KEEP:-}" ] && echo "kept $work" || rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
export TMPDIR="$work"
cd "$work" || exit

. "$top/tests/guest/lib/assert.sh"
. "$top/tests/guest/lib/manual.sh"

MODULES="esmt-hynix-nand f49l800 f50d4g41xb f59l hy27"

# kernel source|stock|patched
kernel() {
	"$top/tests/board/kernel.sh" "$LINUX" "$1"
}

# unpack_project FOLDER: the project as a user gets it, from the tarball.
unpack_project() {
	mkdir -p "$1"
	tar -xf "$(OUT=$work "$top/scripts/package.sh" tarball)" -C "$1" --strip-components=1
}

# modules_in FOLDER: the names of the modules below it, on one line.
modules_in() {
	find "$1" -name '*.ko' -printf '%f\n' -o -name '*.ko.xz' -printf '%f\n' |
		sed 's/\.ko.*//' | sort | xargs
}

# copy_mtd_source FOLDER: as much of the pristine kernel as the patches need.
copy_mtd_source() {
	mkdir -p "$1"
	tar -c -C "$(kernel source)" Makefile drivers/mtd include/linux/mtd lib/bch.c | tar -x -C "$1"
}

# assert_verdict COMMAND...: the command boots a guest, whose script passes.
assert_verdict() {
	"$@" </dev/null | tr -d '\r' | tee "$work/console"
	grep -qx 'VERDICT: 0' "$work/console" || fail "the guest did not pass"
}

# assert_boots_with FOLDER KERNEL-ARGUMENT...: the board, with that folder's files
# added to its root, passes.
assert_boots_with() {
	_image=$top/build/$LINUX
	mkdir -p "$work/board"
	cp "$_image/zImage" "$_image/board.dtb" "$work/board"
	{ cat "$_image/initrd" && archive "$1"; } >"$work/board/initrd"
	shift
	assert_verdict "$top/tests/board/boot.sh" "$work/board" "$@"
}

# assert_installed_work ROOT [stock]: on the board, the modules installed below that
# folder load by themselves and drive a chip of each family.
assert_installed_work() {
	mkdir -p "$work/extra/installed"
	cp -r "$top/build/$LINUX/root/${2:-patched}/lib" "$work/extra/installed"
	for _module in $MODULES; do
		rm -f "$work"/extra/installed/lib/modules/*/"$_module.ko"
	done
	cp -rL "$1/lib" "$work/extra/installed"
	depmod -b "$work/extra/installed" "$(ls "$1/lib/modules")"
	assert_boots_with "$work/extra" run=guest/scripts/installed.sh
}
