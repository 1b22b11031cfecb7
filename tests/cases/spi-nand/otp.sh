# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# smoke:
# User OTP with mtd-utils. The model counts every one-way operation.
# more-stock:

otp_lock() {
	echo y | flash_otp_lock -u "$dev" "$1" "$2"
}

assert_otp_info() {
	flash_otp_info -u "$dev" | grep -q "offset = 0x0000  size = 40960 bytes  \[$1\]" ||
		fail "the OTP is not one $1 region"
}

# put OFFSET FILE: writes to the chip, and to the copy of what it must hold.
put() {
	quietly otp_write "$1" <"$2"
	dd if="$2" of=wanted bs=1 seek=$(($1)) conv=notrunc 2>/dev/null
	assert_spi_nand_idle
}

assert_contents() {
	otp_bytes -u >got
	assert_same got wanted
}

start_chip f50d4g41xb
spi_nand_probe named
blank 40960 >wanted
pattern 1 100 >small
pattern 2 8192 >large
assert_otp_info unlocked
assert_one_way 0

if has_hooks; then
	run_page f50d4g41xb 'With flash_otp_write'
else
	printf 'board 0042' | quietly otp_write 0
fi
printf 'board 0042' | dd of=wanted conv=notrunc 2>/dev/null
assert_one_way 1

step "writes at odd offsets, across pages, and at the very end"
put 700 small
put '2 * 4096' large
put '5 * 4096 - 50' small
put '40960 - 100' small
# flash_otp_write programs a whole page in two halves.
programs=7
! has_hooks || programs=9
assert_one_way $programs

step "a programmed sector is refused, and so is the rest of that write"
assert_fails 'Read-only' otp_write 300 <small
assert_log 'OTP sector at 0x0 is programmed'
printf 'board 004' | assert_fails 'Read-only' otp_write 0
head -c 1000 large >medium
assert_fails 'Read-only' otp_write '2 * 4096 - 600' <medium
assert_fails 'No space' otp_write '40960 - 700' <medium
assert_one_way $programs

step "a page takes four writes, also after a new probe"
put 1024 small
put 2048 small
assert_fails 'Read-only' otp_write 3072 <small
spi_nand_probe named
assert_fails 'Read-only' otp_write 3072 <small
assert_log 'OTP page 0 may have had the 4 writes' 2
assert_one_way $((programs + 2))

step "flips are corrected, and too many are an error"
for column in 0 1 2 3 4 5 6 7; do
	sim otp-flip 2 $column 0
done
assert_contents
sim otp-flip 2 8 0
assert_fails 'Input/output error' flash_otp_dump -u "$dev"
sim otp-flip 2 8 0
assert_spi_nand_idle

step "a chip that fails says so"
sim otp-worn 1
assert_fails 'Input/output error' otp_write '7 * 4096' <small
assert_fails 'Input/output error' otp_lock 0 40960
assert_log 'the chip failed to' 2
assert_spi_nand_idle
sim otp-worn 0

step "the lock takes the whole area or nothing"
assert_fails 'Invalid argument' otp_lock 0 4096
assert_fails 'Invalid argument' otp_lock 4096 36864
assert_fails 'Invalid argument' otp_lock 0 45056
assert_otp_info unlocked
assert_one_way $((programs + 2))
assert_spi_nand_file otp_locked 0
quietly otp_lock 0 40960
assert_eq "OTP locks" "$(counter one-way-otp-lock)" 1

step "the lock is read from the chip"
unplug
sim power-on
spi_nand_probe named
assert_otp_info locked
assert_spi_nand_file otp_locked 1
put 700 small
put '2 * 4096' large
assert_fails 'Read-only' otp_write '7 * 4096' <small
quietly otp_lock 0 40960
assert_one_way $((programs + 3))
otp_is wanted || fail "nvmem gives other bytes"
assert_eq "programs of the array" "$(counter program)" 0
