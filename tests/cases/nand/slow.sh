# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# No time-out strikes with every busy time at the datasheet's maximum.
# each: f59l2g81la hy27ss16121m
# more: f59l4g81ca,pairs
# soak: f59l4g81ca hy27us08121m f59l2g81la,pairs

start_chip "$@"
sim slow 1
for host in '' 'sim,no-ready-pin;'; do
	step "controller: $host"
	nand_probe named '' "$host" 12
	nand_pass_self_tests
	nand_round_trip ${#host}
	assert_call 0 erase $((9 * block)) "$block"
	pattern 2 "$block" >data
	write_file data $((9 * block))
	assert_holds data $((9 * block))
done
assert_call 0 markbad $((9 * block))
