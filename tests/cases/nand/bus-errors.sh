# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# An error of the controller's, at any step of an operation, reaches the caller
# as anything but -EIO, blames no block, and leaves the chip usable.
# each: f59l4g81ca,70 hy27ss16121m,5
# more: f59l2g81la,70,pairs
# soak: f59l2g81la,5 hy27us08121m,70 f59l4g81ca,5,pairs

errno=$2

# sweep FUNCTION: fails the controller's first operation, then its second, and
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
		if [ "$errno" -eq 5 ]; then
			case $ret in
			0 | "$EIO" | -11 | -16 | "$EBADMSG") fail "operation $n: result $ret" ;;
			esac
		else
			assert_eq "operation $n: result" "$ret" "-$errno"
		fi
		assert_eq "operation $n: address of the failure" "$fail_addr" -1

		assert_done data "$base"
		assert_clean
		n=$((n + 1))
	done
	assert_eq "result without an error" "$ret" 0
	[ $n -gt 1 ] || fail "no error was injected"
}

writing() {
	cat data >"$CALL_DATA"
	sim bus-error $n "$errno"
	call write "$base" $((3 * page))
}

reading() {
	write_file data "$base"
	sim bus-error $n "$errno"
	call read "$base" $((3 * page))
}

erasing() {
	sim bus-error $n "$errno"
	call erase "$base" $((3 * block))
}

nand_start "$1" "${3:-}"
nand_probe named '' '' 12
base=$((8 * block))
pattern 1 $((3 * page)) >data

# The first cache read and cache program are self-tests, with rules of their own.
write_file data "$base"
assert_holds data "$base"
sweep writing
sweep reading
sweep erasing
nand_round_trip 2

step "a marker that cannot be read is an error, not a bad block"
nand_unplug
sim bus-error 200 "$errno"
nand_try named '' '' $((blocks / planes))
assert_eq "errors injected" "$(counter bus-error)" 1
assert_no_mtd
assert_driven no
