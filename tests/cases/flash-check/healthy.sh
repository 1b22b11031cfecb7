# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# On a board that is set up right, the check finds nothing and only reads; asked
# to, it tests one partition and leaves the other alone.
# each: f59l2g81la,erase
# more: f50d4g41xb,erase
# more: f49l800ba,erase f59l4g81ca-pairs,erase
# more: hy27us08121m,erase
# more: f59l4g81ca f59l4g81ca-pairs hy27ss08121m hy27us16121m hy27ss16121m f49l800ua
# more-stock: f50d4g41xb,erase
# smoke: f50d4g41xb

start_chip "$1"
plug_small 4 scratch=4
pattern 1 4096 >kept
write_file kept 0
cp /project/scripts/flash-check.sh .

changes=$(chip_changes)
assert_range "programs that the model has counted" "$changes" 1 999999
quietly run_page bring-up Report
cat "$OUTPUT"
assert_said "^/.*: [a-z]+,$part$"
assert_said "ok +driver +$(driver_of "$part"), because the device tree names"
assert_said "^  mtd[01]: " 2
[ "$family" = nor ] || assert_said "ok +bad blocks +2; "
[ "$family" = nand ] || assert_said "ok +lock "
quietly run_page bring-up "In the field"
assert_said '^[{]"schema": 1, .*"uncorrectable": 0, .*"problems": 0[}]$'
assert_eq "programs and erases" "$(chip_changes)" "$changes"

if [ "${2:-}" = erase ]; then
	quietly run_page bring-up "Test and time a partition"
	sed -n '/^Testing/,$p' "$OUTPUT"
	assert_said "ok +(nandtest|compare|left blank) +passed" "$([ "$family" = nor ] && echo 2 || echo 3)"
	if [ "$family" = nor ] && ! linux_since 5.13; then
		assert_said "^  note .*erase-suspend not tested: on this kernel"
	else
		assert_said "^  note .*not tested" 0
	fi
	assert_eq "paths left paused" "$(cat /sys/kernel/debug/*nand/* /sys/kernel/debug/f[45]*/* 2>/dev/null |
		grep -c paused)" 0
	assert_said "ok +(erase|write|read) +[0-9]+ KiB" 3
	assert_holds kept 0
	use_mtd 1
	blank "$block" >erased
	assert_holds erased 0
fi
