# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# An F59L4G81CA that holds data with 4-bit ECC, and a device tree that says so:
# one warning, and the setting is kept.

four='nand-ecc-algo = "bch"; nand-ecc-strength = <4>; nand-ecc-step-size = <512>;'
start_chip f59l4g81ca
sim id-tail 160800

nand_kernel stock
nand_probe unnamed "$four"
pattern 1 $((4 * page)) >data
write_file data 0
flip_bits 1 600 4

nand_kernel patched
for binding in named unnamed; do
	step $binding
	nand_probe $binding "$four"
	assert_eq "ECC strength" "$(attr ecc_strength)" 4
	assert_holds data 0 "$EUCLEAN"
	assert_eq "corrected bits" "$corrected" 4
	assert_range "warnings" "$(log_count 'weak')" 1 2
done

step "a stronger code that is asked for wins too"
nand_probe named 'nand-ecc-algo = "bch"; nand-ecc-strength = <16>; nand-ecc-step-size = <512>;'
assert_eq "ECC strength" "$(attr ecc_strength)" 16
assert_log weak 0
nand_round_trip 2
