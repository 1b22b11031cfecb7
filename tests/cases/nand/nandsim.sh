# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The kernel's nandsim is a model that we did not write, and a controller that
# knows no cache or two-plane command. It must keep working under our modules.
# each: f59l2g81la hy27us08121m
# soak: f59l4g81ca

case $1 in
f59l2g81la) id=0xc8,0xda,0x90,0x95,0x46 count=72 ;;
f59l4g81ca) id=0x98,0xdc,0x90,0x26,0x76 count=72 ;;
hy27us08121m) id=0xad,0x76 count=160 ;;
*) unknown_argument ;;
esac

start_chip "$1"
nand_kernel stock
modprobe nandsim id_bytes="$id" parts="$count"
use_mtd 0
format=$(nand_format)
# nandsim pads the ID with FFh, which the unmodified Toshiba code cannot decode.
[ "$1" != f59l4g81ca ] || assert_kernel_warned

nand_kernel patched
modprobe nandsim id_bytes="$id" parts="$count" badblocks=3
use_mtd 0
assert_driven yes
# It frowns at how the core identifies any chip.
clear_log
assert_eq format "$(nand_format)" "$format"
nand_round_trip 1
quietly nandtest -r 1 -l "$block" "$dev"
make_fs ubifs
store_files 1 60000
unmount_fs
mount_fs ubifs
check_files
unmount_fs
assert_eq "bad blocks" "$(attr bad_blocks)" 1
assert_log 'nandsim.*(error|warning)' 0
