# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The manual's worked example takes a board from the unmodified kernel to a UBIFS
# root on a named chip, beside a second flash. The partition is smaller than the page's,
# and the drivers are modules: host/built-in builds them in, and boots with the same arguments.
# each: f59l4g81ca

new_product "$1"
blocks=72
EXAMPLE="Example: a root filesystem"
mkdir /backup host
cp /project/scripts/flash-check.sh .

# boot [CHIP-PROPERTIES]
boot() {
	clear_log
	properties=${1:-}
	boot_product unnamed ubi=$blocks
}

# for_partition: the page's text on standard input, with this partition's size.
for_partition() {
	sed "s/-c 2048/-c $blocks/"
}

boot_argument() {
	page_section installing "Built in" | grep '^ubi\.mtd=' | tr ' ' '\n' |
		sed -n "s/^$1=//p"
}

step "a root filesystem under the unmodified kernel"
use_kernel stock
boot
modprobe -a ubi ubifs lzo
quietly ubiformat -y "$dev"
attach_ubi
quietly ubimkvol /dev/ubi0 -N rootfs -m
mount -t ubifs ubi0:rootfs /mnt
mkdir /mnt/bin /mnt/lib
cp /usr/local/bin/pattern /mnt/bin
store_files 1 20000
mkdir /mnt/home
chown 1234:1234 /mnt/home
unmount_fs
bad_blocks=$(attr bad_blocks)

assert_fails "Naming changes the format: yes" run_page bring-up Report
page_section migrating "$EXAMPLE" | sed -n '/^  To use/,/mtd1/p' | grep . |
	for_partition >advice
assert_eq "lines that the script did not print" "$(grep -vxFf "$OUTPUT" advice)" ""
echo user:x:1234:1234::/: >/etc/passwd
name_devices
quietly run_apart "$(page_commands migrating "Back up" | sed s/ubi0:data/ubi0:rootfs/)"
forget_violations

step "make the image"
echo user:x:1000:1000::/: >/etc/passwd
cp /backup/data.tar host
(cd host && run_page migrating "$EXAMPLE")
grep -qF "mkfs.ubifs $(ubi_values "$part" name 4) -c $blocks; ubinize $(ubi_values "$part" name 5)" advice ||
	fail "the advice has other options than ubi-images.md"
(cd host && make_ubi_image "$part" name $blocks)
cp host/rootfs.ubi /backup

name=$(grep 'compatible = ' advice)
halt_product
use_kernel patched
load_driver "$part"
boot "$name"
quietly run_page migrating "$EXAMPLE" 2

step "boot from the chip"
boot "$name"
modprobe ubi mtd="$(boot_argument ubi.mtd)"
modprobe -a ubifs lzo
mount -t "$(boot_argument rootfstype)" "$(boot_argument root)" /mnt
assert_eq owner "$(stat -c %u /mnt/home)" 1234
mount --bind /lib /mnt/lib
pattern 7 1000 >wanted
chroot /mnt /bin/pattern 7 1000 >got
assert_same wanted got
store_files 2 20000
check_files

quietly run_page bring-up Report
assert_said "^Problems: 0"
assert_eq "bad blocks" "$(attr bad_blocks)" "$bad_blocks"
umount /mnt/lib
halt_product
