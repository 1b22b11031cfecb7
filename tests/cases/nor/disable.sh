# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# disable= turns erase suspend off, and the state file says so.

use_kernel stock
new_chip f49l800ua
modprobe f49l800
pattern 1 512 >data
at=0x30000

# loaded PARAMETER STATE
loaded() {
	step "$1"
	rmmod f49l800
	clear_log
	insmod "/lib/modules/$(uname -r)/f49l800.ko" "$1"
	# The state file names the part that is fitted.
	nor_plug_listed '"esmt,f49l800ba", "esmt,f49l800ua"'
	use_mtd 0
	assert_eq state "$(tr '\n' ';' <"$NOR_STATE/$NOR_DEVICE")" \
		"part: F49L800UA;bound: name;erase-suspend: $2;"

	sim clear suspend
	nor_erase_in_background 0x10000 0x10000
	at=$((at + 512))
	write_file data $at
	assert_holds data $at
	if [ "$2" = on ]; then
		sim expect erase
	else
		assert_eq suspensions "$(counter suspend)" 0
	fi
	wait "$eraser"
	unplug
}

loaded disable= on
loaded disable=erase-suspend 'off, by disable='
assert_log ignoring 0
loaded disable=all 'off, by disable='
loaded disable=timings on
assert_log 'f49l800: disable: ignoring "timings"; it takes erase-suspend or all'
loaded disable=timings,erase-suspend 'off, by disable='
assert_eq parameter "$(cat /sys/module/f49l800/parameters/disable)" erase-suspend
