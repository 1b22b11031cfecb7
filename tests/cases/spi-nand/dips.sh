# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A dip in the supply restarts the chip, and sets no status bit. Wherever it falls,
# nothing passes for done that was not, and no read gives another page's data.
# more-stock:

# No driver can help sending a command or two to a chip that has just restarted.
settle() {
	sim dip -1 0
	sleep 0.01
	assert_call 0 read 0 1
	for kind in busy write-enable address; do
		sim clear $kind
	done
	assert_eq "A0h, B0h" "$(spi_nand_register a0) $(spi_nand_register b0)" "$1"
}

# sweep COMMAND...: a dip before its first transfer, then its second, until none is left.
sweep() {
	step "$*"
	for unseen in 0 1; do
		position=0
		while :; do
			sim clear dip
			sim dip $position $unseen
			turn=$((turn + 1))
			"$@"
			settle "00 14"
			[ "$(counter dip)" = 1 ] || break
			position=$((position + 1))
		done
		[ $position -gt 1 ] || fail "the supply did not dip"
	done
}

try_read() {
	assert_call 0 read "$block" "$1"
	cmp -n "$1" "$CALL_DATA" data || fail "wrong data"
}

# Sets $cells to the first bytes of that row.
look_at() {
	cells=$(hex_at "$SIM/flash/cells" $(($1 * 4352)) 8)
}

try_write() {
	row=$((128 + turn % 64))
	cat data >"$CALL_DATA"
	call write $((row * 4096)) 4096
	look_at $row
	[ "$ret" = "$EROFS" ] || assert_eq "result, cells" "$ret $cells" "0 $(hex_at data 0 8)"
}

try_erase() {
	sim poke 256 0 0
	assert_call 0 erase $((4 * block)) "$block"
	look_at 256
	assert_eq cells "$cells" ffffffffffffffff
}

try_marker() {
	sim factory-bad $((100 + turn)) 0
	assert_call 1 isbad $(((100 + turn) * block))
}

# A page takes four writes, and the first page of the array looks like a set fuse.
try_otp() {
	sim clear one-way-otp-program
	if printf abc | otp_write $((turn * 1024)) >"$OUTPUT" 2>&1; then
		assert_eq "OTP programs" "$(counter one-way-otp-program)" 1
	else
		assert_said 'Connection reset'
	fi
}

start_chip f50d4g41xb
plug_chip f50d4g41xb named "$SPI_NAND_CONTINUOUS esmt,drive-strength-percent = <75>;"
use_mtd 0
head -c 4096 /dev/zero >zeroes
write_file zeroes 0
pattern 1 32768 >data
write_file data "$block"
assert_call 0 isbad $((4 * block))
dmesg -n 1

turn=0
sweep try_write
sweep try_erase
sweep try_read 4096
sweep try_read 32768
sweep try_marker
assert_log 'splits long reads' 0

step "a write to the OTP"
turn=0
for position in $(seq 0 24); do
	turn=$((turn + 1))
	sim dip "$position" 1
	try_otp
	settle "00 14"
done

step "during the busy time"
sleep 5
clear_log
sim power-returns 1
sim cut 1 1
write_file data $((5 * block)) "$EROFS"
sim cut 1 1
assert_call 0 erase $((5 * block)) "$block"
assert_log 'the chip has restarted' 2

step "an erase that meets a second dip names its block, so that JFFS2 tries again"
sim when erase 2 cut 1 1
sim cut 1 1
assert_call "$EIO" erase $((5 * block)) "$block"
assert_eq fail_addr "$fail_addr" $((5 * block))
assert_call 0 erase $((5 * block)) "$block"
write_file data $((5 * block))
assert_holds data $((5 * block))

step "lock tight does not freeze the lock of the power-up"
quietly flash_lock "$dev" 0 2
quietly spi_nand_set lock_freeze tight
sim dip 0 1
assert_holds data $((5 * block))
settle "0c 34"
sim dip 0 1
assert_fails 'Read-only' flash_unlock "$dev"
settle "0c 34"
