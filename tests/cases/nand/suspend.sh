# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# After a suspend, with the chip's power off and UBIFS mounted, it has its
# timings and fast paths again.
# each: f59l4g81ca hy27ss16121m
# soak: f59l2g81la,pairs

# Sets $ns. The first read lets whatever else is waiting for the CPU run.
time_a_read() {
	assert_call 0 read 0 "$block"
	assert_call 0 read 0 $((8 * page))
}

nand_start "$@"
nand_probe named '' 'sim,power-off-in-suspend;'
make_fs ubifs
store_files 1 30000
sleep 5
time_a_read
before=$ns
resets=$(counter reset)

suspend_and_resume
[ "$(counter reset)" -gt "$resets" ] || fail "the chip was not reset"
time_a_read
assert_range "time of a read" "$ns" 1 $((before + before / 20))
store_files 2 30000
unmount_fs
mount_fs ubifs
check_files
unmount_fs
assert_eq "bad blocks" "$(attr bad_blocks)" 2
