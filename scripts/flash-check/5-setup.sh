# SPDX-License-Identifier: GPL-2.0-only
# Checking the set-up against the datasheet.

check_missing() {
	_rival=$(rival_node)
	if [ -n "$_rival" ]; then
		report PROBLEM node "no MTD device: $_rival has the same chip select" \
			"set status = \"disabled\" in $_rival"
	elif is_named_alone && [ -n "$(remap_property)" ]; then
		check_remapping
	elif say "$log" | grep -Eq "$LOG_CANNOT_WAIT"; then
		report PROBLEM driver "no MTD device: the controller was probed before $module, and cannot wait for it" \
			"load $module before the controller's driver, or build it into the kernel"
	elif is_loaded; then
		report PROBLEM driver "no MTD device: the probe failed or has not run" \
			"see the kernel's line above; if there is none, load the controller's driver"
	else
		report PROBLEM driver "no MTD device: $module is not loaded" \
			"modprobe $module; if that fails, install the modules and run depmod"
	fi
}

check_placement() {
	for _node in $(echo "$misplaced" | awk -v chip="$chip" '$1 == chip { print $2 }'); do
		[ -n "$named" ] || report PROBLEM node "the name is on $_node, where the controller ignores it" \
			"remove it there, and add it to $chip; this may change the format"
	done
}

is_named_alone() {
	[ "$module" = f50d4g41xb ] && ! string_property compatible | grep -qx spi-nand
}

remap_property() {
	for _name in $REMAP_PROPERTIES; do
		has_property "$_name" && echo "$_name" && return
	done
}

check_remapping() {
	_name=$(remap_property)
	if [ -z "$_name" ]; then
		return
	elif is_named_alone; then
		report PROBLEM remapping "$_name needs the SPI-NAND core, which the name alone bypasses" \
			"add \"spi-nand\" to the compatible; if the chip was formatted without it, remove $_name instead"
	else
		report note remapping "with $_name, the SPI-NAND core replaces bad blocks" \
			"always keep \"spi-nand\" in the compatible; the name then needs the kernel patches"
	fi
}

# Sets $unpatched if the name in the device tree has no effect on this kernel.
check_driver() {
	if [ "$binding" = name ]; then
		report ok driver "$module, because the device tree names the part"
	elif [ "$binding" = ID ]; then
		report ok driver "$module, by the chip's ID; the format is the unmodified kernel's"
	elif [ -z "$named" ]; then
		report PROBLEM driver "the kernel's generic code, on a chip with this part's ID" \
			"$name_it; or load $module before the controller's driver"
	elif [ "$module" = f50d4g41xb ] && ! has_hook && taken_by_spi_nand; then
		unpatched=yes _way="patch the kernel"
		[ -n "$(remap_property)" ] ||
			_way="$_way, or remove \"spi-nand\" if the marking says F50D4G41XB (any other chip then has no driver)"
		report PROBLEM driver "the kernel's generic code: the kernel is not patched" \
			"$_way; write nothing until then, the format may differ"
	elif echo "$module" | grep -Eqx 'f59l|hy27' && [ ! -d "/sys/module/$module" ] && ! has_hook; then
		unpatched=yes
		report PROBLEM driver "the kernel's generic code: the kernel is not patched" \
			"see installing.md; write nothing until then, the format may differ"
	else
		report note driver "not known: there is no state file, and the kernel's log no longer holds the probe" \
			"run this again soon after a boot"
	fi
}

taken_by_spi_nand() {
	for _link in /sys/bus/spi/drivers/spi-nand/*/of_node; do
		# shellcheck disable=SC3013
		[ ! "$_link" -ef "$TREE$chip" ] || return 0
	done
	return 1
}

# A controller may reach only a part of the OOB that the kernel knows of.
has_whole_oob() {
	_oob=$(attr "$first" oobsize)
	[ "$_oob" = "$oob" ] || [ "$binding" = name ] || { [ "$_oob" -gt $GENERIC_OOB ] && [ "$_oob" -lt "$oob" ]; }
}

check_geometry() {
	_found="page $(attr "$first" writesize)+$(attr "$first" oobsize), block $(attr "$first" erasesize)"
	if [ "$module" = f49l800 ]; then
		report ok geometry "NOR, erased in units of up to $((block / 1024)) KiB"
	elif [ "$(attr "$first" writesize) $(attr "$first" erasesize)" != "$page $block" ] || ! has_whole_oob; then
		report PROBLEM geometry "$_found; the part has page $page+$oob, block $block" "$remedy"
	elif [ "$module" = hy27 ] && [ "$(attr "$first" subpagesize)" != "$page" ]; then
		report PROBLEM geometry "sub-page writes are on; the part allows one program a page" "$remedy"
	else
		_found="$_found, sub-page $(attr "$first" subpagesize)"
		[ "$(attr "$first" oobsize)" = "$oob" ] || _found="$_found; the controller uses no more of the $oob OOB bytes"
		report ok geometry "$_found"
	fi
}

ecc_is_weak() {
	[ "$now_bits" -lt "$bits" ] || [ $((now_bits * step)) -lt $((bits * now_step)) ]
}

# The kernel's default layout for small pages suits only an 8-bit bus.
ecc_covers_marker() {
	[ -z "$named" ] || [ -n "$unpatched" ] || return 1
	case $part:$engine:$controller:$now_bits in
	*,hy27??16*:software:* | *,hy27??16*:davinci_nand:1) return 0 ;;
	esac
	return 1
}

check_ecc() {
	_text="$now_bits bit/$now_step B${in_table:+; the part needs $bits bit/$step B}"
	if ecc_is_weak || { [ -z "$in_table" ] && say "$log" | tail -n 2 | grep -Eq "$LOG_WEAK_ECC"; }; then
		report PROBLEM ECC "$_text" "$remedy"
	elif ecc_covers_marker; then
		report PROBLEM ECC "its bytes overwrite the bad block marker" "$remedy"
	else
		report ok ECC "$_text"
	fi
}

# Whether a partition of any chip has that LABEL.
has_label() {
	grep -qsxF -- "$1" "$MTD"/mtd*[0-9]/name
}

# A board's command line may also have names for chips that it lacks.
check_mtdparts() {
	_status=note
	[ -z "$unpartitioned" ] || _status=PROBLEM
	while read -r _name _label; do
		[ -z "$_name" ] || has_label "$_label" ||
			report $_status mtdparts "\"$_name\" in mtdparts= matches no device, so there is no \"$_label\"" \
				"if it means a chip above, set label = \"$_name\"; in that chip's node"
	done <<-EOF
		$mtdparts
	EOF
}
