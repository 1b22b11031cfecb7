# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The format on flash, which must never change, and its agreement with the
# unmodified kernel's. The parity is the chip's own business.
# stock:

slow='spi-max-frequency = <30000000>;'
spare() {
	hex_at "$SIM/flash/cells" $(($1 * 4352 + 4096)) "$2"
}

# stored_format FREE-BYTES CLEAN-MARKER
stored_format() {
	assert_eq geometry "$page+$oob $block $(attr subpagesize)" "4096+256 262144 4096"
	assert_eq "free spare bytes" "$(attr oobavail)" "$1"
	quietly flash_erase -j "$dev" 0 1
	assert_eq "clean marker" "$(spare 0 14)" "$2"

	{ pattern 1 4096 && head -c 256 /dev/zero; } >image
	quietly nandwrite -a -o -s 4096 "$dev" image
	assert_eq "free area" "$(spare 1 128)" "$({ blank $((128 - $1)) &&
		head -c "$1" /dev/zero; } | xxd -p | tr -d '\n')"
	dd if="$SIM/flash/cells" bs=4352 skip=1 count=1 2>/dev/null | cmp -n 4096 - image ||
		fail "the data is not stored as it is"
}

start_chip f50d4g41xb

step "by name"
spi_nand_probe named
stored_format 124 ffffffff8519032008000000ffff
assert_call 0 markbad "$block"
assert_eq "marker on page 0" "$(spare 64 4)" 0000ffff
assert_eq "page 1" "$(spare 65 4)" ffffffff
sim fail-program 128
assert_call 0 markbad $((2 * block))
assert_eq "marker on page 1, when page 0 fails" "$(spare 129 4)" 0000ffff
sim poke 128 4096 0xff
sim poke 128 4097 0xff

has_hooks || return 0

step "by ID"
spi_nand_probe unnamed
assert_eq "bad blocks" "$(attr bad_blocks)" 4
stored_format 126 ffff8519032008000000ffffffff

# on KERNEL BINDING: the second partition, clear of the bad blocks.
on() {
	unplug
	use_kernel "$1"
	[ "$1" = stock ] || load_driver f50d4g41xb
	plug_chip f50d4g41xb "$2" "$slow $(spi_nand_partitions 8 64 6)"
}

step "UBIFS and JFFS2 go from the unmodified kernel to ours and back"
seed=0
for where in stock,unnamed patched,unnamed stock,unnamed patched,named; do
	on "${where%,*}" "${where#*,}"
	seed=$((seed + 1))
	for fs in 1,ubifs 2,jffs2; do
		[ "$fs,$where" != 2,jffs2,patched,named ] || continue
		use_mtd "${fs%,*}"
		if [ $seed = 1 ]; then
			make_fs "${fs#*,}"
		else
			mount_fs "${fs#*,}"
		fi
		store_files $seed 20000
		check_files
		unmount_fs
		assert_eq "ECC failures" "$(attr ecc_failures)" 0
	done
done
assert_log 'jffs2.*(CLEANMARKER|OOB)' 0
