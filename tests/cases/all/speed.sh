# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Measures a set-up under both kernels, for tests/bench.py.
# bench: @parts f59l2g81la-pairs f59l4g81ca-pairs f50d4g41xb-continuous
# bench: f50d4g41xb-one-clock

setup=$1
FILE_KIB=4096

result() {
	echo "RESULT: $setup $kernel $1 $2"
}

measure_blocks() {
	speedtest 2
	if [ "$family" != nor ]; then
		# The self-tests happen once. That of the two-plane erase needs blocks with data.
		[ "$family" != nand ] || nand_pass_self_tests
		speedtest 2
		result short-read "$(speed_of 'eraseblock read')"
		result short-write "$(speed_of 'eraseblock write')"
		result erase "$(speed_of '2x multi-block erase')"
		speedtest 20
		result page-read "$(speed_of 'page read')"
		result page-write "$(speed_of 'page write')"
	fi
	result read "$(speed_of 'eraseblock read')"
	result write "$(speed_of 'eraseblock write')"
}

# measure_file_write MEASURE
measure_file_write() {
	quietly flash_erase "$dev" 0 0
	make_fs ubifs
	timed dd if=file of=/mnt/file bs=64k conv=fsync status=none
	result "$1" $((FILE_KIB * 1000000 / us))
	unmount_fs
}

measure_ubifs() {
	measure_file_write file-write

	mount_fs ubifs
	timed dd if=/mnt/file of=/dev/null bs=64k status=none
	result file-read $((FILE_KIB * 1000000 / us))
	umount /mnt

	quietly mount -t ubifs -o bulk_read ubi0:data /mnt
	timed dd if=/mnt/file of=/dev/null bs=64k status=none
	result bulk-read $((FILE_KIB * 1000000 / us))
	assert_same file /mnt/file
	unmount_fs
}

measure() {
	use_mtd 0
	measure_blocks
	[ "$family" = nor ] || measure_ubifs
	unplug
}

measure_write_buffer() {
	rmmod f59l esmt_hynix_nand
	modprobe esmt-hynix-nand write_buffer_pages=16
	load_driver "$part"
	plug_chip "$part" named "$properties" "$host"
	use_mtd 0
	measure_file_write buffered-write
	unplug
}

dmesg -n 4
host=
case $setup in
*-continuous) use_setup f50d4g41xb && properties=$SPI_NAND_CONTINUOUS ;;
*-one-clock) use_setup f50d4g41xb && host='sim,fixed-clock;' ;;
*) use_setup "$setup" ;;
esac
pattern 1 $((FILE_KIB * 1024)) >file
new_chip "$part"

kernel=patched
load_driver "$part"
plug_chip "$part" named "$properties" "$host"
measure
case $setup in
f59l*-pairs) ;;
f59l*) measure_write_buffer ;;
esac
assert_clean

# The unmodified kernel has no plane pairs and does not detect the NOR. It gets
# the ECC that the chip requires and a clock within the chip's rating.
case $setup in
*-pairs | f49l*) return ;;
f59l4g*) properties='nand-ecc-algo = "bch"; nand-ecc-strength = <8>; nand-ecc-step-size = <512>;' ;;
f50d*) properties='spi-max-frequency = <37000000>;' ;;
esac

kernel=stock
use_kernel stock
plug_chip "$part" unnamed "$properties" "$host"
measure

# What it does against the datasheets is the matter of other cases.
forget_violations
