# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The kernel's speed test, on four lanes at 83 MHz. Guest time repeats exactly.
# linux: 6.12

spi_nand_up '' '' 16
modprobe mtd_speedtest dev=0 count=16
speed() {
	dmesg | sed -n "s/.*mtd_speedtest: $1 speed is \([0-9]*\) KiB.*/\1/p"
}

# The upper bounds are the bus and the chip: more means that the model is wrong.
assert_range "block read" "$(speed 'eraseblock read')" 14000 14568
assert_range "block write" "$(speed 'eraseblock write')" 11200 11810
assert_range "page read" "$(speed 'page read')" 12326 12850
