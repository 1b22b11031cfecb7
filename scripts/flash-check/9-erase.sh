# SPDX-License-Identifier: GPL-2.0-only
# The destructive test of a partition (--erase). Only this and the next part write.

TIMED_BYTES=4194304

# Prints the first and the last byte of DEVICE within its chip.
extent_of() {
	_start=0 _size=$(attr "$1" size)
	while _start=$((_start + $(attr "$1" offset))) && [ "$(top_of "$1")" != "$1" ]; do
		set -- "$(basename "$(parent_of "$1")")"
	done
	echo $_start $((_start + _size - 1))
}

# Of a partition from mtdparts= or mtdpart, sysfs tells only the controller.
may_share_chip() {
	set -- "$(top_of "$1")" "$(top_of "$2")"
	[ "$(chip_of "$1")" != "$(chip_of "$2")" ] || return 0
	[ ! -d "$MTD/$1/of_node" ] || [ ! -d "$MTD/$2/of_node" ] || return 1
	[ "$(parent_of "$1")" = "$(parent_of "$2")" ]
}

# Prints how DEVICE is in use, if it is. 31 is mtdblock's major number, which
# JFFS2 shows under whatever name it was mounted. A process sees only the mounts
# below its own root; JFFS2's thread reveals a mount that no process sees.
use_of() {
	_n=${1#mtd}
	# shellcheck disable=SC2010
	if grep -qsx "$_n" /sys/class/ubi/ubi*/mtd_num; then
		echo "attached to UBI; run ubidetach -m $_n"
	elif grep -qs "^[0-9]* [0-9]* 31:$_n " /proc/[0-9]*/mountinfo ||
		grep -qsx "jffs2_gcd_mtd$_n" /proc/[0-9]*/comm; then
		echo "mounted; unmount it"
	elif [ -n "$(ls "/sys/dev/block/31:$_n/holders" 2>/dev/null)" ] ||
		grep -Eqs "/mtdblock$_n( |\$)" /proc/swaps /sys/dev/block/*/loop/backing_file; then
		echo "under swap, a loop device or the device mapper"
	elif ls -lL /proc/[0-9]*/fd/ 2>/dev/null |
		grep -Eq "^(c[^,]* 90, +($((2 * _n))|$((2 * _n + 1)))|b[^,]* 31, +$_n) "; then
		echo "open in another program"
	fi
}

# check_device DEVICE: refuses unless it is a flash device, and /dev has the right node.
check_device() {
	if ! echo "$all_devices" | cut -d' ' -f2 | grep -qxF -- "$1" || [ ! -c "/dev/$1" ]; then
		refuse "/dev/$1 is not a NAND or NOR flash device; /proc/mtd lists them"
	fi
	# shellcheck disable=SC2012
	[ "$(ls -lL "/dev/$1" | sed 's/^c[^,]* \([0-9]*\), *\([0-9]*\) .*/\1:\2/')" = "$(attr "$1" dev)" ] ||
		refuse "/dev/$1 leads to another device; its numbers should be $(attr "$1" dev)"
}

check_target() {
	check_device "$target"
	need cp mktemp rm
	_programs='flash_erase mtdinfo'
	[ "$(attr "$target" type)" = nor ] || _programs="$_programs nandtest nandwrite nanddump"
	for _program in $_programs; do
		tool_path "$_program" >/dev/null || refuse "$_program is missing; install mtd-utils"
	done
	is_writable "$target" || refuse "/dev/$target is read-only"

	_extent=$(extent_of "$target")
	for _other in $(echo "$all_devices" | cut -d' ' -f2); do
		may_share_chip "$target" "$_other" || continue
		_theirs=$(extent_of "$_other")
		[ "${_theirs% *}" -le "${_extent#* }" ] || continue
		[ "${_extent% *}" -le "${_theirs#* }" ] || continue
		_use=$(use_of "$_other")
		[ -z "$_use" ] || refuse "will not erase /dev/$target: $_other is $_use"
	done
	! is_locked "$target" || refuse "/dev/$target is locked, in whole or in part"
}

# Sets $now, in microseconds. /proc/uptime has only hundredths of a second.
read_clock() {
	if { read -r _ && read -r _ && read -r _ _ now _; } 2>/dev/null </proc/timer_list; then
		now=${now%???}
	else
		now=$(awk '{ printf "%.0f", $1 * 1000000 }' /proc/uptime)
	fi
}

# timed BYTES COMMAND...: sets $speed, in KiB/s, and $failure if it fails.
# flash_erase and nandtest go on after a failure, and only mention it.
timed() {
	_bytes=$1
	shift
	read_clock
	_start=$now
	"$@" >"$work/log" 2>&1
	_status=$?
	read_clock
	speed=$((_bytes * 15625 / (16 * (now - _start) + 1)))
	failure=$(tr '\r' '\n' <"$work/log" | grep -E -m 1 'Erase failure|MEMERASE: |write: |ECC failed')
	[ $_status = 0 ] || [ -n "$failure" ] || failure=$(tr '\r' '\n' <"$work/log" | grep . | tail -n 1)
	[ $_status = 0 ] && [ -z "$failure" ]
}

# attempt TOPIC BYTES COMMAND...: reports its speed, or "passed" for no bytes.
attempt() {
	_topic=$1
	shift
	if ! timed "$@"; then
		report PROBLEM "$_topic" "$failure" "look up the kernel's last lines in troubleshooting.md"
		dmesg | tail -n 5 | sed 's/^/  | /'
		return 1
	elif [ "$1" = 0 ]; then
		report ok "$_topic" passed
	else
		report ok "$_topic" "$(($1 / 1024)) KiB at $speed KiB/s"
	fi
}

test_nand() {
	_failures=$(attr "$target" ecc_failures)
	attempt nandtest 0 tool nandtest "$device" &&
		attempt erase "$good" tool flash_erase -q "$device" 0 0 &&
		attempt write "$bytes" tool nandwrite -q "$device" "$work/data" &&
		attempt read "$bytes" tool nanddump -q -l "$bytes" -f "$work/back" "$device" || return
	[ "$(attr "$target" ecc_failures)" = "$_failures" ] ||
		report PROBLEM ECC "uncorrectable reads during the test" "check the wiring and the timings"
}

test_nor() {
	attempt erase "$good" tool flash_erase -q "$device" 0 0 &&
		attempt write "$bytes" dd if="$work/data" of="$device" bs=4096 &&
		attempt read "$bytes" dd if="$device" of="$work/back" bs=4096 count=$((bytes / 4096))
}

test_target() {
	device=/dev/$target
	good=$(($(attr "$target" size) - $(attr "$target" erasesize) *
		($(attr "$target" bad_blocks) + $(attr "$target" bbt_blocks))))
	bytes=$((good < TIMED_BYTES ? good : TIMED_BYTES))
	[ "$bytes" -gt 0 ] || refuse "$device has no good block"

	work=$(mktemp -d) || exit 2
	if ! head -c "$bytes" /dev/urandom >"$work/data" || ! cp "$work/data" "$work/back"; then
		refuse "$work has no room for twice $bytes bytes; set TMPDIR"
	fi
	rm "$work/back"

	echo
	say "Testing $device (\"$(label_of "$target")\")"
	"test_$(attr "$target" type)" && attempt compare 0 cmp "$work/data" "$work/back"
	prove_fast_paths
	resume_fast_paths
	attempt "left blank" 0 tool flash_erase -q "$device" 0 0
	conclude_fast_paths
}
