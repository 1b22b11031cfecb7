# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# With the drivers built in, the board boots from UBIFS on an F59L2G81LA with no
# initramfs, and a chip of each family works. The argument says how they get there.
# each: by_script by_export
# kernel: by_export
# timeout: 1800
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

stock=$(kernel stock)

# The stock kernel's objects spare most of the build, and the tree is kept, so
# that a later run compiles only what has changed.
new_tree() {
	cp -al "$(kernel source)/." "$1"
	rm "$1/.done"
	cp -a "$stock" "$1/build"
	sed -i 's|+= mtd/$|& mtd/flashsim/|' "$1/drivers/Makefile"
}

by_script() {
	(cd project && export HOME="$work" O=build && run_page installing "Built in")
}

by_export() {
	ln -s "$work/linux/build/.config" project/kernel.config
	(cd project && eval "$(page_commands build-systems "Another build system" | sed "s/6\.12/$LINUX/")")
	for file in "$work"/project/numbered/*; do
		quietly patch -d linux -p1 --fuzz=0 --no-backup-if-mismatch -i "$file"
	done
	linux/scripts/config --file linux/build/.config -e MTD_OF_PARTS -e MTD_UBI -e UBIFS_FS
}

add_models() {
	rm -rf models
	cp -a "$top/tests/models" models
	cp -a "$top/tests/board/built-in" models
	sed -i 's/^obj-m/obj-y/' models/*/Kbuild
	# shellcheck disable=SC2016
	sed -i -e 's|-I$(src)|-I$(srctree)/drivers/mtd/flashsim|' \
		-e 's|^obj-m .*|obj-y := core/ nand/ spi-nand/ nor/ built-in/|' models/Kbuild
	rsync -rc --delete models/ "$tree/drivers/mtd/flashsim"
}

# The nodes that the guest's cases would plug.
chips() (
	for family in board nand spi-nand nor; do
		# shellcheck source=/dev/null
		. "$top/tests/guest/lib/$family.sh"
	done
	# shellcheck disable=SC2317
	modprobe() { :; }
	# shellcheck disable=SC2317
	plug() { cat; }

	echo '/dts-v1/; /plugin/; &{/} { #address-cells = <1>; #size-cells = <1>;'
	for part in f59l2g81la hy27us16121m f50d4g41xb f49l800ba; do
		sizes=0x80000
		[ $part != f59l2g81la ] || sizes="$sizes 0x1000000"
		# shellcheck disable=SC2086
		PLUG_CHIP=$part plug_chip $part named \
			"$(partitions $sizes | sed -e "s/\"p0\"/\"$part\"/" -e 's/"p1"/"ubi"/')"
	done
	echo '};'
)

make_rootfs() {
	mkdir -p rootfs/proc rootfs/sys rootfs/dev rootfs/tmp rootfs/project
	cpio --quiet -idm -D rootfs bin/busybox usr/sbin/nandtest usr/sbin/flashcp '*/libc.so.6' \
		'*/ld-linux-armhf.so.3' <"$("$top/tests/board/userland.sh")"
	cp "$top"/tests/guest/lib/*.sh rootfs/project
	install -D "$top/tests/guest/scripts/built-in.sh" rootfs/sbin/init
	make_ubi_image F59L2G81LA name 128
}

name=built-in-$(echo "$stock" | digest)
cached "$name" new_tree
tree=$cache/$name
exec 9>"$tree.lock"
flock 9

unpack_project project
copy_mtd_source linux
install -D -t linux/scripts "$tree/scripts/config"
install -D -m 644 -t linux/build "$stock/.config"
"$1"
# The bus model stands in for map_funcs.o.
sed -i 's/ map_funcs\.o//' linux/drivers/mtd/maps/Makefile
(cd linux && rsync -rcR --delete --exclude=flashsim drivers/mtd include/linux/mtd lib/bch.c \
	build/.config "$tree")
add_models
chips | dtc -q -o "$tree/build/chips.dtbo"
make_rootfs
cp rootfs.ubi "$tree/build"

step "building the kernel"
quietly board_make -C "$tree" O=build olddefconfig zImage
assert_said "warning:" 0
quietly project/scripts/configure-kernel.sh --check --built-in "$tree/build/.config" \
	f59l hy27 f50d4g41xb f49l800

mkdir board
cp "$tree/build/arch/arm/boot/zImage" "$top/build/$LINUX/board.dtb" board
assert_verdict "$top/tests/board/boot.sh" board "$(page_section installing "Built in" | grep '^ubi\.mtd=')" \
	esmt-hynix-nand.disable=page-register f50d4g41xb.disable=page-register f49l800.disable=all
