#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The first process under Debian's own kernel: its unmodified nandsim runs on
# the replacement core, and our module takes the chip by its ID.

/bin/busybox --install -s /bin
mkdir -p /proc /sys /dev /tmp
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
# shellcheck source=/dev/null
. /assert.sh

# drive MODULE ID PART
drive() {
	step "$3"
	modprobe "$1"
	modprobe nandsim id_bytes="$2" parts=4
	assert_log "$3 bound by ID"
	grep -q O /sys/module/nand/taint || fail "the NAND core is Debian's"
	! grep -q O /sys/module/nandsim/taint || fail "nandsim is not Debian's"
	/usr/sbin/nandtest /dev/mtd0 >"$OUTPUT"
	grep -q 'pass 1 successfully' "$OUTPUT" || fail "nandtest: $(cat "$OUTPUT")"
	rmmod nandsim
}

(
	set -eu
	drive f59l 0xc8,0xda,0x90,0x95,0x46 F59L2G81LA
	drive hy27 0xad,0x76 HY27US08121M
	modprobe f49l800
	modprobe f50d4g41xb
	assert_log "$WARNING_LINES|disagrees about version" 0
)
verdict=$?
[ $verdict = 0 ] || dmesg | tail -n 30
echo "VERDICT: $verdict"
reboot -f
