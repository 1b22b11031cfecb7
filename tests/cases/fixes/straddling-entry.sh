# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# An SPI-NAND block counts as bad once it is marked, wherever its entry lies in a word.
# unfixed: result of isbad .*: got '0'

new_chip f50d4g41xb
spi_nand_as_other_maker
plug_chip f50d4g41xb unnamed 'spi-max-frequency = <30000000>;'
use_mtd 0
for number in $(seq 8 39); do
	assert_call 0 isbad $((number * block))
	assert_call 0 markbad $((number * block))
	assert_call 1 isbad $((number * block))
done
