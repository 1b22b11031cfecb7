# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: 0
# more: 1
# more-stock: 0 1
# A failed transfer at every position of every operation. With 1 the chip has
# seen it all the same. The caller gets the controller's error, as under the
# unmodified kernel, and the chip is left in no other mode.

# sweep COMMAND...: fails its first transfer, then its second, until none is left.
sweep() {
	step "$*"
	position=0
	while :; do
		sim clear bus-error
		sim bus-error $position 1 "$reach"
		"$@"
		sim bus-error 0 0 0
		assert_spi_nand_idle
		assert_clean
		[ "$(counter bus-error)" = 1 ] || break
		position=$((position + (position < ${dense:-99} ? 1 : 7)))
	done
	[ $position -gt 1 ] || fail "no transfer failed"
}

# The error may fall into the tidying up after an operation that is complete.
may_fail() {
	call "$@"
	[ "$ret" = 0 ] || assert_eq "result of $*" "$ret" "$EIO"
}

# A read is repeated.
try_read() {
	assert_call 0 read 0 "$1"
	cmp -n "$1" "$CALL_DATA" data || fail "wrong data"
}

try_erase() {
	may_fail erase $((2 * block)) "$block"
	assert_eq fail_addr "$fail_addr" $((ret ? 2 * block : -1))
}

try_write() {
	cat data >"$CALL_DATA"
	row=$((64 + position))
	may_fail write $((row * 4096)) 4096
	[ "$ret" != 0 ] || assert_eq "cells" \
		"$(hex_at "$SIM/flash/cells" $((row * 4352)) 8)" "$(hex_at data 0 8)"
}

try_marker() {
	assert_call 0 isbad $(((100 + position) * block))
}

# Where the first page misses its marker, the second gets one.
try_marking() {
	number=$((200 + position))
	assert_call 0 markbad $((number * block))
	for row in $((number * 64)) $((number * 64 + 1)); do
		[ "$(hex_at "$SIM/flash/cells" $((row * 4352 + 4096)) 2)" != 0000 ] || return 0
	done
	fail "block $number has no marker"
}

try_lock() {
	try_tool flash_lock "$dev" 0 2
	sim bus-error 0 0 0
	[ -s "$OUTPUT" ] || assert_eq A0h "$(spi_nand_register a0)" 0c
	quietly flash_unlock "$dev"
	assert_eq A0h "$(spi_nand_register a0)" 00
}

try_tool() {
	"$@" >"$OUTPUT" 2>&1 || grep -q 'Input/output error' "$OUTPUT" || fail "$(cat "$OUTPUT")"
}

try_probe() {
	echo spi0.0 >"$SPI_NAND_DRIVER/bind" 2>/dev/null || :
	[ ! -c /dev/mtd0 ] || echo spi0.0 >"$SPI_NAND_DRIVER/unbind"
	sim bus-error 0 0 0
	echo spi0.0 >"$SPI_NAND_DRIVER/bind"
	echo spi0.0 >"$SPI_NAND_DRIVER/unbind"
}

reach=$1
start_chip f50d4g41xb
plug_chip f50d4g41xb named "$SPI_NAND_CONTINUOUS"
use_mtd 0
pattern 1 16384 >data
write_file data 0

sweep try_read 4096
sweep try_read 16384
sweep try_write
sweep try_erase
sweep try_marker
assert_call 0 isbad $((100 * block))
sweep try_marking
sweep try_lock
sweep try_tool flash_otp_info -u "$dev"
sweep try_tool cat "$SPI_NAND_SYSFS/permanent_lock_disabled"

step "a bus that stays down, in the mode where one command locks the OTP"
sim bus-error 4 1000 "$reach"
assert_fails 'Input/output error' flash_otp_info -u "$dev"
write_file data $((4 * block)) "$EIO"
sim bus-error 0 0 0
write_file data $((4 * block))
assert_holds data $((4 * block))

echo spi0.0 >"$SPI_NAND_DRIVER/unbind"
dense=12
sweep try_probe
assert_one_way 0
unplug
rmmod f50d4g41xb
