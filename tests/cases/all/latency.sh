# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# On a kernel without preemption, no request keeps a real-time task waiting for a millisecond.
# each: @families f59l4g81ca-pairs

start_chip "$1"
# Such a controller waits in a loop that does not sleep.
case $family in
nand) host='sim,no-ready-pin; sim,spins;' ;;
spi_nand) host='' properties=$SPI_NAND_CONTINUOUS ;;
nor) host='' ;;
esac
plug_chip "$part" named "$properties $(partitions $((16 * block)))" "$host"
use_mtd 0
load_block

if [ "$family" = nor ]; then
	sim every-poll 1
	sim slow 1
	assert_responsive assert_call 0 write 0 256
	sim slow 0
	sim every-poll 0
	assert_responsive assert_call 0 write $((8 * block)) 4096
	assert_responsive assert_call 0 read 0 $((16 * block))
	return
fi

step "the bad block scan"
unbind_controller
rt_watch bind_controller
# Without its fix, the BCH library takes longer to build its tables.
assert_time "microseconds that a real-time task waited" "$waited" 50 "$(has_fixes && echo 1000 || echo 1600)"

step "the self-tests, the fast paths, and a chip that takes its longest"
assert_responsive erase_write_read
assert_responsive erase_write_read
sim slow 1
assert_responsive erase_write_read
sim slow 0

if [ "$family" = spi_nand ]; then
	step "the OTP area"
	pattern 2 40960 >secret
	assert_responsive otp_write_file 0 secret
	assert_responsive quietly flash_otp_dump -u "$dev"
	return
fi

step "a sequence survives a pause between its pages"
pattern 3 "$block" >data
sim stall 200 1000
write_file data $((8 * block))
sim stall 20 1000
assert_holds data $((8 * block))
assert_eq stalls "$(counter stall)" 2
