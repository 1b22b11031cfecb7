#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Unpacks a small Debian 12 system for amd64, with Debian's own kernel, its headers
# and source, a compiler and DKMS, or finds it in the cache, and prints its root
# folder. Nothing is installed on the host.
#
# usage: debian.sh VERSION
set -eu

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tests/board/common.sh"

version=$1

# The source, the headers and the unsigned image of a release are published
# together. The signed image and the metapackages can follow later, and by
# then the source of the release that they name has left the archive.
release="${version}[.][0-9]+[-+][^-]+-amd64"

build() {
	root=$1/root suites="bookworm bookworm-security"
	step "Fetching Debian's own Linux $version" "$1.log" unpack_packages "$root" amd64 \
		base-files bash coreutils dash debianutils diffutils dpkg findutils grep gzip libc-bin \
		mawk sed tar util-linux dkms busybox-static mtd-utils \
		"^linux-image-$release-unsigned$" "^linux-headers-$release$" "linux-source-$version"

	# What the packages' scripts would have done.
	ln -s mawk "$root/usr/bin/awk"
	echo root:x:0:0::/root:/bin/sh >"$root/etc/passwd"
	echo root:x:0: >"$root/etc/group"
	mkdir -p "$root/var/lib/dpkg/updates"

	# depmod would take a quarter of a minute over all the modules.
	find "$root"/lib/modules/*/kernel -type f ! -path '*/drivers/mtd/*' \
		! -path '*/kernel/lib/*' -delete
	/sbin/depmod -b "$root" "$(ls "$root/lib/modules")"
}

# Fetched anew when the host gets a new release of that kernel.
name=debian-$version-$({
	cat "$0"
	stat -Lc '%s %Y' "$("$top/tests/board/fetch.sh" "$version")"
} | digest)
cached "$name" build
echo "$cache/$name/root"
