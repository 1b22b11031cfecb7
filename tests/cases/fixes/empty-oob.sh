# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# An OOB request for no bytes at the end of a partition leaves the next one's page alone.
# unfixed: programs and reads: got '1 1'

start_chip f59l2g81la
sim id c8da909544
rmmod f59l
nand_probe unnamed '' '' 2

# requests OFFSET LENGTH COUNTS
requests() {
	step "$2 bytes at $1"
	sim clear program
	sim clear read
	quietly oob-ioctl "$dev" MEMWRITEOOB64 "$1" "$2"
	quietly oob-ioctl "$dev" MEMREADOOB64 "$1" "$2"
	assert_eq "programs and reads" "$(counter program) $(counter read)" "$3"
}

requests "$size" 0 "0 0"
requests 0 0 "0 0"
requests $((size - page + 4)) 1 "1 1"
