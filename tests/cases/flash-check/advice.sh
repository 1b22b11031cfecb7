# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The advice for set-ups that the cases in ../controllers/ do not have, and a part
# that is missing from the script's table.
# each: software_ecc
# more: spi_nand
# more: relative

advised_lines() {
	sed -n 's/^      \([^ ]\)/\1/p' "$OUTPUT"
}

software_ecc() {
	nand_start f59l2g81la
	pattern 1 2048 >data

	step "a strength that only a named chip would get"
	nand_probe unnamed 'nand-ecc-algo = "bch"; nand-ecc-strength = <8>;' '' 12
	write_file data 0
	flash_check 0
	assert_said "changes the format: no"
	assert_said "the name alone would change it"
	nand_probe unnamed "$(advised_lines)" '' 12
	assert_log "bound by name"
	assert_holds data 0

	step "a property that has to go"
	nand_probe unnamed 'nand-ecc-maximize;' '' 12
	flash_check 0
	assert_eq lines "$(advised_lines | tail -n 4 | tr -d '\n')" \
		'nand-ecc-algo = "hamming";nand-ecc-strength = <1>;nand-ecc-step-size = <256>;/delete-property/ nand-ecc-maximize;'
}

relative() {
	sed -i '/^	esmt,f59l2g81la	/d' /project/scripts/flash-check.sh
	nand_start f59l2g81la

	nand_probe unnamed '' '' 12
	flash_check 0
	assert_said '^      compatible = "esmt,f59l2g81la";'
	assert_said "changes the format: probably"

	nand_probe named '' '' 12
	flash_check 0
	assert_said "^/.*: esmt,f59l2g81la$"
	assert_said "ok +driver +f59l, because"
	assert_said "note +bad blocks +2; "

	step "known from the module's aliases alone"
	clear_log
	flash_check 0
	assert_said "^/.*: esmt,f59l2g81la$"

	step "known from the log alone, as with a built-in driver"
	nand_probe named '' '' 12
	rm "/lib/modules/$(uname -r)/modules.alias"
	flash_check 0
	assert_said "ok +driver +f59l, because"
}

spi_nand() {
	spi_nand_up
	spi_nand_again unnamed
	flash_check 0
	assert_eq "patched" "$(advised_lines)" 'compatible = "esmt,f50d4g41xb", "spi-nand";'

	unplug
	clear_log
	use_kernel stock
	spi_nand_again unnamed 'spi-max-frequency = <30000000>;'
	flash_check 1
	assert_eq "not patched" "$(advised_lines)" 'compatible = "esmt,f50d4g41xb";'
	assert_said "changes the format: for JFFS2 only"
}

"$1"
