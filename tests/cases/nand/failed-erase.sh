# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# flash_erase exits with 0 whatever happened. The nandwrite after it fails, rather than
# program old cells or leave a block out of the image.
# each: f59l2g81la hy27us08121m
# more: f59l4g81ca,pairs f59l2g81la,single,ecc-engine hy27us08121m,single,legacy

update() {
	flash_erase "$dev" $((8 * block)) 2 >/dev/null 2>&1 || :
	nandwrite -q -p -s $((8 * block)) "$dev" "$1"
}

nand_start "$1" "${2:-}"
nand_probe named '' "${3:+sim,$3;}" 12
pattern 1 $((block + 2 * page)) >old
pattern 2 $((block + 2 * page)) >new

step "blank cells take the data, as under the unmodified kernel"
sim fail-erase $((9 * planes))
quietly update old
assert_holds old $((8 * block))

step "a worn block"
clear_log
assert_fails 'Read-only' update new
assert_log "write at .*last erase failed"

step "an erase that works lifts that"
sim heal
quietly update new
assert_holds new $((8 * block))

if [ "${3:-}" != legacy ]; then
	step "a bus error"
	sim bus-error-on 0x60 5 -1 0
	assert_fails 'Read-only' update old
	sim bus-error 0 0
	quietly update old
	assert_holds old $((8 * block))
fi
assert_eq "bad blocks" "$(attr bad_blocks)" 2
