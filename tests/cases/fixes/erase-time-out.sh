# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# An SPI-NAND's erase that times out blames no block. One that fails does.
# unfixed: fail_addr: got

new_chip f50d4g41xb
spi_nand_as_other_maker
plug_chip f50d4g41xb unnamed 'spi-max-frequency = <30000000>;'
use_mtd 0
assert_call 0 isbad $((100 * block))
sim stuck 1
assert_call "$ETIMEDOUT" erase $((100 * block)) "$block"
assert_eq fail_addr "$fail_addr" -1
sim stuck 0
sim fail-erase 101
assert_call "$EIO" erase $((101 * block)) "$block"
assert_eq "the worn block's address" "$fail_addr" $((101 * block))
