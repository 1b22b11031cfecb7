# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A BCH code that does not fit fails the probe with no backtrace.
# unfixed: WARNING: .*nand_s

start_chip f59l2g81la
sim id c8da909544
rmmod f59l
nand_try unnamed 'nand-ecc-algo = "bch"; nand-ecc-strength = <80>; nand-ecc-step-size = <512>;'
assert_no_mtd
assert_log 'BCH ECC initialization failed'
