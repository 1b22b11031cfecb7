# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A board moves from the unmodified kernel to binding by ID, back, and then to a
# named chip, as the manual says, and keeps its files and its bad blocks.
# each: f59l4g81ca,rewritten,bbt
# more: f50d4g41xb,stays
# more: hy27us08121m,rewritten
# more: f59l2g81la,stays f59l4g81ca,rewritten hy27us16121m,rewritten,bbt

use_setup "$1"
blocks=72
[ "$block" -gt 16384 ] || blocks=160
[ "${3:-}" != bbt ] || properties='nand-on-flash-bbt;'
[ "$family" != spi_nand ] || properties='spi-max-frequency = <30000000>;'
new_chip "$part"

# boot stock|patched named|unnamed
boot() {
	step "$*"
	[ ! -e /dev/mtd0 ] || unplug
	use_kernel "$1"
	[ "$1" = stock ] || load_driver "$part"
	plug_chip "$part" "$2" "$properties $(partitions $((blocks * block)))"
	use_mtd 0
	modprobe -a ubi ubifs lzo
}

# visit SEED: the files so far are there, and more are added.
visit() {
	mount_fs ubifs
	check_files
	store_files "$1" 20000
	unmount_fs
}

boot stock unnamed
make_fs ubifs
store_files 1 20000
unmount_fs

boot patched unnamed
assert_log "bound by ID"
visit 2
boot stock unnamed
visit 3

if [ "$2" = rewritten ]; then
	mkdir /backup
	run_page migrating "Back up"
	case $part in
	hy27??16*) run_page migrating "Clear the false markers" >/dev/null ;;
	esac
fi
forget_violations
bad_blocks=$(attr bad_blocks)

if [ "$part,${3:-}" = f59l4g81ca,bbt ]; then
	unplug
	use_kernel patched
	load_driver "$part"
	plug_chip "$part" named
	run_page migrating "Drop the old bad block table" >/dev/null
fi

boot patched named
if [ "$2" = rewritten ]; then
	run_page migrating Restore >/dev/null
	unmount_fs
	boot patched named
fi
visit 4
assert_eq "ECC failures" "$(attr ecc_failures)" 0
assert_range "bad blocks under the unmodified kernel" "$bad_blocks" 1 2
assert_eq "bad blocks" "$(attr bad_blocks)" "$bad_blocks"
