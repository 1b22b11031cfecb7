# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# --scan changes nothing, and names the pages that are lost or nearly so.
# each: f59l4g81ca
# more: f50d4g41xb hy27us08121m f49l800ba

start_chip "$1"
plug_small 8 other=4
pattern 1 "$block" >data
write_file data "$block"
flash_check 0 --scan "$dev"
assert_said "ok +scan +mtd0: 0 pages are uncorrectable, and 0 close"
assert_said "^  mtd0: [0-9]+%$" 8
[ "$family" != nor ] || return 0

row=$((block / page)) strength=$(attr ecc_strength)
flip_bits $((row + 2)) 20 $((strength > 1 ? 12 : 2))
flip_bits $((row + 5)) 20 "$strength"
# As many bitflips, but one in each ECC step
for n in $(seq 0 $((strength > 1 ? strength - 1 : -1))); do
	sim flip $((row + 7)) $((n * 512)) 0
done
# A bad block may hold anything.
! has_mtd_utils || flip_bits $((3 * row)) 20 20
unplug
plug_small 8 other=4

flash_check 0
changes=$(chip_changes)
flash_check 1 --scan
assert_said "$(printf 'PROBLEM +page +mtd0 at 0x%x: uncorrectable' $((block + 2 * page)))"
assert_said "$(printf 'note +page +mtd0 at 0x%x: close' $((block + 5 * page)))"
assert_said " page +mtd" 2
assert_said "ok +scan +mtd1: "
assert_eq "programs and erases" "$(chip_changes)" "$changes"
