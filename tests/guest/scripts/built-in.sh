#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The first process of a root filesystem that is on one of the chips.

/bin/busybox mount -t proc proc /proc
/bin/busybox --install -s /bin
export PATH=/usr/sbin:/bin
mount -t sysfs sysfs /sys
mount -t debugfs debugfs /sys/kernel/debug
mount -t devtmpfs devtmpfs /dev
for lib in /project/*.sh; do
	# shellcheck source=/dev/null
	. "$lib"
done

(
	set -eu
	prefer_real_tools
	grep -q '^ubi0:rootfs / ubifs rw' /proc/mounts || fail "the root is not on UBIFS"
	assert_eq "modules" "$(cat /proc/modules)" ""

	step "the root takes a file"
	cp /bin/busybox /tmp/copy
	sync
	echo 3 >/proc/sys/vm/drop_caches
	assert_same /bin/busybox /tmp/copy

	step "disable= on the command line"
	assert_eq "chips without a fast path" "$(cd /sys/kernel/debug &&
		grep -l 'off, by disable=' esmt-hynix-nand/* f50d4g41xb/* f49l800/* | wc -l)" 3

	for part in f59l2g81la hy27us16121m f50d4g41xb f49l800ba; do
		use_partition $part
		assert_works $part
	done
	assert_clean
)
echo "VERDICT: $?"
poweroff -f
