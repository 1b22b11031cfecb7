# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Measures a set-up under both kernels, for tests/bench.py.
# bench: @parts f59l2g81la-pairs f59l4g81ca-pairs f50d4g41xb-continuous

setup=$1
FILE_KIB=4096

result() {
	echo "RESULT: $setup $kernel $1 $2"
}

# timed COMMAND...: sets $us.
timed() {
	start=$(awk '/^now at/ { print $3; exit }' /proc/timer_list)
	"$@"
	us=$((($(awk '/^now at/ { print $3; exit }' /proc/timer_list) - start) / 1000))
}

# speedtest GOOD-BLOCKS
speedtest() {
	count=0 good=0
	while [ $good -lt "$1" ]; do
		call isbad $((count * block))
		count=$((count + 1)) good=$((good + !ret))
	done
	clear_log
	modprobe mtd_speedtest dev="$mtd" count=$count
	rmmod mtd_speedtest
	assert_log 'mtd_speedtest: finished'
}

speed_of() {
	dmesg | sed -n "s/.*mtd_speedtest: $1 speed is \([0-9]*\) KiB.*/\1/p"
}

measure_blocks() {
	speedtest 2
	if [ "$family" != nor ]; then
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

measure_ubifs() {
	quietly flash_erase "$dev" 0 0
	make_fs ubifs
	timed dd if=file of=/mnt/file bs=64k conv=fsync status=none
	result file-write $((FILE_KIB * 1000000 / us))
	unmount_fs

	timed attach_ubi
	result attach $((us / 1000))
	mount_fs ubifs
	timed dd if=/mnt/file of=/dev/null bs=64k status=none
	result file-read $((FILE_KIB * 1000000 / us))
	assert_same file /mnt/file
	unmount_fs
}

measure() {
	use_mtd 0
	measure_blocks
	[ "$family" = nor ] || measure_ubifs
	unplug
}

dmesg -n 4
use_setup "${setup%-continuous}"
[ "$setup" = "${setup%-continuous}" ] || properties=$SPI_NAND_CONTINUOUS
pattern 1 $((FILE_KIB * 1024)) >file
new_chip "$part"

kernel=patched
load_driver "$part"
plug_chip "$part" named "$properties"
measure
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
plug_chip "$part" unnamed "$properties"
measure

# What it does against the datasheets is the matter of other cases.
awk '$1 == "violation" { print $2 }' "$SIM/flash/counters" | while read -r kind; do
	sim clear "$kind"
done
