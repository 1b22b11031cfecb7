# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A read of no bytes succeeds on a chip that no module claims.
# unfixed: Oops|ECC failures: got|uncorrectable ECC error
# timeout: 60

start_chip f59l2g81la
sim id c8da909544
rmmod f59l
nand_probe unnamed '' '' 12
assert_call 0 read 0 0
assert_eq "ECC failures" "$failed" 0
