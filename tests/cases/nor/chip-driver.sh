# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Another map driver, here physmap under a board file, asks for the chip by name.
# each: f49l800ba,patched
# more: f49l800ua,stock

use_kernel "$2"
new_chip "$1"
modprobe physmap

step "the wrong variant"
other=f49l800ua
[ "$1" != $other ] || other=f49l800ba
nor_bus "sim,physmap-probe = \"$other\";" | plug
assert_no_mtd
assert_log 'f49l800 physmap-flash.0: manufacturer 0x8c'
unplug
rmmod f49l800

step "the right one loads the module, and holds it"
nor_bus "sim,physmap-probe = \"$1\"; sim,gated-writes; sim,cached;" | plug
use_mtd 0
assert_eq device "$(attr name) $(attr numeraseregions)" "physmap-flash.0 4"
pattern 1 3001 >data
quietly flashcp data "$dev"
assert_fails f49l800 rmmod f49l800

step "a board that gates WE# with VPP recovers from a time-out"
sim stuck 1
sim fail-program $((0x30000 / 512))
nor_write 0x30000 00 "$EIO"
sim stuck 0
assert_holds data 0
sim expect read

step "a cached map shows the cells after a write, an erase and a failed erase"
for result in 0 "$EIO"; do
	[ "$result" = 0 ] || sim fail-erase $((0x20000 / 8192))
	nor_write 0x20000 00000000
	assert_eq written "$(nor_read 0x20000 4)" 00000000
	assert_call "$result" erase 0x20000 0x10000
	nor_snapshot cells
	assert_eq erased "$(nor_read 0x20000 4)" "$(hex_at cells 0x20000 4)"
done
unplug
rmmod f49l800
sim expect read
