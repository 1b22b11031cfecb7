# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A named chip has the datasheet's geometry and works under mtd-utils.
# each: f59l4g81ca hy27us16121m
# more: f59l2g81la hy27us08121m
# more: hy27ss08121m hy27ss16121m f59l2g81la,pairs
# smoke: f59l4g81ca
# soak: f59l4g81ca,pairs

start_chip "$@"
nand_probe named '' '' 5
assert_driven yes
assert_log "$(echo "$part" | tr '[:lower:]' '[:upper:]').*(Hamming|BCH)"

step mtdinfo
mtdinfo "$dev" >info
grep -q "^Eraseblock size: *$((main * pages * planes)) bytes" info || fail "$(cat info)"
grep -q "^Minimum input/output unit size: *$((main * planes)) bytes" info || fail "$(cat info)"
grep -q "^OOB size: *$((spare * planes)) bytes" info || fail "$(cat info)"
assert_range "ECC strength" "$(attr ecc_strength)" "$strength" 24
if is_hy27; then
	assert_eq "ECC step" "$(attr ecc_step_size)" 256
	assert_eq "sub-page, with one program a page" "$(attr subpagesize)" 512
else
	assert_range "ECC step" "$(attr ecc_step_size)" 256 512
	assert_range "sub-page, with four programs a page" "$(attr subpagesize)" $((page / 4)) "$page"
fi

step "flash_erase and nandtest"
flash_erase "$dev" 0 0 >log 2>&1
assert_eq "bad blocks skipped" "$(grep -c 'Skipping bad block' log)" "$planes"
quietly nandtest -r 1 -l $((2 * block)) "$dev"

step "nandwrite and nanddump, across a bad block"
start=$(((planes == 1 ? 2 : 0) * block)) length=$((block + 3 * page))
pattern 1 $length >data
quietly flash_erase "$dev" 0 0
quietly nandwrite -s $start "$dev" data
quietly nanddump --bb=skipbad -s $start -l $length -f dump "$dev"
assert_same data dump

step "with the spare area, with and without ECC"
length=$((3 * page))
quietly nanddump -o -s $start -l $length -f image "$dev"
assert_eq "length of the dump" "$(stat -c %s image)" $((3 * (page + oob)))
for raw in '' -n; do
	quietly flash_erase "$dev" 0 1
	quietly nandwrite -o $raw "$dev" image
	quietly nanddump -o $raw -l $length -f dump "$dev"
	assert_same image dump
done

step "a raw copy keeps a flipped bit, and ECC still mends it"
sim flip "$(nand_row 1)" 10 3
quietly nanddump -o -n -l $length -f flipped "$dev"
assert_eq "bytes that differ" "$(cmp -l image flipped | wc -l)" 1
quietly flash_erase "$dev" 0 1
quietly nandwrite -o -n "$dev" flipped
quietly nanddump -o -n -l $length -f dump "$dev"
assert_same flipped dump
quietly nanddump -l $length -f dump "$dev"
head -c $length data | cmp - dump
assert_eq "corrected bits" "$(attr corrected_bits)" 1
assert_eq "ECC failures" "$(attr ecc_failures)" 0
