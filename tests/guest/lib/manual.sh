# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Takes commands and values from the manual, so that the cases run what it says.

# page_section PAGE HEADING: the lines below that heading, up to the next one.
page_section() {
	awk -v heading="$2" '
		/^```/ { code = !code }
		!code && sub(/^#+ /, "") { inside = $0 == heading; next }
		inside' "${top:-/project}/Documentation/$1.md"
}

# page_commands PAGE HEADING [N]: the section's Nth block of shell commands, the
# first by default. If there is none, a command that fails the case.
page_commands() {
	page_section "$1" "$2" | awk -v wanted="${3:-1}" '
		/^```/ { inside = $0 == "```sh" && ++n == wanted; next }
		inside { sub(/^sudo /, ""); print; found = 1 }
		END { exit !found }' || echo "echo 'FAILED: $1.md has no commands under $2'; exit 1"
}

# Makes /dev/mtd/by-name/ for the present devices, unless udev runs.
name_devices() {
	[ -e /run/udev/control ] || run_apart "$(page_commands recipes "Device names")"
}

# run_apart COMMANDS: in a shell of their own, where "set -e" works although the caller
# tests their status.
run_apart() {
	sh -c ". /project/tests/guest/lib/board.sh; prefer_real_tools; $1"
}

# run_page PAGE HEADING [N]: runs them in this shell, unless they have a "set -e".
run_page() {
	step "$1.md: $2"
	_commands=$(page_commands "$@")
	case $_commands in
	*/by-name/*) name_devices ;;
	esac
	case $_commands in
	*'set -e'*) run_apart "$_commands" ;;
	*) eval "$_commands" ;;
	esac
}

# ubi_values PART name|ID|pairs COLUMN: the options in that row of the table.
ubi_values() {
	page_section ubi-images Values | awk -F' *[|] *' -v part="$1" -v way="$2" -v column="$3" '
		index(toupper(part), substr($2, 1, $2 ~ /^HY27/ ? 4 : 10)) == 1 &&
		index($3, way) && (way == "pairs") == ($3 ~ /pairs/) { print $column }' | tr -d '`'
}

# make_ubi_image PART name|ID|pairs BLOCKS [SED-SCRIPT]: rootfs.ubi from the
# folder rootfs, by the manual's commands with that part's values.
make_ubi_image() {
	eval "$(page_commands ubi-images "Make the image" | sed -e "${4:-}" \
		-e "s/-m 2048 -e 129024 -c 2048/$(ubi_values "$1" "$2" 4) -c $3/" \
		-e "s/-m 2048 -p 128KiB -s 512/$(ubi_values "$1" "$2" 5)/")"
}
