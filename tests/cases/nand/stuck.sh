# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A chip that stays busy gives -ETIMEDOUT, at any position of a sequence. No page
# counts as written that is not, an erase names its block, and the chip works again.
# each: f59l2g81la hy27us08121m
# more: f59l4g81ca,pairs
# soak: f59l4g81ca f59l2g81la,pairs f59l2g81la,single,no-ready-pin

start_chip "$1" "${2:-}"
nand_probe named '' "${3:+sim,$3;}" 12
base=$((8 * block))
pattern 1 $((3 * page)) >data
nand_pass_self_tests

# One that a reset frees, and one that takes its time.
for fault in hang-in stuck-in; do
	for n in 1 2 3; do
		step "$fault $n: write"
		assert_call 0 erase "$base" "$block"
		sim $fault $n
		write_file data "$base" "$ETIMEDOUT"
		assert_range "length written" "$retlen" 0 $(((n - 1) * page))
		sim stuck 0
		assert_done data "$base"

		step "$fault $n: read"
		assert_call 0 erase "$base" "$block"
		write_file data "$base"
		sim $fault $n
		[ $fault = hang-in ] || assert_call "$ETIMEDOUT" read "$base" $((3 * page))
		sim stuck 0
		assert_holds data "$base"
	done

	for count in 1 2; do
		step "$fault: erase of $count"
		sim $fault 1
		assert_call "$ETIMEDOUT" erase "$base" $((count * block))
		assert_eq "address of the failure" "$fail_addr" "$base"
		sim stuck 0
		nand_round_trip $count
	done
done
assert_clean

step "calls while it is still busy"
sim stuck 1
assert_call "$ETIMEDOUT" erase "$base" "$block"
assert_call "$ETIMEDOUT" erase "$base" "$block"
assert_eq "address of the failure" "$fail_addr" "$base"
write_file data "$base" "$ETIMEDOUT"
assert_call "$ETIMEDOUT" read "$base" "$page"
sim stuck 0
nand_round_trip 3
assert_eq "bad blocks" "$(attr bad_blocks)" 2
# A host need not ask for the status before each command.
nand_forget busy
