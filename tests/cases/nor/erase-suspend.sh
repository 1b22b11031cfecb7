# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Other sectors stay usable during an erase, and the erase still ends.
# each: f49l800ba,word,patched
# more: f49l800ua,byte,stock
# soak: f49l800ua,word,stock f49l800ba,byte,patched
# debug: f49l800ba,word,patched

use_kernel "$3"
start_chip "$1"
nor_wire "$1" "$2"
pattern 1 512 >data
write_file data 0x1fe00
write_file data 0x30000

# An erase of the sector between those two.
start_erase() {
	write_file data 0x20000
	nor_erase_in_background 0x20000 0x10000
}

erase_ends() {
	wait "$eraser" || fail "the erase failed: $(cat /tmp/eraser)"
	sim expect read
	assert_eq "the erased sector" "$(nor_read 0x20000 4)" ffffffff
}

step "a read, alone and right after another"
start_erase
assert_holds data 0x30000
alone=$((ns / 1000)) worst=0
for _ in $(seq 20); do
	assert_call 0 read 0x1fe00 512
	[ "$ns" -le "$worst" ] || worst=$ns
done
assert_call 0 read 0x30000 0x10000
echo "FIGURE: 512 bytes take $alone us, at worst $((worst / 1000)) us; 64 KiB $((ns / 1000)) us"
if on_debug_kernel; then
	# The debug kernel's checkers preempt the reader: hold it to the limit, not the aim.
	set -- 50000 50000 50000
else
	set -- 200 999 15000
fi
assert_range microseconds $alone 20 "$1"
assert_range microseconds $((worst / 1000)) 20 "$2"
assert_range "microseconds for a sector" $((ns / 1000)) 2000 "$3"

step "writes, good and bad"
write_file data 0x40001
sim protect 0x50000 1
nor_write 0x50000 00 "$EROFS"
sim fail-program $((0x60000 / 512))
nor_write 0x60000 0000 "$EIO"
sim expect erase
erase_ends
assert_holds data 0x40001

step "a read that runs into the erasing sector waits, and gets no status"
start_erase
{ cat data && blank 512; } >wanted
assert_holds wanted 0x1fe00
erase_ends

step "so does a write"
start_erase
nor_write 0x2fffe 1234
erase_ends
assert_eq "the write" "$(nor_read 0x2fffe 2)" 1234

step "and a second erase"
start_erase
assert_call 0 erase 0x40000 0x10000
erase_ends

step "a boot sector's erase holds up neither of its neighbours"
small=0x4000
[ "$part" = f49l800ba ] || small=0xf8000
write_file data $((small - 512))
write_file data $((small + 0x2000))
nor_erase_in_background $small 0x2000
assert_holds data $((small - 512))
assert_holds data $((small + 0x2000))
sim expect erase
erase_ends

step "constant reads by two processes"
reader() {
	while [ ! -e stop ]; do
		dd if="$dev" bs=512 skip=$(($1 / 512)) count=1 2>/dev/null | cmp - data
		dd if="$dev" of=/dev/null bs=512 skip=$((0x80000 / 512)) count=200 2>/dev/null
	done
}
write_file data 0x20000
sim clear suspend
reader 0x1fe00 &
first=$!
reader 0x30000 &
second=$!
assert_call 0 erase 0x20000 0x10000
: >stop
wait $first
wait $second
echo "FIGURE: the erase takes $((ns / 1000000)) ms and is suspended $(counter suspend) times"
assert_range milliseconds $((ns / 1000000)) 700 1500
assert_range suspends "$(counter suspend)" 500 2500

step "a chip that is late to suspend costs the reader time, and no data"
sim suspend-us 5000
start_erase
assert_holds data 0x30000
erase_ends
sim suspend-us 20

step "an erase that fails under a reader"
sim fail-erase $((0x20000 / 8192))
nor_erase_in_background 0x20000 0x10000
kill -0 "$eraser"
quietly dd if="$dev" of=got bs=256 skip=$((0x70000 / 256)) count=2048
blank 0x80000 >wanted
assert_same wanted got
! wait "$eraser" || fail "the erase succeeded"
assert_log 'erase at 0x20000 failed'
sim heal

step "a program in a suspended erase times out and then fails: the erase is not blamed"
clear_log
nor_erase_in_background 0x20000 0x10000
sim stuck-program 1
sim fail-program $((0x70000 / 512))
(usleep 50000 && sim stuck-program 0) &
nor_write 0x70000 0000 "$EIO"
assert_holds data 0x30000
erase_ends
assert_log 'erase at' 0

step "it stays busy for longer than the erase may take"
nor_erase_in_background 0x20000 0x10000
sim stuck-program 1
nor_write 0x70010 0000 "$EIO"
sim stuck-program 0
assert_holds data 0x30000
erase_ends
