# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A file that goes to the user OTP through sysfs is burned whole or not at all.
# stock:

# refused ERROR COMMAND...
refused() {
	assert_fails "$@"
	cmp wanted /sys/bus/nvmem/devices/user-otp*/nvmem || fail "a part of the file was burned"
}

# burn OFFSET FILE
burn() {
	quietly otp_write_file "$1" "$2"
	dd if="$2" of=wanted bs="$1" seek=1 conv=notrunc 2>/dev/null
	cmp wanted /sys/bus/nvmem/devices/user-otp*/nvmem || fail "the OTP lacks the file"
}

spi_nand_up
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
burn 24576 file
