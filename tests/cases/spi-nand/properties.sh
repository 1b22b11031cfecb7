# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Properties that would otherwise be passed over in silence get one line each.
# more-stock:

# ignored PROPERTIES NAME
ignored() {
	step "$1"
	clear_log
	spi_nand_probe named "$1"
	assert_log "ignoring $2:"
	assert_log ignoring
}

start_chip f50d4g41xb

ignored 'nand-ecc-mode = "soft-bch";' nand-ecc-mode
assert_log 'on-die ECC 8/512'
ignored 'nand-ecc-mode = "soft_bch";' nand-ecc-mode
ignored 'nand-ecc-algo = "bch";' nand-ecc-algo
ignored 'nand-ecc-maximize;' nand-ecc-maximize
ignored 'nand-use-soft-ecc;' nand-use-soft-ecc
ignored 'nand-ecc-strength;' nand-ecc-strength
ignored 'nand-ecc-engine;' nand-ecc-engine
ignored 'esmt,lock-range = <0 0x80000>;' esmt,lock-range

if ! linux_since 5.11; then
	step "another engine, which this kernel lacks: refused by name, and by ID ignored as by its core"
	for engine in "$SPI_NAND_BCH" 'nand-no-ecc-engine;' 'nand-ecc-engine = <&spi_host>;'; do
		clear_log
		spi_nand_probe named "$engine"
		assert_no_mtd
		assert_log 'only the on-die ECC, and the node asks for another'
	done
	has_hooks || return 0
	spi_nand_probe unnamed 'nand-use-soft-ecc-engine;'
	assert_log 'ignoring nand-use-soft-ecc-engine: this kernel has only the on-die ECC'
	assert_log 'bound by ID, on-die ECC'
	return
fi
ignored "$SPI_NAND_BCH nand-ecc-placement = \"spare\";" nand-ecc-placement

step "a misspelt algorithm ends the probe, as on the unmodified kernel, but with a reason"
ignored 'nand-use-soft-ecc-engine; nand-ecc-algo = "bhc";' nand-ecc-algo
assert_no_mtd

step "sound ones get none"
clear_log
spi_nand_probe named "$SPI_NAND_BCH nand-ecc-placement = \"oob\";"
spi_nand_probe named "$SPI_NAND_CONTINUOUS nand-ecc-strength = <8>; esmt,locked-range = <0 0x80000>;"
assert_log ignoring 0
