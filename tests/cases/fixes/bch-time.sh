# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Each of the three BCH fixes saves its share of the time for a 4 KiB page.
# each: encode,55000 check,1500 erased,8000
# unfixed: nanoseconds: got

modprobe bch-trial rounds=0
assert_time nanoseconds "$(sed -n "s/^time $1 //p" /sys/kernel/debug/bch-trial)" 1 "$2"
