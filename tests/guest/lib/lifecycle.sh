# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Taking drivers and devices apart, and looking for what they leave behind.

# Unbinds the device behind mtd0, and sets $bound_device and $bound_driver.
unbind_chip() {
	bound_device=$(basename "$(readlink /sys/class/mtd/mtd0/device)")
	bound_driver=$(realpath /sys/class/mtd/mtd0/device/driver)
	echo "$bound_device" >"$bound_driver/unbind"
}

bind_chip() {
	echo "$bound_device" >"$bound_driver/bind"
}

# Waits for a probe that runs in the background.
await_mtd() {
	for _ in $(seq 100); do
		[ ! -c /dev/mtd0 ] || return 0
		usleep 50000
	done
	fail "no MTD device came"
}

# For the debug kernel. kmemleak reports an object once it is five seconds old
# and has stood unchanged between two scans.
assert_no_leak() {
	sleep 6
	echo scan >/sys/kernel/debug/kmemleak
	echo scan >/sys/kernel/debug/kmemleak
	cat /sys/kernel/debug/kmemleak >/tmp/leaks
	head -n 120 /tmp/leaks
	assert_eq "leaked objects" "$(grep -c '^unreferenced' /tmp/leaks || :)" 0
}
