#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Builds a kernel for the test board, or finds it in the cache, and prints its
# build folder. The source tree is that folder's parent.
#
# usage: kernel.sh VERSION source|stock|patched [debug]
#
# "source" only unpacks, and prints the pristine tree.
set -eu

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tests/board/common.sh"

[ $# -ge 2 ] || die "usage: $0 VERSION source|stock|patched [debug]"
version=$1 flavour=$2
tarball=/usr/src/linux-source-$version.tar.xz
series=$top/patches/linux-$version
[ -r "$tarball" ] || die "$tarball is missing: install linux-source-$version"

# A variant's "CONFIG_X=n" takes that option away.
options() {
	for name in base ${variant:+"$variant"}; do
		grep '^CONFIG_' "$top/tests/board/config/$name.config"
	done | tac | awk -F= '!seen[$1]++ && $2 != "n"' | tac
}

patches() {
	sed -e '/^#/d' -e '/^$/d' -e "s|^|$series/|" "$series/series"
}

unpack() {
	step "Unpacking Linux $version" "$1.log" \
		tar -xf "$tarball" -C "$1" --strip-components=1
}

# Trees share their source files as hard links. patch(1) replaces a file
# rather than writing into it, so the pristine tree stays pristine.
link_source() {
	cp -al "$cache/$source/." "$1"
	rm "$1/.done"
}

build_stock() {
	link_source "$1"
	options >"$1/.board.config"
	board_make -s -C "$1" O=build KCONFIG_ALLCONFIG="$1/.board.config" allnoconfig >&2
	lost=$(grep -vxFf "$1/build/.config" "$1/.board.config" || :)
	[ -z "$lost" ] || die "Linux $version does not take: $lost"
	step "Building Linux $version${variant:+ ($variant)}; this takes some minutes, once" \
		"$1.log" board_make -C "$1" O=build zImage modules
}

# A build folder directly below its source refers to it as "..", so a copy of
# the stock one rebuilds only what the patches touch.
build_patched() {
	link_source "$1"
	cp -a "$cache/$stock/build" "$1/build"
	patches | while read -r file; do
		patch -s -d "$1" -p1 --fuzz=0 --no-backup-if-mismatch <"$file" >&2 ||
			die "$file does not apply"
	done
	step "Building the patched cores of Linux $version${variant:+ ($variant)}" \
		"$1.log" board_make -C "$1" O=build modules
}

variant=${3:-}
source=linux-$version-source-$(stat -Lc '%s %Y' "$tarball" | digest)
stock=linux-$version-stock-$({
	echo "$source"
	arm-linux-gnueabihf-gcc --version
	options
} | digest)

cached "$source" unpack
case $flavour in
source)
	echo "$cache/$source"
	;;
stock)
	cached "$stock" build_stock
	echo "$cache/$stock/build"
	;;
patched)
	patched=linux-$version-patched-$({
		echo "$stock"
		patches | xargs -r -d '\n' cat
	} | digest)
	cached "$stock" build_stock
	cached "$patched" build_patched
	echo "$cache/$patched/build"
	;;
*)
	die "unknown flavour $flavour"
	;;
esac
