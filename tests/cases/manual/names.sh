# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The udev rule gives the same names as the manual's commands, whichever chip comes first.
# with: updates
# more: f59l2g81la

links() {
	for link in /dev/mtd/by-name/* /dev/ubi/by-name/*; do
		echo "$link $(realpath "$link")"
	done
}

new_product "$1"
load_driver "$part"
boot_product named ubi=72
make_fs ubifs
run_page recipes "Device names"
links >by-hand
assert_eq "links" "$(xargs <by-hand)" \
	"/dev/mtd/by-name/u-boot /dev/mtd0 /dev/mtd/by-name/ubi /dev/mtd1 /dev/ubi/by-name/data /dev/ubi0_0"
halt_product
rm -r /dev/mtd /dev/ubi

start_udev
boot_product named ubi=72
attach_ubi
/bin/udevadm settle
links | assert_same - by-hand

step "the links follow a swap"
halt_product
plug_small ubi=72
# shellcheck disable=SC2034
PLUG_CHIP=other
plug_chip "$other" named "$(partitions "$other_partitions")"
/bin/udevadm settle
assert_eq "ubi" "$(realpath /dev/mtd/by-name/ubi)" /dev/mtd0
assert_eq "u-boot" "$(realpath /dev/mtd/by-name/u-boot)" /dev/mtd1
[ ! -e /dev/ubi/by-name/data ] || fail "a link has outlived its volume"
