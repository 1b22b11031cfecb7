# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# smoke:
# What the unmodified kernel does with this chip, and that the model notices.

use_kernel stock
new_chip f50d4g41xb
pattern 1 8192 >data

step "it reads on four lanes at whatever clock the device tree allows"
spi_nand_probe unnamed
assert_log 'Micron SPI NAND was found'
assert_violation clock

step "at 37 MHz it keeps the rules, and frees the spare area from byte 2"
spi_nand_probe unnamed 'spi-max-frequency = <37000000>;'
assert_eq oobavail "$(attr oobavail)" 126
write_file data 0
assert_holds data 0
assert_clean

step "it corrects 8 flips, and gives up at 9"
flip_bits 0 100 8
assert_holds data 0 "$EUCLEAN"
sim flip 0 300 1
assert_call "$EBADMSG" read 0 4096

step "it misses a marker on page 1, and erases that block"
assert_call 1 isbad $((3 * block))
assert_call 0 isbad $((6 * block))
assert_call 0 erase $((6 * block)) "$block"
assert_violation bad-block

step "it loads the parity bytes of a dump with ECC on"
quietly nanddump -o -l 4096 -s 4096 -f dump "$dev"
quietly nandwrite -o -s "$block" "$dev" dump
assert_violation parity-written

step "it takes a lock for a worn block, and has no block lock"
sim send 1fa07c
assert_call "$EIO" erase 0 "$block"
assert_fails 'not supported' flash_unlock "$dev"

step "it unlocks everything at resume, or in 5.10 leaves all as the power-up has locked it"
suspend_and_resume
assert_eq A0h "$(spi_nand_register a0)" "$(linux_since 5.14 && echo 00 || echo 7c)"

step "it takes a time-out for a bad block"
unplug
plug_chip f50d4g41xb unnamed 'spi-max-frequency = <37000000>;'
sim stuck 1
assert_call 1 isbad $((100 * block))
sim stuck 0
assert_call 1 isbad $((100 * block))
