# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# An error of the controller's, at any step of a write or erase, reaches the caller as
# it is, and a read gets past it. No page is programmed twice, no program or erase is
# aborted, and the chip stays usable.
# Arguments: a part, an errno, how much of the operation the chip sees, and "pairs".
# each: hy27ss16121m,5,2
# more: f59l4g81ca,70,0
# more: f59l2g81la,70,0,pairs f59l2g81la,5,2 f59l2g81la,5,1,pairs
# soak: f59l2g81la,5,1 hy27us08121m,70,0 hy27us08121m,5,1 f59l4g81ca,5,2,pairs

errno=$2 reach=$3

# sweep FUNCTION RESULT: fails the controller's first operation, then its second, and
# so on, until the call no longer gets that far.
sweep() {
	step "$1"
	n=1
	while
		assert_call 0 erase "$base" "$block"
		"$1"
		sim bus-error 0 0
		[ "$(counter bus-error)" -gt 0 ]
	do
		sim clear bus-error
		assert_eq "operation $n: result" "$ret" "$2"
		# Without an address, JFFS2 gives the block up unerased.
		[ "$1" != erasing ] ||
			assert_range "operation $n: address" "$fail_addr" "$base" $((base + 2 * block))
		[ "$1" != writing ] ||
			assert_range "operation $n: programs" "$(programs)" 0 $((retlen / page + 2))

		assert_done data "$base"
		assert_eq "operation $n: aborted" "$(counter aborted)" 0
		assert_clean
		n=$((n + 1))
	done
	assert_eq "result without an error" "$ret" 0
	[ $n -gt 1 ] || fail "no error was injected"
}

programs() {
	nand_operations | tr ' ' '\n' | awk -F= '/program/ { n += $2 } END { print n + 0 }'
}

writing() {
	cat data >"$CALL_DATA"
	nand_operations >/dev/null
	sim bus-error $n "$errno" 1 "$reach"
	call write "$base" $((3 * page))
}

reading() {
	write_file data "$base"
	sim bus-error $n "$errno" 1 "$reach"
	call read "$base" $((3 * page))
	cmp -n $((3 * page)) data "$CALL_DATA" || fail "operation $n: wrong data"
}

erasing() {
	sim bus-error $n "$errno" 1 "$reach"
	call erase "$base" $((3 * block))
}

start_chip "$1" "${4:-}"
nand_probe named '' '' 12
base=$((8 * block))
pattern 1 $((3 * page)) >data
nand_pass_self_tests
sweep writing "-$errno"
sweep reading 0
sweep erasing "-$errno"
nand_round_trip 2

step "the next request comes while the chip is still erasing"
sim slow 1
sim bus-error-on 0xd0 "$errno" 1 2
assert_call "-$errno" erase $((10 * block)) "$block"
assert_call 0 read $((9 * block)) "$page"
assert_eq aborted "$(counter aborted)" 0
sim slow 0

step "a read that fails again, with and without the reset between"
for fault in 'bus-error 1' 'bus-error-on 0'; do
	sim "$fault" "$errno" -1
	assert_call "-$errno" read $((9 * block + page)) "$page"
	sim bus-error 0 0
done
assert_eq "ECC failures" "$(attr ecc_failures)" 0

step "a marker that cannot be read is an error, not a bad block"
nand_unplug
sim clear bus-error
sim bus-error 200 "$errno" 2
nand_try named '' '' $((blocks / planes))
assert_eq "errors injected" "$(counter bus-error)" 2
assert_no_mtd
assert_driven no
