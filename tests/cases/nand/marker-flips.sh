# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A bitflip in the marker byte of the last page, which the unmodified kernel does
# not check on this part, costs no data. A marker there is still found, and logged.
# each: f59l4g81ca
# more: f59l4g81ca,pairs f59l4g81ca,single,skip-bbt-scan f59l4g81ca,single,ecc-engine

start_chip "$1" "${2:-}"
host=${3:+sim,$3;}

last_row() {
	nand_row $((($1 + 1) * pages - 1)) $((planes - 1))
}

step "under UBIFS"
nand_probe named '' "$host"
make_fs ubifs
store_files 1
unmount_fs
for n in $(seq 7 71) 0; do
	sim flip "$(last_row "$n")" "$main" $((n % 8))
	[ $((n % 3)) -ne 0 ] || sim flip "$(last_row "$n")" "$main" $(((n + 1) % 8))
done
nand_probe named '' "$host"
mount_fs ubifs
check_files
unmount_fs
assert_eq "bad blocks" "$(attr bad_blocks)" 2
assert_log 'last page' 0

step "a raw image with a blank start, a clean marker, and markers in blank blocks"
nand_probe named '' "$host" 86
pattern 1 "$page" >data
write_file data $((80 * block + 5 * page))
quietly flash_erase -j "$dev" $((81 * block)) 1
write_file data $((82 * block))
sim flip "$(last_row 80)" "$main" 0
sim flip "$(last_row 81)" "$main" 0
sim poke "$(last_row 82)" "$main" 0
sim poke "$(last_row 83)" "$main" 0xfe
sim poke "$(last_row 84)" "$main" 0xfe
# What a defect leaves in a bad block is not data.
flip_bits "$(nand_row $((84 * pages)))" 0 100

nand_probe named '' "$host" 86
for n in 80 81 85; do
	assert_call 0 isbad $((n * block))
done
for n in 82 83 84; do
	assert_call 1 isbad $((n * block))
	assert_log "block $n is marked bad on its last page only"
done
assert_holds data $((80 * block + 5 * page))
assert_eq "ECC failures" "$(attr ecc_failures)" 0
