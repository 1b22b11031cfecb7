#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Prints the path of an archive with the test programs of mtd-utils 2.3 for the guest.
# Debian 13 ships them as source only.
set -eu

top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tests/board/common.sh"

PROGRAMS="mkvol_basic mkvol_bad mkvol_paral rsvol io_basic io_read io_update io_paral volrefcnt
	flash_torture flash_stress flash_speed flash_readtest nandbiterrs nandpagetest
	nandsubpagetest integck"

cross_cc() {
	"${board_cross}gcc" -O2 -w -std=gnu99 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
		-DHAVE_EXECINFO_H -DVERSION='"2.3"' -Iinclude "$@"
}

compile() (
	bin=$1/root/usr/local/bin
	mkdir -p "$bin" "$1/source"
	debian_sources deb-src trixie | private_apt_init "$1/apt"
	cd "$1/source"
	private_apt "$1/apt" apt-get source --download-only --only-source mtd-utils
	tar -xf mtd-utils_2.3.*.orig.tar.*z --strip-components=1

	cross_cc -c lib/libubi.c lib/libmtd.c lib/libmtd_legacy.c lib/libcrc32.c lib/common.c \
		tests/ubi-tests/helpers.c
	ar rc all.a ./*.o
	for program in $PROGRAMS; do
		cross_cc -static -s -pthread -o "$bin/$program" "$(find tests -name "$program.c")" all.a
	done
)

build() {
	step "Building the test programs of mtd-utils" "$1.log" compile "$1"
	archive "$1/root" >"$1/suites.cpio"
	rm -rf "$1/apt" "$1/source" "$1/root"
}

name=suites-$(digest <"$0")
cached "$name" build
echo "$cache/$name/suites.cpio"
