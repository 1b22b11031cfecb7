# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Run for the host cases: with the modules that they installed, a device-tree
# node is all that it takes to get a working chip of each family.

use_kernel installed

for part in f59l2g81la hy27us16121m f50d4g41xb f49l800ba; do
	export PLUG_CHIP=$part
	new_chip $part $part
	plug_chip $part named "$(partitions 0x80000)"

	# The board has no udev; the NAND cores ask for their modules themselves.
	[ ! -d "/sys/bus/platform/devices/$NOR_DEVICE" ] ||
		modprobe "$(cat "/sys/bus/platform/devices/$NOR_DEVICE/modalias")"
	for _ in $(seq 100); do
		[ -c /dev/mtd0 ] || usleep 100000
	done

	use_mtd 0
	assert_works $part
	unplug
done
