# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The log and the self-test are about the timings that run, and those of writes too.
# each: f59l2g81la,renesas-nandc f59l2g81la,writes
# more: f59l4g81ca,cadence-nand-controller

start_chip "$1"
if [ "$2" != writes ]; then
	step "a controller that loads its timings only when the selected chip changes"
	modprobe sim-nand-host like="$2"
	nand_probe named '' '' 12
	assert_log 'requested 100 ns cycle'
	nand_round_trip 1
	# Six pages at that cycle
	assert_range "nanoseconds of a read" "$ns" $((6 * page * 100)) 999999999
	return
fi

step "the bus carries commands and reads at 25 ns, but not a page's data"
nand_probe named '' 'sim,slow-data-out;' 12
assert_log 'requested 25 ns cycle'
pattern 1 "$page" >data
write_file data $((8 * block)) "$EIO"
write_file data $((8 * block + page))
assert_holds data $((8 * block + page))

step "the first page is a UBI header"
nand_probe named '' 'sim,slow-data-out;'
make_fs ubifs
store_files 1 30000
unmount_fs
assert_log 'a page fails at a 25 ns cycle; slowing down'
assert_eq state "$(nand_state timings)" 'off, it failed its self-test'
mount_fs ubifs
check_files
unmount_fs
assert_eq "bad blocks" "$(attr bad_blocks)" 2
