# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The ubi-tests of mtd-utils. Arguments: the set-up, and the programs if not all of them.
# with: suites
# more: hy27us08121m,mkvol_basic,rsvol,io_basic,volrefcnt
# soak: f59l2g81la hy27us08121m
# io_paral moves gigabytes through blocks of 256 KiB.
# soak: f50d4g41xb,mkvol_basic,mkvol_bad,mkvol_paral,rsvol,io_basic,io_read,io_update,volrefcnt
# The F49L800 has too few blocks for io_paral, and its model is too slow for three more.
# soak: f49l800ba,mkvol_basic,mkvol_bad,rsvol,io_basic,volrefcnt

start_chip "$1"
shift
[ $# -gt 0 ] ||
	set -- mkvol_basic mkvol_bad mkvol_paral rsvol io_basic io_read io_update io_paral volrefcnt

if [ "$family" = nor ]; then
	plug_small 1 15
	use_mtd 1
elif [ "$family" = nand ]; then
	plug_small $((block > 16384 ? 100 : 160))
else
	# Their time grows with the free space.
	plug_small 60
fi
quietly ubiformat -y "$dev"
attach_ubi

# They provoke errors, which UBI logs.
dmesg -n 1
for program; do
	step "$program"
	quietly "$program" /dev/ubi0
	clear_log
done
assert_eq "UBI is read-only" "$(cat /sys/class/ubi/ubi0/ro_mode)" 0
assert_eq "ECC failures" "$(attr ecc_failures)" 0
quietly ubidetach -d 0
