# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Partitions from the device tree and the command line, on the boot sectors.
# each: patched
# more: stock

table() {
	sed 1d /proc/mtd | cut -d' ' -f2- | xargs
}

step "from the device tree"
use_kernel "$1"
start_chip f49l800ba
nor_wire f49l800ba word "$(partitions 0x4000 0x4000 0x8000 0xf0000)"
assert_eq partitions "$(table)" \
	"00004000 00004000 p0 00004000 00002000 p1 00008000 00008000 p2 000f0000 00010000 p3"
for n in 0 2; do
	use_mtd $n
	nor_write 0 aa
	nor_write $((size - 1)) bb
done
nor_snapshot before

step "a settings partition of two small sectors"
use_mtd 1
pattern 1 9000 >settings
quietly flashcp settings "$dev"
quietly flash_erase "$dev" 0 1
{ blank 8192 && tail -c 808 settings; } >wanted
assert_holds wanted 0
sim fail-erase $((0x6000 / 8192))
assert_call "$EIO" erase 0 0x4000
assert_eq "fail_addr in the partition" "$fail_addr" 8192
sim heal
quietly flash_erase "$dev" 0 0
assert_unchanged before
unplug

step "from the command line, by either name"
rmmod cmdlinepart
modprobe cmdlinepart "mtdparts=$NOR_DEVICE:16k(boot)ro,48k(odd),-(data);old:64k(all-boot),-(rest)"
nor_wire f49l800ba word
assert_eq partitions "$(table)" \
	"00004000 00004000 boot 0000c000 00008000 odd 000f0000 00010000 data"
nor_write 2 00 "$EROFS"
assert_log '"odd" doesn.t start on an erase'
unplug
nor_wire f49l800ba word 'linux,mtd-name = "old";'
assert_eq partitions "$(table)" "00010000 00008000 all-boot 000f0000 00010000 rest"
