# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# An HY27 with sequential row read goes busy after the last byte of a page. No
# command may come while it is, with or without a ready pin.
# each: hy27us08121m
# more: hy27ss16121m,no-ready-pin hy27us16121m,legacy
# soak: hy27ss16121m hy27us08121m,no-ready-pin hy27ss08121m,ecc-engine

start_chip "$1"
sim row-read 1
nand_probe named '' "${2:+sim,$2;}" 16
assert_eq "bad blocks" "$(attr bad_blocks)" 2
nand_round_trip 1

step "pages and spare areas back to back"
for raw in '' -n; do
	quietly nanddump -o $raw -s $((9 * block - 3 * page)) -l $((6 * page)) -f dump "$dev"
	for n in 0 1 2 3 4 5; do
		nand_cells $((9 * pages - 3 + n))
	done | cmp - dump
done

step "a program right after a read of the spare area"
pattern 2 "$page" >data
quietly nanddump -o -l "$page" -f dump "$dev"
write_file data 0
assert_holds data 0
[ "$(counter row-read)" -gt 0 ] || fail "the chip never went on to the next page"
