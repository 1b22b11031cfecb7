# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Bad block markers count wherever the datasheet puts them, whatever their
# value, and nothing else is taken for one.
# each: @f59l hy27us16121m
# more: hy27ss08121m
# soak: hy27us08121m hy27ss16121m

start_chip "$1"
sim factory-bad 10 0 0xfffe
sim factory-bad 11 1 0xff7f
wanted='3 6 10 11'
case $part in
f59l2g81la)
	# The kernel has always looked at the last page of ESMT's chips too.
	sim factory-bad 12 63
	wanted="$wanted 12"
	;;
hy27??16*)
	sim factory-bad 12 1 0x00ff
	wanted="$wanted 12"
	;;
esac
! is_hy27 || sim poke $((16 * pages - 1)) $((main + marker)) 0
sim poke $((13 * pages + 2)) $((main + marker)) 0
sim poke $((14 * pages)) $((main + 4)) 0
nand_probe named '' '' 16
assert_eq "bad blocks" "$(nand_bad_blocks 16)" "$wanted"
assert_call "$EIO" erase $((6 * block)) "$block"
assert_call "$EIO" erase $((2 * block)) $((2 * block))

step "no data, free spare byte or ECC byte lands on a marker"
pattern 1 "$block" >data
write_file data 0
head -c $((2 * (page + oob))) /dev/zero >zeros
quietly nandwrite -a -o -s "$block" "$dev" zeros

step "a block that is marked stays bad, even if it can no longer be erased"
write_file data $((4 * block))
sim fail-erase 4
assert_call 0 markbad $((4 * block))
assert_call 0 markbad $((5 * block))
nand_cells $((5 * pages)) >cells
assert_eq "marker" "$(hex_at cells $((main + marker)) 1)" 00
nand_probe named '' '' 16
assert_eq "bad blocks" "$(nand_bad_blocks 16)" "3 4 5${wanted#3}"
