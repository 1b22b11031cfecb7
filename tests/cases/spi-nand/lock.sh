# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Block lock with flash_lock and flash_unlock, on the chip and through partitions.
# more-stock:

assert_a0() {
	assert_eq A0h "$(spi_nand_register a0)" "$1"
}

start_chip f50d4g41xb
plug_chip f50d4g41xb named 'label = "boot";'
use_mtd 0
pattern 1 4096 >data
assert_a0 00

step "every range of the datasheet's table is taken exactly"
for bp in 1 2 3 4 5 6 7 8 9 10; do
	count=$((1 << bp))
	for first in 0 $((2048 - count)); do
		quietly flash_lock "$dev" $((first * block)) $count
		assert_a0 "$(printf %02x $((bp << 3 | (first ? 0 : 4))))"
		assert_spi_nand_lock "$dev" $first $count locked
		assert_spi_nand_lock "$dev" $((first ? first - 1 : count)) 1 unlocked
		quietly flash_unlock "$dev"
	done
done

step "the whole chip, and half of it again"
quietly flash_lock "$dev"
assert_a0 7c
quietly flash_unlock "$dev" 0 1024
assert_a0 50
quietly flash_lock "$dev" 0 1500
assert_a0 7c
quietly flash_unlock "$dev"

run_page f50d4g41xb 'Block lock'
assert_a0 14
assert_spi_nand_lock "$dev" 0 5 unlocked

step "a new lock that cannot be met exactly changes nothing, and names the nearest"
quietly flash_unlock "$dev"
quietly flash_lock "$dev" 0 4
refused() {
	clear_log
	assert_fails 'Invalid argument' "$1" "$dev" $(($2 * block)) "$3"
	assert_log "exactly blocks $2-$(($2 + $3 - 1)); the nearest is to have $4 locked"
	assert_a0 14
}
refused flash_lock 4 2 'blocks 0-3 or blocks 0-7'
refused flash_lock 2046 2 'blocks 0-3 or blocks 0-2047'
refused flash_lock 8 8 'blocks 0-3 or blocks 0-15'
assert_fails 'Invalid argument' flash_lock "$dev" 4096 2
assert_fails 'Invalid argument' flash_unlock "$dev" 4096 2
assert_log 'not whole blocks' 2

step "any part unlocks, and the chip keeps the largest range that fits"
quietly flash_unlock "$dev" $((3 * block)) 1
assert_a0 0c
assert_spi_nand_lock "$dev" 0 3 locked
quietly flash_lock "$dev"
quietly flash_unlock "$dev" $((100 * block)) 1
assert_a0 50
assert_spi_nand_lock "$dev" 0 100 locked
assert_spi_nand_lock "$dev" 101 1947 locked
quietly flash_lock "$dev" $((100 * block)) 1
assert_a0 7c
quietly flash_unlock "$dev" $((4 * block)) 2044

step "a request that is met already succeeds"
quietly flash_lock "$dev" "$block" 1
quietly flash_unlock "$dev" $((100 * block)) 3
assert_a0 14

step "a locked block is not written, erased or retired"
write_file data $((2 * block)) "$EROFS"
assert_call "$EROFS" erase $((2 * block)) "$block"
assert_eq fail_addr "$fail_addr" -1
assert_call "$EROFS" markbad $((2 * block))
assert_fails 'Read-only' nandwrite -m "$dev" data
assert_call 0 isbad 0
assert_call 0 isbad $((2 * block))
assert_eq "commands that the chip refused" "$(counter refused)" 0
write_file data $((4 * block))

step "through partitions"
unplug
plug_chip f50d4g41xb named "$(spi_nand_partitions 4 4 64)"
assert_fails 'Invalid argument' flash_lock /dev/mtd1
quietly flash_lock /dev/mtd0
quietly flash_lock /dev/mtd1
assert_a0 1c
assert_spi_nand_lock /dev/mtd1 0 4 locked
quietly flash_unlock /dev/mtd0
assert_a0 00
assert_spi_nand_lock /dev/mtd1 0 4 locked

step "UBI turns read-only on a lock, and retires nothing"
spi_nand_probe named '' '' 64
quietly ubiformat -y "$dev"
attach_ubi
quietly ubimkvol /dev/ubi0 -N data -s 253952
quietly flash_lock "$dev"
assert_fails 'Read-only' ubiupdatevol /dev/ubi0_0 data
quietly ubidetach -d 0
assert_eq "bad blocks" "$(attr bad_blocks)" 2

step "a range from the device tree is never unlocked on the way"
unplug
sim power-on
sim watch-lock 7
clear_log
spi_nand_probe named 'esmt,locked-range = <0 0x200000>;' '' 16
assert_a0 1c
assert_log 'blocks 0-7 locked'
spi_nand_probe named 'esmt,locked-range = <0 0x200000>;' '' 16
write_file data $((7 * block)) "$EROFS"
assert_call 0 erase $((8 * block)) "$block"

step "a second chip has a lock and contents of its own"
write_file data $((8 * block))
new_chip f50d4g41xb other
PLUG_CHIP=other plug_chip f50d4g41xb named "$(spi_nand_partitions 2)"
use_mtd 1
pattern 2 4096 >other
write_file other 0
assert_holds other 0
quietly flash_lock "$dev"
use_mtd 0
assert_holds data $((8 * block))
assert_a0 1c
