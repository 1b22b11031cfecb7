# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What "make demo" does with a part, on two 64-bit CPUs with the checkers for locks
# and for DMA. Arguments: the part, and the bits of the guest's programs.
# arm64: @parts,64
# armhf: f59l4g81ca,32 f50d4g41xb,32 f49l800ba,32

assert_eq machine "$(uname -m)" aarch64
assert_eq CPUs "$(nproc)" 2
assert_eq "bits of the tools" $((32 * $(hex_at /usr/sbin/flash_erase 4 1))) "$2"

# shellcheck source=/dev/null
. /project/tests/guest/demo.sh

assert_eq "lockdep is on" "$(awk '$1 == "debug_locks:" { print $2 }' /proc/lockdep_stats)" 1
assert_eq "the DMA checker is off" "$(cat /sys/kernel/debug/dma-api/disabled)" N
