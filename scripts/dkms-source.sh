#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# For dkms.conf: fails if a kernel is too old, and prints CORE-SOURCE if that is
# this kernel's source.
#
# usage: dkms-source.sh KERNEL-HEADERS CORE-SOURCE
set -eu

top=$(dirname "$(dirname "$(readlink -f "$0")")")
. "$top/scripts/common.sh"

version=$(version_of "$1") source=$2 oldest=${TESTED_KERNELS%% *}

if ! printf '%s\n' "$oldest" "$version" | sort -CV; then
	echo "esmt-hynix-mtd: skipping Linux $version: the drivers need $oldest or later" >&2
	exit 1
fi
[ -n "$source" ] || exit 0

if [ -d "$source" ]; then
	found=$(version_of "$source")
else
	found=$(tar -xOf "$source" --occurrence --wildcards --no-wildcards-match-slash \
		'*/Makefile' 2>/dev/null | makefile_version)
fi
if [ "$found" = "$version" ]; then
	echo "$source"
else
	echo "esmt-hynix-mtd: not replacing the cores of Linux $version:" \
		"$source is ${found:+Linux }${found:-no kernel source}" >&2
fi
