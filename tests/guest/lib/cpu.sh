# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# What the flash leaves of the CPU, and how long things take, in guest time.

RT_WORST=/sys/module/rt_task/parameters/worst_us

# timed COMMAND...: sets $us.
timed() {
	_start=$(awk '/^now at/ { print $3; exit }' /proc/timer_list)
	"$@"
	us=$((($(awk '/^now at/ { print $3; exit }' /proc/timer_list) - _start) / 1000))
}

# idle_during COMMAND...: sets $idle, the percentage of its time for which the CPU was idle.
idle_during() {
	_idle=$(awk '/idle_sleeptime/ { print $3; exit }' /proc/timer_list)
	timed "$@"
	idle=$((($(awk '/idle_sleeptime/ { print $3; exit }' /proc/timer_list) - _idle) / 10 / us))
}

# rt_watch COMMAND...: sets $waited, the most microseconds that a real-time task waited meanwhile.
rt_watch() {
	modprobe rt-task
	echo 0 >$RT_WORST
	"$@"
	read -r waited <$RT_WORST
	rmmod rt_task
}

# assert_responsive COMMAND...
assert_responsive() {
	rt_watch "$@"
	echo "waited $waited us in: $*"
	assert_time "microseconds that a real-time task waited in '$*'" "$waited" 50 1000
}

# Blocks 8 and 9, each in one request.
erase_write_read() {
	assert_call 0 erase $((8 * block)) $((2 * block))
	assert_call 0 write $((8 * block)) "$block"
	assert_call 0 write $((9 * block)) "$block"
	assert_call 0 read $((8 * block)) "$block"
	assert_call 0 erase $((8 * block)) $((2 * block))
}

# Loads the data for erase_write_read, which is best done before any clock runs.
load_block() {
	modprobe mtd-call
	pattern 1 "$block" >"$CALL_DATA"
}

# Block by block, as UBI does it
erase_blocks() {
	quietly flash_erase "$dev" $((8 * block)) 32
}
