# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# For host/vendor-core: /vendor/f50d4g41xb.ko was built as for a kernel whose SPI-NAND
# core remaps blocks and keeps a bad block table on flash.

SLOW='spi-max-frequency = <30000000>;'
new_chip f50d4g41xb

step "on any other kernel the property draws a warning, and the chip works"
load_driver f50d4g41xb
spi_nand_probe alone 'mediatek,nmbm; spi-cal-enable;'
warnings=$(log_count 'ignoring (mediatek,nmbm: this kernel remaps no blocks|spi-cal-enable)')
assert_log 'bad block table on flash' 0
assert_call 0 erase 0 "$block"
unplug
rmmod f50d4g41xb

insmod /vendor/f50d4g41xb.ko
for property in mediatek,nmbm mediatek,bmt-v2 mediatek,bbt econet,bmt; do
	step "the module's own probe declines $property, and sends the chip nothing"
	clear_log
	sim clear reset
	spi_nand_probe alone "$property;"
	assert_no_mtd
	assert_eq resets "$(counter reset)" 0
	assert_log "$property needs the SPI-NAND core: .*\"spi-nand\", or remove the property"
done
assert_eq "warnings on the other kernel" "$warnings" 2

step "one way on: without the property"
clear_log
spi_nand_probe alone
assert_log 'bound by name'
assert_log 'bad block table on flash is not used'

step "the other: through the core, with no advice to leave it"
clear_log
SPI_NAND_NAMES='"esmt,f50d4g41xb",'
spi_nand_probe unnamed "$SLOW mediatek,nmbm;"
assert_eq driver "$(basename "$(readlink /sys/bus/spi/devices/spi0.0/driver)")" spi-nand
assert_log 'remove "spi-nand"' 0
assert_call 0 erase 0 "$block"
