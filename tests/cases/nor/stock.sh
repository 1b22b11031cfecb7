# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# What the kernel's own JEDEC path does on the model, for comparison.

use_kernel stock
new_chip f49l800ba

step "it does not detect the chip"
sim id 0x8c 0x225b
plug_chip f49l800ba unnamed
assert_no_mtd
assert_log 'map_probe failed'
assert_violation sequence
unplug

step "with AMD's maker code it does, and erases a protected sector with success"
nor_plug_as_amd
nor_write 0x10002 1234
sim protect 0x10000 1
assert_call 0 erase 0x10000 0x10000
assert_eq "the sector" "$(nor_read 0x10000 4)" ffff1234

step "a read waits for an erase elsewhere"
modprobe mtd-call
nor_erase_in_background 0x20000 0x10000
assert_call 0 read 0x30000 512
echo "FIGURE: a read 100 ms into an erase takes $((ns / 1000)) us"
assert_range "milliseconds" $((ns / 1000000)) 550 700
wait "$eraser"
