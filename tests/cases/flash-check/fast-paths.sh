# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# --erase finds a fault that only one fast path meets, and its line makes the board work.
# The fault begins after the driver's own tests, unless the third argument is "at-once".
# each: f59l2g81la,cache-read
# more: f59l2g81la,timings f59l2g81la,two-plane f59l2g81la,cache-program f59l2g81la,page-register
# more: hy27us08121m,cache-program f59l2g81la,cache-read,at-once f49l800ba,erase-suspend
# since: 5.13 erase-suspend
# more: f50d4g41xb,wide-transfers f50d4g41xb,continuous-read f50d4g41xb,short-read
# more: f50d4g41xb,page-register

path=$2
use_setup "$1"
[ "$family" != spi_nand ] || properties=$SPI_NAND_CONTINUOUS
new_chip "$part"
load_driver "$part"
plug_small 8 scratch=2
use_partition scratch
state=$(find /sys/kernel/debug/esmt-hynix-nand /sys/kernel/debug/f[45]* -type f 2>/dev/null || :)

step "the state file takes known words only"
assert_fails "" sh -c "echo $path,warp >$state"
assert_eq paused "$(grep -c paused "$state")" 0

[ "${3:-}" = at-once ] || flash_check 0 --erase "$dev"
sim spoil "$path"
flash_check 1 --erase "$dev"
sed -i '1,/^Fast paths/d' "$OUTPUT"
assert_said "^  PROBLEM"
assert_said "^  PROBLEM +$path "
assert_eq "$path is off" "$(grep -c "^$path: off" "$state")" 1
# nandwrite has written over what the erase left.
[ "$path" != two-plane ] || sim clear page-order

step "booted with that line"
line=$(sed -n 's/.* booted with //p' "$OUTPUT")
assert_eq line "${line#*.}" "disable=$path"
unplug
clear_log
use_kernel patched
modprobe "${line%%.*}" "${line#*.}"
load_driver "$part"
plug_small 8 scratch=2
use_partition scratch
flash_check 0 --erase "$dev"
