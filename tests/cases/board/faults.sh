# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The models' injected faults do what their commands say. The unmodified kernel
# drives the chips, so that no driver of ours hides or adds an effect.
# each: f59l2g81la
# more: f50d4g41xb f49l800ba

# assert_part_done PAGE: it is neither blank nor the file "data".
assert_part_done() {
	dd if="$SIM/flash/cells" bs=$((page + oob)) skip="$1" count=1 2>/dev/null |
		head -c "$page" >cells
	if cmp -s cells data || blank "$page" | cmp -s cells -; then
		fail "page $1 is not part done"
	fi
}

# assert_stalls OPERATION OFFSET LENGTH
assert_stalls() {
	sim stall 1 900
	call "$@"
	assert_eq stalls "$(counter stall)" 1
	assert_range milliseconds $((ns / 1000000)) 900 2000
}

nand_bus_errors() {
	step "bus errors in a row, and without end"
	sim bus-error 1 5 2
	assert_call "$EIO" erase 0 "$block"
	assert_call "$EIO" erase 0 "$block"
	assert_call 0 erase 0 "$block"
	sim bus-error-on 0xd0 110 -1 0
	write_file data 0
	assert_call "$ETIMEDOUT" erase 0 "$block"
	assert_call "$ETIMEDOUT" erase 0 "$block"
	assert_holds data 0

	step "one that reaches the chip"
	sim bus-error-on 0xd0 5 1 1
	assert_call "$EIO" erase 0 "$block"
	assert_eq erases "$(counter erase)" 2
	assert_eq "bus errors" "$(counter bus-error)" 5
}

nand_dips() {
	step "a dip before the data is read"
	write_file data 0
	sim when read @0 dip 2 1
	call read 0 "$page"
	assert_eq dips "$(counter dip)" 1
	assert_range "ECC failures" "$failed" 1 8
	assert_holds data 0

	step "a dip within a program, and within an erase"
	sim when program 1 dip 9
	sim stall 9999 1
	call write "$page" "$page"
	assert_part_done 1
	sim stall 0 0
	sim power-returns 1
	sim cut-erase 1 1
	call erase 0 "$block"
	assert_eq dips "$(counter dip)" 3
	assert_part_done 0
}

use_kernel stock
new_chip "$1"
case $1 in
f49l*)
	nor_plug_as_amd
	step "a short dip in an erase, which the kernel repeats"
	nor_write 0x10000 1234
	sim power-returns 1
	sim cut-erase 1 1
	call erase 0x10000 0x10000
	assert_eq dips "$(counter dip)" 1
	assert_call 0 erase 0x10000 0x10000
	assert_eq "the sector" "$(nor_read 0x10000 2)" ffff
	assert_stalls erase 0x10000 0x10000
	;;
f50d*)
	plug_chip "$1" unnamed "spi-max-frequency = <37000000>; $(partitions 0x100000)"
	use_mtd 0
	sim when erase 1 bus-error-on 0x13 1 0
	assert_call 0 read 0 "$page"
	assert_stalls erase 0 "$block"
	assert_call "$EIO" read 0 "$page"
	assert_call 0 read 0 "$page"
	;;
*)
	plug_chip "$1" unnamed "$(partitions 0x100000)" 'sim,no-ready-pin; sim,skip-bbt-scan;'
	use_mtd 0
	pattern 1 "$page" >data
	nand_bus_errors
	assert_stalls read "$block" "$page"
	nand_dips
	;;
esac
