# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# UBI attaches by a fastmap that the other kernel wrote, in both directions, with
# the chip bound by ID. With "healthd", ubihealthd finds and scrubs unread flips.
# each: f59l2g81la
# more: f50d4g41xb
# more: hy27us08121m,healthd
# soak: @f59l,healthd f50d4g41xb,healthd

use_setup "$1"
new_chip "$part"
# Fastmap needs more than 64 blocks.
blocks=80
[ "$family" != spi_nand ] || properties='spi-max-frequency = <37000000>;'

# boot stock|patched
boot() {
	step "$1"
	use_kernel "$1"
	[ "$1" = stock ] || load_driver "$part"
	plug_chip "$part" unnamed "$properties $(partitions $((blocks * block)))" 'sim,skip-bbt-scan;'
	use_mtd 0
	modprobe ubi fm_autoconvert=1
	clear_log
}

halt() {
	unmount_fs
	assert_log 'ubi0 (error|warning)|UBIFS error' 0
	unplug
}

attach_by_fastmap() {
	attach_ubi --max-beb-per1024 2
	assert_log 'attached by fastmap'
	assert_log 'scanning is finished' 0
}

boot stock
# The unmodified kernel misses the F50D4G41XB's marker on page 1.
call markbad $((6 * block))
quietly ubiformat -y "$dev"
attach_ubi --max-beb-per1024 2
quietly ubimkvol /dev/ubi0 -N data -S 40
mount_fs ubifs
store_files 1 20000
halt
forget_violations

boot patched
attach_by_fastmap
if [ "${2:-}" = healthd ]; then
	for n in $(seq 0 $((blocks - 1))); do
		flip_bits $((n * block / page + 2)) 20 "$(attr ecc_strength)"
	done
	ubihealthd -f -d /dev/ubi0 -i 1 2>/dev/null &
	sleep $((blocks + 10))
	kill $!
	wait $! || :
	assert_range "scrubbed blocks of the volume" "$(log_count 'scrubbed PEB .*LEB 0:')" 5 $blocks
fi
mount_fs ubifs
check_files
store_files 2 20000
halt
# The unmodified kernel's format has UBI program an HY27's first page twice.
case $part in hy27*) sim clear partial-programs ;; esac
assert_clean

boot stock
attach_by_fastmap
mount_fs ubifs
check_files
halt
forget_violations
