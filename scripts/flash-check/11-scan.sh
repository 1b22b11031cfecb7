# SPDX-License-Identifier: GPL-2.0-only
# Reading every page (--scan).

# Of each kind of page, only so many are listed.
MOST_LISTED=50

# read_counting PIECE NUMBER: reads that piece of $scanned. Sets $flips, and fails if the
# piece cannot be read. The kernel hands over an uncorrectable page, and only counts it.
read_counting() {
	_counters=$MTD/$scanned
	read -r _corrected <"$_counters/corrected_bits"
	read -r _failures <"$_counters/ecc_failures"
	dd if="/dev/$scanned" of=/dev/null bs="$1" skip="$2" count=1 2>/dev/null
	_status=$?
	read -r flips <"$_counters/corrected_bits"
	read -r _after <"$_counters/ecc_failures"
	flips=$((flips - _corrected))
	[ $_status = 0 ] && [ "$_after" = "$_failures" ]
}

# note_page STATUS NUMBER TEXT
note_page() {
	report "$1" page "$(printf '%s at 0x%x: %s' "$scanned" $(($2 * unit)) "$3")"
}

# The count of a page is the sum over its ECC steps, so a high one is looked at step by step.
scan_page() {
	if ! read_counting "$unit" "$1"; then
		lost=$((lost + 1))
		[ $lost -gt $MOST_LISTED ] || note_page PROBLEM "$1" uncorrectable
		return
	fi
	[ "$flips" -ge "$threshold" ] || return 0

	_most=0 _steps=$((unit / ecc_step)) _step=0
	while [ $_step -lt $_steps ]; do
		read_counting "$ecc_step" $(($1 * _steps + _step))
		_most=$((flips > _most ? flips : _most)) _step=$((_step + 1))
	done
	[ $_most -ge "$threshold" ] || return 0
	weak=$((weak + 1))
	[ $weak -gt $MOST_LISTED ] ||
		note_page note "$1" "close to uncorrectable, with up to $_most bitflips where the ECC corrects $ecc_bits"
}

scan_device() {
	scanned=$1 lost=0 weak=0
	block=$(attr "$1" erasesize) unit=$(attr "$1" writesize) threshold=$(attr "$1" bitflip_threshold)
	ecc_step=$(attr "$1" ecc_step_size) ecc_bits=$(attr "$1" ecc_strength)
	[ "$unit" -gt 1 ] || unit=$block
	[ "$ecc_step" -gt 0 ] && [ "$threshold" -gt 0 ] || threshold=$block
	_unsure=
	if [ $(($(attr "$1" bad_blocks) + $(attr "$1" bbt_blocks))) = 0 ]; then
		skipped=
	elif ! skipped=$(bad_blocks_of "$1"); then
		skipped='' _unsure="they may be in bad blocks, which only mtd-utils can tell; if not, "
	fi

	echo
	say "Scanning /dev/$1 (\"$(label_of "$1")\")"
	_blocks=$(blocks_in "$1") _block=0
	while [ $_block -lt "$_blocks" ]; do
		case $NEWLINE$skipped$NEWLINE in
		*"$NEWLINE$_block$NEWLINE"*) ;;
		*)
			if ! read_counting "$block" $_block || [ "$flips" -ge "$threshold" ]; then
				_page=$((_block * block / unit))
				while [ $_page -lt $(((_block + 1) * block / unit)) ]; do
					scan_page $_page
					_page=$((_page + 1))
				done
			fi
			;;
		esac
		_block=$((_block + 1))
		progress "$1" $_block "$_blocks"
	done

	_text="$1: $lost pages are uncorrectable, and $weak close to it"
	if [ $lost != 0 ]; then
		report PROBLEM scan "$_text" "${_unsure}their data is damaged or has another ECC: see troubleshooting.md"
	elif [ $weak != 0 ]; then
		report note scan "$_text" "UBI moves such data by itself when it reads it; write other data again"
	else
		report ok scan "$_text"
	fi
	[ -z "$json" ] || json_add_scan
}
