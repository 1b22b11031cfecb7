# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# UBI on a partition. The chip's 16 blocks are too few for UBIFS.
# each: word,stock

layout=$(partitions 0x80000)
use_kernel "$2"
start_chip f49l800ba
nor_wire f49l800ba "$1" "$layout"
quietly ubiformat -y "$dev"
attach_ubi
quietly ubimkvol /dev/ubi0 -N data -t static -s 64KiB
for seed in 1 2; do
	pattern $seed 9001 >data
	quietly ubiupdatevol /dev/ubi0_0 data
done
quietly ubidetach -d 0

unplug
nor_wire f49l800ba "$1" "$layout"
attach_ubi
assert_same data /dev/ubi0_0
assert_log 'ubi0 (error|warning)' 0
