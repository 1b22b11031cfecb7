# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: data,named blank count timeout,other
# more: data,unnamed
# more: data,named,bch timeout,unnamed
# more-stock: data,named
# more-stock: data,named,bch blank count
# smoke: data,unnamed
# since: 5.11 bch
# Bad block markers on the second page, their count, and markers that cannot be written.

SLOW='spi-max-frequency = <30000000>;'

# mark BLOCK VALUE: the first spare byte of its second page.
mark() {
	sim poke $(($1 * 64 + 1)) 4096 "$2"
}

# assert_bad BLOCK...: of blocks 8 to 15, these and no others.
assert_bad() {
	found=
	for number in $(seq 8 15); do
		call isbad $((number * block))
		[ "$ret" = 0 ] || found="$found $number"
	done
	assert_eq "bad blocks" "$found" " $*"
}

new_chip f50d4g41xb

case $1 in
data)
	step "UBI and JFFS2 are written"
	how=$2 properties="$SLOW ${3:+$SPI_NAND_BCH} $(spi_nand_partitions 8 24 2 2)"
	if [ "$how" = named ]; then load_driver f50d4g41xb; else use_kernel stock; fi
	plug_chip f50d4g41xb "$how" "$properties"
	use_mtd 1
	quietly ubiformat -y "$dev"
	attach_ubi --max-beb-per1024 1
	quietly ubimkvol /dev/ubi0 -N data -s 507904
	pattern 1 507904 >data
	quietly ubiupdatevol /dev/ubi0_0 data
	quietly ubidetach -d 0
	quietly flash_erase -j /dev/mtd2 0 0
	head -c 4096 data | quietly nandwrite -s $((63 * page)) /dev/mtd3 -
	unplug

	step "up to three bitflips in the second page's marker cost no block that is in use"
	for number in $(seq 8 34); do
		mark "$number" $((0xff << (1 + number % 3) & 0xff))
	done
	clear_log
	use_kernel patched
	load_driver f50d4g41xb
	plug_chip f50d4g41xb "$how" "$properties"
	for mtd in 3 2 1; do
		assert_eq "bad blocks of mtd$mtd" "$(attr bad_blocks)" 0
	done
	attach_ubi --max-beb-per1024 1
	assert_same data /dev/ubi0_0
	quietly ubidetach -d 0
	assert_log 'is bad by the marker on its second page' 1
	assert_log 'block 6 is bad by the marker on its second page'

	step "four are a marker, which by ID counts in such a block only on request"
	spi_nand_reload markers=all
	mark 9 0xf0
	plug_chip f50d4g41xb "$how" "$properties"
	assert_eq "bad blocks" "$(attr bad_blocks)" 1
	assert_log 'block 9 is bad by the marker on its second page'
	;;
blank)
	step "in a blank block, one zero bit counts by name and two by ID"
	load_driver f50d4g41xb
	mark 8 0xfe
	mark 9 0xfc
	mark 10 0
	sim poke $((11 * 64)) 4096 0xfe

	# Neither bitflips nor pages that fail the ECC are data.
	mark 12 0xfc
	flip_bits $((12 * 64 + 5)) 0 3
	flip_bits $((12 * 64 + 6)) 0 20
	flip_bits $((12 * 64 + 7)) 4100 8
	if has_hooks; then
		spi_nand_probe unnamed '' '' 16
		assert_bad 9 10 11 12
		unplug
	fi
	plug_chip f50d4g41xb named
	use_mtd 0
	assert_bad 8 9 10 11 12
	assert_eq "ECC statistics" "$(attr ecc_failures) $(attr corrected_bits)" "0 0"
	;;
count)
	step "without partitions, the bad blocks that were met are counted, once"
	load_driver f50d4g41xb
	plug_chip f50d4g41xb "$SPI_NAND_ANY"
	use_mtd 0
	for _ in 1 2; do
		quietly flash_erase "$dev" 0 8
		assert_eq "bad blocks" "$(attr bad_blocks)" 2
	done
	sim factory-bad 20 0
	for number in 3 20 20 21 21; do
		assert_call 0 markbad $((number * block))
	done
	assert_eq "bad blocks" "$(attr bad_blocks)" 4

	step "the unmodified kernel sees a block that we retire, also if the first page is worn"
	sim fail-program $((22 * 64))
	assert_call 0 markbad $((22 * block))
	unplug
	use_kernel stock
	plug_chip f50d4g41xb unnamed "$SLOW"
	assert_call 1 isbad $((21 * block))
	assert_call 1 isbad $((22 * block))
	;;
timeout)
	step "a time-out while UBI retires a block leaves it writable"
	load_driver f50d4g41xb
	[ "$2" != other ] || spi_nand_as_other_maker
	plug_chip f50d4g41xb unnamed "$SLOW $(spi_nand_partitions 8 24)"
	use_mtd 1
	sim fail-erase 20
	sim program-timeout $((20 * 64))
	attach_ubi --max-beb-per1024 1
	sleep 1
	assert_eq "time-outs" "$(counter program-timeout)" 1
	assert_eq "read-only" "$(cat /sys/class/ubi/ubi0/ro_mode)" 0
	assert_eq "UBI's bad blocks" "$(cat /sys/class/ubi/ubi0/bad_peb_count)" 1
	assert_log 'failed to write BBM|block 20 took a marker on its second page only'
	quietly ubimkvol /dev/ubi0 -N data -s 253952
	quietly ubidetach -d 0

	step "nor is a marker that cannot be read first an error"
	unplug
	plug_chip f50d4g41xb unnamed "$SLOW"
	use_mtd 0
	sim bus-error 0 1000 0
	assert_call 0 markbad $((100 * block))
	sim bus-error 0 0 0
	assert_call 1 isbad $((100 * block))

	[ "$2" != other ] || return 0
	step "one glitch in the read of a marker is neither a bad block nor an error"
	assert_call 0 isbad $((101 * block))
	sim bus-error 0 1 0
	assert_call 0 isbad $((102 * block))
	;;
*) unknown_argument ;;
esac
