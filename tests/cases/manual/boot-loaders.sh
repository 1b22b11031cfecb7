# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The manual's check tells a writer with our format from one with another. The
# unmodified kernel stands in for the boot loader.
# each: f59l2g81la,named,agree f59l4g81ca,named,differ
# more: f59l4g81ca,unnamed,agree

new_product "$1"
use_kernel stock
boot_product unnamed spare=2
pattern 1 "$block" >image
quietly nandwrite "$dev" image
forget_violations

halt_product
use_kernel patched
load_driver "$part"
boot_product "$2" spare=2
if [ "$3" = agree ]; then
	quietly run_page boot-loaders "Check it"
else
	assert_fails "loader.raw linux.raw differ" run_page boot-loaders "Check it"
fi
assert_same image data.bin
halt_product
