# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# An SPI-NAND's marker that cannot be read is an error, and not a bad block.
# unfixed: result of isbad .*: got '1'

new_chip f50d4g41xb
spi_nand_as_other_maker
plug_chip f50d4g41xb unnamed 'spi-max-frequency = <30000000>;'
use_mtd 0
sim bus-error 0 1000 0
call isbad $((100 * block))
sim bus-error 0 0 0
[ "$ret" -lt 0 ] || fail "result of isbad on a dead bus: got '$ret'"
assert_call 0 isbad $((100 * block))
