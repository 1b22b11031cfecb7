# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# debug:
# each:
# more-stock:
# Continuous reads give the same data and the same ECC results as page reads.

# assert_part OFFSET LENGTH RESULT CORRECTED
assert_part() {
	tail -c +$(($1 + 1)) image | head -c $(($2)) >piece
	assert_holds piece "$1" "$3"
	assert_eq "flips counted" "$corrected" "$4"
	assert_spi_nand_idle
}

start_chip f50d4g41xb
spi_nand_probe named "$SPI_NAND_CONTINUOUS"
pattern 1 $((3 * block)) >image
write_file image 0

step "a block is one read"
assert_part 0 "$block" 0 0
sim clear page-read
assert_part "$block" "$block" 0 0
assert_eq "PAGE READ commands" "$(counter page-read)" 1

step "reads that start and end anywhere, across blocks"
assert_part 1 'block - 2' 0 0
assert_part 'block - 1' 'block + 2' 0 0
assert_part '60 * 4096 + 77' 'block + 40000' 0 0
assert_part 4095 2 0 0

step "flips next to a request are not its flips"
flip_bits 20 0 9
assert_part '10 * 4096' '10 * 4096' 0 0

step "a failure is pinned to its page, and all other data arrives"
assert_call "$EBADMSG" read 0 "$block"
assert_eq "failures, retlen" "$failed $retlen" "1 $block"
assert_eq "pages that differ" "$(cmp -l -n "$block" "$CALL_DATA" image |
	awk '{ print int(($1 - 1) / 4096) }' | uniq)" 20

step "flips are counted page by page, in the first page too"
flip_bits 64 0 2
flip_bits 100 0 6
assert_part "$block" "$block" 0 9
flip_bits 191 4000 7
assert_part '2 * block' "$block" "$EUCLEAN" 8

step "such a block is not tried again until it is rewritten"
sim clear continuous-read
assert_part '2 * block' "$block" "$EUCLEAN" 8
assert_eq "continuous reads" "$(counter continuous-read)" 0
assert_call 0 erase 0 "$block"
head -c "$block" image >piece
write_file piece 0
assert_part 0 "$block" 0 0
assert_eq "continuous reads" "$(counter continuous-read)" 1
