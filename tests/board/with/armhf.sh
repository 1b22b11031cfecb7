#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Prints the path of an archive that replaces every program of the 64-bit guest with a 32-bit one.
set -eu

top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tests/board/common.sh"

out=$top/build/armhf
userland=$("$top/tests/board/userland.sh" armhf)
build_tools "$out/root/usr/local/bin"
{ cat "$userland" && archive "$out/root"; } >"$out/armhf.cpio"
echo "$out/armhf.cpio"
