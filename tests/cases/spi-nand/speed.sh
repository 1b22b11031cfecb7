# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The kernel's speed test, on four lanes at 83 MHz. Guest time repeats exactly.
# since: 6.12
# more-stock:

speed() {
	dmesg | sed -n "s/.*mtd_speedtest: $1 speed is \([0-9]*\) KiB.*/\1/p"
}

# The upper bounds are the bus and the chip: more means that the model is wrong.
step "with continuous reads"
start_chip f50d4g41xb
spi_nand_probe named "$SPI_NAND_CONTINUOUS" '' 16
modprobe mtd_speedtest dev=0 count=16
rmmod mtd_speedtest
assert_speed "block read" "$(speed 'eraseblock read')" 14000 14568

step "by default"
clear_log
spi_nand_probe named '' '' 16
modprobe mtd_speedtest dev=0 count=16
assert_speed "block read" "$(speed 'eraseblock read')" 12400 12850
assert_speed "block write" "$(speed 'eraseblock write')" 11200 11810
assert_speed "page read" "$(speed 'page read')" 12326 12850

step "with one clock for all operations"
clear_log
rmmod mtd_speedtest
spi_nand_probe named '' 'sim,fixed-clock;' 16
modprobe mtd_speedtest dev=0 count=16
assert_speed "block read" "$(speed 'eraseblock read')" 12300 12850
assert_speed "block write" "$(speed 'eraseblock write')" 10700 11450
assert_speed "page read" "$(speed 'page read')" 12300 12850

step "a short read moves no more than it needs"
pattern 1 "$page" >whole
assert_call 0 erase 0 "$block"
write_file whole 0
# Backwards, so that each read loads the page.
for offset in $((page - 100)) 1001 0; do
	tail -c +$((offset + 1)) whole | head -c 100 >part
	assert_holds part $offset
	assert_time "ns for 100 bytes, tRD being 90000" "$ns" 90000 120000
done
