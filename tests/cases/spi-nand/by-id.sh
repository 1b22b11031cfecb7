# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# shellcheck disable=SC2034
# each: probe shutdown names zeroes
# more: scrub
# more: cells
# since: 5.15 cells
# What a board has under the unmodified kernel, it keeps under ours.

SLOW='spi-max-frequency = <30000000>;'
new_chip f50d4g41xb
pattern 1 4096 >data

# on stock|patched [CHIP-PROPERTIES]: without partitions.
on() {
	[ ! -d /proc/device-tree/spi ] || unplug
	use_kernel "$1"
	[ "$1" = stock ] || load_driver f50d4g41xb
	plug_chip f50d4g41xb unnamed "$SLOW ${2:-}"
	use_mtd 0
}

case $1 in
scrub)
	step "a scrub is asked for at the same number of bitflips"
	for kernel in stock patched; do
		on $kernel
		assert_call 0 erase 0 "$block"
		write_file data 0
		for flips in 0 1 2 3 4 5 6 7; do
			sim flip 0 $flips 0
			call read 0 4096
			echo "$ret"
		done >$kernel
	done
	assert_same stock patched
	;;
cells)
	step "a cell of the chip's own node is read from the array, and not from the OTP"
	cell='#address-cells = <1>; #size-cells = <1>; serial@0 { reg = <0 16>; phandle = <9>; };'
	cell=$(nvmem_layout "$cell")
	linux_since 6.12 || SPI_NAND_NAMES='"nvmem-cells",' cell="$cell partitions { };"
	on stock
	write_file data 0
	for kernel in stock patched; do
		clear_log
		on $kernel "$cell"
		plug_nvmem_reader reader serial@0
		assert_log "serial number $(hex_at data 0 16)"
		unplug
	done
	printf abc | quietly flash_otp_write -u "$dev" 0
	assert_eq OTP "$(otp_bytes -u | head -c 3)" abc
	assert_eq "factory OTP" "$(otp_bytes -f | wc -c)" 272
	;;
probe)
	step "a bus error in the reads that only we make does not end the probe"
	on patched
	write_file data 0
	# The commands that any driver needs come first. Their number depends on the kernel.
	position=40
	linux_since 6.12 || position=50
	linux_since 5.14 || position=110
	least=$((position + 20))
	while :; do
		echo spi0.0 >/sys/bus/spi/drivers/spi-nand/unbind
		sim clear bus-error
		sim bus-error $position 1 0
		echo spi0.0 >/sys/bus/spi/drivers/spi-nand/bind || fail "no probe at transfer $position"
		sim bus-error 0 0 0
		assert_holds data 0
		[ "$(counter bus-error)" = 1 ] || break
		position=$((position + 5))
	done
	assert_range "transfers" $position $least 1000
	;;
shutdown)
	step "a log can still be written after the devices have shut down"
	on patched
	echo 1 >/sys/devices/platform/spi/shutdown
	write_file data 0
	assert_holds data 0
	assert_spi_nand_idle
	;;
names)
	step "of several names in a node, the one that the ID confirms counts"
	load_driver f50d4g41xb
	SPI_NAND_NAMES='"other,chip", "esmt,f50d4g41xb",'
	spi_nand_probe named
	assert_log 'bound by name'

	step "the other chip keeps its clock, and draws no warning"
	clear_log
	spi_nand_as_other_maker
	spi_nand_probe named 'spi-max-frequency = <104000000>; spi-rx-bus-width = <1>;'
	assert_log 'Micron SPI NAND was found'
	assert_log 'lowering the clock|correct the compatible' 0
	assert_violation clock
	;;
zeroes)
	step "a page of zeroes is no permanent lock, on a chip that gives the array as its status"
	on patched
	head -c 4096 /dev/zero >zeroes
	write_file zeroes 0
	sim no-group-status 1
	on patched
	assert_call 0 erase 0 "$block"
	;;
*) unknown_argument ;;
esac
