# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# What a named chip sends beyond its defined ID bytes, or on the upper half of a
# 16-bit bus, changes nothing.
# each: f59l4g81ca hy27us16121m
# soak: f59l2g81la hy27ss08121m

start_chip "$1"
sim noise 1
for tail in 00 ff 7f repeat; do
	step "tail $tail"
	sim id-tail $tail
	nand_probe named '' '' 10
	assert_driven yes
	assert_eq format "$(nand_format)" "${format:=$(nand_format)}"
	assert_eq "spare bytes" "$oob" "$spare"
	assert_eq "bad blocks" "$(attr bad_blocks)" 2
	[ ! -e round-trip ] || assert_holds round-trip $((9 * block - 3 * page))
	nand_round_trip ${#tail}
done

if [ "$part" = f59l4g81ca ]; then
	step "Toshiba's tail, which ESMT's part may well send"
	sim id-tail 160800
	nand_probe named '' '' 10
	assert_eq format "$(nand_format)" "$format"
	assert_holds round-trip $((9 * block - 3 * page))
fi
