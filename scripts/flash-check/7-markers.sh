# SPDX-License-Identifier: GPL-2.0-only
# Bad block markers that the kernel, a table on flash or a boot loader may miss.

# For tr: FFh is ".", 00h is "0", a byte with four zero bits or more "m", and any other "x".
byte_classes() {
	awk 'BEGIN {
		for (byte = 0; byte < 256; byte++) {
			for (ones = bit = 0; bit < 8; bit++)
				ones += int(bits = bit ? bits / 2 : byte) % 2
			printf "%s", (ones == 8 ? "." : !ones ? "0" : ones <= 4 ? "m" : "x")
		}
	}'
}

# dump_marker_pages DEVICE BACK: the classes of the bytes in each block's first two pages, and
# with a BACK of 1 in its last. A line holds the pages of some blocks.
dump_marker_pages() {
	_nanddump=$(tool_path nanddump) _classes=$(byte_classes) _size=$(attr "$1" size) _at=0
	while [ $_at -lt $((_size + $2)) ]; do
		_next=$((_at + 16 * block))
		while [ $_at -lt $_next ] && [ $_at -lt $((_size + $2)) ]; do
			_from=$((_at ? _at - $2 * page : 0)) _to=$((_at < _size ? _at + 2 * page : _at))
			"$_nanddump" -q -n -o --bb=dumpbad -s $_from -l $((_to - _from)) "/dev/$1" 2>/dev/null
			_at=$((_at + block))
		done | tr '\000-\377' "$_classes"
		echo
		_at=$_next
	done
}

# list_marked DEVICE: prints "BLOCK first|later blank|data" for each block with a marker
# that cannot be bitflips. Fails if a page could not be read.
list_marked() {
	case $part in
	*,f59l*) _back=1 _column=0 _marker='^[0m]' ;;
	*,hy27??08*) _back=0 _column=5 _marker='^[0m]' ;;
	*,hy27??16*) _back=0 _column=0 _marker='^00' ;;
	*) _back=0 _column=0 _marker='^[0m]' ;;
	esac
	dump_marker_pages "$1" $_back | awk -v page="$page" -v raw=$((page + $(attr "$1" oobsize))) \
		-v each=$((2 + _back)) -v blocks="$(blocks_in "$1")" -v column=$_column -v marker="$_marker" '
		function is_data(text) { return gsub(/[^.]/, "x", text) > 8 }
		{
			for (at = 1; at + raw - 1 <= length($0); at += raw) {
				slot = pages % each
				main[slot] = substr($0, at, page)
				if (substr($0, at + page + column, 2) ~ marker && !found)
					found = slot ? "later" : "first"
				if (++pages % each || !found)
					continue

				for (slot = data = 0; slot < each; slot++)
					data += main[slot] ~ /[^0]/ && is_data(main[slot])
				print pages / each - 1, found, (data ? "data" : "blank")
				found = ""
			}
		}
		END { exit pages != blocks * each }'
}

# Sets $missed, the blank blocks that count as good despite a marker, and $differing, the
# blocks on which the views of markers= differ.
compare_markers() {
	for _device in $tops; do
		_bad=$(bad_blocks_of "$_device") && _marked=$(list_marked "$_device") || return
		_start=$(first_block_of "$_device")
		while read -r _n _page _content; do
			[ -n "$_n" ] || continue
			case $NEWLINE$_bad$NEWLINE:$binding:$module:$controller:$_page in
			# Up to 1.1.0, these are bad where the unmodified kernel may see no marker.
			*"$NEWLINE$_n$NEWLINE"*:ID:f50d*:later | *"$NEWLINE$_n$NEWLINE"*:ID:hy27:* | \
				*"$NEWLINE$_n$NEWLINE"*:ID:*:sunxi_nand:*)
				[ -n "$state" ] || differing="$differing$NEWLINE$((_start + _n))"
				;;
			*"$NEWLINE$_n$NEWLINE"*:*) ;;
			*)
				differing="$differing$NEWLINE$((_start + _n))"
				[ "$_content" = data ] || missed="$missed$NEWLINE$((_start + _n))"
				;;
			esac
		done <<-EOF
			$_marked
		EOF
	done
}

# The numbers and ranges on standard input, in order on one line.
block_list() {
	tr , '\n' | awk -F- 'NF { for (n = $1; n <= $NF; n++) print n }' | sort -nu | joined
}

has_table_on_flash() {
	[ "$(state_value table-on-flash)" = yes ] || has_property nand-on-flash-bbt || [ "$(total bbt_blocks)" != 0 ]
}

# Our module has read the markers itself, unless it has taken a table from the flash or
# was told not to look.
# Sets $markers_read too.
check_markers() {
	missed='' markers_read=yes
	differing="$(state_value extra-markers-heeded),$(state_value extra-markers-ignored)"
	if [ -n "$state" ] && [ "$(state_value markers)" != generic ] && ! has_table_on_flash; then
		:
	elif [ -z "$in_table" ] || [ -n "$pairs" ] || { [ -n "$json" ] && [ -z "$scan" ]; }; then
		markers_read=
	elif ! tool_path nanddump >/dev/null || ! tool_path mtdinfo >/dev/null || ! compare_markers; then
		markers_read=
		report note markers "not read, so a bad block may count as good" "install mtd-utils, and run this as root"
	fi
	missed=$(echo "$missed" | block_list) differing=$(echo "$differing" | block_list)
	[ "$binding" != name ] || differing=

	if [ -z "$missed" ] || [ "$(state_value markers)" = generic ]; then
		:
	elif has_table_on_flash; then
		report PROBLEM markers "the table on flash lacks blocks $missed, which are marked bad" \
			"erase nothing; with our module, \"Drop the old bad block table\" as in migrating.md"
	else
		report PROBLEM markers "blocks $missed are marked bad, but count as good" \
			"erase nothing until our module drives the chip; it heeds these markers"
	fi
	[ -z "$differing" ] || report note markers "the views of markers= may differ on blocks $differing" \
		"generic suits an unmodified boot loader, all suits data from release 1.1.0; a named chip heeds them all"
}
