#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Unpacks a small Debian system for amd64, with Debian's own kernel, its headers
# and source, a compiler and DKMS, or finds it in the cache, and prints its root
# folder. Nothing is installed on the host.
#
# usage: debian.sh VERSION
set -eu

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tests/board/common.sh"

version=$1
case $version in
6.1) flavour=amd64 ;;
*) flavour=$version-amd64 ;;
esac

# A new release's source is published before its signed kernel.
build() {
	root=$1/root
	step "Fetching Debian's own Linux $version" "$1.log" unpack_packages "$root" amd64 \
		base-files bash coreutils dash debianutils diffutils dpkg findutils grep gzip libc-bin \
		mawk sed tar util-linux dkms busybox-static mtd-utils \
		"linux-image-$flavour" "linux-headers-$flavour" \
		"linux-source-$version=@linux-headers-$flavour"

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
	stat -Lc '%s %Y' "/usr/src/linux-source-$version.tar.xz"
} | digest)
cached "$name" build
echo "$cache/$name/root"
