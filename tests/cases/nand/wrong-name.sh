# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A chip that is not the one that the device tree names goes to the kernel's
# generic code, with a warning that gives the name and the ID.
# each: hy27ss08121m,hy27us08121m
# more: f59l2g81la,f59l2g81la,c8da909544
# soak: f59l2g81la,f59l4g81ca hy27us08121m,f59l2g81la

start_chip "$1"
[ -z "${3:-}" ] || sim id "$3"
case $1 in
f59l*) id='c8.?da' ;;
hy27us*) id='ad.?76' ;;
hy27ss*) id='ad.?36' ;;
*) unknown_argument ;;
esac

nand_kernel stock
nand_probe unnamed '' 'sim,fixed-timings;' 10
format=$(nand_format)

nand_kernel patched
load_driver "$2"
nand_probe unnamed "compatible = \"$(nand_compatible "$2")\";" 'sim,fixed-timings;' 10
assert_eq "warnings" "$(dmesg | grep -i "$2" | grep -Eic "$id")" 1
assert_eq format "$(nand_format)" "$format"
nand_round_trip 1
