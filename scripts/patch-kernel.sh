#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Prepares a kernel source tree for the drivers, or takes that back.
#
# All the work is done on a copy of the files concerned, and the tree changes
# only when the whole of it has succeeded. The tree keeps what was applied, as
# a series of its own, so that any later release can take it back.
set -eu

top=$(cd "$(dirname "$0")/.." && pwd)
. "$top/scripts/common.sh"

RECORD=.esmt-hynix-mtd
DRIVERS=drivers/mtd/esmt-hynix

usage() {
	cat <<EOF
usage: $0 [OPTION...] KERNEL-SOURCE

Applies the patch series for that kernel's version. Safe to run again.

  --drivers         also put the drivers into $DRIVERS, to build them in
  --revert          take back all that this script has done to the tree
  --check           only tell whether it would work
  --series VERSION  try that version's series on another kernel
EOF
}

drivers='' revert='' check='' version='' tree=''
while [ $# -gt 0 ]; do
	case $1 in
	--drivers) drivers=1 ;;
	--revert) revert=1 ;;
	--check) check=1 ;;
	--series)
		[ $# -ge 2 ] || die "--series needs a version"
		version=$2
		shift
		;;
	-h | --help) usage && exit ;;
	-*) die "there is no option $1; see --help" ;;
	*)
		[ -z "$tree" ] || die "give one kernel tree, not $tree and $1"
		tree=$1
		;;
	esac
	shift
done
[ -n "$tree" ] || { usage >&2 && exit 2; }

command -v patch >/dev/null || die "this needs patch(1)"
[ -d "$tree" ] || die "$tree is not a folder"
found=$(version_of "$tree")
if [ -z "$found" ] || [ ! -e "$tree/drivers/mtd/mtdcore.c" ]; then
	die "$tree is not the top of a kernel's source (a build or headers folder will not do)"
fi

series=$top/patches/linux-${version:=${found%.*}}
[ -n "$revert" ] || [ -e "$series/series" ] ||
	die "there is no series for Linux $version, only for" \
		"$(cd "$top/patches" && echo linux-* | sed 's/linux-//g; s/ / and /g');" \
		"--series tries one of those on this tree"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
stage=$work/stage

# try FOLDER PATCH [OPTION...]
try() {
	_folder=$1 _patch=$2
	shift 2
	patch -d "$_folder" -p1 --force --fuzz=0 --no-backup-if-mismatch --reject-file=- "$@" \
		<"$_patch" >"$work/log" 2>&1
}

conflict() {
	cat "$work/log" >&2
	die "$*; the tree is as it was"
}

add() {
	try "$stage" "$1" || conflict "${1##*/} does not apply to Linux $found in $tree"
	mkdir -p "$stage/$RECORD"
	cat "$1" >"$stage/$RECORD/${1##*/}"
	echo "${1##*/}" >>"$stage/$RECORD/series"
}

take_back() {
	patches_of "$tree/$RECORD" | tac | while read -r file; do
		try "$stage" "$file" --reverse ||
			conflict "the lines that ${file##*/} brought have been edited since"
	done
}

# A patch that the tree has from elsewhere (a stable release, quilt, git am) is
# left out, and so is not taken back later.
add_series() {
	cp -R "$stage" "$work/probe"
	patches_of "$series" | tac | while read -r file; do
		! try "$work/probe" "$file" --reverse --dry-run ||
			{ try "$work/probe" "$file" --reverse && echo "$file"; }
	done >"$work/present"

	patches_of "$series" | while read -r file; do
		if grep -qxF "$file" "$work/present"; then
			echo "${file##*/} is in the tree already"
		else
			add "$file"
		fi
	done
}

# Built-in code starts in link order: the drivers come before the controllers,
# so that a chip can be bound by its ID and no probe has to be deferred.
add_drivers() {
	if [ -e "$tree/$DRIVERS/Kconfig" ] && [ ! -e "$tree/$RECORD/drivers.patch" ]; then
		die "$tree/$DRIVERS exists, and is not from this script"
	fi
	mkdir -p "$work/a/drivers/mtd" "$work/b/$DRIVERS"
	cp "$stage/drivers/mtd/Kconfig" "$stage/drivers/mtd/Makefile" "$work/a/drivers/mtd"
	sed "/^endif # MTD\$/i source \"$DRIVERS/Kconfig\"\n" \
		"$stage/drivers/mtd/Kconfig" >"$work/b/drivers/mtd/Kconfig"
	sed "/^obj-y.* nand\//i obj-y\t\t+= ${DRIVERS##*/}/" \
		"$stage/drivers/mtd/Makefile" >"$work/b/drivers/mtd/Makefile"
	for file in Kconfig Makefile; do
		grep -q "${DRIVERS##*/}" "$work/b/drivers/mtd/$file" ||
			die "found no place for the drivers in $tree/drivers/mtd/$file"
	done
	cp "$top/Kconfig" "$work/b/$DRIVERS"
	(cd "$top/drivers" && find . \( -name '*.[ch]' ! -name '*.mod.c' -o -name Kbuild \) \
		-exec cp --parents -t "$work/b/$DRIVERS" {} +)
	(cd "$work" && LC_ALL=C diff -ruN a b | sed -E -e 's,^((---|\+\+\+) [ab]/[^\t]*)\t.*,\1,' \
		-e "s,^--- a/$DRIVERS/.*,--- /dev/null,") >"$work/drivers.patch"
	add "$work/drivers.patch"
}

# The paths that differ between the stage and the tree.
changes() {
	{ cat "$work/files" && (cd "$stage" && find . -type f | cut -c3-); } | sort -u |
		while read -r path; do
			[ -e "$stage/$path" ] || [ -e "$tree/$path" ] || continue
			cmp -s "$stage/$path" "$tree/$path" || echo "$path"
		done
}

check_writable() {
	while read -r path; do
		folder=$(dirname "$tree/$path")
		while [ ! -e "$folder" ]; do
			folder=$(dirname "$folder")
		done
		[ -w "$folder" ] || die "$folder is not writable; the tree is as it was"
	done <"$work/changes"
}

unstage() {
	while read -r path; do
		rm -f "$tree/$path.staged"
	done <"$work/changes"
	die "could not write to $tree; its files are as they were"
}

# Files are replaced, not written into: trees often share them as hard links.
commit() {
	trap '' HUP INT TERM
	while read -r path; do
		[ -e "$stage/$path" ] || continue
		mkdir -p "$(dirname "$tree/$path")" || unstage
		cp "$stage/$path" "$tree/$path.staged" || unstage
	done <"$work/changes"

	while read -r path; do
		if [ -e "$stage/$path" ]; then
			mv -f "$tree/$path.staged" "$tree/$path"
		else
			rm -f "$tree/$path"
			(cd "$tree" && rmdir -p "$(dirname "$path")" 2>/dev/null) || :
		fi
	done <"$work/changes"
}

[ ! -e "$tree/$RECORD/drivers.patch" ] || drivers=1
{
	files_of "$tree/$RECORD"
	[ -n "$revert" ] || files_of "$series"
	[ -z "$drivers" ] || printf 'drivers/mtd/%s\n' Kconfig Makefile
} | sort -u >"$work/files"

mkdir "$stage"
while read -r path; do
	[ ! -e "$tree/$path" ] || (cd "$tree" && cp --parents "$path" "$stage")
done <"$work/files"
chmod -R u+w "$stage"
[ ! -d "$tree/$RECORD" ] || (cd "$tree" && find $RECORD -type f) >>"$work/files"

take_back
if [ -z "$revert" ]; then
	add_series
	[ -z "$drivers" ] || add_drivers
fi

changes >"$work/changes"
check_writable
if [ ! -s "$work/changes" ]; then
	result="nothing to do"
elif [ -n "$check" ]; then
	result="would work; nothing was changed"
elif [ -n "$revert" ]; then
	commit
	result=restored
else
	commit
	result="patched${drivers:+, with the drivers in $DRIVERS}"
fi
echo "Linux $found in $tree: $result"
