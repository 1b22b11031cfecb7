# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Two chips on one controller: each keeps its own timings and fast paths.
# each: f59l4g81ca,hy27ss16121m f59l2g81la,other

start_chip "$1"
modprobe ofpart
if [ "$2" = other ]; then
	# A neighbour that is not ours, and that may know no cache command.
	new_chip f59l2g81la second
	sim_on second id c8da909544
	second=$(nand_node f59l2g81la unnamed "$(partitions 0x400000)" 1)
else
	new_chip "$2" second
	load_driver "$2"
	second=$(nand_node "$2" named "$(partitions 0x400000)" 1)
fi
{
	nand_node "$1" named "$(partitions 0x400000)" 0
	echo "$second"
} | nand_plug_nodes ''

for n in 0 1; do
	use_mtd $n
	assert_eq "bad blocks" "$(attr bad_blocks)" 2
	nand_round_trip $n
done

step "both at once"
nandtest -r 1 -l 0x40000 /dev/mtd0 >log 2>&1 &
quietly nandtest -r 1 -l 0x40000 /dev/mtd1
wait $! || fail "$(cat log)"

[ "$(counter cache-read)" -gt 0 ] || fail "the first chip got no cache read"
if [ "$2" = other ]; then
	for fast in cache-read cache-program two-plane-erase; do
		assert_eq "the neighbour's $fast" "$(counter $fast second)" 0
	done
else
	[ "$(counter cache-program second)" -gt 0 ] || fail "the second chip got no cache program"
fi
nand_unplug
assert_driven no
