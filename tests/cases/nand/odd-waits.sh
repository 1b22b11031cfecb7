# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A controller whose waits go wrong, on which the unmodified kernel works, still
# works: for another maker's chip with no module of ours, and for ours by ID.
# Where that kernel fails, another maker's chip fails in the same way.
# each: ours,no-lone-wait ours,edge-wait ours,early-ready
# each: ours,marker
# more: other,no-lone-wait other,marker
# more: other,early-ready ours,ready-stuck-low

# The erase comes first.
mark_with_hang() {
	sim hang-in 2
	call markbad $(($1 * block))
	nand_forget busy
}

start_chip hy27us08121m
if [ "$1" = other ]; then
	sim id ec76
	rmmod hy27
fi
case $2 in
*-wait) host="sim,$2; sim,fixed-timings; sim,skip-bbt-scan;" ;;
marker) host='sim,legacy;' ;;
*) host="sim,legacy; sim,$2; sim,skip-bbt-scan;" ;;
esac
nand_probe unnamed '' "$host" 12
[ "$1" = other ] || assert_driven yes

case $1,$2 in
*,marker)
	step "the marker's program times out, which must not turn UBI read-only"
	mark_with_hang 10
	[ "$1" = ours ] || assert_kernel_warned
	result=$ret
	nand_kernel stock
	nand_probe unnamed '' "$host" 12
	mark_with_hang 11
	assert_kernel_warned
	[ "$result" -eq 0 ] || assert_eq "result, beside the unmodified kernel's" "$result" "$ret"
	;;
other,early-ready)
	step "the core takes the status of a busy chip for the result"
	call erase $((8 * block)) "$block"
	assert_kernel_warned
	result=$ret
	sleep 1
	nand_kernel stock
	nand_probe unnamed '' "$host" 12
	assert_call "$result" erase $((8 * block)) "$block"
	assert_kernel_warned
	return
	;;
ours,*-wait)
	# The chip that really is busy after each page.
	[ "$2" = edge-wait ] || sim row-read 1
	;;
esac

nand_round_trip 1
assert_call 1 isbad $((3 * block))
# As the unmodified kernel does.
[ "$1,$2" != other,no-lone-wait ] || assert_kernel_warned
