# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: 0,unnamed 1,named
# more-stock: 1,named
# debug: 1,named
# soak: 0,named 1,unnamed
# Suspend under UBIFS, with the chip's supply kept (0) or cut (1).

start_chip f50d4g41xb
plug_chip f50d4g41xb "$2" \
	"$SPI_NAND_CONTINUOUS esmt,drive-strength-percent = <75>; $(spi_nand_partitions 8 64)"
sim suspend-cuts-power "$1"
use_mtd 1
make_fs ubifs
store_files 1 20000
quietly flash_lock /dev/mtd0
sim watch-lock 7

step "lock and mode come back, and writeback that falls into the suspend waits"
echo 0 >/sys/power/sync_on_suspend
echo 10 >/proc/sys/vm/dirty_expire_centisecs
echo 10 >/proc/sys/vm/dirty_writeback_centisecs
pattern 2 200000 >/tmp/files/1/late
cp /tmp/files/1/late /mnt/1
suspend_and_resume
sync
assert_eq "A0h, B0h" "$(spi_nand_register a0) $(spi_nand_register b0)" "1c 14"

step "so does lock tight"
quietly spi_nand_set lock_freeze tight
sync
suspend_and_resume
assert_eq "A0h, B0h" "$(spi_nand_register a0) $(spi_nand_register b0)" "1c 34"

store_files 4 20000
unmount_fs
sim clear continuous-read
mount_fs ubifs
check_files
assert_range "continuous reads" "$(counter continuous-read)" 1 999
unmount_fs
assert_eq "bad blocks" "$(attr bad_blocks)" 0
assert_eq "commands that the chip refused" "$(counter refused)" 0
assert_log 'the chip has restarted' 0
