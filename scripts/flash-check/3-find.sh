# SPDX-License-Identifier: GPL-2.0-only
# Finding the chips and their device-tree nodes.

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

# The enabled nodes that name one of the parts. Some greps stop at a property's first NUL,
# whereas "read" drops them, and so spares most nodes a process.
list_named() {
	grep -rls . $TREE/ | grep '/compatible$' | sed 's,//,/,' | while read -r _file; do
		read -r _strings <"$_file"
		case $_strings in
		*esmt,* | *hynix,*) ;;
		*) continue ;;
		esac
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

# Another enabled node on the chip select of $chip.
rival_node() {
	_select=$(number_property reg)
	for _node in "$TREE${chip%/*}"/*@*; do
		[ "$_node" != "$TREE$chip" ] && [ "$(first_cell "$_node/reg")" = "${_select:--}" ] &&
			is_enabled "$_node" && echo "${_node#"$TREE"}" && return
	done
}

# Prints "NAME LABEL" for each device in mtdparts=, with the first of its partitions' labels.
list_mtdparts() {
	tr ' ' '\n' </proc/cmdline | sed -n 's/^\(cmdlinepart\.\)\{0,1\}mtdparts=//p' | tail -n 1 |
		tr ';' '\n' | sed -n 's/^\([^(]*\):[^(]*(\([^)]*\)).*/\1 \2/p'
}

# Sets $debugfs, and mounts it in private if it is not mounted.
find_debugfs() {
	debugfs=$(awk '$3 == "debugfs" { print $2; exit }' /proc/mounts 2>/dev/null)
	[ -z "$debugfs" ] && own_mount=$(mktemp -d 2>/dev/null) || return 0
	! mount -t debugfs debugfs "$own_mount" 2>/dev/null || debugfs=$own_mount
}

# Sets $state_file for $chip, if one of our modules has one for it.
find_state_file() {
	state_file=
	[ -n "$debugfs" ] && [ -n "$first" ] || return 0
	_top=$(top_of "$first") _name=chip
	[ ! -d "$MTD/$_top/device" ] || _name=$(basename "$(parent_of "$_top")")
	for _file in "$debugfs/esmt-hynix-nand/$_name:${chip##*/}" "$debugfs"/esmt-hynix-nand/"$_name" \
		"$debugfs/f50d4g41xb/$_name" "$debugfs/f49l800/$_name"; do
		[ ! -f "$_file" ] || state_file=${state_file:-$_file}
	done
}
