# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# What the unmodified kernel does to these chips. It shows that the models catch
# the faults that our modules are there to mend.
# each: hy27ss16121m
# more: f59l4g81ca
# more: f59l2g81la hy27us08121m
# soak: hy27ss08121m hy27us16121m

start_chip "$1"
nand_kernel stock

case $part in
f59l*)
	nand_main_job ubifs named
	case $(nand_operations) in
	*cache* | *two-plane*) fail "it used a fast path" ;;
	esac
	;;
hy27??08*)
	nand_main_job ubifs named
	assert_eq "sub-page" "$(attr subpagesize)" 256
	assert_violation partial-programs
	;;
hy27??16*)
	step "its ECC lands on the marker"
	nand_probe named
	pattern 1 $((8 * block)) >data
	write_file data $((8 * block))
	nand_probe named
	assert_eq "bad blocks" "$(attr bad_blocks)" 10
	;;
esac

case $part in
f59l4g81ca)
	assert_eq "spare bytes and ECC strength" "$oob $(attr ecc_strength)" "128 1"
	step "with Toshiba's ID bytes, Hamming has no layout"
	sim id-tail 160800
	nand_try named
	assert_no_mtd
	assert_kernel_warned
	;;
f59l2g81la)
	step "WP# looks like a worn block"
	sim wp 1
	assert_call "$EIO" erase 0 "$block"
	;;
hy27us*)
	assert_violation tAR
	;;
hy27ss*)
	for timing in tAR tREA tWP tRP; do
		assert_violation $timing
	done
	;;
esac
