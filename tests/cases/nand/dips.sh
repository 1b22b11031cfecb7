# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The supply dips, and the chip loses its registers without a word. That costs a read
# nothing where its page came from a sequence or from the register.
# each: f59l2g81la
# more: f59l4g81ca f59l4g81ca,pairs

start_chip "$@"
nand_probe named '' '' 12
nand_pass_self_tests
pattern 1 $((8 * page)) >data
assert_call 0 erase $((8 * block)) "$block"
write_file data $((8 * block))

for junk in 0 1; do
	for n in 2 3 4 5 6 7 8 9 10 11 12; do
		step "a dip before operation $n; junk: $junk"
		sim dip $n $junk
		assert_holds data $((8 * block))
	done

	[ "$planes" -eq 1 ] || continue
	step "between two parts of a page; junk: $junk"
	for n in 1 2 3 4 5 6; do
		assert_call 0 read $((8 * block)) 256
		sim dip 0 $junk
		assert_call 0 read $((8 * block + n * 256)) 256
		tail -c +$((n * 256 + 1)) data | cmp -n 256 - "$CALL_DATA" || fail "wrong data"
	done
done
assert_range dips "$(counter dip)" 22 34
assert_eq "ECC failures" "$(attr ecc_failures)" 0
assert_eq "corrected bits" "$(attr corrected_bits)" 0
# Between a pair's two addresses, the dip leaves the host at a read that the chip does not know.
[ "$planes" -eq 1 ] || nand_forget sequence
