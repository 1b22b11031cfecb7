#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Bring-up check for a board with one of the chips of esmt-hynix-mtd. Runs on
# the board, and needs only busybox and mtd-utils. See Documentation/bring-up.md.
set -u

MTD=/sys/class/mtd
TREE=/sys/firmware/devicetree/base
MTD_WRITEABLE=0x400
TIMED_BYTES=4194304

# From the datasheets. The ID is as the kernel's generic code logs it.
#	compatible		module		ID	page	OOB	block	ECC	most bad
PARTS='
	esmt,f59l2g81la		f59l		c8.*da	2048	64	131072	1 512	40
	esmt,f59l4g81ca		f59l		98.*dc	4096	256	262144	8 512	40
	hynix,hy27us08121m	hy27		ad.*76	512	16	16384	1 512	80
	hynix,hy27ss08121m	hy27		ad.*36	512	16	16384	1 512	80
	hynix,hy27us16121m	hy27		ad.*56	512	16	16384	1 512	80
	hynix,hy27ss16121m	hy27		ad.*46	512	16	16384	1 512	80
	esmt,f50d4g41xb		f50d4g41xb	spi	4096	256	262144	8 512	40
	esmt,f49l800ua		f49l800		-	1	0	65536	0 0	0
	esmt,f49l800ba		f49l800		-	1	0	65536	0 0	0'
NAMES=$(echo "$PARTS" | awk 'NF { print $1 }')

usage() {
	cat <<EOF
usage: $0                    report on the flash chips; only reads
       $0 --erase /dev/mtdN  also test and time that partition, DESTROYING its data

Exit status: 0 all is well, 1 a problem was found, 2 the request was refused.
EOF
}

refuse() {
	echo "error: $*" >&2
	exit 2
}

# report STATUS TOPIC TEXT [REMEDY]
report() {
	printf '  %-8s %-11s %s\n' "$1" "$2" "$3"
	[ $# -lt 4 ] || printf '  %-20s remedy: %s\n' '' "$4"
	[ "$1" != PROBLEM ] || problems=$((problems + 1))
}

# Runs the program from mtd-utils, which a busybox shell would pass over for an
# applet of the same name.
tool() {
	_program=$(tool_path "$1") || return
	shift
	"$_program" "$@"
}

tool_path() {
	for _folder in /usr/sbin /sbin $(echo "$PATH" | tr : ' '); do
		case $(readlink -f "$_folder/$1") in
		*/busybox | */busybox.*) ;;
		*) [ -x "$_folder/$1" ] && echo "$_folder/$1" && return ;;
		esac
	done
	return 1
}

# attr DEVICE NAME
attr() {
	[ -r "$MTD/$1/$2" ] && read -r _value <"$MTD/$1/$2" || _value=0
	echo "$_value"
}

strings_in() {
	[ ! -r "$1" ] || tr '\0' '\n' <"$1"
}

# The MTD device that DEVICE is a partition of, or else its controller.
parent_of() {
	readlink -f "$MTD/$1/device"
}

top_of() {
	while _parent=$(parent_of "$1") && [ -e "$_parent/erasesize" ]; do
		set -- "${_parent##*/}"
	done
	echo "$1"
}

# A chip goes by its device-tree node, or failing that by its controller.
chip_of() {
	set -- "$(top_of "$1")"
	if [ -d "$MTD/$1/of_node" ]; then
		_node=$(readlink -f "$MTD/$1/of_node")
		[ ! -e "$MTD/$1/offset" ] || _node=${_node%/*}
		_node=${_node%/partitions}
	elif [ -d "$MTD/$1/device/of_node" ]; then
		_node=$(readlink -f "$MTD/$1/device/of_node")
		set -- "$_node"/nand@* "$_node"/flash@*
		for _child; do
			[ ! -d "$_child" ] || { _node=$_child && break; }
		done
	elif [ -d "$MTD/$1/device" ]; then
		_node=$(basename "$(parent_of "$1")")
	else
		_node=chip
	fi
	echo "${_node#"$TREE"}"
}

# Prints "CHIP DEVICE" for each MTD device on raw flash.
list_devices() {
	for _path in "$MTD"/mtd*[0-9]; do
		case $(attr "${_path##*/}" type) in
		nand | nor) echo "$(chip_of "${_path##*/}") ${_path##*/}" ;;
		esac
	done
}

# The enabled nodes that name one of the parts.
list_named() {
	find $TREE -name compatible 2>/dev/null | while read -r _file; do
		strings_in "$_file" | grep -qxF "$NAMES" || continue
		_node=${_file%/*}
		{ strings_in "$_node/status" && strings_in "${_node%/*}/status"; } |
			grep -qv '^ok' || echo "${_node#"$TREE"}"
	done
}

# The names under which the kernel logs $chip: its own, and its device's.
log_tags() {
	echo " $chip: "
	for _link in /sys/bus/spi/devices/*/of_node /sys/bus/platform/devices/*/of_node; do
		_device=${_link%/*}
		# shellcheck disable=SC3013
		if [ "$_link" -ef "$TREE$chip" ] || { [ -z "$devices" ] && [ "$_link" -ef "$TREE${chip%/*}" ]; }; then
			echo " ${_device##*/}: "
		fi
	done
}

# Sets $named, and $binding to name, ID, other or nothing, and $part if known.
identify() {
	named=$(strings_in "$TREE$chip/compatible" | grep -xF "$NAMES" | head -n 1)
	part=$named binding=
	line=$(echo "$log" | grep -E 'bound by|ESMT F49L800|another part|, but the ID is' | tail -n 1)
	case $line in
	*'bound by ID'*) binding=ID ;;
	*'bound by name'* | *F49L800*) binding=name ;;
	?*) binding=other ;;
	esac

	# A node may list several names. The log, or else the geometry, tells which is fitted.
	if [ "$binding" = ID ] || [ "$binding" = name ]; then
		part=$(echo "$NAMES" | grep -iF "$(echo "$line" | grep -Eo '(F[45][09]|HY27)[0-9A-Z]+')")
	elif [ "$(strings_in "$TREE$chip/compatible" | grep -cxF "$NAMES")" -gt 1 ]; then
		part=$(listed_part)
	fi
	[ -n "$part" ] || part=${named:-$(guess_part)}
}

# The first part that the node lists and that has this page size.
listed_part() {
	_page=$(attr "$first" writesize)
	[ ! -e "$TREE$chip/esmt,plane-pairs" ] || _page=$((_page / 2))
	echo "$PARTS" | awk -v page="$_page" '$4 == page { print $1 }' |
		grep -m 1 -xF "$(strings_in "$TREE$chip/compatible")"
}

# A part whose ID the generic code has logged, and which has this geometry.
guess_part() {
	echo "$PARTS" | while read -r _name _ _id _page _ _block _; do
		[ "$_page $_block" = "$(attr "$first" writesize) $(attr "$first" erasesize)" ] || continue
		if [ "$_id" = spi ]; then
			echo "$log" | grep -q 'Micron SPI NAND was found'
		else
			dmesg | grep -q "Manufacturer ID: 0x$_id"
		fi && echo "$_name" && break
	done
}

check_missing() {
	if [ -d "/sys/module/$module" ] || grep -qs " ${module%4g41xb}_" /proc/kallsyms; then
		report PROBLEM driver "no MTD device: the probe failed or has not run" \
			"follow the kernel's line above; if there is none, load the controller's driver"
	else
		report PROBLEM driver "no MTD device: $module is not loaded" \
			"modprobe $module; if that fails, install the modules and run depmod"
	fi
}

check_driver() {
	if [ "$binding" = name ]; then
		report ok driver "$module, because the device tree names the part"
	elif [ "$binding" = ID ]; then
		report ok driver "$module, by the chip's ID; the format is the unmodified kernel's"
	elif [ -z "$named" ]; then
		report PROBLEM driver "the kernel's generic code, on a chip with this part's ID" \
			"if the chip's marking agrees, $name_it; or load $module before the controller's driver"
	elif [ "$module" = f50d4g41xb ] && ! has_hook && taken_by_spi_nand; then
		report PROBLEM driver "the kernel's generic code: the kernel is not patched" \
			"remove \"spi-nand\" from the compatible; write nothing until then, the format may differ"
	elif echo "$module" | grep -Eqx 'f59l|hy27' && [ ! -d "/sys/module/$module" ] && ! has_hook; then
		report PROBLEM driver "the kernel's generic code: the kernel is not patched" \
			"see installing.md; write nothing until then, the format may differ"
	else
		report note driver "not known: the kernel's log no longer holds the probe" \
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

# Without a symbol table, a patched kernel cannot be told from another.
has_hook() {
	[ "$module" = f50d4g41xb ] && _core=spinand || _core=nand
	[ ! -r /proc/kallsyms ] || grep -Eq " ${_core}_(driver_register|register_driver)" /proc/kallsyms
}

check_geometry() {
	if [ -e "$TREE$chip/esmt,plane-pairs" ]; then
		page=$((page * 2)) oob=$((oob * 2)) block=$((block * 2))
	fi
	_found="page $(attr "$first" writesize)+$(attr "$first" oobsize), block $(attr "$first" erasesize)"
	if [ "$module" = f49l800 ]; then
		report ok geometry "NOR, erased in units of up to $((block / 1024)) KiB"
	elif [ "$_found" != "page $page+$oob, block $block" ]; then
		report PROBLEM geometry "$_found; the part has page $page+$oob, block $block" "$mend"
	elif [ "$module" = hy27 ] && [ "$(attr "$first" subpagesize)" != "$page" ]; then
		report PROBLEM geometry "sub-page writes are on; the part allows one program a page" "$mend"
	else
		report ok geometry "$_found, sub-page $(attr "$first" subpagesize)"
	fi
}

# total ATTRIBUTE: over the chip's devices, counting no block twice.
total() {
	_sum=0
	for _device in $devices; do
		[ "$(top_of "$_device")" != "$_device" ] || _sum=$((_sum + $(attr "$_device" "$1")))
	done
	echo $_sum
}

check_ecc() {
	_bits=$(attr "$first" ecc_strength) _step=$(attr "$first" ecc_step_size)
	_text="$_bits bit/$_step B; the part needs $bits bit/$step B"
	if [ "$_bits" -lt "$bits" ] || [ $((_bits * step)) -lt $((bits * _step)) ]; then
		report PROBLEM ECC "$_text" "$mend"
	elif echo "$log" | tail -n 1 | grep -q 'overwrite the bad block marker'; then
		report PROBLEM ECC "its bytes overwrite the bad block marker" "$mend"
	else
		report ok ECC "$_text"
	fi

	_text="$(total corrected_bits) bits corrected and $(total ecc_failures) failures since the probe"
	if [ "$(total ecc_failures)" = 0 ]; then
		report ok reads "$_text"
	else
		report PROBLEM reads "$_text" \
			"the data was written with another ECC, or is worn: see boot-loaders.md and migrating.md"
	fi
}

check_bad_blocks() {
	_text="$(total bad_blocks); the part may have $most_bad"
	if [ "$(total bad_blocks)" -le "$most_bad" ]; then
		report ok "bad blocks" "$_text"
	else
		report PROBLEM "bad blocks" "$_text" \
			"something has written over the markers: compare the boot loader's layout, and the bus width"
	fi
}

# is_locked DEVICE: in whole or in part. A SPI-NAND's lock starts at either end.
is_locked() {
	for _range in "0 -1" "0 1" "$(($(attr "$1" size) - $(attr "$1" erasesize))) 1"; do
		# shellcheck disable=SC2086
		tool flash_lock -i -- "/dev/$1" $_range 2>/dev/null | grep -q 'status: locked' && return
	done
	return 1
}

is_writable() {
	[ $(($(attr "$1" flags) & MTD_WRITEABLE)) != 0 ]
}

check_locks() {
	_locked=
	if ! tool_path flash_lock >/dev/null || [ ! -w "/dev/$first" ]; then
		report note lock "not read" "install mtd-utils, and run this as root"
		return
	fi
	for _device in $devices; do
		! is_locked "$_device" || _locked="$_locked $_device"
	done
	if [ -z "$_locked" ]; then
		report ok lock "no writable partition is locked"
	elif [ "$module" = f49l800 ]; then
		report note lock "protected sectors in$_locked" "to write there, lift the protection with a programmer"
	else
		report note lock "locked blocks in$_locked" \
			"to write there, use flash_unlock; a frozen or permanent lock is in the kernel's lines above"
	fi
}

check_chip() {
	chip=$1
	devices=$(echo "$all_devices" | awk -v chip="$chip" '$1 == chip { print $2 }')
	first=$(echo "$devices" | head -n 1)
	log=$(dmesg | grep -F "$(log_tags)")
	identify

	echo
	echo "$chip: ${part:-not one of the supported parts}"
	for _device in $devices; do
		echo "  $_device: \"$(attr "$_device" name)\", $(($(attr "$_device" size) / 1024)) KiB$(
			is_writable "$_device" || echo ", read-only")"
	done
	[ -z "$log" ] || echo "$log" | tail -n 12 | sed 's/^/  | /'
	[ -n "$part" ] || return
	found=1

	read -r _ module _ page oob block bits step most_bad <<-EOF
		$(echo "$PARTS" | grep -F "$part")
	EOF
	name_it="set compatible = \"$part\" (read migrating.md first)"
	mend=$name_it
	[ -z "$named" ] || mend="remove the nand-ecc-* properties, or try nand-use-soft-ecc-engine, and reformat"

	if [ -z "$devices" ]; then
		check_missing
	elif [ "$binding" = other ]; then
		report PROBLEM driver "the kernel's generic code: the chip's ID is not this part's" \
			"read the chip's marking, and correct or remove the compatible"
	else
		check_driver
		check_geometry
		[ "$module" = f49l800 ] || { check_ecc && check_bad_blocks; }
		case $module in
		f49l800 | f50d4g41xb) check_locks ;;
		esac
	fi
}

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
# below its own root; JFFS2's thread betrays one that nobody sees.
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

check_target() {
	if ! echo "$all_devices" | cut -d' ' -f2 | grep -qxF -- "$target" || [ ! -c "/dev/$target" ]; then
		refuse "/dev/$target is no NAND or NOR flash device; /proc/mtd lists them"
	fi
	for _program in flash_erase nandtest nandwrite nanddump flashcp; do
		tool_path $_program >/dev/null || refuse "$_program is missing; install mtd-utils"
	done
	# shellcheck disable=SC2012
	[ "$(ls -lL "/dev/$target" | awk '{ print $5 $6 }' | tr , :)" = "$(attr "$target" dev)" ] ||
		refuse "/dev/$target leads to another device; its numbers should be $(attr "$target" dev)"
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

centiseconds() {
	awk '{ sub(/\./, "", $1); print $1 + 0 }' /proc/uptime
}

# attempt TOPIC BYTES COMMAND...: reports its speed, or "passed" for no bytes.
# flash_erase and nandtest go on after a failure, and only mention it.
attempt() {
	_topic=$1 _bytes=$2
	shift 2
	_start=$(centiseconds)
	"$@" >"$work/log" 2>&1
	_status=$?
	_said=$(tr '\r' '\n' <"$work/log" | grep -E -m 1 'Erase failure|MEMERASE: |write: |ECC failed')
	if [ $_status != 0 ] || [ -n "$_said" ]; then
		report PROBLEM "$_topic" "${_said:-$(tr '\r' '\n' <"$work/log" | grep . | tail -n 1)}" \
			"look up the kernel's last lines in troubleshooting.md"
		dmesg | tail -n 5 | sed 's/^/  | /'
		return 1
	fi
	_time=$(($(centiseconds) - _start))
	if [ "$_bytes" = 0 ]; then
		report ok "$_topic" passed
	elif [ $_time -lt 5 ]; then
		report ok "$_topic" "$((_bytes / 1024)) KiB, too quick to time"
	else
		report ok "$_topic" "$((_bytes / 1024)) KiB at $((_bytes * 25 / (_time * 256))) KiB/s"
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
	attempt flashcp 0 tool flashcp "$work/data" "$device" &&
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
	trap 'rm -rf "$work"' EXIT
	trap 'exit 2' HUP INT TERM
	if ! head -c "$bytes" /dev/urandom >"$work/data" || ! cp "$work/data" "$work/back"; then
		refuse "$work has no room for twice $bytes bytes; set TMPDIR"
	fi
	rm "$work/back"

	echo
	echo "Testing $device (\"$(attr "$target" name)\")"
	"test_$(attr "$target" type)" &&
		attempt compare 0 cmp "$work/data" "$work/back" &&
		attempt "left blank" 0 tool flash_erase -q "$device" 0 0
}

case $#:${1:-} in
0:) target= ;;
2:--erase) target=${2#/dev/} ;;
1:-h | 1:--help) usage && exit ;;
*) usage >&2 && exit 2 ;;
esac
[ $# = 0 ] || [ -n "$target" ] || refuse "--erase needs a device"
[ -d /sys/class ] || refuse "/sys is not mounted"
[ -z "$target" ] || [ -r /proc/self/mountinfo ] || refuse "/proc is not mounted"
dmesg >/dev/null 2>&1 || refuse "cannot read the kernel's log; run this as root"

problems=0 found=
all_devices=$(list_devices)
[ -z "$target" ] || check_target

echo "Board:  $(strings_in $TREE/model)"
echo "Kernel: $(uname -rm)"
for each in $({ echo "$all_devices" | cut -d' ' -f1 && list_named; } | sort -u); do
	check_chip "$each"
done
[ -n "$found" ] || {
	echo
	report PROBLEM chips "none of the supported parts was found" \
		"name the chip in the device tree as in dts/, and load its controller's driver"
}
[ -z "$target" ] || test_target

echo
echo "Problems: $problems"
[ $problems = 0 ]
