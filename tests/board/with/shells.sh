#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Prints the path of an archive with other tools for flash-check.sh: dash, the GNU tools and
# jq in /gnu, and in /openwrt/bin a busybox that can do no more than OpenWrt's.
set -eu

top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tests/board/common.sh"

COMMON="awk basename cat cmp cp cut dd dmesg grep head ls mktemp mount readlink rm rmdir sed sort tail tr
	umount uname wc"

# Those of OpenWrt's defaults that concern these programs. Above all, tr has no classes.
BUSYBOX="STATIC LFS LONG_OPTS SH_IS_ASH ASH ASH_INTERNAL_GLOB ASH_BASH_COMPAT ASH_JOB_CONTROL ASH_ECHO
	ASH_PRINTF ASH_TEST ASH_CMDCMD FEATURE_SH_MATH FEATURE_SH_MATH_64 FEATURE_TEST_64 FEATURE_FANCY_ECHO
	AWK FEATURE_AWK_LIBM FEATURE_AWK_GNU_EXTENSIONS BASENAME CAT CMP CP CUT DD FEATURE_DD_IBS_OBS DMESG
	FEATURE_DMESG_PRETTY GREP FEATURE_GREP_CONTEXT HEAD FEATURE_FANCY_HEAD LS FEATURE_LS_FOLLOWLINKS
	FEATURE_LS_SORTFILES MKTEMP MOUNT READLINK FEATURE_READLINK_FOLLOW RM RMDIR SED SORT TAIL
	FEATURE_FANCY_TAIL TR UMOUNT UNAME WC"

compile() (
	mkdir "$1/source"
	debian_sources deb-src bookworm | private_apt_init "$1/apt"
	cd "$1/source"
	private_apt "$1/apt" apt-get source --download-only --only-source busybox
	tar -xf busybox_*.orig.tar.bz2 --strip-components=1
	make allnoconfig
	for option in $BUSYBOX; do
		sed -i "s/^# CONFIG_$option is not set/CONFIG_$option=y/" .config
	done
	make -j "$jobs" CROSS_COMPILE="$board_cross"
	mkdir -p "$1/root/openwrt/bin"
	cp busybox "$1/root/openwrt/bin"
	for program in sh $COMMON; do
		ln -s busybox "$1/root/openwrt/bin/$program"
	done
)

build() {
	all=$1/all root=$1/root suites="bookworm bookworm-security"
	step "Fetching the GNU tools for the guest" "$1.log" \
		unpack_packages "$all" armhf coreutils dash diffutils grep jq mawk mount sed util-linux
	cp "$all/usr/bin/mawk" "$all/usr/bin/awk"
	mkdir -p "$root/gnu"
	for program in dash jq $COMMON; do
		file=$(cd "$all" && find bin usr/bin -name "$program")
		add_program "$file"
		mv "$root/$file" "$root/gnu"
	done
	step "Building a busybox like OpenWrt's" "$1.log" compile "$1"
	archive "$root" >"$1/shells.cpio"
	rm -rf "$all" "$root" "$1/apt" "$1/source"
}

name=shells-$(digest <"$0")
cached "$name" build
echo "$cache/$name/shells.cpio"
