# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Loops of load, unload, bind and unbind, then suspend during I/O. The kernel's
# checkers stay silent, the data stays, and no memory is lost.
# debug: f59l2g81la f59l4g81ca-pairs hy27us08121m f50d4g41xb f49l800ba
# arm64: f59l2g81la f59l4g81ca-pairs hy27us08121m f50d4g41xb f49l800ba

start_chip "$1"
plug_small 12
module=$(driver_of "$part")
pattern 1 $((page > 1 ? 3 * page : 64)) >data
write_file data 0

for round in 1 2 3; do
	step "round $round: unbind and bind"
	unbind_chip
	assert_no_mtd
	bind_chip
	assert_holds data 0

	step "round $round: the module before the device"
	unbind_chip
	rmmod "$module"
	load_driver "$part"
	[ -c /dev/mtd0 ] || bind_chip
	assert_holds data 0

	step "round $round: the device before the module"
	unplug
	rmmod "$module"
	plug_blocks 12
	load_driver "$part"
	await_mtd
	assert_holds data 0
done

step "suspend during I/O"
random-ops 1 20 "$(lockable_bytes)" 10 || fail_with_replay
assert_eq "suspends" "$(cat /sys/power/suspend_stats/success)" 10

unplug
rmmod "$module"
