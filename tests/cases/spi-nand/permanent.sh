# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Permanent block lock: hard to reach, and reported truthfully.
# more-stock:

assert_state() {
	assert_eq permanent_lock "$(cat "$SPI_NAND_SYSFS/permanent_lock")" "$1"
	assert_eq permanent_lock_disabled "$(cat "$SPI_NAND_SYSFS/permanent_lock_disabled")" "$2"
	assert_spi_nand_idle
}

start_chip f50d4g41xb
spi_nand_probe named '' '' 64
pattern 1 4096 >data
write_file data 0
assert_state "" 0

step "a chip that gives the array in place of the status does not look locked"
{ head -c 3072 /dev/zero && blank 1024; } >sparse
write_file sparse $((4 * block))
sim no-group-status 1
spi_nand_probe named '' '' 64
assert_state "" 0
sim no-group-status 0

step "not without the opt-in"
assert_fails 'not permitted' spi_nand_set permanent_lock 0-3
assert_fails 'not permitted' spi_nand_set permanent_lock_disabled forever
echo 1 >/sys/module/f50d4g41xb/parameters/allow_permanent_lock

step "not by standard tools, nor by a request that is not exact"
quietly flash_lock "$dev" 0 4
quietly flash_unlock "$dev"
for request in 1 0 0-2 1-4 4-3 0-51 48-51 0-3,8-11 '0-3 x' 0-4294967299 all; do
	assert_fails 'Invalid argument' spi_nand_set permanent_lock "$request"
done
assert_fails 'Invalid argument' spi_nand_set permanent_lock_disabled 1
assert_one_way 0

step "a chip that fails says so"
sim otp-worn 1
assert_fails 'Input/output error' spi_nand_set permanent_lock 0-3
assert_fails 'Input/output error' spi_nand_set permanent_lock_disabled forever
sim otp-worn 0
assert_state "" 0

step "not under a partition that is in use, unless that is read-only"
for layout in '' "$(spi_nand_partitions 8 64)"; do
	unplug
	plug_chip f50d4g41xb named "$layout"
	use_mtd $((${#layout} > 0))
	exec 3<"$dev"
	assert_fails 'busy' spi_nand_set permanent_lock 0-11
	exec 3<&-
done
quietly ubiformat -y "$dev"
attach_ubi
assert_fails 'busy' spi_nand_set permanent_lock 0-11
assert_one_way 0
quietly spi_nand_set permanent_lock 0-3
quietly ubidetach -d 0
unplug
plug_chip f50d4g41xb named "$(spi_nand_partitions 8 | sed 's/reg =/read-only; &/')"
quietly spi_nand_set permanent_lock 0-7 3</dev/mtd0
spi_nand_probe named '' '' 64
quietly flash_erase "$dev" $((8 * block)) 0

step "the volatile lock goes on where the permanent one ends"
quietly flash_lock "$dev" $((8 * block)) 8
assert_spi_nand_file chip_protected_blocks 0-15
quietly flash_unlock "$dev" $((8 * block)) 8
assert_eq A0h "$(spi_nand_register a0)" 00
assert_spi_nand_file protected_blocks 0-7
assert_fails 'Invalid argument' flash_lock "$dev" $((8 * block)) 4

quietly spi_nand_set permanent_lock 44-47
quietly spi_nand_set permanent_lock 4-7
assert_state 0-7,44-47 0
assert_one_way 3

step "the state is read from the chip, and such a block is never retired"
unplug
sim power-on
spi_nand_probe named '' '' 64
assert_log 'blocks 0-7,44-47 are permanently locked'
assert_spi_nand_lock "$dev" 0 8 locked
assert_spi_nand_lock "$dev" 44 4 locked
assert_spi_nand_lock "$dev" 43 1 unlocked
assert_call "$EROFS" erase 0 "$block"
write_file data $((47 * block)) "$EROFS"
assert_call "$EROFS" markbad $((47 * block))
assert_call 0 isbad $((47 * block))
assert_holds data 0
write_file data $((8 * block))
write_file data $((48 * block))

step "an unlock does what can be done, and fails"
quietly flash_lock "$dev"
assert_fails 'Read-only' flash_unlock "$dev"
assert_log 'unlocked all but the permanently locked blocks 0-7,44-47'
assert_call 0 erase $((8 * block)) "$block"

quietly spi_nand_set permanent_lock_disabled forever
quietly spi_nand_set permanent_lock_disabled forever
quietly spi_nand_set permanent_lock 0-7 3<"$dev"
assert_fails 'Read-only' spi_nand_set permanent_lock 8-11
assert_state 0-7,44-47 1
assert_one_way 4
flash_otp_info -u "$dev" | grep -q unlocked || fail "the OTP area got locked"
