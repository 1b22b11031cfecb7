#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Writes a series as numbered plain files, for a build system that applies
# patches in the order of their names.
#
# The comment at the end of the next line takes up its CR, if it has one.
head -n 1 "$0" | grep -q 'sh$' || { echo "error: $0 has CRLF line ends; it needs LF" >&2; exit 1; } #
set -eu

top=$(dirname "$(dirname "$(readlink -f "$0")")")
. "$top/scripts/common.sh"
. "$top/scripts/in-tree.sh"

usage() {
	cat <<EOF
usage: $0 [OPTION...] VERSION FOLDER
       $0 [OPTION...] --u-boot FOLDER

Writes the series for that kernel version, or U-Boot's, into FOLDER,
and lists the files. They replace an earlier export; other patches there stay.

  --hooks-only    only what the modules need, without the fixes for all chips
  --drivers       also the drivers and their bindings, to build them in
  --family NAME   only for f59l, hy27, f50d4g41xb or f49l800; may be repeated
  --start NUMBER  the first file's number, with its width; 0001 by default
EOF
}

hooks_only='' drivers='' folders='' series='' start=0001
while :; do
	case ${1:-} in
	--hooks-only) hooks_only=1 ;;
	--drivers) drivers=1 ;;
	--family)
		folders="$folders $(folder_of "${2:-}")"
		shift
		;;
	--u-boot) series=$top/patches/u-boot ;;
	--start)
		start=${2:-}
		echo "$start" | grep -Eqx '[0-9]{1,6}' || die "--start needs a number"
		shift
		;;
	-h | --help) usage && exit ;;
	-*) die "there is no option $1; see --help" ;;
	*) break ;;
	esac
	shift
done
if [ -z "$series" ] && [ $# -eq 2 ]; then
	series=$(series_for "$1") folder=$2
	note_if_untested "$1" "$series"
elif [ -n "$series" ] && [ $# -eq 1 ]; then
	[ -z "$hooks_only$drivers$folders" ] ||
		die "--hooks-only, --drivers and --family are for a kernel's series"
	check_series "$series"
	folder=$1
else
	usage >&2
	exit 2
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

# header SUBJECT BODY
header() {
	sed '/^Subject: /,$d' "$(patches_of "$series" | sed -n 1p)"
	printf 'Subject: [PATCH] %s\n\n%s\n---\n' "$1" "$2"
}

# One line of context on each side is what kernels and vendors have in common.
# shellcheck disable=SC2086
driver_patches() {
	{
		header "dt-bindings: mtd: describe ESMT and Hynix flash chips" \
			"These are the bindings of esmt-hynix-mtd $(project_version)."
		bindings_diff $folders
	} >"$work/dt-bindings-mtd-describe-esmt-and-hynix-chips.patch"
	{
		header "mtd: add drivers for ESMT and Hynix flash chips" \
			"These are the drivers of esmt-hynix-mtd $(project_version)."
		printf '%s\n' 'diff --git a/drivers/mtd/Kconfig b/drivers/mtd/Kconfig' \
			'--- a/drivers/mtd/Kconfig' '+++ b/drivers/mtd/Kconfig' '@@ -226,2 +226,4 @@' \
			' ' "+$KCONFIG_LINE" + ' endif # MTD' \
			'diff --git a/drivers/mtd/Makefile b/drivers/mtd/Makefile' \
			'--- a/drivers/mtd/Makefile' '+++ b/drivers/mtd/Makefile' '@@ -28,2 +28,3 @@' \
			' ' "+$MAKEFILE_LINE"
		printf ' obj-y\t\t+= chips/ lpddr/ maps/ devices/ nand/ tests/\n'
		drivers_diff $folders
	} >"$work/mtd-add-drivers-for-esmt-and-hynix-chips.patch"
	printf '%s\n' "$work"/dt-*.patch "$work"/mtd-*.patch
}

# shellcheck disable=SC2086
patches_of "$series" "$hooks_only" | needed_by $folders >"$work/list"
[ -z "$drivers" ] || driver_patches >>"$work/list"
[ -s "$work/list" ] || echo "That family needs no patch; --drivers adds its driver." >&2

# The 1 in front keeps the width, and keeps a shell from reading octal.
number=1$start
last=$((number + $(wc -l <"$work/list") - 1))
[ $last -lt "$number" ] || [ "1${last#?}" = $last ] ||
	die "--start $start leaves too few numbers of that width"

mkdir -p "$folder"
for file in "$folder"/[0-9]*.patch; do
	! grep -qs '^From: esmt-hynix-mtd <' "$file" || rm "$file"
done
# Yocto refuses a patch without an Upstream-Status.
while read -r file; do
	name=${number#1}-${file##*/}
	sed '0,/^---$/s//\nUpstream-Status: Pending\n---/' "$file" >"$folder/$name"
	echo "$name"
	number=$((number + 1))
done <"$work/list"
