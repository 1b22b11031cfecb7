# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# After a suspend, with the chip's power off and UBIFS mounted, it has its
# timings and fast paths again. It gets a reset, even if the controller sends none.
# each: f59l4g81ca,no-resume hy27ss16121m
# more: f59l4g81ca
# soak: f59l2g81la,pairs

# The best of eight, since other tasks may take the CPU during a read.
read_time() {
	for _ in $(seq 8); do
		assert_call 0 read 0 $((8 * page))
		echo "$ns"
	done >read-times
	sort -n read-times | head -n 1
}

start_chip "$@"
host='sim,power-off-in-suspend;'
[ "${2:-}" != no-resume ] || host="$host sim,no-resume;"
nand_probe named '' "$host"
make_fs ubifs
store_files 1 30000
sleep 5
before=$(read_time)
resets=$(counter reset)

suspend_and_resume
assert_range "time of a read" "$(read_time)" 1 $((before + before / 20))
[ "$(counter reset)" -gt "$resets" ] || fail "the chip was not reset"
store_files 2 30000
unmount_fs
mount_fs ubifs
check_files
unmount_fs
assert_eq "bad blocks" "$(attr bad_blocks)" 2
