# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: jffs2,named
# more: scrub,named
# more: jffs2,unnamed padding,named
# more-stock: jffs2,named padding,named scrub,named
# soak: padding,unnamed scrub,unnamed jffs2,named,bch padding,named,bch scrub,named,bch
# since: 5.11 bch
# What filesystems do to on-die ECC, on a chip that gives blank pages parity too.
# Arguments: the job, the binding, and "bch" for software ECC instead.

how=$2 engine=${3:+$SPI_NAND_BCH}
start_chip f50d4g41xb
sim eager-parity 1

case $1 in
jffs2)
	step "clean markers, then data in the same pages, then reuse of the blocks"
	spi_nand_probe "$how" "$engine" '' 10
	make_fs jffs2
	for round in 1 2 3 4; do
		rm -rf /mnt/1 /tmp/files
		store_files 1 $((400000 + round))
	done
	unmount_fs
	assert_range "erases" "$(counter erase)" 9 100
	spi_nand_probe "$how" "$engine" '' 10
	mount_fs jffs2
	check_files
	unmount_fs
	;;
padding)
	step "an image with blank pages, written by nandwrite, takes new files"
	spi_nand_probe "$how" "$engine" '' 26
	quietly ubiformat -y "$dev"
	attach_ubi --max-beb-per1024 1
	quietly ubimkvol /dev/ubi0 -N data -m
	mount_fs ubifs
	store_files 1
	unmount_fs
	quietly nanddump -f image "$dev"
	quietly flash_erase "$dev" 0 0
	quietly nandwrite "$dev" image
	mount_fs ubifs
	store_files 2
	unmount_fs
	mount_fs ubifs
	check_files
	unmount_fs
	;;
scrub)
	step "flips in the erased end of every block do not hinder a recovery"
	spi_nand_probe "$how" "$engine" '' 64
	make_fs ubifs
	store_files 1
	sim cut 1 1
	echo lost >/mnt/file
	sync
	umount /mnt
	quietly ubidetach -d 0
	unplug
	sim power-on
	for number in $(seq 7 63); do
		flip_bits $((number * 64 + 63)) $((number % 2 ? 100 : 4096 + 240)) 3
	done
	spi_nand_probe "$how" "$engine" '' 64
	mount_fs ubifs
	check_files
	store_files 2
	grep -q '/mnt ubifs rw' /proc/mounts || fail "UBIFS is read-only"
	unmount_fs

	step "a page with 7 flips has its block moved once"
	quietly ubiformat -y "$dev"
	attach_ubi
	quietly ubimkvol /dev/ubi0 -N data -s 253952
	pattern 3 253952 >data
	quietly ubiupdatevol /dev/ubi0_0 data
	for number in $(seq 0 63); do
		[ "$(hex_at "$SIM/flash/cells" $(((number * 64 + 2) * 4352)) 8)" != \
			"$(hex_at data 0 8)" ] || break
	done
	flip_bits $((number * 64 + 30)) 0 7
	sleep 1
	sim clear erase
	for round in 1 2 3; do
		assert_same data /dev/ubi0_0
		sleep 1
	done
	assert_eq "erases" "$(counter erase)" 1
	quietly ubidetach -d 0
	;;
*) unknown_argument ;;
esac
[ "$1" = scrub ] || assert_eq "ECC failures" "$(attr ecc_failures)" 0
assert_eq "bad blocks" "$(attr bad_blocks)" 2
