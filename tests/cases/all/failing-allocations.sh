# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Fails the allocations of a probe in turn. The probe either gives a chip that
# works or gives up cleanly, and the next one succeeds.
# debug: f59l4g81ca-pairs hy27us08121m f50d4g41xb f49l800ba

start_chip "$1"
plug_small 1
pattern 1 $((page > 1 ? page : 64)) >data
write_file data 0
echo N >/sys/kernel/debug/failslab/ignore-gfp-wait
echo 0 >/sys/kernel/debug/failslab/verbose

dmesg -n 1
counts=$(failing-probes data) || {
	dmesg | tail -n 60
	exit 1
}
dmesg | grep -EA30 "$WARNING_LINES" | head -n 120
echo "${counts% *} of ${counts#* } probes gave up"
assert_range "probes that gave up" "${counts% *}" 5 "${counts#* }"

unplug
rmmod "$(driver_of "$part")"
