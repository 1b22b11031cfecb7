# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# mtdoops prepares its partition. In a panic it gets an error at once, and no bus
# cycle disturbs the chip, which may be in the middle of a command.

nor_start f49l800ba word stock "$(partitions 0x10000 0x20000 0x10000)"
use_mtd 1
nor_write 0 00112233445566778899
modprobe mtdoops mtddev=p1
assert_log 'mtdoops: Attached to MTD device 1'
sleep 3

use_mtd 2
nor_erase_in_background 0 0x10000
nor_snapshot before
sim clear suspend
use_mtd 1
pattern 1 4096 >"$CALL_DATA"
assert_call -95 panic-write 4096 4096
assert_eq suspensions "$(counter suspend)" 0
assert_unchanged before
wait "$eraser"
