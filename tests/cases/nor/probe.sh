# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The probe refuses what is not the named chip, and takes that chip in any state.
# each: f49l800ba,word,patched
# more: f49l800ua,byte,stock
# soak: f49l800ua,word,stock f49l800ba,byte,patched

wiring=$2
use_kernel "$3"
start_chip "$1"
nor_wire "$1" "$2"
case $part in
*ua) ours=da other=f49l800ba theirs=5b ;;
*ba) ours=5b other=f49l800ua theirs=da ;;
esac
high=22
[ "$wiring" != byte ] || high=00
nor_write 0x30000 c0ffee
nor_snapshot before
unplug

# refused PART PATTERN
refused() {
	clear_log
	nor_plug_wired "$1" "$wiring"
	assert_no_mtd
	assert_eq "our lines" "$(nor_log_lines)" 1
	assert_log "$2"
	unplug
}

# accepted: and the chip is in read mode, has its data and takes more.
at_next=0x40000
accepted() {
	nor_wire "$part" "$wiring"
	sim expect read
	assert_eq data "$(nor_read 0x30000 3)" c0ffee
	nor_write $at_next 5aa5
	at_next=$((at_next + 2))
}

step "the other boot sector variant"
refused "$other" "manufacturer 0x8c, device 0x$high$ours is an F49L800.A, not .*use \"esmt,$part\""
sim expect read

step "other makers' chips with our device code, and another of ESMT's"
for maker in 01 04 c2; do
	sim id 0x$maker "0x22$ours"
	refused "$part" "manufacturer 0x$maker, device 0x$high$ours is not an F49L800"
done
sim id 0x8c 0x2249
refused "$part" "manufacturer 0x8c, device 0x${high}49 is not"
if [ "$wiring" != byte ]; then
	sim id 0x8c "0x11$ours"
	refused "$part" "device 0x11$ours is not"
fi
sim id 0x8c "0x22$theirs"
refused "$part" "use \"esmt,$other\""
sim expect read
assert_unchanged before

step "whatever the undefined half of the maker code is"
for upper in 00 ff 7f 8c a5; do
	sim id "0x${upper}8c" "0x22$ours"
	accepted
	unplug
done

step "a flash that holds its own codes is taken, and a ROM that does is not"
at=0
for byte in 0x8c 0xa5 0x$ours 0x22 0 0; do
	sim poke 0 $at "$byte"
	at=$((at + 1))
done
accepted
unplug
sim rom 1
refused "$part" "manufacturer 0x8c, device 0x$high$ours, but no response to commands"
sim rom 0

step "left in auto-select mode"
nor_command 0x90
sim expect autoselect
accepted
unplug

step "left in the middle of a command"
sim cycle 0xaaa 0xaa
accepted
unplug
nor_command 0x80
accepted

step "left before a program's last cycle, where a reset is taken for data"
unplug
# Leave no word that programming F0h would not change.
for at in 4 5; do
	sim poke 0 $at 0x0f
done
sim poke $((0x30000 / 512)) 0 0xc1
nor_snapshot before
nor_command 0xa0
nor_wire "$part" "$wiring"
sim expect read
assert_unchanged before
assert_violation zero-to-one
sim poke $((0x30000 / 512)) 0 0xc0

# start_erase: of the sectors at 50000h and 60000h.
start_erase() {
	nor_write 0x50000 00
	nor_write 0x6ffff 00
	unplug
	nor_command 0x80
	nor_command 0x30 0x50000 0x60000
	usleep 1000
	sim expect erase
}

suspend_erase() {
	sim cycle 0 0xb0
	usleep 100
	sim expect suspended
}

for state in erase suspend autoselect-in-suspend slow-erase; do
	step "left in $state"
	[ $state != slow-erase ] || sim slow 1
	start_erase
	case $state in *suspend) suspend_erase ;; esac
	[ $state != autoselect-in-suspend ] || nor_command 0x90
	accepted
	sim slow 0
	assert_eq "the erased sectors" "$(nor_read 0x50000 1)$(nor_read 0x6ffff 1)" ffff
done

step "left with DQ5 high"
sim fail-erase $((0x50000 / 8192))
start_erase
sleep 2
sim expect erase
accepted
unplug

step "left after a failed program"
sim fail-program $((0x71000 / 512))
nor_command 0xa0
sim cycle 0x71000 0
usleep 1000
sim expect program
accepted
unplug

step "busy for ever"
sim stuck 1
nor_command 0xa0
sim cycle 0x70000 0
refused "$part" 'cannot reach read mode'
sim stuck 0
accepted
unplug

step "left in a chip erase, which outlasts any one sector's time-out"
sim heal
sim slow 1
nor_command 0x80
nor_command 0x10
nor_wire "$part" "$wiring"
assert_eq data "$(nor_read 0x30000 3)" ffffff
