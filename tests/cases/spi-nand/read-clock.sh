# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A board that samples the chip's output too early is slowed down, and the examples need no delay.
# more-stock:

# assert_reads_at KHZ: the device's clock is that, and data comes back right.
assert_reads_at() {
	assert_log "so the clock is now $1 kHz"
	sim clear sampled-early
	assert_holds data 0
	assert_eq "transfers that were sampled too early" "$(counter sampled-early)" 0
	clear_log
}

ONE_LANE='spi-rx-bus-width = <1>; spi-tx-bus-width = <1>;'
start_chip f50d4g41xb
spi_nand_probe named
pattern 1 16384 >data
write_file data 0
assert_log 'reads wrongly' 0

step "a wrong bit now and then"
sim sample-delay 0 1
for binding in $SPI_NAND_BINDINGS; do
	spi_nand_probe "$binding" "$ONE_LANE"
	assert_reads_at 62000
done
spi_nand_probe named '' 'sim,plain; sim,max-transfer = <1024>;'
assert_reads_at 62000
sim sample-delay -3 1
spi_nand_probe named
assert_reads_at 37000

step "even the ID is wrong"
sim sample-delay 0 0
spi_nand_probe named "$ONE_LANE"
assert_reads_at 62000

step "the examples, with a nanosecond lost on the board"
unplug
sim sample-delay -1 0
for example in README.md Documentation/f50d4g41xb.md dts/f50d4g41xb.dtso; do
	spi_nand_probe named "$(grep -m 1 'spi-max-frequency = <' /project/$example)"
	assert_holds data 0
done
assert_eq "transfers that were sampled too early" "$(counter sampled-early)" 0

step "a damaged copy of the parameter page costs no speed"
sim sample-delay 2 0
sim otp-flip 1 10 0
spi_nand_probe named "$ONE_LANE"
assert_log 'reads x1 at 83000 kHz'
assert_log 'reads wrongly' 0
