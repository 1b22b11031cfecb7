# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Under UBI, a block with many flips moves once. When a page or a block wears
# out, the data moves and that block alone is retired, for good.
# each: hy27us16121m
# more: f59l2g81la,pairs
# soak: @f59l

# assert_retired COUNT: so many beyond the factory's two.
assert_retired() {
	# Time for UBI's background thread.
	sleep 5
	assert_eq "UBI's bad blocks" "$(cat /sys/class/ubi/ubi0/bad_peb_count)" $((2 + $1))
	assert_eq "UBI is read-only" "$(cat /sys/class/ubi/ubi0/ro_mode)" 0
}

# The block of the MTD device whose third page begins as the data does.
holder() {
	for n in $(seq 0 $((size / block - 1))); do
		if nand_cells "$(nand_row $((n * pages + 2)))" | cmp -s -n 64 - data; then
			echo "$n"
			return
		fi
	done
	fail "no block holds the data"
}

start_chip "$@"
nand_probe named
quietly ubiformat -y -s "$page" "$dev"
attach_ubi -O "$page"
pattern 1 $((block - 2 * page)) >data
quietly ubimkvol /dev/ubi0 -N data -S 1

step "a page in the middle of a long write"
sim wear-page 9 $((planes - 1))
quietly ubiupdatevol /dev/ubi0_0 data
assert_retired 1
assert_same data /dev/ubi0_0

step "scrubbing moves one block, and stops"
# UBI puts the move off if its thread runs while the reader holds the block's lock.
# So it must not preempt the reader, and the reader must not come back.
renice -n 19 -p "$(pidof ubi_bgt0d)"
flip_bits "$(nand_row $(($(holder) * pages + 5)))" 0 "$strength"
nand_operations >/dev/null
dd if=/dev/ubi0_0 of=got bs="$block" count=1 2>/dev/null
assert_same data got
assert_retired 1
assert_eq "erases" $(($(counter erase) + $(counter two-plane-erase))) 1
nand_operations >/dev/null
assert_same data /dev/ubi0_0
assert_retired 1
assert_unwritten

step "an erase"
worn=$(holder)
sim fail-erase $((worn * planes + planes - 1))
quietly ubiupdatevol /dev/ubi0_0 data
assert_retired 2
quietly ubidetach -d 0

nand_probe named
assert_eq "bad blocks at the next probe" "$(attr bad_blocks)" 4
assert_call 1 isbad $((worn * block))
attach_ubi -O "$page"
assert_same data /dev/ubi0_0
quietly ubidetach -d 0
