# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# For host/released: files that the modules in /released wrote, under today's.

# kept ROW: the properties in that row of the manual's table.
kept() {
	page_section migrating "Upgrading from 1.0.0" | grep -F "$1" | cut -d'|' -f5 |
		grep -o 'nand-ecc-[a-z-]* = [^`]*' | sed 's/$/;/' | tr '\n' ' '
}

# boot released|patched CHIP-PROPERTIES HOST-PROPERTIES
boot() {
	[ ! -e /dev/mtd0 ] || unplug
	use_kernel "$1"
	load_driver "$part"
	plug_chip "$part" named "$2 $(partitions $((blocks * block)))" "sim,skip-bbt-scan; $3"
	use_mtd 0
}

# opens SETUP [HOST-PROPERTIES [THEN-PROPERTIES [NOW-PROPERTIES]]]: on a new chip.
opens() {
	step "$*"
	use_setup "$1"
	blocks=72
	[ "$block" -gt 16384 ] || blocks=160
	[ "$family" != nor ] || blocks=16
	chips=$((chips + 1))
	PLUG_CHIP=chip$chips
	new_chip "$part" "$PLUG_CHIP"

	boot released "$properties ${3:-}" "${2:-}"
	format=$(nand_format)
	make_fs "$fs"
	rm -rf /tmp/files
	store_files "$chips" 20000
	unmount_fs

	if [ "${4:-}" ]; then
		boot patched "$properties ${3:-}" "${2:-}"
		[ "$(nand_format)" != "$format" ] || fail "the manual's properties are not needed"
	fi
	boot patched "$properties ${4:-${3:-}}" "${2:-}"
	assert_eq format "$(nand_format)" "$format"
	mount_fs "$fs"
	check_files
	unmount_fs
	[ "$family" = nor ] || assert_eq "ECC failures" "$(attr ecc_failures)" 0
	unplug
}

chips=0
for setup in f59l2g81la f59l4g81ca f59l4g81ca-pairs hy27us08121m hy27ss16121m f50d4g41xb \
	f49l800ba; do
	opens $setup
done
opens f59l2g81la '' 'nand-ecc-mode = "soft_bch"; nand-ecc-strength = <8>;'
opens f59l2g81la '' 'nand-ecc-mode = "soft-bch";'
opens f59l4g81ca 'sim,ecc-engine;'

opens hy27us08121m 'sim,adopts-ecc;' '' "$(kept marvell_nand)"
opens f59l4g81ca 'sim,forces-hamming;' 'nand-ecc-algo = "bch";' "$(kept davinci_nand)"
opens f59l2g81la 'sim,forces-hamming;' 'nand-ecc-algo = "bch";' "$(kept davinci_nand)"
