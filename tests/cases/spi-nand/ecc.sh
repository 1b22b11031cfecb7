# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: named
# more: unnamed
# more-stock: named
# smoke: named
# Bit flips, ECC status codes and raw access.

start_chip f50d4g41xb
spi_nand_probe "$1" "$SPI_NAND_CONTINUOUS"
pattern 1 4096 >data
blank 4096 >erased

# By name a scrub is due at 7 flips. By ID it is where the core puts it.
threshold=$(attr bitflip_threshold)
[ "$1" = unnamed ] || assert_eq threshold "$threshold" 7

# assert_flips FILE PAGE RESULT COUNTED
assert_flips() {
	assert_holds "$1" $(($2 * 4096)) "$3"
	assert_eq "flips counted in page $2" "$corrected" "$4"
}

step "up to 8 flips are corrected, in written and in erased pages"
write_file data 0
flips=0
for counted in 3 3 3 6 6 6 8 8; do
	sim flip 0 $((512 + 61 * flips)) $flips
	sim flip 1 $((3584 + 61 * flips)) $flips
	flips=$((flips + 1))
	result=$((counted < threshold ? 0 : EUCLEAN))
	assert_flips data 0 $result $counted
	assert_flips erased 1 $result $counted
done

step "one more is not"
sim flip 0 1000 0
sim flip 1 4095 0
for at in 0 4096; do
	assert_call "$EBADMSG" read $at 4096
	assert_eq "failures, retlen" "$failed $retlen" "1 4096"
done

step "flips in protected spare bytes and parity count, others do not"
write_file data 8192
flip_bits 2 $((4096 + 4)) 9
assert_flips data 2 0 0
flip_bits 2 $((4096 + 64)) 3
flip_bits 2 $((4096 + 128)) 4
assert_flips data 2 "$EUCLEAN" 8
flip_bits 3 $((4096 + 240)) 8
assert_flips erased 3 "$EUCLEAN" 8

step "every status code, in short, whole, continuous and OOB reads"
pattern 2 "$block" >image
write_file image "$block"
assert_holds image "$block"
six=$((6 < threshold ? 0 : EUCLEAN))
for pair in 1,0 2,$EBADMSG 3,$six 4,$EBADMSG 5,$EUCLEAN 6,$EBADMSG 7,$EBADMSG; do
	sim eccs "${pair%,*}"
	assert_call "${pair#*,}" read "$block" 100
	assert_call "${pair#*,}" read "$block" 4096
	before=$(attr ecc_failures)
	quietly nanddump -o -s "$block" -l 4096 -f dump "$dev"
	assert_eq "failures in data and OOB" $(($(attr ecc_failures) - before)) \
		$((${pair#*,} == EBADMSG ? 2 : 0))
	assert_call 0 erase $((2 * block)) "$block"
	assert_call "${pair#*,}" read $((2 * block)) 32768
done
sim eccs -1

step "flips in an erased page within a continuous read"
flip_bits 261 100 8
blank 32768 >erased
sim clear continuous-read
assert_flips erased 256 "$EUCLEAN" 8
assert_eq "continuous reads" "$(counter continuous-read)" 1

step "a raw dump shows flips, and goes back as it was"
flip_bits 64 10 3
quietly nanddump -n -o -s "$block" -l 16384 -f dump "$dev"
assert_spi_nand_idle
assert_eq "bytes that differ" "$(cmp -l -n 4096 dump image | wc -l)" 3
quietly flash_erase "$dev" "$block" 1
quietly nandwrite -n -o -s "$block" "$dev" dump
assert_spi_nand_idle
quietly nanddump -n -o -s "$block" -l 16384 -f again "$dev"
assert_same dump again
head -c 16384 image >data
assert_flips data 64 0 3

step "a raw read of a whole block does not pass through the ECC"
quietly nanddump -n -s "$block" -l "$block" -f dump "$dev"
assert_eq "bytes that differ" "$(cmp -l -n 16384 dump image | wc -l)" 3
