# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A real-time task gets the CPU while the tables of BCH-8 are built.
# unfixed: real-time task waited

start_chip f59l4g81ca
nand_probe named '' 'sim,skip-bbt-scan;'
unbind_controller
assert_responsive bind_controller
