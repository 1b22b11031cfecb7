#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Unpacks Debian 12's tools for the guest, or finds them in the cache, and
# prints the path of their archive. Needs no root and leaves the host's package
# state alone.
#
# usage: userland.sh [armhf|arm64]
set -eu

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tests/board/common.sh"

wanted=${1:-armhf}

build() {
	root=$1/root suites="bookworm bookworm-security"
	step "Fetching the guest's tools" "$1.log" \
		unpack_packages "$root" "$wanted" busybox-static mtd-utils device-tree-compiler \
		libubootenv-tool squashfs-tools
	rm -rf "${root:?}/usr/share" "$root"/usr/lib/*/gconv "$root/var/lib/dpkg"
	ln -s busybox "$root/bin/sh"
	archive "$root" >"$1/userland.cpio"
}

name=userland-$wanted-$(digest <"$0")
cached "$name" build
echo "$cache/$name/userland.cpio"
