# SPDX-License-Identifier: GPL-2.0-only
# Output, tools, sysfs and the device tree.

refuse() {
	echo "error: $*" >&2
	exit 2
}

# Some shells' echo would act on a backslash in a label or a log line.
say() {
	printf '%s\n' "$@"
}

# report STATUS TOPIC TEXT [REMEDY]
report() {
	printf '  %-8s %-11s %s\n' "$1" "$2" "$3"
	[ $# -lt 4 ] || printf '  %-20s remedy: %s\n' '' "$4"
	[ "$1" != PROBLEM ] || problems=$((problems + 1))
	[ -z "$json" ] || json_add_finding "$@"
}

# progress WHAT DONE ALL: on standard error, at each tenth.
progress() {
	[ $(($2 * 10 / $3)) = $((($2 - 1) * 10 / $3)) ] || echo "  $1: $(($2 * 100 / $3))%" >&2
}

# The lines on standard input, as one line.
joined() {
	awk '{ printf "%s%s", (NR > 1 ? " " : ""), $0 }'
}

need() {
	for _program; do
		command -v "$_program" >/dev/null || refuse "this needs $_program"
	done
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

label_of() {
	printf %s "$(cat "$MTD/$1/name")" | tr '\001-\037\177' '?'
}

is_writable() {
	[ $(($(attr "$1" flags) & MTD_WRITEABLE)) != 0 ]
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

# first_cell FILE: few boards have both od and hexdump. cmp lists the bytes that are not 0.
first_cell() {
	[ ! -s "$1" ] || cmp -l "$1" /dev/zero 2>/dev/null | awk '
		$1 <= 4 { byte[$1] = int($2 / 100) * 64 + int($2 / 10) % 10 * 8 + $2 % 10 }
		END { printf "%d\n", ((byte[1] * 256 + byte[2]) * 256 + byte[3]) * 256 + byte[4] }'
}

number_property() {
	first_cell "$TREE$chip/$1"
}

# bad_blocks_of DEVICE: their numbers within it. Fails without mtd-utils.
bad_blocks_of() {
	_map=$(tool mtdinfo -M "/dev/$1" 2>/dev/null) || return
	say "$_map" | awk '
		map { for (i = 1; i <= NF; i++) if ($i ~ /:$/) n = $i + 0; else if ($i == "BAD") print n }
		/^Eraseblock map:/ { map = 1 }
		END { exit !map }'
}

blocks_in() {
	echo $(($(attr "$1" size) / $(attr "$1" erasesize)))
}

# Of a device that is not within another, its first block's number in the chip.
first_block_of() {
	echo $(($(attr "$1" offset) / $(attr "$1" erasesize)))
}
