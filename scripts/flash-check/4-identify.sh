# SPDX-License-Identifier: GPL-2.0-only
# Which part is fitted, who drives it, and with what ECC.

# Prints "COMPATIBLE MODULE" for the parts in the table, and for those that the
# installed modules have an alias for.
list_parts() {
	echo "$PARTS" | awk 'NF { print $1, $2 }'
	_modules=$(echo "$PARTS" | awk 'NF { printf "%s%s", bar, $2; bar = "|" }')
	grep -Es "^alias of:N\*T\*C[^*]* ($_modules)\$" "/lib/modules/$(uname -r)/modules.alias" | cut -d C -f 2-
}

# The compatible of the MODEL that a driver reports. A built-in driver has no
# aliases, so the vendor comes from a part of the same family.
compatible_of() {
	set -- "$(echo "$1" | awk '{ print tolower($0) }')"
	echo "$names" | grep -m 1 ",$1\$" ||
		echo "$names" | grep -m 1 ",$(echo "$1" | cut -c 1-3)" | sed "s/,.*/,$1/"
}

module_of() {
	_family=${1%%,*},$(echo "${1#*,}" | cut -c 1-3)
	{ echo "$known_parts" | grep "^$1 " || echo "$known_parts" | grep "^$_family"; } | awk '{ print $2; exit }'
}

read_state() {
	state=
	[ -z "$state_file" ] || state=$(cat "$state_file" 2>/dev/null)
}

# state_value KEY
state_value() {
	_value=${state#*"$1:"}
	[ "$_value" != "$state" ] || return 0
	_value=${_value%%"$NEWLINE"*}
	echo "${_value# }"
}

# Whether the module of PART would have a state file for a chip that it drives.
keeps_state() {
	case $(module_of "$1") in
	f59l | hy27) [ -d "$debugfs/esmt-hynix-nand" ] ;;
	f50d4g41xb) [ -d "$debugfs/f50d4g41xb" ] ;;
	*) false ;;
	esac && [ -n "$debugfs" ] && [ ! -f "$state_file" ]
}

# Sets $named, the part that the node names, and $part, the one that may be fitted.
# $doubt is what leaves that open, and $stranger why a chip with a like ID is none of ours.
# $binding is name, ID, other (the node names another part), short (the controller cuts
# the ID short), or nothing if our module does not have the chip or is not known to.
identify() {
	named=$(string_property compatible | grep -xF "$names" | head -n 1)
	part='' doubt='' stranger='' binding=$(state_value bound)
	if [ -n "$binding" ]; then
		part=$(compatible_of "$(state_value part)")
	else
		identify_by_log
	fi

	if [ -n "$part" ]; then
		[ "$binding" = ID ] || named=${named:-$part}
	elif [ -n "$named" ]; then
		part=$(listed_part) doubt="only the device tree says that it is this part"
		part=${part:-$named}
	elif [ -d "$MTD/$(top_of "$first")/device/../../../spi_master" ]; then
		guess_spi_nand
	elif [ "$(attr "$first" type)" = nand ]; then
		guess_raw_nand
	fi
}

identify_by_log() {
	_said=$(say "$log" | grep -Eo "$LOG_BOUND|$LOG_OTHER_PART" | tail -n 1)
	case $_said in
	*'bound by ID') binding=ID ;;
	*'bound by name' | ESMT*) binding=name ;;
	'only four ID bytes') binding=short && return ;;
	?*) binding=other && return ;;
	*) return ;;
	esac

	# The line may be that of an earlier probe.
	_said=${_said#ESMT }
	part=$(compatible_of "${_said%%[, ]*}")
	[ -n "$first" ] && ! keeps_state "$part" || part='' binding=
}

# The first part that the node lists and that has this page size.
listed_part() {
	_page=$(attr "$first" writesize)
	! has_property esmt,plane-pairs || _page=$((_page / 2))
	echo "$PARTS" | awk -v page="$_page" '$4 == page { print $1 }' |
		grep -m 1 -xF "$(string_property compatible)"
}

# row_with ID: the compatible, OOB size and ECC strength of the part with this geometry.
row_with() {
	echo "$PARTS" | awk -v wanted="$1 $(attr "$first" writesize) $(attr "$first" erasesize)" \
		'$3 " " $4 " " $6 == wanted { print $1, $5, $7; exit }'
}

# Prints "PAGE BLOCK ID OOB NEED MODEL" for each raw NAND that the generic code has logged.
# NEED, the strength that the chip asks for, is logged only if its ECC is weaker.
list_detected() {
	say "$kernel_log" | awk '
		function flush() { if (page) print page + 0, block * 1024, id, oob, need, model; page = 0 }
		next_is_model { model = $0; sub(/.*nand: /, "", model); next_is_model = 0 }
		/nand: device found, Manufacturer ID/ {
			flush()
			id = substr($(NF - 3), 3, 2) substr($NF, 3, 2); need = "-"; next_is_model = 1
		}
		/nand: .* erase size: .* page size: .* OOB size: / { block = $(NF - 7); page = $(NF - 3); oob = $NF }
		/is too weak compared to the one required by the NAND chip/ { need = substr($NF, 2) + 0 }
		END { flush() }'
}

# Whether the module of $part was there before the controller's driver, and so has seen the chip.
module_came_first() {
	module=$(module_of "$part") _device=$MTD/$(top_of "$first")/device
	[ "$module" != f50d4g41xb ] || _device=$_device/../../..
	_other=$(readlink "$_device/driver/module")
	keeps_state "$part" && has_hook || return
	if [ -e "/sys/module/$module/initstate" ]; then
		[ "$(grep -Eo "^($module|${_other##*/}) " /proc/modules | head -n 1)" != "$module " ]
	else
		is_loaded
	fi
}

rule_out() {
	stranger="its ID begins like that of $part, but $1" part='' doubt=
}

# The generic code logs two bytes of the ID. Our module looks at more, so all else that
# the log says must fit, and a doubt remains.
guess_raw_nand() {
	_alike=$(list_detected | grep "^$(attr "$first" writesize) $(attr "$first" erasesize) ")
	[ -n "$_alike" ] || stranger="cannot tell which chip it is: the kernel's log no longer holds its ID"
	read -r _ _ _id _oob _need _model <<-EOF
		$(say "$_alike" | tail -n 1)
	EOF
	read -r part _part_oob _part_bits <<-EOF
		$(row_with "$_id")
	EOF
	[ -n "$part" ] || return 0

	case $part:$_model in
	hynix,*:*' NAND '*) ;;
	*,f59l4g81ca:*TC58NVG2S0H*) ;; # Its whole ID has matched, and our module takes that chip.
	*:*' NAND '*MiB*) doubt="the kernel logs two bytes of the ID, which other chips share" ;;
	*) rule_out "it is a $_model" && return ;;
	esac
	! say "$_alike" | grep -qv " $_id " || doubt="the log does not say which of several IDs is this chip's"

	case $_oob:$_need in
	"$_part_oob:-" | "$_part_oob:$_part_bits") ;;
	"$GENERIC_OOB:-") [ "$_part_oob" -gt $GENERIC_OOB ] || rule_out "it has $_oob OOB bytes" ;;
	*:-) rule_out "it has $_oob OOB bytes" ;;
	*) rule_out "it has $_oob OOB bytes and needs an ECC of $_need bits" ;;
	esac
	[ -z "$part" ] || [ "$(string_property nand-ecc-mode)" != on-die ] || rule_out "it has on-die ECC"
	[ -z "$part" ] || ! module_came_first || rule_out "our module has declined it"
}

guess_spi_nand() {
	part=$(row_with spi | cut -d' ' -f1)
	if [ -z "$part" ]; then
		return
	elif ! say "$log" | grep -q 'SPI NAND was found'; then
		part='' stranger="cannot tell which chip it is: the kernel's log no longer holds its maker"
	elif ! say "$log" | grep 'SPI NAND was found' | tail -n 1 | grep -q Micron; then
		part=
	elif module_came_first; then
		rule_out "our module has declined it"
	else
		doubt="the kernel logs no ID, and Micron's 3.3 V parts have the same geometry"
	fi
}

# Sets $module, $in_table, and the datasheet's $page, $oob, $block, $bits, $step, $chip_blocks,
# $most_bad and $cycles. For a part without a row, the geometry is the driver's and no limit is known.
describe_part() {
	module=$(module_of "$part") pairs=
	in_table=$(echo "$PARTS" | awk -v part="$part" '$1 == part')
	read -r _ _ _ page oob block bits step chip_blocks most_bad cycles <<-EOF
		${in_table:-- - - $(attr "$first" writesize) $(attr "$first" oobsize) $(attr "$first" erasesize) 0 0 0 0 0}
	EOF
	if [ -n "$in_table" ] && [ -n "$named" ] && has_property esmt,plane-pairs; then
		pairs=yes page=$((page * 2)) oob=$((oob * 2)) block=$((block * 2)) chip_blocks=$((chip_blocks / 2))
	fi
}

# The engine that the node asks for, or else that of the controller's driver if it is known.
engine_by_node() {
	case $controller in
	gpmi-nand) _mode=hw ;;
	gpio-nand | orion_nand | gen_nand) _mode=soft ;;
	omap2-nand) _mode=$(string_property ti,nand-ecc-opt) ;;
	davinci_nand) _mode=$(string_property ti,davinci-ecc-mode) ;;
	*) _mode= ;;
	esac
	[ -n "$_mode" ] || ! has_property nand-use-soft-ecc-engine || _mode=soft
	[ -n "$_mode" ] || ! has_host_engine || _mode=hw
	case $module:$controller:$now_bits/$now_step:${_mode:-$(string_property nand-ecc-mode)} in
	*:soft* | *:sw) echo software ;;
	f50d4g41xb:*:) echo on-die ;;
	*:1/256:) echo software ;;
	*:atmel-nand-controller:* | *:fsmc-nand:* | *:pl35x-nand-controller:* | *:sunxi_nand:*) echo hardware ;;
	*:) echo unknown ;;
	*) echo hardware ;;
	esac
}

# Sets what is in use now: $controller, $now_bits, $now_step, and $engine, which is none,
# software, hardware, on-die or unknown. Sysfs does not show the engine.
describe_ecc() {
	controller=$(controller_of "$first")
	now_bits=$(attr "$first" ecc_strength) now_step=$(attr "$first" ecc_step_size)
	_said=$(state_value ecc)
	[ -n "$state" ] || [ -z "$binding" ] ||
		_said=$(say "$log" | grep 'bound by' | tail -n 1 | grep -Eo 'software|controller ECC')
	case $now_bits:$_said in
	0:*) engine=none ;;
	*:software*) engine=software ;;
	*:controller*) engine=hardware ;;
	*) engine=$(engine_by_node) ;;
	esac
}

# Such an engine brings its own layout. A SPI-NAND that refers to itself has the on-die one.
has_host_engine() {
	has_property nand-ecc-engine && ! cmp -s "$TREE$chip/nand-ecc-engine" "$TREE$chip/phandle"
}

# Without a symbol table, a patched kernel cannot be told from another.
has_hook() {
	[ "$module" = f50d4g41xb ] && _core=spinand || _core=nand
	[ ! -r /proc/kallsyms ] || grep -Eq " ${_core}_(driver_register|register_driver)" /proc/kallsyms
}

is_loaded() {
	[ -d "/sys/module/$module" ] || grep -qs " ${module%4g41xb}_" /proc/kallsyms
}
