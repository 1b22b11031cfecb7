#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Installs the Debian packages that are missing for a job. Without root or
# apt it lists them and fails.
#
# usage: packages.sh board|test|lint...
set -eu

top=$(cd "$(dirname "$0")/.." && pwd)
. "$top/tests/board/common.sh"
PATH=$PATH:/usr/sbin:/sbin

# Each line is a package, and the command or file that shows it to be there.
# Other kernels than the default come from tests/board/fetch.sh.
board() {
	cat <<-EOF
		linux-source-$DEFAULT_KERNEL /usr/src/linux-source-$DEFAULT_KERNEL.tar.xz
		bc bc
		bison bison
		cpio cpio
		device-tree-compiler dtc
		flex flex
		gcc gcc
		gcc-arm-linux-gnueabihf arm-linux-gnueabihf-gcc
		kmod depmod
		libc6-dev /usr/include/stdio.h
		libc6-dev-armhf-cross /usr/arm-linux-gnueabihf/include/stdio.h
		make make
		patch patch
		perl /usr/bin/perldoc
		python3 python3
		qemu-system-arm qemu-system-arm
		rsync rsync
		xz-utils xz
	EOF
}

for_test() {
	board
	cat <<-EOF
		gcc-aarch64-linux-gnu aarch64-linux-gnu-gcc
		gcc-mips-linux-gnu mips-linux-gnu-gcc
		git git
		libc6-dev-arm64-cross /usr/aarch64-linux-gnu/include/stdio.h
		libelf-dev /usr/include/gelf.h
		mtd-utils mkfs.ubifs
		qemu-system-x86 qemu-system-x86_64
		sparse sparse
	EOF
}

for_lint() {
	board
	cat <<-EOF
		dt-schema dt-doc-validate
		flake8 flake8
		mypy mypy
		shellcheck shellcheck
		sparse sparse
	EOF
}

wanted=$(for job; do
	case $job in
	board) board ;;
	test | lint) "for_$job" ;;
	*) die "usage: $0 board|test|lint..." ;;
	esac
done)

missing=$(echo "$wanted" | sort -u | while read -r package sign; do
	case $sign in
	/*) [ -e "$sign" ] ;;
	*) command -v "$sign" >/dev/null ;;
	esac || printf ' %s' "$package"
done)
[ -n "$missing" ] || exit 0

command -v apt-get >/dev/null ||
	die "this needs Debian's apt, and these of its packages:$missing"
[ "$(id -u)" = 0 ] ||
	die "packages are missing. Install them, then run this again:
  sudo apt-get update && sudo apt-get install --no-install-recommends$missing"

install_missing() {
	# A broken source that we do not need must not stop us.
	apt-get update || :
	# shellcheck disable=SC2086
	DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 \
		install -y --no-install-recommends $missing
}

mkdir -p "$top/build"
step "Installing$missing" "$top/build/packages.log" install_missing
