# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A panic write takes any range, waits for an erase, and repeats a word that fails.

use_kernel stock
start_chip f49l800ba
nor_wire f49l800ba word
pattern 1 301 >data
{ blank 1 && cat data && blank 1; } >framed

# panic_write OFFSET RESULT
panic_write() {
	modprobe mtd-call
	cat data >"$CALL_DATA"
	assert_call "$2" panic-write "$1" 301
	sim expect read
}

step "during an erase"
nor_write 0x20000 00
nor_erase_in_background 0x20000 0x10000
panic_write 0x10001 0
assert_eq retlen "$retlen" 301
assert_holds framed 0x10000
wait "$eraser"

step "through a dip in the supply"
sim power-returns 1
sim cut 20 1
panic_write 0x11001 0
assert_eq dips "$(counter dip)" 1
assert_holds framed 0x11000

step "into worn cells, a protected sector, and old data"
sim fail-program $((0x12000 / 512))
panic_write $((0x12000 - 11)) "$EIO"
assert_eq retlen "$retlen" 11
sim protect 0x30000 1
panic_write 0x30000 "$EIO"
panic_write 0x10002 "$EIO"
assert_holds framed 0x10000
