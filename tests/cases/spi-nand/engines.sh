# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Another ECC engine in the device tree wins over the chip's.
# more-stock:
# since: 5.11

pattern 1 32768 >data

step "software BCH"
start_chip f50d4g41xb
spi_nand_probe named "$SPI_NAND_BCH $SPI_NAND_CONTINUOUS"
assert_log 'host ECC 8/512'
write_file data 0
flip_bits 1 0 5
assert_holds data 0
assert_eq "flips counted" "$corrected" 5
assert_eq "continuous reads" "$(counter continuous-read)" 0
assert_spi_nand_idle

step "clean pages report no flips, and erased ones read blank"
assert_call 0 read 8192 4096
assert_eq "flips counted" "$corrected" 0
flip_bits 8 0 4
flip_bits 8 $((4096 + 256 - 8 * 13)) 4
blank 4096 >erased
assert_holds erased 32768 "$EUCLEAN"
assert_eq "flips counted" "$corrected" 8

step "a raw dump shows flips, and goes back as it was"
quietly nanddump -n -o -l 8192 -f dump "$dev"
quietly nandwrite -n -o -s $((2 * block)) "$dev" dump
quietly nanddump -n -o -s $((2 * block)) -l 8192 -f again "$dev"
assert_same dump again
head -c 8192 data >piece
assert_holds piece $((2 * block))
assert_eq "flips counted" "$corrected" 5

step "more flips than it corrects are an error"
flip_bits 2 0 9
assert_call "$EBADMSG" read 8192 4096
flip_bits 2 0 9
flip_bits 9 0 20
assert_call "$EBADMSG" read $((9 * 4096)) 4096

step "a write with automatic placement gets its parity"
head -c 4096 data >piece
{ cat piece && printf 'spare bytes' && blank $((256 - 11)); } >with-spare
quietly nandwrite -a -o -s $((5 * block)) "$dev" with-spare
quietly nandwrite -a -s $((5 * block + 4096)) "$dev" piece
for row in 320 321; do
	flip_bits $row 0 5
	assert_holds piece $((row * 4096))
	assert_eq "flips counted" "$corrected" 5
done
assert_eq "spare area" "$(hex_at "$SIM/flash/cells" $((320 * 4352 + 4096)) 7)" ffff7370617265
failures=$(attr ecc_failures)
! linux_since 6.1 || assert_fails 'needs cleaning' oob-ioctl "$dev" MEMREAD $((5 * block)) 4096 1
assert_eq "ECC failures" "$(attr ecc_failures)" "$failures"

step "a page that the unmodified kernel left without parity still reads"
quietly nandwrite -n -s $((5 * block + 8192)) "$dev" piece
assert_holds piece $((5 * block + 8192))

step "a probe after a continuous read, and after a suspend without power"
unplug
sim send 1fb011
spi_nand_probe "$SPI_NAND_ANY" "$SPI_NAND_BCH"
assert_eq "bad blocks" "$(attr bad_blocks)" 2
sim suspend-cuts-power 1
suspend_and_resume
write_file data $((4 * block))
assert_holds data $((4 * block))
assert_holds data 0
assert_eq "flips counted" "$corrected" 5

step "the OTP keeps the chip's ECC"
printf abc | quietly otp_write 0
sim otp-flip 2 0 0
assert_eq OTP "$(otp_bytes -u | head -c 3)" abc

step "no ECC: a warning, and no stray bytes in the spare area"
spi_nand_probe named 'nand-no-ecc-engine;'
assert_log 'needs 8-bit ECC and has none'
quietly nanddump -o -l 4096 -f dump "$dev"
write_file data "$block"
assert_holds data "$block"
assert_eq "spare area" "$(hex_at "$SIM/flash/cells" $((64 * 4352 + 4096)) 256 | tr -d f)" ""

step "the chip's own engine cannot be weakened"
spi_nand_probe named 'nand-ecc-strength = <4>; nand-ecc-step-size = <512>;'
assert_log 'on-die ECC is fixed'
assert_eq strength "$(attr ecc_strength)" 8
