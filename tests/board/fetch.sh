#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Prints the path of a tarball with a kernel's source: the host's own
# linux-source package, or else Debian's newest of that version, which it fetches
# into the cache. "--list" prints the versions that Debian has.
#
# usage: fetch.sh VERSION|--list
set -eu

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tests/board/common.sh"

[ $# -eq 1 ] || die "usage: $0 VERSION|--list"
version=$1
SUITES='bullseye bullseye-security bookworm bookworm-security bookworm-backports
	trixie trixie-security trixie-backports'

# Prints "VERSION PACKAGE-VERSION" for each source package of the kernel, oldest first.
releases() {
	# shellcheck disable=SC2086
	debian_sources deb-src $SUITES | private_apt_init "$index" >&2
	private_apt "$index" apt-cache showsrc --only-source linux |
		sed -n 's/^Version: \(\([0-9]*\.[0-9]*\)\..*\)/\2 \1/p' | sort -uV
}

download() {
	release=$(releases | awk -v version="$version" '$1 "" == version { print $2 }' | tail -n 1)
	[ -n "$release" ] || die "Debian has no source of Linux $version"
	cd "$1"
	if private_apt "$index" apt-get source --download-only --only-source "linux=$release"; then
		mv linux_*.orig.tar.xz linux.tar.xz
	else
		# A mirror may have the binary packages only.
		# shellcheck disable=SC2086
		debian_sources deb $SUITES | private_apt_init "$index" &&
			private_apt "$index" apt-get download "linux-source-$version" || return
		dpkg --fsys-tarfile linux-source-*.deb |
			tar -xO "./usr/src/linux-source-$version.tar.xz" >linux.tar.xz
	fi
	rm -f linux_* linux-source-*.deb
}

is_tested() {
	echo " $TESTED_KERNELS " | grep -qF " $1 "
}

# The index still lists some releases whose files have left the archive.
available() {
	releases 2>/dev/null | tac | sort -usV -k1,1 | while read -r listed release; do
		if (cd "$index" && private_apt "$index" apt-get source --dsc-only --download-only \
			--only-source "linux=$release" >/dev/null 2>&1) || is_tested "$listed"; then
			echo "$listed"
		else
			say "Debian lists Linux $listed, but its source cannot be fetched"
		fi
	done
}

fetch() {
	step "Fetching Linux $version" "$1.log" download "$1"
}

index=$(mktemp -d)
trap 'rm -rf "$index"' EXIT

if [ "$version" = --list ]; then
	available | grep . || die "Debian's archive does not answer"
elif [ -r "/usr/src/linux-source-$version.tar.xz" ]; then
	echo "/usr/src/linux-source-$version.tar.xz"
else
	cached "tarball-$version" fetch
	echo "$cache/tarball-$version/linux.tar.xz"
fi
