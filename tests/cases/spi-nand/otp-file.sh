# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A file that goes to the user OTP through sysfs is burned whole or not at all.
# stock:

# refused ERROR COMMAND...
refused() {
	assert_fails "$@"
	otp_is wanted || fail "a part of the file was burned"
}

# burn OFFSET FILE
burn() {
	quietly otp_write_file "$1" "$2"
	dd if="$2" of=wanted bs="$1" seek=1 conv=notrunc 2>/dev/null
	otp_is wanted || fail "the OTP lacks the file"
}

start_chip f50d4g41xb
spi_nand_probe named
blank 40960 >wanted
pattern 1 9000 >file
head -c 10 file >short

step "a long file at an odd offset"
burn 16 file

step "one that runs into a programmed sector, or past the end"
burn 20480 short
refused 'Read-only' otp_write_file 12288 file
refused 'No space' otp_write_file 32768 file
refused 'No space' otp_write_file 0xffffffff short
pattern 2 40961 >huge
refused 'too large' otp_write_file 0 huge

step "a file that has arrived in part, with a gap, or not at all"
head -c 5000 file >"$SPI_NAND_SYSFS/otp_buffer"
refused 'Invalid argument' spi_nand_set otp_write '24576 9000'
refused 'Invalid argument' spi_nand_set otp_write '24576 5000'
refused 'Invalid argument' dd if=short of="$SPI_NAND_SYSFS/otp_buffer" bs=10 seek=1 conv=notrunc
for request in '24576 0' 24576 '24576 10 1' '-1 10' 'here 10'; do
	cat short >"$SPI_NAND_SYSFS/otp_buffer"
	refused 'Invalid argument' spi_nand_set otp_write "$request"
done

step "text that could mean two things"
clear_log
for request in '060000 10' '24576 012' '+060000 10'; do
	cat short >"$SPI_NAND_SYSFS/otp_buffer"
	refused 'Invalid argument' spi_nand_set otp_write "$request"
done
assert_log 'otp_write takes .* without a leading zero' 3
head -c 1 file >"$SPI_NAND_SYSFS/otp_buffer"
refused 'Invalid argument' spi_nand_set otp_write 0x0000040001
refused 'Invalid argument' spi_nand_set otp_write '040000 1'

step "another script's file of the same length"
ticket=$(cat "$SPI_NAND_SYSFS/otp_write")
cat short >"$SPI_NAND_SYSFS/otp_buffer"
pattern 3 10 >"$SPI_NAND_SYSFS/otp_buffer"
refused 'Invalid argument' spi_nand_set otp_write "24576 10 $ticket"
assert_log "the ticket is for file $ticket"

step "a blank sector may have a few flipped bits"
sim otp-flip 8 100 0
sim otp-flip 8 $((4096 + 128)) 0
for column in 600 601 602 603 604; do
	sim otp-flip 8 $column 0
done
refused 'Read-only' otp_write_file 24576 file
sim otp-flip 8 604 0
burn 24576 file

step "a chip that gives parity to every sector of a page takes a whole file, and no more"
sim renew-one-way
sim eager-parity 2
sim clear one-way-otp-program
blank 40960 >wanted
burn 16 file
burn 16 file
assert_one_way 3
refused 'Read-only' otp_write_file 11000 short
