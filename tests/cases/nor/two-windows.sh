# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# physmap joins two chips into one device. A reboot leaves both in read mode,
# and each has a state file.

new_chip f49l800ba
new_chip f49l800ba second
modprobe physmap
plug <<EOF
second-bus { compatible = "sim,nor-bus"; sim,base = <0x4100000>; sim,chip = "second"; };
$(nor_bus 'sim,physmap-probe = "f49l800ba"; sim,second-window = <0x4100000>;')
EOF
use_mtd 0
assert_eq size "$size" $((0x200000))

step "reboot during an erase in the second window"
nor_write 0x120000 00
mtd_debug erase "$dev" $((0x110000)) $((0x20000)) >/dev/null 2>&1 &
usleep 100000
sim_on second expect erase
assert_call 0 reboot 0
sim_on second expect read
! wait $! || fail "the erase went on after the reboot"
assert_eq "the sector that was next" "$(nor_read 0x120000 1)" 00
nor_write 0 00 "$ESHUTDOWN"

step "the state files"
assert_eq files "$(cd "$NOR_STATE" && echo *)" "physmap-flash.0 physmap-flash.0@4100000"
unplug
assert_eq files "$(ls "$NOR_STATE")" ""
