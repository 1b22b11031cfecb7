# SPDX-License-Identifier: GPL-2.0-only
# A verdict on each fast path: what is written with it must read without it, and the other way round.

PROOF_BYTES=1048576

# Each may build on those before it.
FAST_PATHS='timings wide-transfers two-plane cache-read cache-program continuous-read short-read
	page-register erase-suspend'

# pause PATH...: the driver does without those, and takes up the others again.
pause() {
	echo "$*" | tr ' ' , 2>/dev/null >"$state_file" && paused=yes && read_state
}

# All but those that have failed
resume_fast_paths() {
	[ -z "$paused" ] || pause "$faulty"
	paused=
}

# Sets $area and $area_blocks: the longest run of good blocks, or enough of it. An even
# block of the chip begins it if it can, as a two-plane erase needs.
choose_area() {
	block=$(attr "$target" erasesize) page=$(attr "$target" writesize)
	_extent=$(extent_of "$target")
	_bad=$(bad_blocks_of "$target") || return
	read -r area area_blocks <<-EOF
		$(say "$_bad" "$(blocks_in "$target")" | awk -v odd=$((${_extent% *} / block % 2)) \
			-v most=$((page > 1 ? PROOF_BYTES / block : 2)) '
			NF {
				if ((from + odd) % 2 && $1 - from > 2) from++
				if ($1 - from > count) { best = from; count = $1 - from }
				from = $1 + 1
			}
			END { print best + 0, (count < most ? count + 0 : most) }')
	EOF
	area_bytes=$((area_blocks * block))
	[ "$area_blocks" -gt 0 ]
}

# Only mtd_debug asks for several blocks at once.
erase_area() {
	if tool_path mtd_debug >/dev/null; then
		tool mtd_debug erase "$device" $((area * block)) "$area_bytes"
	else
		tool flash_erase -q "$device" $((area * block)) "$area_blocks"
	fi
}

write_area() {
	dd if="$work/data" of="$device" bs="$block" seek="$area" count="$area_blocks"
}

# read_area PIECE BYTES: into the file "back".
read_area() {
	dd if="$device" of="$work/back" bs="$1" skip=$((area * block / $1)) count=$(($2 / $1))
}

# read_and_compare PIECE BYTES: sets $speed.
read_and_compare() {
	_failures=$(attr "$target" ecc_failures)
	timed "$2" read_area "$1" "$2" || return
	failure="the data differs"
	[ "$(attr "$target" ecc_failures)" = "$_failures" ] && head -c "$2" "$work/data" | cmp -s - "$work/back"
}

# Reads the area's first block again and again while its second is erased. Sets $speed.
read_during_erase() {
	: >"$work/status"
	_reads=0 failure="the data differs"
	read_clock
	_start=$now
	{ tool flash_erase -q "$device" $(((area + 1) * block)) 1 2>&1 && echo over || echo failed; } >"$work/status" &
	until [ -s "$work/status" ] || [ $_reads -lt 0 ]; do
		read_area 4096 16384 2>/dev/null && head -c 16384 "$work/data" | cmp -s - "$work/back" &&
			_reads=$((_reads + 1)) || _reads=-1
	done
	wait
	read_clock
	speed=$((_reads * 16 * 1000000 / (now - _start + 1)))
	[ $_reads -ge 0 ] && failure="the erase failed" && [ "$(cat "$work/status")" = over ] &&
		read_area "$block" "$area_bytes" 2>/dev/null &&
		[ -z "$(tail -c "$block" "$work/back" | tr -d '\377' | head -c 1 | tr -c x x)" ]
}

# round WRITER READER: erases and writes with the first list of paths paused, and reads with the
# second. Sets the speeds $erased, $written, $read and $pieces, or else $failure.
round() {
	pause "$1"
	timed "$area_bytes" erase_area && erased=$speed || return
	pause "$2"
	timed 0 read_area "$block" "$area_bytes" || return
	failure="an erase leaves data behind"
	[ "$(tr -d '\377' <"$work/back" | wc -c)" -le $((area_bytes / 512)) ] || return

	pause "$1"
	timed "$area_bytes" write_area && written=$speed || return
	pause "$2"
	read_and_compare "$block" "$area_bytes" && read=$speed || return
	if [ "$page" -gt 512 ]; then
		read_and_compare 512 "$block" && pieces=$speed
	elif [ "$page" = 1 ] && [ "$area_blocks" -gt 1 ]; then
		read_during_erase && pieces=$speed
	fi
}

# prove PATH OTHERS: with the OTHERS paused throughout. Sets $gain, or else $failure.
prove() {
	round "$2" "$1 $2" || return
	set -- "$1" "$2" "$erased" "$written" "$read" "$pieces"
	round "$1 $2" "$2" || return
	case $1 in
	two-plane) gain="erases at $3 KiB/s, without it $erased" ;;
	cache-program) gain="writes at $4 KiB/s, without it $written" ;;
	short-read | page-register) gain="reads small pieces at $pieces KiB/s, without it $6" ;;
	erase-suspend) gain="reads during an erase at $pieces KiB/s, without it $6" ;;
	*) gain="reads at $read KiB/s, without it $5" ;;
	esac
}

# Why the present test could not reach PATH, if it could not.
why_unreached() {
	case $1:$(state_value "$1") in
	*:*paused) echo "it builds on one that has failed" ;;
	erase-suspend:*) ! uname -r | grep -q '^5\.1[0-2]\.' || echo "on this kernel, an open waits for the erase" ;;
	two-plane:*) [ -n "$pairs" ] || tool_path mtd_debug >/dev/null || echo "that takes mtd_debug" ;;
	esac
	case $1:$area_blocks in
	two-plane:1 | erase-suspend:1) echo "that takes two good blocks in a row" ;;
	esac
}

add_verdict() {
	verdicts="$verdicts$1|$2|$3$NEWLINE"
	[ "$1" != PROBLEM ] || faulty="$faulty $2"
}

# One after the other joins those that have passed. Sets $verdicts and $faulty.
prove_fast_paths() {
	select_chip "$(echo "$all_devices" | awk -v device="$target" '$2 == device { print $1 }')"
	verdicts='' faulty='' waiting='' pieces=0 pairs=
	! has_property esmt,plane-pairs || pairs=yes
	[ -n "$state" ] && choose_area && pause || return 0

	for path in $FAST_PATHS; do
		case $(state_value "$path") in
		on*) waiting="$waiting $path" ;;
		*self-test*) add_verdict PROBLEM "$path" "it has failed the driver's own test" ;;
		esac
	done
	if ! round "$waiting" "$waiting"; then
		verdicts="PROBLEM|plain path|$failure, so no fast path was tried"
		return
	fi

	for path in $waiting; do
		waiting=${waiting#" $path"}
		pause "$faulty $waiting"
		_why=$(why_unreached "$path" | head -n 1)
		if [ -n "$_why" ]; then
			add_verdict note "$path" "not tested: $_why"
		elif ! prove "$path" "$faulty $waiting"; then
			add_verdict PROBLEM "$path" "$failure"
		elif read_state && state_value "$path" | grep -q '^off'; then
			add_verdict PROBLEM "$path" "the driver has turned it $(state_value "$path")"
		else
			add_verdict ok "$path" "$gain"
		fi
	done
}

conclude_fast_paths() {
	echo
	echo "Fast paths"
	[ -n "$verdicts" ] ||
		report note all "not tested: none is on, or there is no state file of our module's to pause them with"
	while IFS='|' read -r _status _path _text; do
		[ -z "$_status" ] || report "$_status" "$_path" "$_text"
	done <<-EOF
		$verdicts
	EOF
	[ -n "$faulty" ] || return 0

	_module=${state_file%/*}
	_module=$(echo "${_module##*/}" | tr - _)
	_list=$(echo "$(cat "/sys/module/$_module/parameters/disable")$faulty" | tr ' ' ,)
	echo "  What has failed stays paused. It is off from the start once you have booted with $_module.disable=${_list#,}"
}
