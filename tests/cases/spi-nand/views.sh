# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: image
# more: stale
# more: contents contents,bch
# since: 5.11 bch
# By ID, a marker on the second page counts unless the block holds data, and the
# parameter markers= picks the view of the unmodified kernel or that of release 1.1.0.

SLOW='spi-max-frequency = <30000000>;'
DIFFERS='has a marker that the unmodified kernel misses, and counts as'

mark() {
	sim poke $(($1 * 64 + 1)) 4096 "${2:-0}"
}

plug_by_id() {
	plug_chip f50d4g41xb unnamed "$SLOW $ecc $(spi_nand_partitions 8 64)"
	use_mtd 1
}

# with [PARAMETER]: ours.
with() {
	step "with ${1:-the default view}"
	[ ! -d /proc/device-tree/spi ] || unplug
	use_kernel patched
	spi_nand_reload "$@"
	plug_by_id
}

with_stock() {
	[ ! -d /proc/device-tree/spi ] || unplug
	use_kernel stock
	plug_by_id
}

# assert_view NAME HEEDED IGNORED. The chip comes with such a marker in block 6.
assert_view() {
	assert_spi_nand_state markers "$1"
	assert_spi_nand_state extra-markers-heeded "$2"
	assert_spi_nand_state extra-markers-ignored "$3"
	assert_log "$DIFFERS" "$([ "$1" = default ] && echo 1 || echo 0)"
}

ecc=${2:+$SPI_NAND_BCH}
new_chip f50d4g41xb

case $1 in
stale)
	step "the unmodified kernel has left 00h there in good blocks, as under spi-mtk-snfi"
	with_stock
	make_fs ubifs
	store_files 1
	unmount_fs
	used=
	for number in $(seq 8 71); do
		[ "$(hex_at "$SIM/flash/cells" $(((number * 64 + 1) * 4352)) 4)" = 55424921 ] || continue
		mark "$number"
		used="$used $number"
	done
	with markers=all
	assert_range "bad blocks" "$(attr bad_blocks)" 5 64
	assert_eq "bad blocks" "$(attr bad_blocks)" "$(echo "$used" | wc -w)"

	with
	assert_eq "bad blocks" "$(attr bad_blocks)" 0
	assert_log "$DIFFERS"
	mount_fs ubifs
	check_files
	unmount_fs
	;;
image)
	pattern 1 $((262144 + 8192)) >image
	mark 9
	with
	assert_log "block 6 $DIFFERS bad; markers=generic"
	assert_eq "bad blocks" "$(attr bad_blocks)" 1

	step "a raw image across a marked block is what an unmodified boot loader reads"
	with markers=generic
	quietly flash_erase "$dev" 0 3
	quietly nandwrite "$dev" image
	with_stock
	quietly nanddump -l $((block + 8192)) -f dump "$dev"
	assert_same image dump
	;;
contents)
	with
	pattern 1 4096 >data
	head -c 4096 /dev/zero >zeroes

	# Blocks 8 to 10 hold data: in the first page, in the last, or a clean marker.
	write_file data 0
	write_file data $((2 * block - page))
	quietly flash_erase -j "$dev" $((2 * block)) 1

	# Blocks 11 to 14 do not: zeroes, a page that fails the ECC, a long marker, nothing.
	write_file zeroes $((3 * block))
	write_file data $((4 * block))
	flip_bits $((12 * 64)) 0 20
	for column in $(seq 4097 4103); do
		sim poke $((13 * 64 + 1)) "$column" 0
	done
	for number in $(seq 8 14); do
		mark "$number"
	done

	# Bitflips beside zeroes are no marker in any view.
	write_file zeroes $((7 * block))
	mark 15 0xfc

	with
	assert_view default 6,11-14 8-10
	assert_eq "bad blocks, ECC failures" "$(attr bad_blocks) $(attr ecc_failures)" "4 0"
	with markers=generic
	assert_view generic '' ''
	assert_eq "bad blocks" "$(attr bad_blocks)" 0
	with markers=all
	assert_view all 6,8-14 ''
	assert_eq "bad blocks" "$(attr bad_blocks)" 7

	step "a named chip has the datasheet's view, whatever the parameter"
	spi_nand_reload markers=generic
	spi_nand_probe named "$ecc" '' 16
	assert_view datasheet 6,8-14 ''
	;;
*) unknown_argument ;;
esac
