# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The manual's worked example takes a board from the unmodified kernel to a UBIFS
# root on a named chip, beside a second flash. The partition is smaller than the page's,
# and the drivers are modules: host/built-in builds them in, and boots with the same arguments.
# each: f59l4g81ca

new_product "$1"
blocks=72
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
	page_section example "7. Boot from the chip" | grep '^ubi\.mtd=' | tr ' ' '\n' |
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

assert_fails "Naming changes the format: yes" run_page example "1. Check the board"
page_section example "1. Check the board" | grep '^  ' | for_partition >advice
assert_eq "lines that the script did not print" "$(grep -vxFf "$OUTPUT" advice)" ""
echo user:x:1234:1234::/: >/etc/passwd
quietly run_page example "2. Back up the files"
forget_violations

step "example.md: 5. Make the image"
echo user:x:1000:1000::/: >/etc/passwd
cp /backup/rootfs.tar host
(cd host && eval "$(page_commands example "5. Make the image" | for_partition)")
cp host/rootfs.ubi /backup

name=$(page_section example "4. Name the chip in the device tree" | grep -m 1 'compatible = ')
halt_product
use_kernel patched
load_driver "$part"
boot "$name"
quietly run_page example "6. Flash the image"

step "example.md: 7. Boot from the chip"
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

quietly run_page example "8. Check the result"
assert_said "^Problems: 0"
assert_eq "bad blocks" "$(attr bad_blocks)" "$bad_blocks"
umount /mnt/lib
halt_product
