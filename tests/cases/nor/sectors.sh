# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Each sector erases alone, and a range that is not whole sectors not at all.
# each: f49l800ua,word,patched
# more: f49l800ba,byte,stock
# soak: f49l800ba,word,stock f49l800ua,byte,patched

use_kernel "$3"
start_chip "$1"
nor_wire "$1" "$2"
sectors=$(nor_sectors "$1")

# The first and last two bytes of every sector.
edges() {
	for s in $sectors; do
		echo "$(nor_read "${s%:*}" 2)$(nor_read $((${s%:*} + ${s#*:} - 2)) 2)"
	done
}

n=0
for sector in $sectors; do
	n=$((n + 1))
	nor_write "${sector%:*}" "$(printf %02xa0 $n)"
	nor_write $((${sector%:*} + ${sector#*:} - 2)) "$(printf %02xb0 $n)"
	printf '%02xa0%02xb0\n' $n $n
done >wanted
edges >got
assert_same wanted got

step "misaligned ranges"
nor_snapshot before
for sector in $sectors; do
	at=${sector%:*} length=${sector#*:}
	assert_call "$EINVAL" erase "$at" $((length / 2))
	assert_call "$EINVAL" erase $((at + length / 2)) $((length / 2))
	assert_eq fail_addr "$fail_addr" -1
done
assert_log 'not whole sectors' 38
assert_call "$EINVAL" erase 0xf0000 0x20000
assert_fails 'Invalid argument' mtd_debug erase "$dev" 1 65535
assert_unchanged before

n=0
for sector in $sectors; do
	n=$((n + 1))
	step "sector $sector"
	at=${sector%:*} length=${sector#*:}
	sim clear erase
	assert_call 0 erase "$at" "$length"
	assert_eq erases "$(counter erase)" 1
	assert_eq "its edges" "$(nor_read "$at" 2)$(nor_read $((at + length - 2)) 2)" ffffffff
	nor_write "$at" "$(printf %02xa0 $n)"
	nor_write $((at + length - 2)) "$(printf %02xb0 $n)"
	assert_unchanged before
done
