# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: dip worn
# more: bus locked
# more-stock: dip worn
# flash_erase exits with 0 whatever happened, and an updater such as RAUC then runs
# nandwrite. The slot is right afterwards, or the update fails.

# update FILE
update() {
	quietly flash_erase "$dev" 0 0
	[ "${fault:-}" != locked ] || quietly flash_unlock "$dev"
	nandwrite -p "$dev" "$1"
}

assert_updates() {
	quietly update new
	quietly nanddump -l $((block + 16384)) -f dump "$dev"
	assert_same new dump
}

start_chip f50d4g41xb
plug_chip f50d4g41xb "$SPI_NAND_ANY" "$(spi_nand_partitions 3 3)"

# flash_erase tries the whole slot first, which would be a second try of its own.
# The second slot begins with a bad block, so there it goes block by block.
if [ "$1" = dip ]; then use_mtd 1; else use_mtd 0; fi
pattern 1 $((block + 16384)) >old
pattern 2 $((block + 16384)) >new
quietly update old

fault=$1
case $fault in
dip)
	sim power-returns 1
	sim cut-erase 2 1
	assert_updates
	assert_eq dips "$(counter dip)" 1
	return
	;;
worn)
	step "a worn block is retired, and the image goes on in the next"
	sim fail-erase 1
	assert_updates
	assert_log 'not writing over data in block 1: its last erase failed'
	assert_eq marker "$(hex_at "$SIM/flash/cells" $((64 * 4352 + 4096)) 2)" 0000
	return
	;;
bus) sim when erase 1 bus-error-on 0xd8 -1 0 ;;
locked) quietly flash_lock "$dev" 0 2 ;;
esac

step "the write over what was not erased is refused"
assert_fails 'Read-only' update new
assert_log 'not writing over data in block [01]: its last erase failed'
sim bus-error 0 0 0

step "blank pages of such a block take data"
head -c 4096 new >piece
write_file piece $((block + 10 * page))
assert_holds piece $((block + 10 * page))
write_file piece $((block + 10 * page)) "$EROFS"

step "the next update works"
assert_updates
