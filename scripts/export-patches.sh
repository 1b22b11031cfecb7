#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Writes a series as numbered plain files, for a build system that applies
# patches in the order of their names.
set -eu

top=$(dirname "$(dirname "$(readlink -f "$0")")")
. "$top/scripts/common.sh"

usage() {
	cat <<EOF
usage: $0 [OPTION...] VERSION FOLDER
       $0 [OPTION...] --u-boot FOLDER

Writes the series that is nearest to that kernel version, or U-Boot's, into FOLDER,
and lists the files. They replace an earlier export; other patches there stay.

  --hooks-only    only what the modules need, without the fixes for all chips
  --start NUMBER  the first file's number, with its width; 0001 by default
EOF
}

hooks_only='' series='' start=0001
while :; do
	case ${1:-} in
	--hooks-only) hooks_only=1 ;;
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
	[ -z "$hooks_only" ] || die "--hooks-only is for a kernel's series"
	folder=$1
else
	usage >&2
	exit 2
fi

# The 1 in front keeps the width, and keeps a shell from reading octal.
number=1$start
last=$((number + $(patches_of "$series" "$hooks_only" | wc -l) - 1))
[ "1${last#?}" = $last ] || die "--start $start leaves too few numbers of that width"

mkdir -p "$folder"
for file in "$folder"/[0-9]*.patch; do
	! grep -qs '^From: esmt-hynix-mtd <' "$file" || rm "$file"
done
patches_of "$series" "$hooks_only" | while read -r file; do
	name=${number#1}-${file##*/}
	cat "$file" >"$folder/$name"
	echo "$name"
	number=$((number + 1))
done
