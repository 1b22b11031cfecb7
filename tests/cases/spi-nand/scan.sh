# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The bad block scan looks ahead, and a fault on the way hides no marker and makes none up.

new_chip f50d4g41xb
sim factory-bad 300 0
sim factory-bad 310 1
load_driver f50d4g41xb

for row in $((300 * 64)) $((310 * 64 + 1)); do
	for fault in 'dip 0 0' 'bus-error 0 1 0'; do
		step "$fault as row $row is read"
		sim when read "@$row" "$fault"
		clear_log
		spi_nand_probe named '' '' 400
		assert_log 'has restarted|transfer failed'
		assert_eq "bad blocks" "$(attr bad_blocks)" 4
	done
done

step "with markers=generic, by ID, one page of a block is read"
spi_nand_reload markers=generic
sim clear page-read
spi_nand_probe unnamed '' '' 400
assert_eq "bad blocks" "$(attr bad_blocks)" 2
assert_range "page reads" "$(counter page-read)" 400 460
