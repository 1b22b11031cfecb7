# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Reboot, suspend and removal leave the chip in read mode, even from an erase.
# each: f49l800ba,word,patched
# more: f49l800ua,byte,stock
# soak: f49l800ua,word,stock f49l800ba,byte,patched
# smoke: f49l800ba,word,patched
# debug: f49l800ba,word,patched

wiring=$2
use_kernel "$3"
start_chip "$1"
nor_wire "$1" "$2"
nor_write 0 b007c0de

step "reboot during an erase of several sectors"
nor_write 0x20000 00
nor_erase_in_background 0x10000 0x20000
assert_call 0 reboot 0
sim expect read
! wait "$eraser" || fail "the erase went on after the reboot"
nor_write 0x30000 00 "$ESHUTDOWN"
sim expect read
assert_eq contents "$(nor_read 0 4) $(nor_read 0x20000 1)" "b007c0de 00"
unplug

step "reboot during a write"
nor_wire "$part" "$wiring"
pattern 1 65536 >data
mtd_debug write "$dev" $((0x40000)) 65536 data >/dev/null 2>&1 &
usleep 20000
assert_call 0 reboot 0
sim expect read
! wait $! || fail "the write went on after the reboot"
unplug

step "reboot after a time-out"
nor_wire "$part" "$wiring"
sim stuck 1
sim fail-program $((0x50000 / 512))
nor_write 0x50000 00 "$EIO"
sim stuck 0
assert_call 0 reboot 0
sim expect read
sim heal
unplug

step "system suspend"
nor_wire "$part" "$wiring"
nor_erase_in_background 0x10000 0x10000
suspend_and_resume
wait "$eraser"

step "suspend under an erase that the freezer has not stopped"
nor_erase_in_background 0x10000 0x20000
assert_call 0 suspend 0
sim expect read
sleep 1
sim expect read
nor_command 0x90
assert_call 0 resume 0
wait "$eraser"
assert_eq contents "$(nor_read 0 4) $(nor_read 0x20000 1)" "b007c0de ff"

step "a chip that stays busy keeps the system awake"
sim stuck 1
nor_write 0x60000 00 "$EIO"
! suspend_and_resume || fail "the system was suspended"
sim stuck 0
nor_write 0x60002 00

step "the module stays while it is in use, and leaves read mode behind"
nor_erase_in_background 0x10000 0x10000
assert_fails 'f49l800' rmmod f49l800
wait "$eraser"
rmmod f49l800
sim expect read
assert_no_mtd
load_driver "$part"
unplug

for layout in '' "$(partitions 0x10000 0xf0000)"; do
	step "unbinding during an erase, with the device open"
	nor_wire "$part" "$wiring" "$layout"
	[ -z "$layout" ] || use_mtd 1
	exec 3<"$dev"
	nor_erase_in_background 0x10000 0x20000
	echo "$NOR_DEVICE" >/sys/bus/platform/drivers/f49l800/unbind
	sim expect read
	! wait "$eraser" || fail "the erase went on without a driver"
	assert_fails 'No such device' dd bs=1 count=1 <&3
	sim clear reset
	suspend_and_resume
	assert_eq "commands after the unbind" "$(counter reset)" 0
	exec 3<&-
	if keeps_open_devices; then
		assert_fails 'No such device' dd bs=1 count=1 if="$dev"
		assert_fails 'f49l800' rmmod f49l800
		return
	fi
	echo "$NOR_DEVICE" >/sys/bus/platform/drivers/f49l800/bind
	use_mtd 0
	assert_eq contents "$(nor_read 0 4)" b007c0de
	unplug
done

step "the node goes away while the device is open"
nor_wire "$part" "$wiring"
exec 3<"$dev"
unplug
assert_fails 'No such device' dd bs=1 count=1 <&3
assert_fails 'f49l800' rmmod f49l800
exec 3<&-
rmmod f49l800
