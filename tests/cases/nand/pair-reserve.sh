# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# With the option that the manual and flash-check.sh give, a full UBI on plane pairs
# still has a block for each of the 40 pairs that may go bad.
# more: f59l2g81la

start_chip "$1-pairs"
plug_small 64
quietly ubiformat -y "$dev"
flash_check 0
option=$(sed -n 's/.*ubiattach \(--max-beb-per1024 [0-9]*\),.*/\1/p' "$OUTPUT")
page_section f59l "Plane pairs" | grep -qF "\`ubiattach $option\`" || fail "the manual lacks '$option'"

# shellcheck disable=SC2086
attach_ubi $option
quietly ubimkvol /dev/ubi0 -N data -m
assert_eq "blocks that are bad or reserved" \
	$(($(cat /sys/class/ubi/ubi0/bad_peb_count) + $(cat /sys/class/ubi/ubi0/reserved_for_bad))) 40
