# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A program or erase that a dip in the supply cuts short is repeated, as by
# cfi_cmdset_0002. So is one that a chip holds up for as long as that driver waits.
# A task that loses the CPU while it waits looks again.
# each: erase program long
# more: no-toggle suspended stuck stall

bus=''
[ "$1" != no-toggle ] || bus='sim,double-reads;'
start_chip f49l800ba
plug_chip "$part" named '' "$bus"
use_mtd 0
pattern 1 300 >data
write_file data 0x70000
blank 0x10000 >empty
clear_log

erased() {
	assert_holds empty 0x10000
	assert_holds data 0x70000
}

# after MICROSECONDS COMMAND...: steers the chip later on.
after() {
	(usleep "$1" && shift && sim "$@") &
}

case $1 in
erase | no-toggle)
	sim power-returns 1
	seeds=3
	[ "$1" = erase ] || seeds=16
	for seed in $(seq $seeds); do
		step "seed $seed"
		write_file data 0x10000
		nor_write 0x10400 00000000
		sim cut-erase 1 "$seed"
		assert_call 0 erase 0x10000 0x10000
		erased
	done
	assert_eq dips "$(counter dip)" $seeds
	[ "$(log_count 'repeating the erase at 0x10000')" -gt 0 ] || fail "the log is silent"
	[ "$1" = erase ] || [ "$(log_count 'erase at 0x10000 timed out')" -gt 0 ] ||
		fail "no half-erased word has looked like status"
	;;
program)
	sim power-returns 1
	for seed in $(seq 6); do
		step "seed $seed"
		sim cut $((seed * 16)) "$seed"
		write_file data $((0x10001 + seed * 512))
		assert_eq retlen "$retlen" 300
		assert_holds data $((0x10001 + seed * 512))
	done
	assert_eq dips "$(counter dip)" 6
	;;
suspended)
	step "the dip hits a program, and with it the erase that is suspended"
	sim power-returns 1
	write_file data 0x10000
	nor_erase_in_background 0x10000 0x10000
	sim cut 10 1
	write_file data 0x20000
	wait "$eraser" || fail "the erase failed: $(cat eraser)"
	assert_eq dips "$(counter dip)" 1
	assert_holds data 0x20000
	erased
	;;
long)
	step "the supply is away for 80 ms within a write"
	sim cut 10 1
	after 80000 power-on
	write_file data 0x10000
	wait $!
	assert_holds data 0x10000

	step "it goes within an erase, and is still away when the erase would have ended"
	sim cut-erase 1 1
	after 3000000 power-on
	assert_call 0 erase 0x10000 0x10000
	wait $!
	erased

	step "it stays away: the length is that of the words that were programmed"
	sim cut 10 1
	write_file data 0x10000 "$EIO"
	assert_eq retlen "$retlen" 18

	step "a write begins without it"
	after 80000 power-on
	write_file data 0x20000
	wait $!
	assert_holds data 0x20000
	assert_log 'is protected' 0
	;;
stuck)
	step "a program takes 80 ms"
	sim stuck 1
	after 80000 stuck 0
	write_file data 0x10000
	wait $!
	assert_holds data 0x10000

	step "an erase takes 75 s"
	sim stuck 1
	after 75000000 stuck 0
	assert_call 0 erase 0x10000 0x10000
	wait $!
	erased
	;;
stall)
	sim slow 1
	for polls in 1 256 257 258 259 300; do
		step "the writer loses the CPU after poll $polls"
		sim stall $polls 30
		nor_write $((0x10000 + polls * 2)) 1234
	done
	sim slow 0
	for polls in 1 2 3 4 5 6; do
		step "the eraser loses it after poll $polls, for longer than its time-out"
		sim stall $polls 25000
		assert_call 0 erase 0x10000 0x10000
	done
	assert_eq "stalls, erases and our lines" \
		"$(counter stall) $(counter erase) $(nor_log_lines)" "12 6 0"
	erased
	;;
*) fail "there is no fault '$1'" ;;
esac
