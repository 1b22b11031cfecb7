# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The manual's check tells a writer with our format from one with another. The
# unmodified kernel stands in for the boot loader.
# each: f59l2g81la,named,agree f59l4g81ca,unnamed,agree f59l4g81ca,named,differ

nand_start "$1"
nand_kernel stock
nand_probe unnamed '' '' 2
pattern 1 "$block" >image
quietly nandwrite "$dev" image

nand_kernel patched
nand_probe "$2" '' '' 2
if [ "$3" = agree ]; then
	quietly run_page boot-loaders "Check it"
else
	assert_fails "loader.raw linux.raw differ" run_page boot-loaders "Check it"
fi
assert_same image data.bin
