# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: worn markers
# more: stuck
# more: slow
# more-stock: worn
# more-stock: markers stuck slow
# smoke: stuck
# Chips that wear out, hang or take their time.

start_chip f50d4g41xb
spi_nand_probe named '' '' 64
pattern 1 32768 >data

case $1 in
worn)
	step "a failed program or erase names its page or block"
	sim fail-program 5
	write_file data 0 "$EIO"
	assert_eq retlen "$retlen" $((5 * 4096))
	sim fail-erase 1
	assert_call "$EIO" erase 0 $((3 * block))
	assert_eq fail_addr "$fail_addr" "$block"
	assert_log 'program failed in block 0|erase failed in block 1' 2
	sim heal

	step "UBI moves the data and retires that block alone"
	make_fs ubifs
	store_files 1
	# The block that UBIFS is filling is the one with 30 pages written.
	for number in $(seq 0 63); do
		[ "$(hex_at "$SIM/flash/cells" $(((number * 64 + 30) * 4352)) 4)" = ffffffff ] || break
	done
	sim fail-program $((number * 64 + 60))
	sim fail-erase "$number"
	store_files 2 200000
	sleep 1
	unmount_fs
	spi_nand_probe named '' '' 64
	assert_eq "bad blocks" "$(attr bad_blocks)" 3
	assert_call 1 isbad $((number * block))
	mount_fs ubifs
	check_files
	unmount_fs
	;;
markers)
	step "a marked block is bad, wherever its entry lies in the table's words"
	for number in $(seq 8 39); do
		assert_call 0 markbad $((number * block))
		assert_call 1 isbad $((number * block))
	done

	step "a worn block holds enough of its marker"
	sim fail-program 64
	sim fail-program 65
	assert_call 0 markbad "$block"
	assert_call 1 isbad "$block"
	spi_nand_probe named '' '' 64
	assert_call 1 isbad "$block"

	step "one that takes none is retired until the next probe, with a warning"
	sim stuck 1
	assert_call 0 markbad $((2 * block))
	sim stuck 0
	assert_call 1 isbad $((2 * block))
	assert_log 'failed to write BBM to block 2 .-110'
	assert_log 'failed to write BBM'
	;;
stuck)
	unplug
	plug_chip f50d4g41xb named "$SPI_NAND_CONTINUOUS"
	write_file data 0
	for operation in "read 0 4096" "read 0 32768" "write $block 4096" \
		"erase $((2 * block)) $block" "isbad $((100 * block))" \
		"erase $((102 * block)) $block"; do
		step "a chip that stays busy: $operation"
		assert_call 0 isbad $((2 * block))
		clear_log
		sim stuck 1
		# shellcheck disable=SC2086
		assert_call "$ETIMEDOUT" $operation
		# A failed erase names its block. A read is tried again, a continuous one first by pages.
		case $operation in
		erase*) assert_eq fail_addr "$fail_addr" "$(echo "$operation" | cut -d' ' -f2)" ;;
		*) assert_eq fail_addr "$fail_addr" -1 ;;
		esac
		case $operation in
		write* | "erase $((2 * block)) "*) assert_log 'spi0.0' 1 ;;
		*32768) assert_log 'spi0.0' 3 ;;
		*) assert_log 'spi0.0' 2 ;;
		esac
		assert_call "$ETIMEDOUT" read 0 4096
		sim stuck 0
		assert_holds data 0
		assert_spi_nand_idle
		sleep 5
	done
	for number in 1 2 100 102; do
		assert_call 0 isbad $((number * block))
	done
	;;
slow)
	step "every busy time at its maximum"
	sim slow 1
	spi_nand_probe named "$SPI_NAND_CONTINUOUS" '' 2
	quietly nandtest "$dev"
	printf abc | quietly otp_write 0
	sim suspend-cuts-power 1
	suspend_and_resume
	assert_call 0 markbad 0

	step "the datasheet's 40 bad blocks, on the whole chip"
	sim slow 0
	unplug
	for number in $(seq 0 36); do
		sim factory-bad $((2047 - number * 55)) $((number % 2))
	done
	plug_chip f50d4g41xb named "$(spi_nand_partitions 2048)"
	use_mtd 0
	assert_eq "bad blocks" "$(attr bad_blocks)" 40
	quietly flash_erase "$dev" "$block" 1
	attach_ubi
	quietly ubimkvol /dev/ubi0 -N data -m
	mount_fs ubifs
	store_files 1
	unmount_fs
	mount_fs ubifs
	check_files
	assert_eq "UBI's bad blocks" "$(cat /sys/class/ubi/ubi0/bad_peb_count)" 40
	unmount_fs
	;;
*) unknown_argument ;;
esac
