# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A board is built with either of two chips, and its node lists both names. The
# one that matches the ID wins, in either order and whichever module is there first.
# each: f59l4g81ca,f59l2g81la
# more: hy27ss08121m,hy27us08121m f59l4g81ca,hy27us08121m
# more: f59l2g81la,f59l4g81ca hy27ss08121m,f59l2g81la

start_chip "$1"
fitted="\"$(nand_compatible "$1")\"" other="\"$(nand_compatible "$2")\""
nand_probe named '' '' 10
format=$(nand_format)
pattern 1 $((3 * page)) >data
write_file data 0

assert_named() {
	assert_log 'bound by name'
	assert_log 'another part' 0
	assert_eq format "$(nand_format)" "$format"
	assert_holds data 0
}

step "the other part's module is not needed"
nand_probe named "compatible = $other, $fitted;" '' 10
assert_named

load_driver "$2"
for names in "$fitted, $other" "$other, $fitted"; do
	step "$names"
	nand_probe named "compatible = $names;" '' 10
	assert_named
done

if [ "$(driver_of "$1")" != "$(driver_of "$2")" ]; then
	step "only the other part's module is loaded"
	nand_unplug
	rmmod "$(driver_of "$1")"
	nand_try named "compatible = $other, $fitted;" '' 10
	nand_await
	assert_named
	assert_log 'No NAND device' 0
	# Its ID was read before its own timings were known.
	nand_forget_mode_0
fi
