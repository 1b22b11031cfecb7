# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Tools that unlock before they write, and lock afterwards, do their job in
# silence. On a protected sector they fail.
# each: f49l800ba,word,stock,fw_setenv f49l800ua,byte,patched,flash_erase

use_kernel "$3"
start_chip "$1"
nor_wire "$1" "$2" "$(partitions 0x4000 0x4000 0x8000 0x20000)"
clear_log

if [ "$4" = fw_setenv ]; then
	step "a redundant environment in the two small sectors"
	mkdir -p /var/lock
	printf '/dev/mtd1 %s 0x400 0x2000\n' 0 0x2000 >config
	echo bootdelay=3 >defaults
	for count in 1 2 3; do
		quietly fw_setenv -c config -f defaults bootcount $count
		assert_eq bootcount "$(fw_printenv -c config -n bootcount)" $count
	done
	assert_eq "our lines" "$(nor_log_lines)" 0

	step "protected"
	sim protect 0x4000 1
	sim protect 0x6000 1
	assert_fails 'Error storing' fw_setenv -c config bootcount 4
	assert_eq bootcount "$(fw_printenv -c config -n bootcount)" 3
	[ "$(log_count 'the sector at 0x0[46]000 is protected')" -gt 0 ] || fail "no reason in the log"
else
	unplug
	nor_wire "$1" "$2" "$(partitions 0x20000)"
	clear_log
	# With a count that covers the device, the tool first tries one request for all.
	for count in 0 2; do
		step "flash_erase -u of $count blocks"
		nor_write 0 12
		nor_write 0x1ffff 34
		quietly flash_erase -u "$dev" 0 $count
		assert_eq contents "$(nor_read 0 1)$(nor_read 0x1ffff 1)" ffff
		assert_said 'error' 0
	done
	assert_eq "our lines" "$(nor_log_lines)" 0

	step "it names a protected sector, and erases the rest"
	nor_write 0 12
	nor_write 0x1ffff 34
	sim protect 0 1
	flash_erase -u "$dev" 0 0 >"$OUTPUT" 2>&1 || :
	grep -q 'Read-only file system' "$OUTPUT" || fail "flash_erase: $(cat "$OUTPUT")"
	assert_eq contents "$(nor_read 0 1)$(nor_read 0x1ffff 1)" 12ff
fi
