#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Fills cores/ with the patched sources of the kernel's NAND cores, to be built
# as modules that replace the kernel's own.
#
# usage: stage-cores.sh KERNEL-SOURCE-FOLDER-OR-TARBALL KERNEL-VERSION [HOOKS-ONLY]
set -eu

top=$(dirname "$(dirname "$(readlink -f "$0")")")
. "$top/scripts/common.sh"

source=$1 version=$2 hooks_only=${3:-}
cores=$top/cores
series=$(series_for "$version")

[ -e "$source" ] || die "CORE_SOURCE: there is no $source"

# A tarball takes long to read, and is read again only if something changed.
stamp=$({
	echo "$version"
	project_version
	stat -Lc '%n %s %Y' "$source"
	stamp_of "$series" "$hooks_only"
	cat "$0"
} | cksum)
if [ ! -d "$source" ] && [ "$stamp" = "$(cat "$cores/.stamp" 2>/dev/null)" ]; then
	exit
fi

wanted() {
	printf '%s\n' Makefile drivers/mtd lib/bch.c
	{ files_of "$series" && files_of "$source/$RECORD"; } | sort -u |
		grep -v -e '^drivers/mtd/' -e '^lib/bch.c$' || :
}

new=$cores.new
trap 'rm -rf "$new"' EXIT
trap 'exit 1' HUP INT TERM
rm -rf "$new"
mkdir "$new"

# The files that the patches add are missing from the source, so tar's status
# does not count. Any other gap shows below.
if [ -d "$source" ]; then
	wanted | tar -c -C "$source" --exclude='.*' --exclude='*.[oa]' --exclude='*.ko' \
		--exclude='*.mod*' --exclude=modules.order -T - 2>/dev/null |
		tar -x -C "$new" --no-same-owner || :
	[ ! -d "$source/$RECORD" ] || cp -RL "$source/$RECORD" "$new"
else
	echo "  UNPACK  $source"
	wanted | sed 's,^,*/,' | tar -xf "$source" -C "$new" --strip-components=1 \
		--no-same-owner --wildcards --no-wildcards-match-slash -T - 2>/dev/null || :
fi
chmod -R u+w "$new"

found=$(version_of "$new")
if [ -z "$found" ] || [ ! -e "$new/drivers/mtd/mtdcore.c" ]; then
	die "CORE_SOURCE: $source is not a kernel's source"
fi
[ "$found" = "$version" ] ||
	die "CORE_SOURCE: $source is Linux $found, but the kernel is $version; give its own source"
sh "$top/scripts/patch-kernel.sh" ${hooks_only:+--hooks-only} "$new" >/dev/null

# add_module FOLDER MODULE MAIN-FILE: builds that module alone from the kernel's
# own list of its objects. It gets a version to tell it from the kernel's, which
# DKMS would otherwise not replace.
add_module() {
	echo "MODULE_VERSION(\"esmt-hynix-mtd-$(project_version)\");" >>"$new/$1/$3"
	echo "obj-m += $1/" >>"$new/Kbuild"
	echo "obj-\$(REPLACE_$2) += $2.o" >"$new/$1/Kbuild"
	[ ! -e "$new/$1/Makefile" ] || sed -n -e :a -e '/\\$/{N;s/\\\n//;ba}' -e "/^$2-/p" \
		"$new/$1/Makefile" >>"$new/$1/Kbuild"
}

add_module lib bch bch.c
add_module drivers/mtd mtd mtdcore.c
add_module drivers/mtd/nand nandcore core.c
add_module drivers/mtd/nand/raw nand nand_base.c
add_module drivers/mtd/nand/spi spinand core.c

echo "$stamp" >"$new/.stamp"
rm -rf "$cores"
mv "$new" "$cores"
