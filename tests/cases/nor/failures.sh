# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Worn cells, a chip that stays busy or is dead, and one that is merely slow.
# each: word,patched
# more: byte,stock

use_kernel "$2"
start_chip f49l800ba
nor_wire f49l800ba "$1"
width=2
[ "$1" != byte ] || width=1
pattern 1 40 >data
write_file data 0x70000

works() {
	sim expect read
	assert_holds data 0x70000
	assert_call 0 erase 0x80000 0x10000
	write_file data 0x80001
}

for silent in 0 1; do
	step "a program fails; without DQ5: $silent"
	clear_log
	sim silent $silent
	at=$((0x10200 + silent * 0x1000))
	sim fail-program $((at / 512))
	head -c 100 /dev/zero >zeros
	write_file zeros $((at - 11)) "$EIO"
	good=$retlen
	if [ $silent = 0 ]; then
		assert_eq retlen "$good" 11
		assert_time nanoseconds "$ns" 0 1000000
	else
		# Four tries get some worn words right.
		assert_range retlen "$good" 11 99
		[ -n "$(nor_read $((at - 11 + good)) $width | tr -d 0)" ] ||
			fail "the write stopped at a good word"
	fi
	assert_eq "the good bytes" "$(nor_read $((at - 11)) "$good" | tr -d 0)" ""
	assert_log "program at $(printf 0x%05x $((at - 11 + good))) failed"
	works

	step "an erase fails; without DQ5: $silent"
	write_file zeros 0x6000
	nor_write 0x8000 00
	sim fail-erase $((0x6000 / 8192))
	assert_call "$EIO" erase 0 0x10000
	assert_eq fail_addr "$fail_addr" $((0x6000))
	# Two sectors, and four tries at the third.
	assert_range milliseconds $((ns / 1000000)) 4200 4260
	assert_log 'erase at 0x06000 failed'
	assert_eq "the next sector" "$(nor_read 0x8000 1)" 00
	works
done

step "the read in which DQ7 turns is not taken for the cells"
sim early-dq7 1
sim fail-program $((0x12000 / 512))
blank 100 | tr '\377' '\200' >only-dq7
write_file only-dq7 0x12000 "$EIO"
works
sim early-dq7 0
sim silent 0

step "DQ5 counts even if the cells look right"
sim fail-erase $((0x90000 / 8192))
assert_call "$EIO" erase 0x90000 0x10000
for at in 0x10300 0x10302 0x10304 0x10306; do
	nor_write $at fe "$EIO"
done
case $(nor_read 0x10300 8) in *fe*) ;; *) fail "no cell has taken its bit" ;; esac
sim heal

step "DQ5 that rises as the operation ends is no failure"
clear_log
sim dq5-race 1
works
sim dq5-race 0
assert_eq "our lines" "$(nor_log_lines)" 0

step "the longest busy times"
sim slow 1
write_file data 0x20000
assert_range microseconds $((ns / 1000)) 7200 20000
assert_call 0 erase 0x20000 0x10000
assert_range milliseconds $((ns / 1000000)) 15000 15100
sim slow 0
assert_eq "our lines" "$(nor_log_lines)" 0

for operation in program erase; do
	step "the chip stays busy in a $operation"
	clear_log
	sim stuck 1
	if [ $operation = program ]; then
		write_file data 0x30000 "$EIO"
		assert_eq retlen "$retlen" 0
	else
		assert_call "$EIO" erase 0x30000 0x10000
		assert_eq fail_addr "$fail_addr" $((0x30000))
	fi
	assert_log "$operation at 0x30000 timed out"
	assert_call "$ETIMEDOUT" read 0x70000 40
	assert_time nanoseconds "$ns" 0 1000000
	write_file data 0x40000 "$EIO"
	assert_call "$EIO" erase 0x40000 0x10000
	assert_log 'still busy after a time-out' 4
	sim stuck 0
	works
done

step "it stays busy, and then gives up"
sim stuck 1
sim fail-program $((0x50000 / 512))
write_file data 0x50000 "$EIO"
sim stuck 0
assert_holds data 0x70000
works

step "it takes no commands, as with WE# cut"
sim rom 1
write_file data 0x60000 "$EIO"
assert_call "$EIO" erase 0x70000 0x10000
assert_eq fail_addr "$fail_addr" $((0x70000))
assert_log 'does not respond to commands' 2
sim rom 0
works

step "it loses power in an erase, and the floating bus looks erased"
clear_log
sim cut-erase 1 1
assert_call "$EIO" erase 0x80000 0x10000
assert_eq fail_addr "$fail_addr" $((0x80000))
assert_log 'does not respond to commands'
sim power-on
works
