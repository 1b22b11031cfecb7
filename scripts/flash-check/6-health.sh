# SPDX-License-Identifier: GPL-2.0-only
# The state of a chip in use: reads, bad blocks, wear and locks.

# total ATTRIBUTE: over the devices that are not within another.
total() {
	_sum=0
	for _device in $tops; do
		_sum=$((_sum + $(attr "$_device" "$1")))
	done
	echo $_sum
}

# Sets $corrected and $failures.
check_reads() {
	corrected=$(total corrected_bits) failures=$(total ecc_failures)
	_text="$corrected bits corrected and $failures failures since the probe"
	if [ "$failures" = 0 ]; then
		report ok reads "$_text"
	else
		report PROBLEM reads "$_text" \
			"--scan finds the pages; they are worn, or have another ECC: see boot-loaders.md and migrating.md"
	fi
}

# Takes lines of "FIRST-BLOCK END COUNT". Prints the least and the most bad blocks that there
# can be, the number of chips, and the count of the worst chip or "-" if that is not known.
add_up() {
	sort -n | awk -v per_chip="$chip_blocks" '
		function chip(n) { return per_chip ? int(n / per_chip) : 0 }
		NF { first[++n] = $1; end[n] = $2; count[n] = $3 }
		END {
			for (i = 1; i <= n; i++) {
				for (j = 1; j <= n; j++)
					if (first[j] <= first[i] && end[j] >= end[i] &&
					    (j < i || end[j] - first[j] > end[i] - first[i]))
						break
				if (j <= n)
					continue

				most += count[i]
				if (count[i] > largest) largest = count[i]
				if (first[i] >= reached) { least += count[i]; reached = end[i] }
				if (count[i] && chip(first[i]) != chip(end[i] - 1)) spans = 1
				if ((on[chip(first[i])] += count[i]) > worst) worst = on[chip(first[i])]
				if (chip(end[i] - 1) > last) last = chip(end[i] - 1)
			}
			if (largest > least) least = largest
			print least + 0, most + 0, last + 1, (spans || least != most ? "-" : worst + 0)
		}'
}

list_counts() {
	for _device in $tops; do
		_start=$(first_block_of "$_device")
		echo "$_start $((_start + $(blocks_in "$_device"))) $(attr "$_device" bad_blocks)"
	done
}

# The same, block by block. The kernel calls those of a table on flash bad too.
list_single_counts() {
	for _device in $tops; do
		_list=$(bad_blocks_of "$_device") || return
		_start=$(first_block_of "$_device") _table=$(attr "$_device" bbt_blocks)
		for _n in $_list; do
			_n=$((_start + _n))
			[ "$_table" != 0 ] && [ $(((_n + 4) % chip_blocks)) -lt 4 ] || echo "$_n $((_n + 1)) 1"
		done
	done
}

# Sets $bad_least, $bad_most, $bad_worst and $chip_count, as add_up prints them.
check_bad_blocks() {
	read -r bad_least bad_most chip_count bad_worst <<-EOF
		$(list_counts | add_up)
	EOF
	if [ "$bad_worst" = - ] && [ -n "$in_table" ] && _counts=$(list_single_counts); then
		read -r bad_least bad_most _ bad_worst <<-EOF
			$(echo "$_counts" | add_up)
		EOF
	fi

	_text=$bad_least _limit="the part may have $most_bad"
	[ "$bad_least" = "$bad_most" ] || _text="$bad_least to $bad_most, as partitions overlap"
	[ "$chip_count" = 1 ] || _text="$_text on $chip_count chips" _limit="each may have $most_bad"
	[ "$chip_count" = 1 ] || [ "$bad_worst" = - ] || _text="$_text, up to $bad_worst on one"

	if [ -z "$in_table" ]; then
		report note "bad blocks" "$_text; see the datasheet for the most that the part may have"
	elif [ "$bad_least" -gt $((most_bad * chip_count)) ] || { [ "$bad_worst" != - ] && [ "$bad_worst" -gt "$most_bad" ]; }; then
		report PROBLEM "bad blocks" "$_text; $_limit" \
			"something has overwritten the markers: check the boot loader's OOB layout and the bus width"
	elif [ "$bad_worst" = - ] && [ "$bad_most" -gt "$most_bad" ]; then
		report note "bad blocks" "$_text; $_limit" "install mtd-utils for the count of each chip"
	else
		report ok "bad blocks" "$_text; $_limit"
	fi
}

# ubi_on DEVICE: sets $ubi, if UBI is attached to it, and $ubi_wear, $ubi_reserve, $ubi_free
# and $ubi_read_only.
ubi_on() {
	for ubi in /sys/class/ubi/ubi*[0-9]; do
		if [ -r "$ubi/mtd_num" ] && read -r _n <"$ubi/mtd_num" && [ "mtd$_n" = "$1" ]; then
			read -r ubi_wear <"$ubi/max_ec"
			read -r ubi_reserve <"$ubi/reserved_for_bad"
			read -r ubi_free <"$ubi/avail_eraseblocks"
			read -r ubi_read_only <"$ubi/ro_mode"
			ubi=${ubi##*/}
			return 0
		fi
	done
	return 1
}

check_ubi() {
	for _device in $devices; do
		ubi_on "$_device" || continue
		_text="$ubi on $_device: up to $ubi_wear erases"
		[ "$cycles" = 0 ] || _text="$_text of $cycles"
		[ "$module" = f49l800 ] || _text="$_text, $ubi_reserve blocks in reserve"
		if [ "$ubi_read_only" = 1 ] && is_writable "$_device"; then
			report PROBLEM UBI "$_text; it has turned read-only" "see the kernel's log and troubleshooting.md"
		elif [ "$cycles" != 0 ] && [ "$ubi_wear" -ge "$cycles" ]; then
			report PROBLEM UBI "$_text" "the chip has reached its rated life; replace it"
		elif [ "$module" != f49l800 ] && [ $((ubi_reserve + ubi_free)) = 0 ]; then
			report PROBLEM UBI "$_text" "the next bad block makes it read-only; shrink a volume"
		else
			report ok UBI "$_text"
		fi
	done
}

# is_locked DEVICE: in whole or in part. A SPI-NAND's lock starts at either end.
is_locked() {
	for _range in "0 -1" "0 1" "$(($(attr "$1" size) - $(attr "$1" erasesize))) 1"; do
		# shellcheck disable=SC2086
		tool flash_lock -i -- "/dev/$1" $_range 2>/dev/null | grep -q 'status: locked' && return
	done
	return 1
}

# Sets $locked to the devices that are, and $locks_read.
check_locks() {
	if ! tool_path flash_lock >/dev/null || [ ! -w "/dev/$first" ]; then
		report note lock "not read" "install mtd-utils, and run this as root"
		return
	fi
	locks_read=yes
	for _device in $devices; do
		! is_locked "$_device" || locked="$locked $_device"
	done
	if [ -z "$locked" ]; then
		report ok lock "no writable partition is locked"
	elif [ "$module" = f49l800 ]; then
		report note lock "protected sectors in$locked" "to write there, lift the protection with a programmer"
	else
		report note lock "locked blocks in$locked" \
			"to write there, use flash_unlock; a frozen or permanent lock is in the kernel's lines above"
	fi
}
