# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Another ECC engine in the device tree wins over the chip's.

pattern 1 32768 >data

step "software BCH"
spi_nand_up 'nand-use-soft-ecc-engine; nand-ecc-algo = "bch";
	nand-ecc-strength = <8>; nand-ecc-step-size = <512>;'
assert_log 'host ECC 8/512'
write_file data 0
flip_bits 1 0 5
assert_holds data 0
assert_eq "flips counted" "$corrected" 5
assert_eq "continuous reads" "$(counter continuous-read)" 0
assert_spi_nand_idle

step "the OTP keeps the chip's ECC"
printf abc | quietly flash_otp_write -u "$dev" 0
sim otp-flip 2 0 0
assert_eq OTP "$(otp_bytes -u | head -c 3)" abc

step "no ECC: a warning, and no stray bytes in the spare area"
spi_nand_again named 'nand-no-ecc-engine;'
assert_log 'needs 8-bit ECC and has none'
quietly nanddump -o -l 4096 -f dump "$dev"
write_file data "$block"
assert_holds data "$block"
assert_eq "spare area" "$(hex_at "$SIM/flash/cells" $((64 * 4352 + 4096)) 256 | tr -d f)" ""

step "the chip's own engine cannot be weakened"
spi_nand_again named 'nand-ecc-strength = <4>; nand-ecc-step-size = <512>;'
assert_log 'on-die ECC is fixed'
assert_eq strength "$(attr ecc_strength)" 8
