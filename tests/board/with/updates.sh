#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Prints the path of an archive with Debian 12's RAUC, SWUpdate and udev for the guest.
set -eu

top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tests/board/common.sh"

PROGRAMS="usr/bin/rauc usr/bin/swupdate usr/bin/dbus-daemon usr/bin/openssl bin/udevadm"
DATA="usr/share/dbus-1/system.conf usr/share/dbus-1/system.d usr/lib/ssl etc/ssl/openssl.cnf"

build() {
	all=$1/all root=$1/root suites="bookworm bookworm-security"
	step "Fetching the guest's update tools" "$1.log" \
		unpack_packages "$all" armhf rauc rauc-service swupdate udev dbus-daemon \
		dbus-system-bus-common openssl
	for program in $PROGRAMS; do
		add_program "$program"
	done
	# shellcheck disable=SC2086
	(cd "$all" && cp -a --parents $DATA "$root")
	ln -s udevadm "$root/bin/systemd-udevd"
	archive "$root" >"$1/updates.cpio"
	rm -rf "$all" "$root"
}

name=updates-$(digest <"$0")
cached "$name" build
echo "$cache/$name/updates.cpio"
