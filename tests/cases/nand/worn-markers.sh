# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The page that wears out is one that takes the marker. The block is retired all the
# same if another marker holds or the table has it, and the write goes on.
# each: f59l4g81ca
# more: hy27us08121m
# more: f59l2g81la f59l2g81la,pairs f59l2g81la,single,legacy

start_chip "$1" "${2:-}"
host=${3:+sim,$3;}
marker_pages='0 1'
is_hy27 || marker_pages="0 1 $((pages - 1))"
nand_probe named '' "$host" 16
pattern 1 "$block" >data

n=8
for worn in $marker_pages; do
	step "nandwrite -m, with page $worn worn"
	sim fail-program "$(nand_row $((n * pages + worn)))"
	quietly nandwrite -m -s $((n * block)) "$dev" data
	nand_probe named '' "$host" 16
	assert_call 1 isbad $((n * block))
	assert_holds data $(((n + 1) * block))
	n=$((n + 2))
done

# Neither the erase nor any marker gets to the chip.
if [ -z "$host" ]; then
	step "no marker holds"
	sim bus-error 1 5 -1
	assert_call "$EIO" markbad $((14 * block))
	sim bus-error 0 0

	step "no marker holds, and the table takes the block"
	nand_probe named 'nand-on-flash-bbt;' '' 16
	sim bus-error-on 0x80 5 "$(echo "$marker_pages" | wc -w)" 0
	assert_call 0 markbad $((15 * block))
	nand_probe named 'nand-on-flash-bbt;' '' 16
	assert_call 1 isbad $((15 * block))
fi
