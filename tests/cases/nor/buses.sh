# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A bus that is not what the driver expects gives right data or an error.
# each: word-reads narrow
# more: no-toggle

use_kernel stock
start_chip f49l800ba
nor_wire f49l800ba word
nor_write 0x10000 0102030405060708
nor_write 0x20000 c0ffee
unplug
clear_log

case $1 in
no-toggle)
	plug_chip f49l800ba named '' 'sim,double-reads;'
	use_mtd 0

	step "a read during an erase gets data, not status"
	nor_erase_in_background 0x10000 0x10000
	assert_eq data "$(nor_read 0x20000 3)" c0ffee
	wait "$eraser" || fail "the erase failed: $(cat eraser)"
	assert_eq erased "$(nor_read 0x10000 2)" ffff
	assert_log 'DQ6 does not toggle'
	assert_eq state "$(tail -n 1 "$NOR_STATE/$NOR_DEVICE")" \
		"erase-suspend: off, DQ6 does not toggle on this bus"

	step "the slowest program and erase"
	sim slow 1
	nor_write 0x10000 12345678
	assert_call 0 erase 0x10000 0x10000
	assert_log 'DQ6 does not toggle'
	sim slow 0

	step "failures leave the chip in read mode"
	sim fail-program $((0x30000 / 512))
	nor_write 0x30000 00000000 "$EIO"
	sim expect read
	sim fail-erase $((0x30000 / 8192))
	assert_call "$EIO" erase 0x30000 0x10000
	sim expect read

	step "so long as an erase does not end, nothing is read"
	sim stuck 1
	assert_call "$EIO" erase 0x10000 0x10000
	assert_call "$ETIMEDOUT" read 0x20000 3
	# On this bus, only a command can tell that the chip is still busy.
	assert_violation busy
	sim stuck 0
	assert_eq data "$(nor_read 0x20000 3)" c0ffee
	;;
word-reads)
	step "a bus that needs accessors of its own"
	plug_chip f49l800ba named '' 'sim,word-reads;'
	[ ! -c /dev/mtd0 ] || assert_eq data "$(nor_read 0x10001 2)" 0203
	assert_no_mtd
	assert_log 'reads differently by byte and by word'
	;;
narrow)
	step "bank-width 1 on a chip in word mode: a write hits the other half of its word"
	plug_chip f49l800ba named 'bank-width = <1>;'
	use_mtd 0
	nor_write 0x30000 5a "$ENXIO"
	assert_log 'changed the adjacent byte'
	;;
*) unknown_argument ;;
esac
