# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The kernel's MTD tests that apply to NOR, on the two 8 KiB sectors.
# each: f49l800ba,word,patched
# more: f49l800ua,word,stock
# soak: @nor,word,patched

case $1 in
*ua) layout=$(partitions 0xf8000 0x4000) ;;
*ba) layout=$(partitions 0x4000 0x4000) ;;
*) unknown_argument ;;
esac
use_kernel "$3"
start_chip "$1"
nor_wire "$1" "$2" "$layout"
modprobe mtd_stresstest dev=1 count=24
assert_log 'mtd_stresstest: finished, 24 operations done'
modprobe mtd_readtest dev=1
assert_log 'mtd_readtest: finished$'
modprobe mtd_torturetest dev=1 eb=0 ebcnt=2 cycles_count=1
assert_log 'mtd_torturetest: finished after 1 erase cycles'
assert_log 'mtd_.*error' 0
