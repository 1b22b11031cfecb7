#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Makes a copy of an image whose initramfs also holds the archive that with/NAME.sh
# prints, and prints its folder. For tools that are too large to boot with every case.
#
# usage: with.sh IMAGE-FOLDER NAME
set -eu

archive=$("$(dirname "$0")/with/$2.sh")
out=$1/with-$2

mkdir -p "$out"
cp -P "$1"/*Image "$1"/*.dtb "$out"
cat "$1/initrd" "$archive" >"$out/initrd"
echo "$out"
