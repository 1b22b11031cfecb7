# SPDX-License-Identifier: GPL-2.0-only
# The main program.

usage() {
	cat <<EOF
usage: $0 [--json] [--scan [DEVICE]]
       $0 --erase DEVICE

Checks how each flash chip is set up and how healthy it is, and prints the
mkfs.ubifs and ubinize options for its partitions. If the device tree does not
name the chip yet, also prints the lines to add and whether they change the format
on flash. Without --erase, nothing is written to the flash.

  --scan [DEVICE]    also read every page, of that partition or of all
  --json             print the report for programs
  --erase DEVICE     also test and time that partition and each fast path,
                     DESTROYING its data
  -h, --help         show this help

Exit status: 0 no problem found, 1 a problem was found, 2 the request was refused.
EOF
}

# Sets $chip, its $devices, of which $tops are not within another, and what its driver says.
select_chip() {
	chip=$1 tops=
	devices=$(echo "$all_devices" | awk -v chip="$chip" '$1 == chip { print $2 }')
	first=${devices%%"$NEWLINE"*}
	for _device in $devices; do
		[ -e "$MTD/$_device/device/erasesize" ] || tops="$tops $_device"
	done
	find_state_file
	read_state
}

# A patched kernel has a named chip wait for our module, which then either takes it or not.
has_other_id() {
	[ "$binding" = other ] || { [ -z "$binding" ] && [ -n "$named" ] && keeps_state "$part" && has_hook; }
}

check_working_chip() {
	describe_ecc
	name_it="${doubt:+if the marking on the chip agrees, }set $(compatible_line | tr -d ';') (see below)"
	remedy=$name_it
	[ -z "$named" ] || remedy="remove the nand-ecc-* properties, or try nand-use-soft-ecc-engine, and reformat"
	[ -e "$MTD/$first/offset" ] || unpartitioned=yes
	check_driver
	[ -z "$unpatched" ] || remedy="see the line on the driver"
	check_remapping
	check_geometry
	if [ "$module" != f49l800 ]; then
		check_ecc
		check_reads
		check_bad_blocks
		check_markers
	fi
	check_ubi
	case $module in
	f49l800) check_locks && return ;;
	f50d4g41xb) check_locks ;;
	esac

	if [ -z "$named" ] || [ -n "$unpatched" ]; then
		advise
	else
		report note "boot loader" "unmodified U-Boot $(loader_fault)" \
			"if the boot loader reads this chip, see boot-loaders.md"
	fi
	[ -n "$json" ] || print_ubi_options
}

check_chip() {
	unpatched='' new_subpage='' lines='' change='' corrected='' locked='' locks_read='' cycles=0
	select_chip "$1"
	log=$(say "$kernel_log" | grep -F "$(log_tags)")
	identify
	log=$(say "$log" | tail -n 12)

	echo
	echo "$chip: ${part:-not one of the supported parts}${doubt:+ (unconfirmed)}"
	for _device in $devices; do
		say "  $_device: \"$(label_of "$_device")\", $(($(attr "$_device" size) / 1024)) KiB$(
			is_writable "$_device" || echo ", read-only")"
	done
	[ -z "$log" ] || say "$log" | sed 's/^/  | /'
	check_placement
	[ -z "$stranger" ] || report note part "$stranger"
	[ -n "$part" ] || return 0
	found=1

	describe_part
	if [ -z "$devices" ]; then
		check_missing
	elif [ "$binding" = short ]; then
		report PROBLEM driver "the kernel's generic code: the controller delivers only four ID bytes" \
			"if the chip's marking says that it is this part, back its data up and add esmt,four-byte-id"
	elif has_other_id; then
		report PROBLEM driver "the kernel's generic code: the chip's ID is not this part's" \
			"read the chip's marking, and correct or remove the compatible"
	else
		[ -z "$doubt" ] || report note part "$doubt" \
			"read the marking on the chip, or load $module before the controller's driver: it takes no other chip"
		check_working_chip
	fi
}

# A controller that rejects a chip leaves nothing but its ID in the log.
report_no_chip() {
	_seen=
	[ -n "$all_devices" ] || for _id in $(list_detected | cut -d' ' -f3); do
		_seen=$(echo "$PARTS" | awk -v id="$_id" '$3 == id { print $1; exit }')
	done
	echo
	report PROBLEM chips "none of the supported parts was found${_seen:+, but the log has an ID like that of $_seen}" \
		"if one is fitted, name the chip in the device tree as in dts/, and load its controller's driver"
}

check_board() {
	known_parts=$(list_parts)
	names=$(echo "$known_parts" | cut -d' ' -f1)
	chips=$(echo "$all_devices" | cut -d' ' -f1 | sort -u)
	named_nodes=$(list_named)
	misplaced=$(list_misplaced)
	mtdparts=$(list_mtdparts 2>/dev/null)
	board=$(strings_in $TREE/model)
	found='' unpartitioned=

	say "Board:  $board" "Kernel: $(uname -rm)"
	for each in $(say "$chips" "$named_nodes" | sort -u); do
		! echo "$misplaced" | cut -d' ' -f2 | grep -qxF "$each" || continue
		check_chip "$each"
		[ -z "$json" ] || json_add_chip
	done
	chip=
	[ -n "$found" ] || report_no_chip
	check_mtdparts

	[ "$scan" != all ] || scan=$(echo "$all_devices" | cut -d' ' -f2)
	for each in $scan; do
		chip=$(chip_of "$each")
		scan_device "$each"
	done
	[ -z "$target" ] || test_target
	echo
	echo "Problems: $problems"
}

# device_name PATH: such as mtd3.
device_name() {
	[ ! -L "$1" ] || set -- "$(readlink -f "$1")"
	say "${1#/dev/}"
}

clean_up() {
	resume_fast_paths
	[ -z "$work" ] || rm -rf "$work"
	[ -z "$own_mount" ] || { umount "$own_mount" 2>/dev/null; rmdir "$own_mount"; }
}

json='' scan='' target='' work='' own_mount='' paused='' problems=0
json_chips='' json_findings='' json_scans=''
while [ $# -gt 0 ]; do
	case $1:${2+given} in
	-h:* | --help:*) usage && exit ;;
	--json:*) json=yes ;;
	--scan:*)
		case ${2--} in
		-*) scan=all ;;
		'') refuse "--scan needs a device, or no argument" ;;
		*) scan=$(device_name "$2") && shift ;;
		esac
		;;
	--erase:given)
		[ -z "$target" ] || refuse "--erase takes one device"
		target=$(device_name "$2") && shift
		[ -n "$target" ] || refuse "--erase needs a device"
		;;
	*) usage >&2 && exit 2 ;;
	esac
	shift
done
[ -z "$target" ] || [ -z "$json$scan" ] || refuse "--erase goes with no other option"

need awk basename cat cmp cut dd dmesg grep head ls readlink sed sort tail tr uname wc
[ -d /sys/class ] || refuse "/sys is not mounted"
[ -r /proc/self/mountinfo ] || refuse "/proc is not mounted"
[ -c /dev/zero ] || refuse "there is no /dev/zero"
kernel_log=$(dmesg 2>/dev/null) || refuse "cannot read the kernel's log; run this as root"

all_devices=$(list_devices)
[ -z "$target" ] || check_target
[ "${scan:-all}" = all ] || check_device "$scan"

trap clean_up EXIT
trap 'exit 2' HUP INT TERM PIPE
find_debugfs
if [ -n "$json" ]; then
	check_board >/dev/null
	json_print
else
	check_board
fi
[ $problems = 0 ]
