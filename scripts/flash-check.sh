#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Bring-up check for a board with one of the chips of esmt-hynix-mtd. Runs on
# the board and needs only busybox; --erase and the lock check also need
# mtd-utils. See Documentation/bring-up.md.
#
# It is one file so that it is easy to copy to a board. Its sections:
#   1. Helpers
#   2. Finding the chips and their device-tree nodes
#   3. Identifying the part
#   4. Checking the set-up against the datasheet
#   5. Advice on naming the chip, and UBI image values
#   6. The destructive test (--erase), the only section that writes
#   7. Main program
set -u

MTD=/sys/class/mtd
TREE=/sys/firmware/devicetree/base
MTD_WRITEABLE=0x400
TIMED_BYTES=4194304

# From the datasheets. The ID is as the kernel's generic code logs it. A part needs
# a row only to be recognised without our modules, and for its limits to be checked.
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

# Controller drivers that take the chip's properties from their own node, even if it has children.
OWN_NODE_DRIVERS='ams-delta-nand davinci_nand fsl,elbc-fcm-nand fsmc-nand gen_nand gpio-nand
	hisi_nand lantiq,nand-xway lpc32xx-nand lpc32xx_mlc mpc5121_nfc omap2-nand orion_nand
	sh_flctl socrates_nand'
# In Linux 7.3 these prefer a child, if there is one.
case $(uname -r) in
[3-6].*) OWN_NODE_DRIVERS="$OWN_NODE_DRIVERS fsl,ifc-nand gpmi-nand mxc_nand" ;;
esac

# All that this script looks for in the log lines of our drivers and patches.
LOG_BOUND='[0-9A-Z]+,? bound by (name|ID)|ESMT F49L[0-9A-Z]+'
LOG_OTHER_PART='another part|but the ID is|only four ID bytes'
LOG_CANNOT_WAIT='cannot wait'
LOG_WEAK_ECC='too weak'

# ----------------------------------------------------------------------------
# 1. Helpers
# ----------------------------------------------------------------------------

usage() {
	cat <<EOF
usage: $0 [--erase DEVICE]

Checks how each flash chip is set up, and prints the mkfs.ubifs and ubinize
options for its partitions. If the device tree does not name the chip yet, also
prints the lines to add and whether they change the format on flash.
Without --erase, nothing is written to the flash.

  --erase DEVICE     also test and time that partition, DESTROYING its data
  -h, --help         show this help

Exit status: 0 no problem found, 1 a problem was found, 2 the request was refused.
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

# These three read a property of the node $chip. A missing one prints nothing.
has_property() {
	[ -e "$TREE$chip/$1" ]
}

string_property() {
	strings_in "$TREE$chip/$1"
}

number_property() {
	[ ! -s "$TREE$chip/$1" ] || echo $((0x$(hexdump -v -n 4 -e '1/1 "%02x"' "$TREE$chip/$1")))
}

# ----------------------------------------------------------------------------
# 2. Finding the chips and their device-tree nodes
# ----------------------------------------------------------------------------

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

# The name of the driver of DEVICE's controller.
controller_of() {
	basename "$(readlink "$MTD/$(top_of "$1")/device/driver")"
}

is_enabled() {
	! strings_in "$1/status" | grep -qv '^ok'
}

# The nodes that may describe DEVICE's chip, judging by its controller alone.
candidate_nodes() {
	_own=$(readlink -f "$MTD/$(top_of "$1")/device/of_node")
	if echo "$OWN_NODE_DRIVERS" | tr -s ' \t' '\n' | grep -qxF -- "$(controller_of "$1")"; then
		echo "$_own"
		return
	fi
	for _child in "$_own"/nand* "$_own"/flash* "$_own"/chip@*; do
		[ -e "$_child/reg" ] && is_enabled "$_child" && echo "$_child"
	done | grep . || echo "$_own"
}

# A chip is known by the path of its device-tree node, or else by its controller's name.
# A partition's of_node lies below the chip's; one from mtdparts= or mtdpart has none.
chip_of() {
	set -- "$(top_of "$1")"
	if [ -d "$MTD/$1/of_node" ]; then
		_node=$(readlink -f "$MTD/$1/of_node")
		[ ! -e "$MTD/$1/offset" ] || _node=${_node%/*}
		_node=${_node%/partitions}
	elif [ -d "$MTD/$1/device/of_node" ]; then
		_node=$(candidate_nodes "$1" | head -n 1)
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
		strings_in "$_file" | grep -qxF "$names" || continue
		_node=${_file%/*}
		! is_enabled "$_node" || ! is_enabled "${_node%/*}" || echo "${_node#"$TREE"}"
	done
}

# Prints "CHIP NODE" for each name on the parent or a child of a working chip's node.
list_misplaced() {
	for _node in $named_nodes; do
		! echo "$chips" | grep -qxF "$_node" || continue
		for _chip in $chips; do
			[ "${_node%/*}" != "$_chip" ] && [ "${_chip%/*}" != "$_node" ] || echo "$_chip $_node"
		done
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

# ----------------------------------------------------------------------------
# 3. Identifying the part
# ----------------------------------------------------------------------------

# Prints "COMPATIBLE MODULE" for the parts in the table, and for those that the
# installed modules have an alias for.
list_parts() {
	echo "$PARTS" | awk 'NF { print $1, $2 }'
	_modules=$(echo "$PARTS" | awk 'NF { printf "%s%s", bar, $2; bar = "|" }')
	grep -Es "^alias of:N\*T\*C[^*]* ($_modules)\$" "/lib/modules/$(uname -r)/modules.alias" | cut -d C -f 2-
}

# The compatible of the MODEL that a driver has logged. A built-in driver has no
# aliases, so the vendor comes from a part of the same family.
compatible_of() {
	set -- "$(echo "$1" | tr '[:upper:]' '[:lower:]')"
	echo "$names" | grep -m 1 ",$1\$" ||
		echo "$names" | grep -m 1 ",$(echo "$1" | cut -c 1-3)" | sed "s/,.*/,$1/"
}

module_of() {
	_family=${1%%,*},$(echo "${1#*,}" | cut -c 1-3)
	{ echo "$known_parts" | grep "^$1 " || echo "$known_parts" | grep "^$_family"; } | awk '{ print $2; exit }'
}

# Sets $named, the part that the node names; $part, the one that is fitted; and
# $binding: name, ID, other (the node names another part), short (the controller cuts
# the ID short), or nothing if unknown.
identify() {
	named=$(string_property compatible | grep -xF "$names" | head -n 1)
	part=$named binding=
	_said=$(echo "$log" | grep -Eo "$LOG_BOUND|$LOG_OTHER_PART" | tail -n 1)
	case $_said in
	*'bound by ID') binding=ID ;;
	*'bound by name' | ESMT*) binding=name ;;
	'only four ID bytes') binding=short ;;
	?*) binding=other ;;
	esac

	# A node may list several names. The log, or else the geometry, tells which is fitted.
	if [ "$binding" = ID ] || [ "$binding" = name ]; then
		_said=${_said#ESMT }
		part=$(compatible_of "${_said%%[, ]*}")
		[ "$binding" = ID ] || named=${named:-$part}
	elif [ "$(string_property compatible | grep -cxF "$names")" -gt 1 ]; then
		part=$(listed_part)
	fi
	[ -n "$part" ] || part=${named:-$(guess_part)}
}

# Sets $module, the datasheet's $page, $oob, $block, $bits, $step and $most_bad, and
# $in_table. For a part without a row, the geometry is the driver's and no limit is known.
describe_part() {
	module=$(module_of "$part")
	in_table=$(echo "$PARTS" | awk -v part="$part" '$1 == part')
	read -r _ _ _ page oob block bits step most_bad <<-EOF
		${in_table:-- - - $(attr "$first" writesize) $(attr "$first" oobsize) $(attr "$first" erasesize) 0 0 0}
	EOF
	if [ -n "$in_table" ] && [ -n "$named" ] && has_property esmt,plane-pairs; then
		page=$((page * 2)) oob=$((oob * 2)) block=$((block * 2))
	fi
}

# Sets what is in use now: $controller, $now_bits, $now_step, and $engine, which is
# none, software or hardware. Sysfs does not show the engine, so the node must tell.
describe_ecc() {
	controller=$(controller_of "$first")
	now_bits=$(attr "$first" ecc_strength) now_step=$(attr "$first" ecc_step_size)
	case $controller in
	gpmi-nand) _mode=hw ;;
	gpio-nand | orion_nand | gen_nand) _mode=soft ;;
	omap2-nand) _mode=$(string_property ti,nand-ecc-opt) ;;
	davinci_nand) _mode=$(string_property ti,davinci-ecc-mode) ;;
	*) _mode= ;;
	esac
	[ -n "$_mode" ] || ! has_property nand-use-soft-ecc-engine || _mode=soft
	case $now_bits/$now_step:${_mode:-$(string_property nand-ecc-mode)} in
	0/*) engine=none ;;
	*:soft* | *:sw | 1/256:) engine=software ;;
	*) engine=hardware ;;
	esac
	[ "$binding" != ID ] || case $(echo "$log" | grep 'bound by' | tail -n 1) in
	*software*) engine=software ;;
	esac
}

# The first part that the node lists and that has this page size.
listed_part() {
	_page=$(attr "$first" writesize)
	! has_property esmt,plane-pairs || _page=$((_page / 2))
	echo "$PARTS" | awk -v page="$_page" '$4 == page { print $1 }' |
		grep -m 1 -xF "$(string_property compatible)"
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

# ----------------------------------------------------------------------------
# 4. Checking the set-up against the datasheet
# ----------------------------------------------------------------------------

check_missing() {
	if echo "$log" | grep -Eq "$LOG_CANNOT_WAIT"; then
		report PROBLEM driver "no MTD device: the controller was probed before $module, and cannot wait for it" \
			"load $module before the controller's driver, or build it into the kernel"
	elif [ -d "/sys/module/$module" ] || grep -qs " ${module%4g41xb}_" /proc/kallsyms; then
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

# Sets $unpatched if the name in the device tree has no effect on this kernel.
check_driver() {
	if [ "$binding" = name ]; then
		report ok driver "$module, because the device tree names the part"
	elif [ "$binding" = ID ]; then
		report ok driver "$module, by the chip's ID; the format is the unmodified kernel's"
	elif [ -z "$named" ]; then
		report PROBLEM driver "the kernel's generic code, on a chip with this part's ID" \
			"if the chip's marking agrees, $name_it; or load $module before the controller's driver"
	elif [ "$module" = f50d4g41xb ] && ! has_hook && taken_by_spi_nand; then
		unpatched=yes
		report PROBLEM driver "the kernel's generic code: the kernel is not patched" \
			"remove \"spi-nand\" from the compatible; write nothing until then, the format may differ"
	elif echo "$module" | grep -Eqx 'f59l|hy27' && [ ! -d "/sys/module/$module" ] && ! has_hook; then
		unpatched=yes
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
	_found="page $(attr "$first" writesize)+$(attr "$first" oobsize), block $(attr "$first" erasesize)"
	if [ "$module" = f49l800 ]; then
		report ok geometry "NOR, erased in units of up to $((block / 1024)) KiB"
	elif [ "$_found" != "page $page+$oob, block $block" ]; then
		report PROBLEM geometry "$_found; the part has page $page+$oob, block $block" "$remedy"
	elif [ "$module" = hy27 ] && [ "$(attr "$first" subpagesize)" != "$page" ]; then
		report PROBLEM geometry "sub-page writes are on; the part allows one program a page" "$remedy"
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
	if ecc_is_weak || { [ -z "$in_table" ] && echo "$log" | tail -n 2 | grep -Eq "$LOG_WEAK_ECC"; }; then
		report PROBLEM ECC "$_text" "$remedy"
	elif ecc_covers_marker; then
		report PROBLEM ECC "its bytes overwrite the bad block marker" "$remedy"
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
	if [ -z "$in_table" ]; then
		report note "bad blocks" "$(total bad_blocks); see the datasheet for the most that the part may have"
	elif [ "$(total bad_blocks)" -le "$most_bad" ]; then
		report ok "bad blocks" "$_text"
	else
		report PROBLEM "bad blocks" "$_text" \
			"something has overwritten the markers: check the boot loader's OOB layout and the bus width"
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

# ----------------------------------------------------------------------------
# 5. Advice on naming the chip, and UBI image values
# ----------------------------------------------------------------------------

# The compatible property that names $part. A raw NAND's node keeps its strings, which
# the controller may need. Without our patches, "spi-nand" lets the generic driver win.
compatible_line() {
	if [ "$module" != f50d4g41xb ]; then
		string_property compatible && echo "$part"
	elif [ -r /proc/kallsyms ] && has_hook; then
		echo "$part" && string_property compatible
	else
		echo "$part"
	fi | awk '{ printf "%s\"%s\"", (NR > 1 ? ", " : "compatible = "), $0 } END { print ";" }'
}

# The predict_* functions follow drivers/nand/. They call verdict, and may add to $lines.

# verdict yes|probably|no|"for UBI only"|"for JFFS2 only" REASON
verdict() {
	change=$1 reason=$2
}

add_line() {
	lines="$lines$1
"
}

delete_properties() {
	for _name; do
		! has_property "$_name" || add_line "/delete-property/ $_name;"
	done
}

# set_software_ecc ALGORITHM STRENGTH STEP
set_software_ecc() {
	add_line "nand-ecc-algo = \"$1\";"
	add_line "nand-ecc-strength = <$2>;"
	add_line "nand-ecc-step-size = <$3>;"
	delete_properties nand-ecc-maximize
}

# The driver falls back to software ECC only if the node asks for nothing else.
allow_fallback() {
	delete_properties nand-ecc-mode nand-ecc-engine nand-ecc-algo nand-ecc-strength \
		nand-ecc-step-size nand-ecc-maximize
}

# Sets $now_algo and $asked_algo, and $new_algo and $new_bits, which a named chip
# gets. Unlike the generic code, the driver honours every nand-ecc-* property.
resolve_software_ecc() {
	asked_algo=$(string_property nand-ecc-algo)
	[ -n "$asked_algo" ] || case $(string_property nand-ecc-mode) in
	soft) asked_algo=hamming ;;
	soft_bch) asked_algo=bch ;;
	esac

	case $controller:$asked_algo:$now_bits/$now_step in
	davinci_nand:* | omap2-nand:* | *:1/256) now_algo=hamming ;;
	*:bch:*) now_algo=bch ;;
	*:1/*) now_algo=hamming ;;
	*) now_algo=bch ;;
	esac

	new_algo=$asked_algo new_bits=$(number_property nand-ecc-strength)
	! has_property nand-ecc-maximize || [ "$new_algo" = hamming ] || new_bits=999
	[ -n "$new_algo" ] || { [ "${new_bits:-$bits}" -gt 1 ] && new_algo=bch || new_algo=hamming; }
	if [ "$new_algo" = bch ]; then
		_needed=$((bits * ((now_step + 511) / 512)))
		new_bits=${new_bits:-$((_needed > 4 ? _needed : 4))}
	fi
	new_bits=${new_bits:-1}
}

# With the same OOB size before and after.
predict_software_ecc() {
	resolve_software_ecc
	if [ "$new_algo $new_bits" = "$now_algo $now_bits" ]; then
		return
	elif ecc_is_weak; then
		set_software_ecc bch "$bits" "$step"
		verdict yes "The software ECC becomes BCH with $bits bit/$step B. To keep the old, weaker format,
use \"$now_algo\", <$now_bits> and <$now_step> in the nand-ecc-* lines instead."
	else
		set_software_ecc "$now_algo" "$now_bits" "$now_step"
		verdict no "The nand-ecc-* lines keep the present software ECC; the name alone would change it."
	fi
}

# The property belongs on the controller's node, even if the chip has its own.
predict_gpmi() {
	_own=$(readlink -f "$MTD/$(top_of "$first")/device/of_node")
	verdict no "$_grows, but fsl,use-minimum-ecc keeps the ECC at $bits bit/$step B.
Without that property the ECC becomes stronger, and the format changes."
	if [ -e "$_own/fsl,use-minimum-ecc" ]; then
		return
	elif [ "$_own" = "$TREE$chip" ]; then
		add_line 'fsl,use-minimum-ecc;'
	else
		verdict yes "$_grows, and the controller fills it with a stronger ECC.
To keep the old format, add fsl,use-minimum-ecc to ${_own#"$TREE"}."
	fi
}

predict_larger_oob() {
	_grows="The OOB grows from $(attr "$first" oobsize) to $oob bytes"
	case $engine:$controller:$now_bits/$now_step in
	none:*)
		verdict no "$_grows, but no ECC is stored in it."
		;;
	software:*)
		resolve_software_ecc
		[ "$new_algo" = bch ] && [ $((new_bits * step)) -ge $((bits * now_step)) ] ||
			[ -z "$asked_algo$(number_property nand-ecc-strength)" ] || set_software_ecc bch "$bits" "$step"
		verdict yes "$_grows, and software BCH is stored at its end."
		;;
	*:gpmi-nand:"$bits/$step")
		predict_gpmi
		;;
	*:fsmc-nand:1/* | *:davinci_nand:1/*)
		allow_fallback
		verdict yes "$_grows, and software BCH replaces the controller's 1-bit ECC."
		;;
	*:omap2-nand:* | *:sunxi_nand:*)
		verdict no "$_grows, but this controller stores its ECC from the start of it."
		if [ "$controller" = sunxi_nand ] && has_property nand-ecc-maximize; then
			verdict yes "$_grows, and nand-ecc-maximize fills it with a stronger ECC."
		fi
		;;
	*:atmel-nand-controller:* | *:davinci_nand:*)
		verdict yes "$_grows, and this controller stores its ECC at the end of it."
		;;
	*)
		verdict probably "$_grows, and most controllers then move or strengthen their ECC."
		;;
	esac
}

predict_hy27() {
	new_subpage=$page
	[ "$engine" != software ] || predict_software_ecc
	if [ "$engine:$controller" = hardware:atmel-nand-controller ]; then
		allow_fallback
		verdict yes "Software ECC replaces the controller's, which does not work on 512-byte pages."
	elif ecc_covers_marker; then
		verdict yes "The ECC bytes move away from the bad block marker. Erase the chip before the switch."
	elif [ "$(attr "$first" subpagesize)" != "$page" ]; then
		verdict "for UBI only" "Sub-page writes end, so UBI's headers move. JFFS2 and raw data stay readable."
	fi
}

# Such an engine brings its own layout. A SPI-NAND that refers to itself has the on-die one.
has_host_engine() {
	has_property nand-ecc-engine && ! cmp -s "$TREE$chip/nand-ecc-engine" "$TREE$chip/phandle"
}

predict() {
	verdict no "The OOB size, the ECC and the sub-page size stay the same."
	if [ "$module" = f50d4g41xb ]; then
		[ "$engine" = software ] || has_host_engine ||
			verdict "for JFFS2 only" "The free OOB bytes start at 4, not 2. UBI and raw data stay readable."
	elif [ "$module" = hy27 ]; then
		predict_hy27
	elif [ -z "$in_table" ]; then
		verdict probably "This script does not know the part's OOB size and ECC requirement."
	elif [ "$(attr "$first" oobsize)" != "$oob" ]; then
		predict_larger_oob
	elif [ "$engine" = software ]; then
		predict_software_ecc
	fi
}

controller_suits_part() {
	case $controller:$(attr "$first" writesize) in
	pl35x-nand-controller:2048) ;;
	pl35x-nand-controller:* | gpmi-nand:512) return 1 ;;
	esac
}

# Sets $new_subpage, if naming changes the sub-page size.
advise() {
	echo
	if [ ! -d "$TREE$chip" ] || [ "${chip#/}" = "$chip" ]; then
		echo "  This chip has no device-tree node, so it cannot be named."
		return
	elif ! controller_suits_part; then
		echo "  Do not name this chip: $controller does not support its page size."
		return
	fi

	lines=
	[ -n "$named" ] || add_line "$(compatible_line)"
	predict
	if [ -n "$lines" ]; then
		echo "  To use the chip by name, set these properties in the node $chip"
		printf %s "$lines" | sed 's/^/      /'
	fi
	if [ ! -d "$MTD/$(top_of "$first")/of_node" ] && [ "$(candidate_nodes "$first" | wc -l)" -gt 1 ]; then
		echo "  The controller has several chip nodes, and sysfs does not tell which is this chip's."
	fi
	echo "  Naming changes the format: $change"
	echo "$reason" | sed 's/^/    /'
	[ "$change" = no ] || echo "    Back up the data first; see migrating.md."
}

# ubi_options DEVICE WHEN SUBPAGE: UBI's two headers take a sub-page each, rounded up to a page.
ubi_options() {
	_page=$(attr "$1" writesize) _block=$(attr "$1" erasesize)
	_leb=$((_block - (2 * $3 + _page - 1) / _page * _page))
	printf '    %-12s mkfs.ubifs -m %d -e %d -c %d; ubinize -m %d -p %dKiB -s %d\n' \
		"$1$2:" "$_page" $_leb $(($(attr "$1" size) / _block)) "$_page" $((_block / 1024)) "$3"
}

print_ubi_options() {
	echo
	echo "  Options for UBI images:"
	for _device in $devices; do
		_subpage=$(attr "$_device" subpagesize)
		if [ "${new_subpage:-$_subpage}" = "$_subpage" ]; then
			ubi_options "$_device" '' "$_subpage"
		else
			ubi_options "$_device" ' now' "$_subpage"
			ubi_options "$_device" ' named' "$new_subpage"
		fi
	done
	if [ -n "$in_table" ] && [ -n "$named" ] && has_property esmt,plane-pairs; then
		echo "    Plane pairs: ubiattach --max-beb-per1024 $most_bad, or ubi.mtd=LABEL,0,$most_bad"
	fi
}

# ----------------------------------------------------------------------------
# 6. The destructive test (--erase)
# ----------------------------------------------------------------------------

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

check_target() {
	if ! echo "$all_devices" | cut -d' ' -f2 | grep -qxF -- "$target" || [ ! -c "/dev/$target" ]; then
		refuse "/dev/$target is not a NAND or NOR flash device; /proc/mtd lists them"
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

# ----------------------------------------------------------------------------
# 7. Main program
# ----------------------------------------------------------------------------

check_chip() {
	chip=$1 unpatched='' new_subpage=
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
	check_placement
	[ -n "$part" ] || return
	found=1

	describe_part
	if [ -z "$devices" ]; then
		check_missing
		return
	elif [ "$binding" = other ]; then
		report PROBLEM driver "the kernel's generic code: the chip's ID is not this part's" \
			"read the chip's marking, and correct or remove the compatible"
		return
	elif [ "$binding" = short ]; then
		report PROBLEM driver "the kernel's generic code: the controller delivers only four ID bytes" \
			"if the chip's marking says that it is this part, back its data up and add esmt,four-byte-id"
		return
	fi

	describe_ecc
	name_it="set $(compatible_line | tr -d ';') (see below)"
	remedy=$name_it
	[ -z "$named" ] || remedy="remove the nand-ecc-* properties, or try nand-use-soft-ecc-engine, and reformat"
	check_driver
	check_geometry
	if [ "$module" = f49l800 ]; then
		check_locks
		return
	fi
	check_ecc
	check_bad_blocks
	[ "$module" != f50d4g41xb ] || check_locks

	if [ -z "$named" ] || [ -n "$unpatched" ]; then
		advise
	fi
	print_ubi_options
}

# A controller that rejects a chip leaves nothing but its ID in the log.
report_no_chip() {
	_seen=$(echo "$PARTS" | while read -r _name _ _id _; do
		[ -z "$_id" ] || ! dmesg | grep -q "Manufacturer ID: 0x$_id" || echo "$_name"
	done | head -n 1)
	echo
	report PROBLEM chips "none of the supported parts was found${_seen:+, but the log has the ID of $_seen}" \
		"name the chip in the device tree as in dts/, and load its controller's driver"
}

case $#:${1:-} in
0:) target= ;;
2:--erase)
	target=$2
	[ ! -L "$target" ] || target=$(readlink -f "$target")
	target=${target#/dev/}
	;;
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

known_parts=$(list_parts)
names=$(echo "$known_parts" | cut -d' ' -f1)
chips=$(echo "$all_devices" | cut -d' ' -f1 | sort -u)
named_nodes=$(list_named)
misplaced=$(list_misplaced)

echo "Board:  $(strings_in $TREE/model)"
echo "Kernel: $(uname -rm)"
for each in $(printf '%s\n' "$chips" "$named_nodes" | sort -u); do
	echo "$misplaced" | cut -d' ' -f2 | grep -qxF "$each" || check_chip "$each"
done
[ -n "$found" ] || report_no_chip
[ -z "$target" ] || test_target

echo
echo "Problems: $problems"
[ $problems = 0 ]
