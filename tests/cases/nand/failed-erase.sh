# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# flash_erase exits with 0 whatever happened. The nandwrite after it programs no old
# cells: the slot is right, or the update fails.
# each: f59l2g81la
# more: hy27us08121m
# more: f59l4g81ca,pairs f59l2g81la,single,ecc-engine hy27us08121m,single,legacy

update() {
	flash_erase "$dev" $((8 * block)) 3 >/dev/null 2>&1 || :
	nandwrite -q -p -s $((8 * block)) "$dev" "$1"
}

start_chip "$1" "${2:-}"
nand_probe named '' "${3:+sim,$3;}" 12
pattern 1 $((block + 2 * page)) >old
pattern 2 $((block + 2 * page)) >new

step "blank cells take the data, as under the unmodified kernel"
sim fail-erase $((9 * planes))
quietly update old
assert_holds old $((8 * block))

sim heal
if [ "${3:-}" != legacy ]; then
	step "a bus error"
	sim bus-error-on 0x60 5 -1 0
	assert_fails 'Read-only' update new
	assert_log "write at .*last erase failed; erase it again"
	sim bus-error 0 0

	step "an erase that works lifts that"
	quietly update old
	assert_holds old $((8 * block))
	assert_eq "bad blocks" "$(attr bad_blocks)" 2
fi

step "a worn block is retired, and the image goes on in the next"
sim fail-erase $((9 * planes))
quietly update new
assert_log "write at .*last erase failed; marking it bad"
nand_probe named '' "${3:+sim,$3;}" 12
quietly nanddump -s $((8 * block)) -l $((block + 2 * page)) -f dump "$dev"
assert_same new dump
assert_eq "bad blocks" "$(attr bad_blocks)" 3
