# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: locked small-sectors,ours
# more: unlocked small-sectors,other
# more-stock: locked
# more-stock: unlocked
# fw_setenv, which unlocks, erases, writes and locks each sector of its configuration.

# configure SECTOR-SIZE: a redundant environment in the second and third partition.
configure() {
	printf '/dev/mtd%d 0 0x4000 %#x\n' 1 "$1" 2 "$1" >config
	echo board=test >defaults
	mkdir -p /var/lock
}

assert_saves() {
	for value in 1 2 3 4 5 6; do
		quietly fw_setenv -c config -f defaults count $value
		assert_eq count "$(fw_printenv -c config -n count)" $value
	done
}

# assert_protected BLOCKS A0H: by the chip itself.
assert_protected() {
	assert_eq A0h "$(spi_nand_register a0)" "$2"
	assert_spi_nand_file chip_protected_blocks "$1"
}

start_chip f50d4g41xb
layout=$(spi_nand_partitions 4 1 3 8)
configure 262144

case $1 in
locked)
	plug_chip f50d4g41xb named "esmt,locked-range = <0 0x200000>; $layout"
	step "a save inside the locked range never opens the loader, and locks all again"
	sim watch-lock 3
	clear_log
	assert_saves
	assert_protected 0-7 1c
	assert_log spi0.0 0
	sim watch-lock -1

	step "each partition unlocks alone, and the others stay locked"
	for entry in 0,,00 1,0-3,14 2,0-3,14; do
		open=${entry%%,*} rest=${entry#*,}
		quietly flash_unlock "/dev/mtd$open"
		assert_protected "${rest%,*}" "${rest#*,}"
		assert_spi_nand_file protected_blocks "$(echo 4-7 0-3,5-7 0-4 | cut -d' ' -f$((open + 1)))"
		for number in 0 1 2; do
			use_mtd $number
			result=$((number == open ? 0 : EROFS))
			assert_call $result erase 0 "$block"
			assert_call $result write 0 "$page"
			[ $result = 0 ] || assert_call $result markbad 0
			[ $result = 0 ] || assert_spi_nand_lock "$dev" 0 1 locked
		done
		quietly flash_lock "/dev/mtd$open"
		assert_protected 0-7 1c
	done

	step "all of them, and back in another order, across a suspend without power"
	for number in 0 1 2; do
		quietly flash_unlock /dev/mtd$number
	done
	quietly flash_lock /dev/mtd2
	sim suspend-cuts-power 1
	suspend_and_resume
	assert_protected '' 00
	assert_call "$EROFS" erase 0 "$block"
	quietly flash_lock /dev/mtd0
	quietly flash_lock /dev/mtd1
	assert_protected 0-7 1c

	step "flash_erase -u"
	sim poke $((7 * 64)) 0 0
	quietly flash_erase -u /dev/mtd2 0 0
	assert_eq "block 7" "$(hex_at "$SIM/flash/cells" $((7 * 64 * 4352)) 1)" ff
	assert_protected 0-3 14
	quietly flash_lock /dev/mtd2

	step "a frozen lock stays whole, and says what only the driver guards"
	quietly flash_unlock /dev/mtd1
	quietly spi_nand_set lock_freeze tight
	assert_log 'the chip does not protect blocks 5-7'
	assert_fails 'Read-only' flash_unlock /dev/mtd2
	assert_fails 'Read-only' flash_lock /dev/mtd1
	assert_eq "commands that the chip refused" "$(counter refused)" 0
	;;
unlocked)
	step "saves with nothing locked leave one line in the log, and nothing locked"
	plug_chip f50d4g41xb "$SPI_NAND_ANY" "$layout"
	clear_log
	assert_saves
	assert_log spi0.0 1
	assert_eq "errors and warnings" "$(dmesg -r | grep -c '^<[0-4]>.*spi0.0')" 0
	assert_protected '' 00
	quietly flash_erase -u /dev/mtd1 0 0
	assert_said 'error' 0
	;;
small-sectors)
	step "a sector size below the block size works as on the unmodified kernel"
	[ "$2" != other ] || spi_nand_as_other_maker
	plug_chip f50d4g41xb unnamed "spi-max-frequency = <30000000>; $layout"
	configure 131072
	clear_log
	assert_saves
	assert_range "lines in the log" "$(log_count spi0.0)" 0 1
	[ "$2" != other ] || return 0

	step "a named chip erases nothing beyond a request, and says why"
	unplug
	plug_chip f50d4g41xb named "$layout"
	assert_fails . fw_setenv -c config count 7
	assert_log 'cannot erase 0x20000 bytes'
	assert_eq count "$(fw_printenv -c config -n count)" 6
	;;
*) unknown_argument ;;
esac
