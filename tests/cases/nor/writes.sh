# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Writes of any length at any address keep their byte order and their neighbours.
# each: f49l800ba,word,patched
# more: f49l800ba,byte,stock
# more: f49l800ua,swapped,patched
# more: f49l800ua,little,stock f49l800ba,swapped,stock
# soak: f49l800ua,byte,patched

use_kernel "$3"
start_chip "$1"
nor_wire "$1" "$2"

step "every alignment, between blank and between programmed neighbours"
at=0x20000
for lead in 1 2; do
	for hex in a1 a1b2 a1b2c3 a1b2c3d4 ff01ff 00f0b030; do
		length=$((${#hex} / 2))
		at=$((at + 16))
		nor_write $((at + lead)) $hex
		assert_eq retlen "$retlen" $length
		assert_eq "$hex at +$lead" "$(nor_read $((at + lead - 1)) $((length + 2)))" "ff${hex}ff"

		at=$((at + 16))
		nor_write $((at + lead - 1)) 12
		nor_write $((at + lead + length)) 34
		nor_write $((at + lead)) $hex
		assert_eq "$hex at +$lead" "$(nor_read $((at + lead - 1)) $((length + 2)))" "12${hex}34"
	done
done

step "an odd length at an odd address, across sectors, and the chip's two ends"
pattern 1 1001 >data
write_file data 0x2fe0b
assert_eq retlen "$retlen" 1001
{ blank 1 && cat data && blank 1; } >framed
assert_holds framed 0x2fe0a
assert_holds data 0x2fe0b
nor_write 0 5a
nor_write 0xfffff a5
assert_eq ends "$(nor_read 0 2)$(nor_read 0xffffe 2)" 5affffa5
nor_write 0xfffff 0000 "$EINVAL"

step "clearing more bits in a programmed word, as JFFS2 does"
nor_write 0x40000 851902e0
nor_write 0x40000 851902c0
assert_eq "the node" "$(nor_read 0x40000 4)" 851902c0

step "a write stops at the first word that needs an erase, and reports its length"
{ pattern 2 600 && echo 851902e000 | xxd -r -p; } >data
write_file data $((0x40000 - 600)) "$EIO"
good=602
[ "$2" != byte ] || good=603
assert_eq retlen "$retlen" $good
assert_log "$(printf 0x%05x $((0x40000 - 600 + good))) needs an erase"
{ pattern 2 600 && echo 851902c0ff | xxd -r -p; } >data
assert_holds data $((0x40000 - 600))
nor_snapshot before
nor_write 0x40000 ffff "$EIO"
assert_eq retlen "$retlen" 0
assert_unchanged before

step "a word that holds its data already is not programmed, so a worn one does no harm"
sim fail-program $((0x3fe00 / 512))
write_file data $((0x40000 - 600))
sim heal

step "random calls from three processes at once"
quietly flash_erase "$dev" 0 0
dmesg -n 1
random-ops 1 15 0 || fail_with_replay
