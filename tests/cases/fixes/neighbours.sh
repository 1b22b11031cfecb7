# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The core's cache reads for one chip do not reach a neighbour that must not get
# them. Neither chip is ours.
# each: read-retry on-die
# since: 6.12
# unfixed: the neighbour's cache reads: got

start_chip f59l2g81la
rmmod f59l
new_chip f59l2g81la second
modprobe ofpart
{
	nand_node "$part" unnamed "sim,read-cache; $(partitions 0x200000)" 0
	nand_node "$part" unnamed "sim,read-cache; sim,$1; $(partitions 0x200000)" 1
} | nand_plug_nodes ''

for n in 0 1; do
	use_mtd $n
	pattern $n $((4 * page)) >data
	write_file data 0
	assert_holds data 0
done
[ "$(counter cache-read)" -gt 0 ] || fail "the first chip got no cache read"
assert_eq "the neighbour's cache reads" "$(counter cache-read second)" 0
