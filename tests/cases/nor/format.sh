# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The format on flash, which later releases must keep: bytes as they come, with
# nothing added. The kernel's JEDEC path reads and writes the same cells.
# each: f49l800ua,word,patched f49l800ba,byte,patched f49l800ba,swapped,stock
# each: f49l800ba,little,stock

use_kernel "$3"
start_chip "$1"
nor_wire "$1" "$2"
assert_eq geometry "$(attr flags) $size $block $page $oob $(attr ecc_strength)" \
	"0xc00 1048576 65536 1 0 0"

# The cells in byte-mode order: DQ7-DQ0 of each word, then DQ15-DQ8.
nor_write 0x10001 0102030405
cells=ff0102030405ffff
[ "$2" != swapped ] || cells=01ff03020504ffff
{ blank 0x10000 && echo $cells | xxd -r -p && blank 0xefff8; } >wanted
assert_unchanged wanted

if [ "$2" = little ]; then
	step "to the kernel's driver and back"
	unplug
	nor_plug_as_amd 'little-endian;'
	assert_eq "the twin's driver" "$(basename "$(realpath /sys/class/mtd/mtd0/device/driver)")" \
		physmap-flash
	assert_eq "its geometry" "$size $block $page $(attr numeraseregions)" "1048576 65536 1 4"
	assert_eq "what the kernel reads" "$(nor_read 0x10001 5)" 0102030405
	nor_write 0x10007 060708
	unplug
	sim id 0x8c 0x225b
	nor_wire "$1" "$2"
	assert_eq "what we read" "$(nor_read 0x10001 9)" 0102030405ff060708
fi
