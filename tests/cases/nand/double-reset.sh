# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# An HY27 ignores a reset that follows a reset. A controller that waits for an edge on
# R/B# then times out, which must fail no request.
# each: named
# more: unnamed

start_chip hy27us08121m
nand_probe "$1" '' 'sim,edge-wait; sim,skip-bbt-scan;' 12

# write_oob BLOCK: zeroes in its first page's free bytes.
write_oob() {
	quietly oob-ioctl "$dev" MEMWRITEOOB64 $(($1 * block + 8)) 8
	assert_eq "spare bytes" "$(hex_at "$SIM/flash/cells" $(($1 * 32 * 528 + 520)) 2)" 0000
}

step "an OOB write follows a recovery"
sim bus-error-on 0x60 5
assert_call "$EIO" erase $((8 * block)) "$block"
write_oob 9
sim bus-error-on 0x60 5
assert_call "$EIO" erase $((8 * block)) "$block"
assert_call 0 markbad $((11 * block))
nand_round_trip 1

step "the controller has sent the reset that is due after a suspend"
suspend_and_resume
nand_round_trip 2
suspend_and_resume
write_oob 10
assert_range "resets that the chip ignored" "$(counter ignored-reset)" 1 6
