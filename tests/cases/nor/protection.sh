# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Protected sectors are reported as such, and refuse writes and erases whole.
# each: f49l800ba,word,patched
# more: f49l800ua,byte,stock
# soak: f49l800ua,word,stock f49l800ba,byte,patched

locked() {
	flash_lock -i "$@" | sed -n 's/^Lock status: //p'
}

step "each sector alone, through a partition of its own"
sectors=$(nor_sectors "$1")
use_kernel "$3"
start_chip "$1"
# shellcheck disable=SC2046
nor_wire "$1" "$2" "$(partitions $(echo "$sectors" | cut -d: -f2))"
for odd in 0 1; do
	n=0
	for sector in $sectors; do
		sim protect "${sector%:*}" $(((n + odd) % 2))
		n=$((n + 1))
	done
	for n in $(seq 0 18); do
		wanted=unlocked
		[ $(((n + odd) % 2)) = 0 ] || wanted=locked
		assert_eq "sector $n" "$(locked "/dev/mtd$n")" $wanted
	done
done
for sector in $sectors; do
	sim protect "${sector%:*}" 0
done
unplug

step "a range is locked if any sector in it is"
nor_wire "$1" "$2"
nor_write 0x1fffe 1122
nor_write 0x20002 3344
nor_write 0x30000 5566
assert_eq chip "$(locked "$dev")" unlocked
sim protect 0x20000 1
sim protect 0x50000 1
assert_eq chip "$(locked "$dev")" locked
assert_eq blocks "$(for n in 1 2 3; do locked "$dev" $((n * block)) 1; done | xargs)" \
	"unlocked locked unlocked"

step "writes and erases fail at once, whether the sector holds data or is blank"
nor_snapshot before
for at in 0x20000 0x20002 0x1fffd 0x2ffff 0x50000; do
	for hex in 00000000 ffffffff; do
		nor_write $at $hex "$EROFS"
		assert_eq retlen "$retlen" 0
	done
done
for range in 0x20000:0x10000 0x10000:0x20000 0x20000:0x20000 0x50000:0x10000 0:0x100000; do
	assert_call "$EROFS" erase "${range%:*}" "${range#*:}"
	assert_eq fail_addr "$fail_addr" -1
	assert_time nanoseconds "$ns" 0 1000000
done
assert_log 'the sector at 0x20000 is protected' 12
assert_log 'the sector at 0x50000 is protected' 3
pattern 1 200000 >image
assert_fails 'Read-only file system' flashcp image "$dev"
assert_eq "attempts that reached the chip" \
	"$(counter protected-program) $(counter protected-erase)" "0 0"
assert_unchanged before

step "the bytes next to it can be written"
nor_write 0x1ffff 00
nor_write 0x30000 00

step "a continuation code in the flag's place is no protection"
sim table-6 1
nor_write 0 00
sim table-6 0

step "flash_lock and flash_unlock succeed where there is nothing to change"
clear_log
assert_fails 'not supported' flash_lock "$dev" $((0x30000)) 1
quietly flash_lock "$dev" $((0x20000)) 1
assert_fails 'not supported' flash_lock "$dev" $((0x20000)) 2
assert_fails 'not supported' flash_lock "$dev" $((0x10000)) 2
quietly flash_unlock "$dev" $((0x30000)) 2
assert_eq "our lines" "$(nor_log_lines)" 0
assert_fails 'Read-only file system' flash_unlock "$dev"
assert_log 'the sector at 0x20000 is protected'

step "10 V on RESET#"
sim vid 1
assert_eq chip "$(locked "$dev")" unlocked
nor_write 0x20004 77
sim vid 0
nor_write 0x20005 88 "$EROFS"

step "protection that returns in mid-request is not taken for wear"
sim vid-for 2
nor_write 0x20010 0102030405060708 "$EROFS"
sim protect 0x30000 1
sim vid-for 1
assert_call "$EROFS" erase 0x20000 0x20000
assert_eq fail_addr "$fail_addr" -1
sim expect read
