# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Under software ECC, a failed transfer does not give the page that was read before.
# One that passes costs nothing.
# unfixed: result of read .*: got '0'

start_chip f59l2g81la
sim id c8da909544
rmmod f59l
nand_probe unnamed '' '' 12
pattern 1 "$page" >data
write_file data 0
assert_holds data 0
sim bus-error 1 70 2
assert_call -70 read "$page" "$page"

if linux_since 6.12; then
	sim bus-error 1 70
	assert_holds data 0
	assert_eq "bus errors" "$(counter bus-error)" 3
fi
