# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A node that has one of physmap's names after ours. Whichever driver is asked
# first, the chip goes to the one that knows it, in read mode and with its data.
# The board has neither cfi_probe nor map_rom, so with their names physmap just fails.
# each: ours-first
# more: physmap-first

use_kernel stock
start_chip f49l800ba
nor_wire f49l800ba word
nor_write 0 b007c0de
nor_write 0xaaa 1234
nor_snapshot before
unplug
[ "$1" = ours-first ] || rmmod f49l800
modprobe -a physmap jedec_probe f49l800

# goes_to DRIVER FALLBACK
goes_to() {
	step "$2: $1"
	nor_plug_listed "\"esmt,f49l800ba\", \"$2\""
	use_mtd 0
	assert_eq driver "$(basename "$(realpath /sys/class/mtd/mtd0/device/driver)")" "$1"
	sim expect read
	assert_eq data "$(nor_read 0 4)" b007c0de
	assert_unchanged before
	unplug
	# The kernel's probes try the commands of other makers too.
	sim clear sequence
}

for name in jedec-flash cfi-flash mtd-rom; do
	goes_to f49l800 $name
done

sim id 0x0001 0x225b
goes_to physmap-flash jedec-flash

step "a refused chip with Intel's command set is left in read mode"
rmmod physmap
sim id 0x89 0x8893
sim intel 1
nor_plug_listed '"esmt,f49l800ba", "mtd-rom"'
assert_no_mtd
sim expect read
assert_log 'manufacturer 0x89, device 0x8893 is not'
