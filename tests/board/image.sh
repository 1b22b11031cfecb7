#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Builds what the test board boots into a folder of build/, and prints its path:
# the kernel, the device tree, and an initramfs with the guest's tools, the cases,
# and two sets of modules, one for the unmodified cores and one for the patched ones.
#
# usage: image.sh LINUX [hooks|CONFIG]
#
# LINUX and CONFIG are as for kernel.sh. With "hooks" the patched cores lack the fixes.
set -eu

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tests/board/common.sh"
PATH=$PATH:/usr/sbin:/sbin

linux=$1 variant=${2:-} name=$(kernel_name "$1")
out=$top/build/$name${variant:+-$variant}
root=$out/root
use_board "$variant"

userland=$("$top/tests/board/userland.sh" "$board_debian")
case $variant in
hooks) flavour=hooks config= ;;
*) flavour=patched config=$variant ;;
esac
stock=$("$top/tests/board/kernel.sh" "$linux" stock "$config")
patched=$("$top/tests/board/kernel.sh" "$linux" $flavour "$config")
release=$(cat "$stock/include/config/kernel.release")
case " ${TESTED_KERNELS#5.10} " in
*" $linux "*) real=y ;;
*) real= ;;
esac

build_drivers() {
	copy_drivers "$out/$1"
	board_make -C "$out/$1" KDIR="$2"
}

# In Linux 6.18.15 and 6.19, each probe drops a reference to every partition's node
# that it never took, so the kernel warns when a case unplugs any chip. Where the
# parser has that bug, the board gets an ofpart.ko with the correction of 7.0.
build_ofpart() {
	parsers=$stock/../drivers/mtd/parsers
	rm -rf "$out/ofpart"
	grep -qF 'of_node_put(ofpart_node)' "$parsers/ofpart_core.c" &&
		! grep -qF 'of_node_get(mtd_node)' "$parsers/ofpart_core.c" || return 0
	mkdir "$out/ofpart"
	sed '/else { \/\* Partition/{n;s/mtd_node/of_node_get(&)/}' "$parsers/ofpart_core.c" \
		>"$out/ofpart/ofpart.c"
	printf 'obj-m := ofpart.o\nccflags-y := -I%s\n' "$parsers" >"$out/ofpart/Kbuild"
	board_make -C "$stock" M="$out/ofpart" modules
}

build_all() {
	build_drivers patched "$patched" &&
		build_drivers stock "$stock" &&
		build_ofpart &&
		copy "$out/models" "$top/tests/models/" &&
		board_make -C "$stock" M="$out/models" REAL_CONTROLLERS="$real" modules &&
		build_tools "$out/tools"
}

# The modules that kbuild last built in folder $1.
built_modules() {
	sed -e 's/\.o$/.ko/' -e "s|^[^/]|$1/&|" "$1/modules.order"
}

install_modules() {
	dir=$root/$1/lib/modules/$release
	mkdir -p "$dir"
	for from in "$2" "$out/$1" "$out/models"; do
		built_modules "$from" | xargs -r -d '\n' cp -t "$dir"
	done
	[ ! -d "$out/ofpart" ] || cp "$out/ofpart/ofpart.ko" "$dir"
	cp "$2"/modules.builtin* "$2/modules.order" "$dir"
	depmod -b "$root/$1" "$release"
}

rm -rf "$root"
mkdir -p "$root/usr/local"
step "Building the drivers and chip models for Linux $name${variant:+ ($variant)}" \
	"$out/modules.log" build_all

install_modules stock "$stock"
install_modules patched "$patched"
cp -r "$out/tools" "$root/usr/local/bin"
cp "$top/tests/guest/init" "$root"
mkdir "$root/project"
for dir in tests/guest tests/cases tests/parts scripts dts udev Documentation README.md; do
	[ ! -e "$top/$dir" ] || (cd "$top" && cp -r --parents "$dir" "$root/project")
done

cp "$stock/arch/$board_arch/boot/$board_image" "$out"
dtc -q -@ -o "$out/board.dtb" "$top/tests/board/$board_arch.dts"
{ cat "$userland" && archive "$root"; } >"$out/initrd"
echo "$out"
