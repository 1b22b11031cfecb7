# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: odd count ahead
# flash_otp_write sends a file in pieces of 2 KiB. It is burned whole or not at all.

# burn OFFSET LENGTH whole|none
burn() {
	step "$2 bytes at $1"
	pattern $(($1 + $2)) "$2" >file
	got=none
	if flash_otp_write -u "$dev" "$1" <file >"$OUTPUT" 2>&1; then
		got=whole
		dd if=file of=wanted bs="$1" seek=1 conv=notrunc 2>/dev/null
	fi
	otp_is wanted || fail "a part of the file was burned"
	assert_eq burned $got "$3"
}

start_chip f50d4g41xb
spi_nand_probe named
blank 40960 >wanted

case $1 in
odd)
	burn 16 3000 none
	assert_log 'start at a multiple of 512'
	burn 16 2000 whole
	burn 4607 1536 whole
	burn 8704 9000 whole
	burn 38928 2032 whole
	;;
count)
	burn 4096 1536 whole
	spi_nand_probe named
	burn 5632 2560 none
	assert_log 'OTP page 1 may not take the rest'
	burn 5632 1536 whole

	step "the same succeeds while the driver knows the page's count"
	burn 12288 1536 whole
	burn 13824 2560 whole
	;;
ahead)
	step "a later page has blank sectors and no write left"
	for at in 10240 10752 11264 11776; do
		burn $at 10 whole
	done
	burn 2048 7000 none
	assert_log 'OTP page 2 may not take the rest'
	burn 12288 7000 whole
	;;
*) unknown_argument ;;
esac
