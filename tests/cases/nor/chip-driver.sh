# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Another map driver, here physmap under a board file, asks for the chip by name.
# each: f49l800ua,stock f49l800ba,patched

use_kernel "$2"
new_chip "$1"
modprobe physmap

step "the wrong variant"
other=f49l800ua
[ "$1" != $other ] || other=f49l800ba
nor_bus "sim,physmap-probe = \"$other\";" | plug
assert_no_mtd
assert_log 'f49l800 physmap-flash.0: maker 0x8c'
unplug
rmmod f49l800

step "the right one loads the module, and holds it"
nor_bus "sim,physmap-probe = \"$1\";" | plug
use_mtd 0
assert_eq device "$(attr name) $(attr numeraseregions)" "physmap-flash.0 4"
pattern 1 3001 >data
quietly flashcp data "$dev"
assert_fails f49l800 rmmod f49l800
unplug
rmmod f49l800
sim expect read
