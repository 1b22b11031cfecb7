# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Locks frozen by WP# or by lock tight, at our request or a boot loader's.
# more-stock:

TWO_LANES='spi-rx-bus-width = <2>; spi-tx-bus-width = <2>;'
RANGE='esmt,locked-range = <0 0x80000>;'

# assert_frozen HOW: blocks 0 and 1 are locked, and that cannot change.
assert_frozen() {
	assert_eq lock_freeze "$(cat "$SPI_NAND_SYSFS/lock_freeze")" "$1"
	assert_fails 'Read-only' flash_unlock "$dev"
	assert_fails 'Read-only' flash_lock "$dev"
	assert_fails 'Read-only' spi_nand_set lock_freeze none
	assert_log 'cannot change the block lock: it is frozen' 3
	assert_spi_nand_lock "$dev" 0 2 locked
	assert_spi_nand_lock "$dev" 2 1 unlocked
	assert_call "$EROFS" erase "$block" "$block"
	assert_call 0 erase $((2 * block)) "$block"
	write_file data $((2 * block))
	assert_holds data $((2 * block))
}

power_cycle() {
	unplug
	sim power-on
	sleep 0.01
	clear_log
}

pattern 1 32768 >data

step "WP#, from the device tree"
start_chip f50d4g41xb
spi_nand_probe named "$TWO_LANES $RANGE esmt,lock-wp;"
sim wp-low 1
assert_frozen wp
sim wp-low 0
quietly flash_unlock "$dev"
quietly spi_nand_set lock_freeze none
assert_eq A0h "$(spi_nand_register a0)" 00

step "WP#, at run time"
clear_log
sim wp-low 1
quietly flash_lock "$dev" 0 2
quietly spi_nand_set lock_freeze wp
assert_frozen wp

step "WP#, by a boot loader"
power_cycle
sim send 1fa08c
spi_nand_probe named "$TWO_LANES"
assert_log 'frozen before the probe'
assert_log 'blocks 0-1 locked, frozen while WP# is low'
assert_frozen wp

step "with WP# high, a boot loader's BRWD holds nothing"
sim wp-low 0
spi_nand_probe named "$TWO_LANES"
assert_spi_nand_file lock_freeze none
assert_eq A0h "$(spi_nand_register a0)" 00

step "lock tight, from the device tree"
power_cycle
spi_nand_probe named "$RANGE esmt,lock-tight;"
assert_frozen tight

step "lock tight, by a boot loader"
power_cycle
sim send 1fa00c
sim send 1fb030
spi_nand_probe "$SPI_NAND_ANY"
assert_log 'blocks 0-1 locked, frozen until the next power cycle'
assert_frozen tight

step "lock tight, at run time; WP# is a data lane here"
power_cycle
spi_nand_probe named "$RANGE"
assert_fails 'Invalid argument' spi_nand_set lock_freeze wp
assert_fails 'Invalid argument' spi_nand_set lock_freeze loose
(run_page f50d4g41xb 'Freezing the lock')
assert_frozen tight
assert_one_way 0
