# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# A board moves from the unmodified kernel to binding by ID, back, and then to a
# named chip, as the manual says, and keeps its files and its bad blocks.
# each: f59l4g81ca,rewritten,bbt
# more: f50d4g41xb,stays
# more: hy27us08121m,rewritten
# more: f59l2g81la,stays f59l4g81ca,rewritten hy27us16121m,rewritten,bbt

new_product "$1"
host=
blocks=72
[ "$block" -gt 16384 ] || blocks=160
[ "${3:-}" != bbt ] || properties='nand-on-flash-bbt;'
[ "$family" != spi_nand ] || properties='spi-max-frequency = <30000000>;'

# boot stock|patched named|unnamed
boot() {
	step "$*"
	halt_product
	use_kernel "$1"
	[ "$1" = stock ] || load_driver "$part"
	boot_product "$2" ubi=$blocks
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
	quietly run_page migrating "Back up"
	quietly run_page migrating "Back up"
	case $part in
	hy27??16*) run_page migrating "Clear the false markers" >/dev/null ;;
	esac
fi
forget_violations
bad_blocks=$(attr bad_blocks)

if [ "$part,${3:-}" = f59l4g81ca,bbt ]; then
	halt_product
	use_kernel patched
	load_driver "$part"
	(properties='' && boot_product named ubi=2048)
	run_page migrating "Drop the old bad block table" >/dev/null
fi

boot patched named
if [ "$2" = rewritten ]; then
	quietly run_page migrating Restore
	quietly run_page migrating Restore
	boot patched named
fi
visit 4
assert_eq "ECC failures" "$(attr ecc_failures)" 0
assert_range "bad blocks under the unmodified kernel" "$bad_blocks" 1 2
assert_eq "bad blocks" "$(attr bad_blocks)" "$bad_blocks"
halt_product
