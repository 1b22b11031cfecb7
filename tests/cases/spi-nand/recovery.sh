# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: ubi,0 marking lasting busy
# more: deleted
# more: ubi,1 stalls
# more-stock: ubi,0 marking lasting deleted busy
# UBI and JFFS2 recover from a passing fault of the bus as they do under the
# unmodified kernel, and a lasting one does not retire block after block.

PROGRAM_EXECUTE=0x10 BLOCK_ERASE=0xd8 GET_FEATURES=0x0f

make_volume() {
	quietly ubiformat -y "$dev"
	attach_ubi --max-beb-per1024 4
	quietly ubimkvol /dev/ubi0 -N data -m
}

# assert_ubi READ-ONLY BAD-BLOCKS: once its thread has had time.
assert_ubi() {
	sleep 2
	assert_eq "read-only, bad blocks" \
		"$(cat /sys/class/ubi/ubi0/ro_mode) $(cat /sys/class/ubi/ubi0/bad_peb_count)" "$*"
}

start_chip f50d4g41xb
plug_chip f50d4g41xb named "$(spi_nand_partitions 8 64)"
use_mtd 1
pattern 1 16384 >data

case $1 in
ubi)
	step "UBI moves a write that fails once; with 1 the chip has programmed it"
	make_fs ubifs
	store_files 1 20000
	assert_ubi 0 0
	sim bus-error-on $PROGRAM_EXECUTE 1 "$2"
	store_files 2 20000
	assert_eq "bus errors" "$(counter bus-error)" 1
	assert_ubi 0 0
	unmount_fs
	mount_fs ubifs
	check_files
	unmount_fs
	;;
marking)
	step "UBI retires a block whose marker meets a bus error, and stays writable"
	sim fail-erase 20
	sim when erase @$((20 * 64)) bus-error-on $PROGRAM_EXECUTE 1 0
	attach_ubi --max-beb-per1024 4
	assert_ubi 0 1
	quietly ubidetach -d 0

	step "a worn first page that holds its marker, or a worn second one, is no failure"
	sim fail-program $((21 * 64))
	sim fail-program $((21 * 64 + 1))
	sim fail-program $((22 * 64 + 1))
	assert_call 0 markbad $((13 * block))
	assert_call 0 markbad $((14 * block))
	assert_log 'failed to write BBM' 0
	spi_nand_probe named '' '' 32
	for number in 20 21 22; do
		assert_call 1 isbad $((number * block))
	done
	;;
lasting)
	step "after a block was retired for a bus error, the next such errors are -EBUSY"
	sim bus-error-on $PROGRAM_EXECUTE -1 0
	write_file data 0 "$EIO"
	write_file data "$block" "$EIO"
	assert_call 0 markbad "$block"
	assert_call 0 erase 0 "$block"
	write_file data 0 "$EBUSY"

	step "wear stays -EIO, and a success ends it"
	sim bus-error 0 0 0
	sim fail-program $((10 * 64))
	write_file data $((2 * block)) "$EIO"
	write_file data 0
	sim bus-error-on $PROGRAM_EXECUTE 1 0
	write_file data $((3 * block)) "$EIO"
	write_file data $((3 * block))
	sim heal

	step "erases that keep failing cost UBI one more block"
	make_volume
	sim bus-error-on $BLOCK_ERASE -1 0
	ubiupdatevol /dev/ubi0_0 data || :
	for _ in $(seq 8); do
		ubirmvol /dev/ubi0 -N data || :
		ubimkvol /dev/ubi0 -N data -s 253952 || :
	done
	assert_ubi 1 2
	;;
deleted)
	step "JFFS2 erases a block again after a bus error, so deleted files stay deleted"
	unplug
	plug_chip f50d4g41xb named "$(spi_nand_partitions 8 10)"
	use_mtd 1
	make_fs jffs2
	pattern 2 300000 >filler
	cp data /mnt/deleted
	cp filler /mnt
	sync
	sim bus-error-on $BLOCK_ERASE 1 0
	rm /mnt/deleted /mnt/filler
	for _ in $(seq 24); do
		cp filler /mnt/churn
		sync
		rm /mnt/churn
	done
	assert_eq "bus errors" "$(counter bus-error)" 1
	unmount_fs
	mount_fs jffs2
	assert_eq files "$(ls /mnt)" ""
	assert_eq "bad blocks" "$(attr bad_blocks)" 0
	unmount_fs
	;;
busy)
	step "no RESET reaches a chip that may be at work, while its status cannot be read"
	sim slow 1
	for errors in 1 2 3; do
		sim when erase 1 bus-error-on $GET_FEATURES $errors 0
		assert_call "$EIO" erase 0 "$block"
		sim when program 1 bus-error-on $GET_FEATURES $errors 0
		sim clear program
		write_file data 0 "$EIO"
		assert_eq programs "$(counter program)" 1
		assert_clean
	done

	step "nor at a probe, where a boot loader has left an erase running"
	unbind_chip
	sim send 06
	sim send d8000200
	sim bus-error 0 1 0
	bind_chip
	;;
stalls)
	step "a waiter that loses the CPU for longer than the time-out looks once more"
	sim slow 1
	for operation in "erase 0 $block" "write 0 4096" "read 0 4096"; do
		sim stall 1 500
		# shellcheck disable=SC2086
		assert_call 0 $operation
	done
	assert_eq stalls "$(counter stall)" 3
	;;
*) unknown_argument ;;
esac
