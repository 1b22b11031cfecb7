# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A read that goes on where the last one ended takes the page from the chip's
# register. Any other read, and one after a failure or a pause, goes to the array.
# each: f59l2g81la
# soak: f59l4g81ca

# two_reads OFFSET OFFSET [COMMAND...]: of 512 bytes in block 8. Sets $reads.
two_reads() {
	_first=$1 _second=$2
	shift 2
	sim clear read
	call read $((8 * block + _first)) 512
	"${@:-:}"
	call read $((8 * block + _second)) 512
	reads=$(counter read)
}

assert_reads() {
	assert_eq "array reads" "$reads" "$1"
	assert_eq "result" "$ret" 0
	tail -c +$((_second + 1)) data | cmp -n 512 - "$CALL_DATA" || fail "wrong data"
}

start_chip "$1"
nand_probe named '' '' 12
pattern 1 $((2 * page)) >data
write_file data $((8 * block))

step "the next bytes"
two_reads 0 512
assert_reads 1

step "the same bytes again, and earlier ones"
two_reads 512 512
assert_reads 2
two_reads 512 256
assert_reads 2

step "another page in between"
two_reads 0 512 call read $((8 * block + page)) 512
assert_reads 3

step "an erase in between"
two_reads 0 512 call erase $((9 * block)) "$block"
assert_reads 2

step "a pause, in which the chip may have been without power"
two_reads 0 512 sleep 0.02
assert_reads 2

step "an ECC failure"
flip_bits $((8 * pages)) 0 $((strength + 1))
two_reads 0 512
assert_reads 2
assert_eq "ECC failures" "$(attr ecc_failures)" 1
