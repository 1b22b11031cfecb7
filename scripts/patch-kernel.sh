#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Prepares a kernel source tree for the drivers, or takes that back.
#
# All the work is done on a copy of the files concerned, and the tree changes
# only when the whole of it has succeeded. The tree keeps what was applied, as
# a series of its own, so that any later release can take it back.
#
# The comment at the end of the next line takes up its CR, if it has one.
head -n 1 "$0" | grep -q 'sh$' || { echo "error: $0 has CRLF line ends; it needs LF" >&2; exit 1; } #
set -eu

top=$(dirname "$(dirname "$(readlink -f "$0")")")
. "$top/scripts/common.sh"
. "$top/scripts/in-tree.sh"

PENDING=$RECORD.new

usage() {
	cat <<EOF
usage: $0 [OPTION...] KERNEL-SOURCE

Applies the patch series for that kernel's version. Safe to run
again, and brings a tree that an earlier release has patched up to date.

  --hooks-only      only what the modules need, without the fixes for all chips
  --drivers         also put the drivers into $DRIVERS, to build them in
  --family NAME     only for f59l, hy27, f50d4g41xb or f49l800; may be repeated
  --revert          take back all that this script has done to the tree
  --check           only tell whether it would work
  --series VERSION  use that version's series instead
  --replace FOLDER  first take out that series, which was applied by other means
EOF
}

hooks_only='' drivers='' folders='' revert='' check='' version='' replaced='' tree=''
while [ $# -gt 0 ]; do
	case $1 in
	--hooks-only) hooks_only=1 ;;
	--drivers) drivers=1 ;;
	--family)
		folders="$folders $(folder_of "${2:-}")"
		shift
		;;
	--revert) revert=1 ;;
	--check) check=1 ;;
	--series)
		[ $# -ge 2 ] || die "--series needs a version"
		version=$2
		shift
		;;
	--replace)
		[ -f "${2:-}/series" ] || die "--replace needs a folder with a series file"
		replaced=$(cd "$2" && pwd)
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

if [ -z "$revert" ]; then
	series=$(series_for "${version:-$found}")
	note_if_untested "$found" "$series"
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
stage=$work/stage hint=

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
	try "$stage" "$1" || conflict "${1##*/} does not apply to Linux $found in $tree$hint"
	mkdir -p "$stage/$RECORD"
	cat "$1" >"$stage/$RECORD/${1##*/}"
	echo "${1##*/}" >>"$stage/$RECORD/series"
}

# fetch PATH: stages the file as the tree has it, or lacks it.
fetch() {
	rm -f "$stage/$1"
	[ -e "$tree/$1" ] || return 0
	(cd "$tree" && cp --parents "$1" "$stage")
	chmod -R u+w "$stage"
}

# hunks_for PATH: one file's share of the patches that standard input names.
hunks_for() {
	# shellcheck disable=SC2016
	xargs -d '\n' awk -v path="b/$1" '
		FNR == 1 { wanted = 0 }
		/^diff / { wanted = $NF == path; next }
		wanted'
}

# File by file, since some may be restored already: "git reset --hard" restores
# those that git tracks, and leaves the new ones and the record.
take_back() {
	files_of "$tree/$RECORD" | while read -r path; do
		patches_of "$tree/$RECORD" | tac | hunks_for "$path" >"$work/hunks"
		! try "$stage" "$work/hunks" --reverse || continue

		fetch "$path"
		patches_of "$tree/$RECORD" | hunks_for "$path" >"$work/hunks"
		try "$stage" "$work/hunks" ||
			die "the patched lines of $tree/$path have been edited since; the tree is as it was"
		fetch "$path"
	done
}

# take_out FOLDER SERIES: reverses the patches that are in there, and names them.
take_out() {
	patches_of "$2" | tac | while read -r file; do
		! try "$1" "$file" --reverse --dry-run || { try "$1" "$file" --reverse && echo "$file"; }
	done
}

# A patch that the tree has from elsewhere (a stable release, quilt, git am) is
# left out, and so is not taken back later.
add_series() {
	cp -R "$stage" "$work/probe"
	take_out "$work/probe" "$series" >"$work/present"
	if [ -s "$work/present" ] || [ -e "$stage/include/linux/mtd/rawnand-driver.h" ]; then
		hint=" (if it has another release's series, see --replace)"
	fi

	# shellcheck disable=SC2086
	patches_of "$series" "$hooks_only" | needed_by $folders | while read -r file; do
		[ -n "$hint" ] || [ -e "$top/patches/hooks/${file##*/}" ] ||
			hint=" (it is an optional fix; --hooks-only leaves those out)"
		if grep -qxF "$file" "$work/present"; then
			echo "${file##*/} is in the tree already"
		else
			add "$file"
		fi
	done
}

# The two lines find their places by pattern, which suits more vendors' trees than a context.
add_drivers() {
	mkdir -p "$work/a/drivers/mtd" "$work/b/drivers/mtd"
	cp "$stage/drivers/mtd/Kconfig" "$stage/drivers/mtd/Makefile" "$work/a/drivers/mtd"
	sed "/^endif # MTD\$/i $KCONFIG_LINE\n" \
		"$stage/drivers/mtd/Kconfig" >"$work/b/drivers/mtd/Kconfig"
	sed "/^obj-y.* nand\//i $MAKEFILE_LINE" \
		"$stage/drivers/mtd/Makefile" >"$work/b/drivers/mtd/Makefile"
	for file in Kconfig Makefile; do
		grep -q "${DRIVERS##*/}" "$work/b/drivers/mtd/$file" ||
			die "found no place for the drivers in $tree/drivers/mtd/$file"
	done
	(cd "$work" && LC_ALL=C diff -ru a b | sed -E 's,^((---|\+\+\+) [ab]/[^\t]*)\t.*,\1,') \
		>"$work/drivers.patch"
	# shellcheck disable=SC2086
	drivers_diff $folders >>"$work/drivers.patch"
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

# Puts the new files on the tree's filesystem. Once the list of those to remove
# is there too, the change is decided, and a run that is killed can be finished.
prepare() {
	mkdir -p "$tree/$PENDING/files" && : >"$tree/$PENDING/list" || return
	while read -r path; do
		if [ -e "$stage/$path" ]; then
			mkdir -p "$(dirname "$tree/$PENDING/files/$path")" &&
				cp "$stage/$path" "$tree/$PENDING/files/$path"
		else
			echo "$path" >>"$tree/$PENDING/list"
		fi || return
	done <"$work/changes"
	mv "$tree/$PENDING/list" "$tree/$PENDING/remove"
}

# Files are replaced, not written into: trees often share them as hard links.
finish() (
	cd "$tree"
	find "$PENDING/files" -type f -printf '%P\n' >"$work/new"
	while read -r path; do
		mkdir -p "$(dirname "$path")"
		mv -f "$PENDING/files/$path" "$path"
	done <"$work/new"
	while read -r path; do
		rm -f "$path"
		rmdir -p "$(dirname "$path")" 2>/dev/null || :
	done <"$PENDING/remove"
	rm "$PENDING/remove"
	rm -r "$PENDING"
)

commit() {
	trap '' HUP INT TERM
	rm -rf "${tree:?}/$PENDING"
	prepare || {
		rm -rf "${tree:?}/$PENDING"
		die "could not write to $tree; the tree is as it was"
	}
	finish
}

if [ -e "$tree/$PENDING/remove" ]; then
	[ -z "$check" ] || die "a run on $tree was cut short; one without --check finishes it"
	echo "finishing a run that was cut short"
	finish
fi

if [ -e "$tree/$RECORD/drivers.patch" ]; then
	drivers=1
elif [ -e "$tree/$DRIVERS/Kconfig" ]; then
	stranger="$tree/$DRIVERS is not in this script's record; to have it renewed, remove it"
	stranger="$stranger and its lines in drivers/mtd/Kconfig and Makefile, and use --drivers"
	[ -z "$drivers" ] || [ -n "$revert" ] || die "$stranger"
	echo "warning: $stranger" >&2
fi
{
	files_of "$tree/$RECORD"
	[ -z "$replaced" ] || files_of "$replaced"
	[ -n "$revert" ] || files_of "$series"
	[ -z "$drivers" ] || printf 'drivers/mtd/%s\n' Kconfig Makefile
} | sort -u >"$work/files"

mkdir "$stage"
while read -r path; do
	fetch "$path"
done <"$work/files"
[ ! -d "$tree/$RECORD" ] || (cd "$tree" && find "$RECORD" -type f) >>"$work/files"

take_back
if [ -n "$replaced" ] && [ -z "$(take_out "$stage" "$replaced")" ]; then
	echo "no patch of $replaced is in the tree"
fi
if [ -z "$revert" ]; then
	add_series
	[ -z "$drivers" ] || add_drivers
	[ ! -d "$stage/$RECORD" ] || stamp_of "$series" "$hooks_only" >"$stage/$RECORD/stamp"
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
