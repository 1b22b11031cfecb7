# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Bound by ID alone, a chip gets the speed and keeps the unmodified kernel's
# format: each reads what the other wrote. Where that format breaks the
# datasheet, one warning names the compatible that mends it.
# each: f59l4g81ca
# more: hy27ss16121m
# more: f59l2g81la hy27us08121m
# soak: f59l4g81ca,bch hy27ss08121m hy27us16121m

start_chip "$1"
properties='' warnings=1
case $1,${2:-} in
f59l2g81la,) warnings=0 ;;
*,bch) properties='nand-ecc-algo = "bch"; nand-ecc-strength = <8>; nand-ecc-step-size = <512>;' ;;
# That format overwrites the markers, so such boards keep a table.
hy27??16*) properties='nand-on-flash-bbt;' ;;
esac

# Two pages, and a third with every free spare byte, as they lie in the chip.
sample() {
	pattern 2 $((2 * page)) >data
	pattern 3 $((page + oob)) >with-spare
	assert_call 0 erase $((8 * block)) "$block"
	write_file data $((8 * block))
	quietly nandwrite -a -o -s $((8 * block + 2 * page)) "$dev" with-spare
	for n in 0 1 2; do
		nand_cells $((8 * pages + n))
	done >"$1"
}

nand_kernel stock
nand_probe unnamed "$properties"
format=$(nand_format)
sample stock-cells
nand_kernel patched
nand_forget_mode_0

step "the same format"
nand_probe unnamed "$properties"
assert_driven yes
assert_eq format "$(nand_format)" "$format"
[ "${2:-}" = bch ] || assert_log "$(nand_compatible "$part")" $warnings
sample our-cells
assert_same stock-cells our-cells
nand_pass_self_tests
# Later HY27s have the same IDs, and no cache program.
if is_hy27; then
	assert_eq "cache programs" "$(counter cache-program)" 0
else
	assert_range "cache programs" "$(counter cache-program)" 1 99
fi
assert_clean

step "UBIFS from the unmodified kernel, to ours, and back"
nand_kernel stock
nand_probe unnamed "$properties"
make_fs ubifs
store_files 1 30000
unmount_fs
nand_forget_mode_0
for kernel in patched stock; do
	nand_kernel $kernel
	nand_probe unnamed "$properties"
	mount_fs ubifs
	check_files
	store_files ${#kernel} 30000
	unmount_fs
	assert_eq "ECC failures" "$(attr ecc_failures)" 0
	[ $kernel = patched ] || nand_forget_mode_0
	# That format has sub-pages, so UBI programs an HY27's first page twice.
	! is_hy27 || nand_forget partial-programs
	assert_clean
done
