# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The module as an SPI driver of its own, beside the kernel's generic one.
# stock:

SLOW='spi-max-frequency = <30000000>;'
TAKEN='the generic driver has this chip.*remove "spi-nand" from its compatible'

assert_driver() {
	assert_eq driver "$(basename "$(readlink /sys/bus/spi/devices/spi0.0/driver)")" "$1"
}

new_chip f50d4g41xb
pattern 1 4096 >data

step "a node with our name alone waits, untouched, for the module that its alias names"
spi_nand_probe alone
assert_no_mtd
assert_eq resets "$(counter reset)" 0
modprobe "$(cat /sys/bus/spi/devices/spi0.0/modalias)"
use_mtd 0
assert_driver f50d4g41xb
assert_log 'F50D4G41XB, bound by name, on-die ECC 8/512'
write_file data 0

step "the module stays while the device is open"
assert_fails 'temporarily unavailable' rmmod f50d4g41xb <"$dev"
rmmod f50d4g41xb
assert_no_mtd
assert_spi_nand_idle
load_driver f50d4g41xb
assert_holds data 0

step "a probe that fails leaves the chip to nobody"
spi_nand_probe alone 'esmt,drive-strength-percent = <1>;'
assert_no_mtd
assert_log Micron 0

step "another chip is not touched beyond its ID"
spi_nand_as_other_maker
spi_nand_probe alone
assert_no_mtd
assert_log 'says esmt,f50d4g41xb, but the ID is 2c34'
sim id 0x2c 0x35 0
unplug
! has_hooks || return 0

SPI_NAND_NAMES='"esmt,f50d4g41xb",'
step "the generic driver is first: it keeps the chip, which is in use, and one line says so"
clear_log
rmmod f50d4g41xb
spi_nand_probe unnamed "$SLOW"
exec 3<"$dev"
load_driver f50d4g41xb
assert_log "$TAKEN"
assert_driver spi-nand
head -c 4096 <&3 | assert_same - data
exec 3<&-
flash_check 1
assert_problem "driver .* not patched" 'remove "spi-nand"'

step "also if the chip comes after both"
clear_log
spi_nand_probe unnamed "$SLOW"
assert_log "$TAKEN"

if linux_since 6.12; then
	step "after the generic driver, the controller may keep its clock"
	clear_log
	spi_nand_probe unnamed '' 'sim,fixed-clock;'
	assert_violation clock
	echo spi0.0 >/sys/bus/spi/drivers/spi-nand/unbind
	echo spi0.0 >/sys/bus/spi/drivers/f50d4g41xb/bind
	assert_holds data 0
	assert_clean
	assert_log 'set spi-max-frequency to <74000000>'
fi

step "ours is first: it takes this chip, and leaves another to the generic driver"
unplug
rmmod spinand
clear_log
spi_nand_probe unnamed "$SLOW"
assert_driver f50d4g41xb
assert_holds data 0
assert_log "$TAKEN" 0
spi_nand_as_other_maker
spi_nand_probe unnamed "$SLOW"
assert_driver spi-nand

step "a chip without our name draws no line"
clear_log
SPI_NAND_NAMES=
spi_nand_probe unnamed "$SLOW"
assert_log "$TAKEN" 0
