# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The example overlays bring a chip up, and its module loads by itself.
# each: f59l2g81la f59l4g81ca hy27us08121m hy27us16121m
# more: hy27ss08121m hy27ss16121m

start_chip "$1"
rmmod "$(driver_of "$part")"
modprobe ofpart
modprobe sim-nand-host

dtc -q -@ -o example.dtbo "/project/dts/$part.dtso"
plug_blob example.dtbo
nand_await
# An overlay that is added to a running kernel lists its nodes backwards.
use_mtd 1
assert_eq "first partition" "$(attr name) $(attr offset)" "boot 0"
boot=$size
quietly nandtest -r 1 -l "$block" "$dev"

use_mtd 0
assert_eq "second partition" "$(attr name) $((boot + size))" "ubi $((blocks * pages * main))"
assert_eq "spare bytes" "$oob" "$spare"
nand_round_trip 1
