# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A node that lists both parts gets the one that is fitted, with its sector map.
# each: f49l800ba,patched
# more: f49l800ua,stock

UA='"esmt,f49l800ua"' BA='"esmt,f49l800ba"'
case $1 in
*ua) small=0xfa000 ;;
*ba) small=0x6000 ;;
*) unknown_argument ;;
esac
use_kernel "$2"
start_chip "$1"

for names in "$UA, $BA" "$BA, $UA"; do
	step "$names"
	clear_log
	nor_plug_listed "$names"
	use_mtd 0
	assert_log "ESMT $(echo "$1" | tr '[:lower:]' '[:upper:]'), 1 MiB"
	assert_eq "our lines" "$(nor_log_lines)" 1
	nor_write $((small - 1)) 1122
	assert_call 0 erase "$small" 0x2000
	assert_eq "the sectors' border" "$(nor_read $((small - 1)) 2)" 11ff
	unplug

	step "$names, left with an erase suspended in a sector that the other part lacks"
	nor_command 0x80
	nor_command 0x30 "$small"
	usleep 1000
	sim cycle 0 0xb0
	usleep 100
	sim expect suspended
	nor_plug_listed "$names"
	use_mtd 0
	sim expect read
	unplug
done

step "neither part"
sim id 0x8c 0x2249
nor_plug_listed "$UA, $BA"
assert_no_mtd
assert_log 'device 0x2249 is not an F49L800'
