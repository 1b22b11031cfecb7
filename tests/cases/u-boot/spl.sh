# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# SPL's simple loader skips the blocks that Linux has skipped. Unmodified, it does not.
# with: u-boot
# timeout: 300
# more: @f59l,13 hy27us08121m,13 hy27ss16121m,13 f59l4g81ca,12 hy27us08121m,12

# spl OFFSET
spl() {
	try_u_boot "spl$page $OUT $(hex "$1") $(hex "$bytes") && $(save_out "$bytes")" >"$OUTPUT"
}

loader_start "$2" "$1" named
if [ "$pages" = 64 ]; then
	sim factory-bad 8 63
	sim flip $((9 * pages + 63)) $((block / pages)) 0
fi
linux raw
bytes=$((9 * block))
pattern 1 "$bytes" >image
quietly nandwrite "$dev" image
[ "$part" != f59l4g81ca ] || sim flip $((10 * pages + 63)) "$page" 0
spl 0
assert_same image out

if [ "$pages" = 32 ]; then
	step "in the upper half of the chip"
	layout='low=0x2000000 high=0x100000'
	linux high
	pattern 2 "$bytes" >high
	quietly nandwrite "$dev" high
	spl 0x2000000
	assert_same high out
fi
assert_clean

if [ "$part" = f59l2g81la ]; then
	step "the unmodified loader"
	loader=stock
	spl 0
	assert_fails differ cmp image out
	assert_eq "its first blocks" "$(head -c $((5 * block)) out | md5sum)" \
		"$(head -c $((5 * block)) image | md5sum)"
fi
