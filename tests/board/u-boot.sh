#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Unpacks the source of a Debian suite's U-Boot, or finds it in the cache, and prints its path.
#
# usage: u-boot.sh SUITE
set -eu

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tests/board/common.sh"

suite=${1:?usage: $0 SUITE}

download() (
	debian_sources deb-src "$suite" | private_apt_init "$1/apt"
	cd "$1"
	private_apt "$1/apt" apt-get source --tar-only --download-only --only-source u-boot
	mkdir source
	tar -xf u-boot_*.orig.tar.*[z2] -C source --strip-components=1
	rm -rf apt u-boot_*
)

fetch() {
	step "Fetching the U-Boot of Debian $suite" "$1.log" download "$1"
}

cached "u-boot-$suite" fetch
echo "$cache/u-boot-$suite/source"
