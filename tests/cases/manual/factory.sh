# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Files from a first unit, put on a chip with other bad blocks by a programmer that has the
# manual's settings, make a unit that boots.
# each: f59l2g81la
# more: f59l4g81ca f50d4g41xb hy27us08121m hy27us16121m

# setting COLUMN: that of the part's row in the manual's table.
setting() {
	case $part in
	hy27??08*) row='HY27, x8' ;;
	hy27*) row='HY27, x16' ;;
	*) row=$(echo "$part" | tr '[:lower:]' '[:upper:]') ;;
	esac
	page_section recipes "The factory" | awk -F' *[|] *' -v row="$row" -v n="$1" '$2 == row { print $n }' |
		tr -d ,
}

is_marked() {
	for row in $marker_pages; do
		for column in $marker_bytes; do
			[ "$(hex_at "$SIM/spare/cells" $((($1 * pages + row) * raw + column)) 1)" = ff ] || return 0
		done
	done
	return 1
}

# program FILE BLOCK: raw, from that block on. It knows only the markers, and so does its
# nandwrite: that has no ECC, skips blank pages, and looks for no bad blocks.
program() {
	at=$2
	for n in $(seq 0 $((($(stat -c %s "$1") - 1) / (pages * raw)))); do
		while is_marked "$at"; do
			at=$((at + 1))
		done
		dd if="$1" of=piece bs=$((pages * raw)) skip="$n" count=1 2>/dev/null
		quietly nandwrite --noecc --oob --skip-all-ffs --noskipbad -s $((at * block)) "$dev" piece
		at=$((at + 1))
	done
}

new_product "$1"
load_driver "$part"
# shellcheck disable=SC2034
host=
blocks=72
[ "$block" -gt 16384 ] || blocks=160

step "the first unit"
boot_product named kernel-A=10 ubi=$blocks
raw=$(($(setting 3))) marker_pages=$(setting 4) marker_bytes=$(setting 5) pages=$((block / page))
assert_eq "bytes per page" $raw $((page + oob))
pattern 1 $((4 * block + 1000)) >kernel-A.img
mkdir rootfs
pattern 2 30000 >rootfs/file
quietly make_ubi_image "$part" name $blocks
mv rootfs.ubi ubi.img

sim when read @1 flip 1 10 0
assert_fails 'kernel-A has bitflips' run_page recipes "The factory"
[ ! -e kernel-A.raw ] || fail "a file with a bitflip is left"
quietly run_page recipes "The factory"

step "the programmer"
replace_chip
sim_on spare factory-bad 1 1
sim_on spare factory-bad 11 0
sim_on spare factory-bad 12 1
boot_product named socket=$((blocks + 10))
program kernel-A.raw 0
program ubi.raw 10

step "the new unit"
for boot in 1 2; do
	boot_product named kernel-A=10 ubi=$blocks
	name_devices
	nanddump -q --bb=skipbad /dev/mtd/by-name/kernel-A | head -c $((4 * block + 1000)) >kernel
	assert_same kernel kernel-A.img
	attach_ubi
	modprobe -a ubifs lzo
	quietly mount -t ubifs ubi0:rootfs /mnt
	assert_same /mnt/file rootfs/file
	store_files $boot 20000
	check_files
	assert_eq "bad blocks, ECC failures" "$(attr bad_blocks) $(attr ecc_failures)" "2 0"
done
halt_product
