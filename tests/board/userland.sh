#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Unpacks Debian's armhf tools for the guest, or finds them in the cache, and
# prints the path of their archive. Needs no root and leaves the host's package
# state alone.
set -eu

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tests/board/common.sh"

packages="busybox-static mtd-utils device-tree-compiler"

fetch() {
	mkdir -p "$1/state/lists/partial" "$1/cache/archives/partial"
	: >"$1/state/status"
	set -- -o Dir::State="$1/state" -o Dir::State::status="$1/state/status" \
		-o Dir::Cache="$1/cache" -o Dir::Cache::archives="$1/cache/archives" \
		-o APT::Architecture=armhf -o APT::Architectures=armhf \
		-o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1
	# A source of the host's that has no armhf packages must not stop us.
	apt-get "$@" update || :
	# shellcheck disable=SC2086
	apt-get "$@" install -y -d --no-install-recommends $packages
}

build() {
	step "Fetching the guest's tools" "$1.log" fetch "$1/apt"
	root=$1/root
	mkdir "$root"
	for deb in "$1"/apt/cache/archives/*.deb; do
		dpkg -x "$deb" "$root"
	done
	rm -rf "$1/apt" "$root/usr/share" "$root"/usr/lib/*/gconv
	ln -s busybox "$root/bin/sh"
	archive "$root" >"$1/userland.cpio"
}

name=userland-$(digest <"$0")
cached "$name" build
echo "$cache/$name/userland.cpio"
