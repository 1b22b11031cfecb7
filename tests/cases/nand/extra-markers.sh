# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# By ID, a marker that the unmodified kernel misses counts unless the block holds data.
# markers= picks another view. Under a polling controller it misses all of an HY27's.
# each: hy27us16121m
# more: hy27us08121m

# assert_view BAD-BLOCKS LOG-LINES
assert_view() {
	nand_probe unnamed '' 'sim,no-ready-pin;' 16
	assert_eq "bad blocks" "$(nand_bad_blocks 16)" "$1"
	assert_log 'marker that the unmodified kernel misses' "$2"
}

mark() {
	sim poke "$1" $((main + marker)) 0
	[ "$marker" != 0 ] || sim poke "$1" $((main + 1)) 0
}

start_chip "$1"
nand_probe unnamed '' 'sim,no-ready-pin;' 16

if [ "$marker" = 0 ]; then
	# Its Hamming code, which lies in the marker's word, begins with 0000h.
	{ printf '\376' && blank 254 && printf '\376' && pattern 1 256; } >data
	write_file data $((8 * block))
	nand_cells $((8 * pages)) >cells
	assert_eq "ECC bytes" "$(hex_at cells "$main" 2)" 0000
else
	pattern 1 "$page" >data
	write_file data $((8 * block))
	mark $((8 * pages + 1))
fi

# What defects leave in a bad block is not data: zeros, or a few stuck cells.
head -c "$page" /dev/zero >zeros
write_file zeros $((9 * block))
mark $((9 * pages + 1))
flip_bits $((10 * pages + 2)) 0 3
mark $((10 * pages + 1))
nand_forget_mode_0

step "by default"
assert_view '3 6 9 10' 1
assert_holds data $((8 * block))
assert_eq "heeded" "$(nand_state extra-markers-heeded)" 3,6,9-10
assert_eq "ignored" "$(nand_state extra-markers-ignored)" 8
assert_eq "ECC failures" "$(attr ecc_failures)" 0

step "all, and generic"
nand_reload markers=all
assert_view '3 6 8 9 10' 0
nand_reload markers=generic
assert_view '' 0
assert_eq "view" "$(nand_state markers)" generic

step "a word that is not known"
nand_reload markers=none
assert_log 'markers: ignoring "none"; it takes generic,all'
assert_view '3 6 9 10' 1
nand_forget_mode_0
