#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Builds a kernel for the test board, or finds it in the cache, and prints its
# build folder. The source tree is that folder's parent.
#
# usage: kernel.sh LINUX source|stock|hooks|patched [CONFIG]
#
# CONFIG, such as "debug", adds the options of config/CONFIG.config, and
# $LINUX_CONFIG names a fragment with still further ones.
# LINUX is a version that Debian has, a source tree or a tarball; it is only read.
# "source" only unpacks, and prints the pristine tree. "hooks" has no fixes.
set -eu

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tests/board/common.sh"

[ $# -ge 2 ] || die "usage: $0 LINUX source|stock|hooks|patched [CONFIG]"
flavour=$2 variant=${3:-} name=$(kernel_name "$1")
use_board "$variant"
if is_version "$1"; then
	origin=$("$top/tests/board/fetch.sh" "$1")
else
	origin=$1
	[ -r "$origin" ] || die "LINUX: $origin is no version, source tree or tarball"
fi
[ -z "${LINUX_CONFIG:-}" ] || grep -qs '^\(# \)\?CONFIG_' "$LINUX_CONFIG" ||
	die "LINUX_CONFIG: $LINUX_CONFIG is no file with kernel options"

# A later "CONFIG_X=n" takes that option away.
options() {
	for config in "$board_arch" base ${variant:+"$variant"}; do
		cat "$top/tests/board/config/$config.config"
	done | cat - ${LINUX_CONFIG:+"$LINUX_CONFIG"} | tr -d '\r' |
		sed -n 's/^# \(CONFIG_[^ ]*\) is not set$/\1=n/; /^CONFIG_/p' |
		tac | awk -F= '!seen[$1]++ && $2 != "n"' | tac
}

origin_stamp() {
	if [ -d "$origin" ]; then
		find -H "$origin" -name .git -prune -o ! -type d -printf '%P %s %T@\n' | sort
	else
		stat -Lc '%s %Y' "$origin"
	fi
}

copy_source() {
	if [ -d "$origin" ]; then
		rsync -rlpt --chmod=u+w --exclude=.git --exclude='*.o' "$origin/" "$1"
	else
		tar -xf "$origin" -C "$1" --strip-components=1
	fi
}

# A user's tree may have been built in, and may have our patches.
unpack() {
	step "Unpacking Linux $name" "$1.log" copy_source "$1"
	[ -e "$1/arch/arm/Makefile" ] || die "LINUX: $origin is not a kernel's source with arch/arm"
	[ ! -d "$1/$RECORD" ] || "$top/scripts/patch-kernel.sh" --revert "$1" >&2
	[ ! -e "$1/include/linux/mtd/rawnand-driver.h" ] ||
		die "LINUX: $origin has the patches by other means; give the tree without them"
	if [ -e "$1/.config" ] || [ -d "$1/include/config" ]; then
		board_make -s -C "$1" mrproper >&2
	fi
}

# Trees share their source files as hard links. patch-kernel.sh replaces a file
# rather than writing into it, so the pristine tree stays pristine.
link_source() {
	cp -al "$cache/$source/." "$1"
	rm "$1/.done"
}

# Options come and go between releases. One that a kernel has must take effect.
known_options() {
	find "$1" -name 'Kconfig*' -type f -exec sed -En 's/^(menu)?config\s+(\w+).*/CONFIG_\2=/p' {} + \
		>"$1/.board.known"
	options | grep -Ff "$1/.board.known"
}

build_stock() {
	link_source "$1"
	known_options "$1" >"$1/.board.config"
	board_make -s -C "$1" O=build KCONFIG_ALLCONFIG="$1/.board.config" allnoconfig >&2
	# What is a switch within a module now was a module of its own in 5.10.
	lost=$(sed 'p; s/=m$/=y/' "$1/build/.config" | grep -vxFf - "$1/.board.config" || :)
	[ -z "$lost" ] || die "Linux $name does not take: $lost"
	step "Building Linux $name${variant:+ ($variant)}; this takes some minutes, once" \
		"$1.log" board_make -C "$1" O=build "$board_image" modules
}

# A build folder directly below its source refers to it as "..", so a copy of
# the stock one rebuilds only what the patches touch.
build_patched() {
	link_source "$1"
	cp -a "$cache/$stock/build" "$1/build"
	"$top/scripts/patch-kernel.sh" ${hooks_only:+--hooks-only} "$1" >&2
	step "Building the $flavour cores of Linux $name${variant:+ ($variant)}" \
		"$1.log" board_make -C "$1" O=build modules
}

source=linux-$name-source-$(origin_stamp | digest)
stock=linux-$name-stock-$({
	echo "$source"
	"${board_cross}gcc" --version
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
hooks | patched)
	hooks_only=${flavour#patched}
	patched=linux-$name-$flavour-$({
		echo "$stock"
		stamp_of "$(series_for "$(version_of "$cache/$source")")" "$hooks_only"
	} | digest)
	cached "$stock" build_stock
	cached "$patched" build_patched
	echo "$cache/$patched/build"
	;;
*)
	die "unknown flavour $flavour"
	;;
esac
