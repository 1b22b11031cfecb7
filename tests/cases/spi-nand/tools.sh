# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: named
# more: unnamed
# more-stock: named
# smoke: named
# The everyday tools and UBIFS, with factory bad blocks in the way.

start_chip f50d4g41xb
spi_nand_probe "$1" '' '' 8

step mtdinfo
quietly mtdinfo "$dev"
for line in 'Eraseblock size: *262144 ' 'unit size: *4096 ' 'Sub-page size: *4096 ' \
	'OOB size: *256 '; do
	grep -q "$line" "$OUTPUT" || fail "mtdinfo does not say '$line'"
done
assert_eq "bad blocks" "$(attr bad_blocks)" 2
assert_eq ECC "$(attr ecc_strength)/$(attr ecc_step_size)" 8/512
assert_works f50d4g41xb

step "nandwrite and nanddump skip bad blocks"
pattern 1 $((2 * block)) >image
quietly flash_erase "$dev" 0 0
quietly nandwrite -s $((5 * block)) "$dev" image
quietly nanddump -s $((5 * block)) -l $((2 * block)) -f dump "$dev"
assert_same image dump

step "a dump with OOB goes back, with ECC and without, and reads the same"
{ pattern 2 4096 && blank 4 && pattern 3 124 && blank 128; } >image
quietly nandwrite -o "$dev" image
quietly nanddump -o -l 4096 -f dump "$dev"
cmp -n $((4096 + 128)) image dump || fail "the OOB did not come back"
quietly nandwrite -o -s 4096 "$dev" dump
quietly nandwrite -o -n -s 8192 "$dev" dump
for at in 4096 8192; do
	quietly nanddump -o -s $at -l 4096 -f again "$dev"
	assert_same dump again
done
assert_eq "ECC failures" "$(attr ecc_failures)" 0
assert_spi_nand_idle

step "UBIFS, across a power cycle"
unplug
plug_chip f50d4g41xb "$1" "$(spi_nand_partitions 72)"
use_mtd 0
make_fs ubifs
store_files 1 700000
unmount_fs
unplug
sim power-on
plug_chip f50d4g41xb "$1" "$(spi_nand_partitions 72)"
mount_fs ubifs
check_files
unmount_fs
assert_one_way 0
