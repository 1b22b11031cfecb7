# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Debian's own amd64 kernel, not rebuilt: with its headers alone, and with its
# source for replacement cores.
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"
. "$top/tests/host/lib/debian.sh"

step "headers alone"
quietly in_debian make
assert_said "not building f59l and hy27: .* not patched; .*CORE_SOURCE="
assert_eq modules "$(modules_in "$root/root/project")" "f49l800 f50d4g41xb"
debian_page "Without a patch"
quietly in_debian "modprobe -S $release --show-depends f50d4g41xb"
assert_said "/updates/.*f50d4g41xb.ko"

debian_page "A distribution's kernel"
assert_said "CRC +[1-9][0-9]+ exports unchanged"
assert_said "warning:" 0
assert_eq modules "$(installed_modules)" "bch esmt-hynix-nand f49l800 f50d4g41xb f59l hy27 nand nandcore"
quietly in_debian "modinfo -k $release -F version nand"
assert_said "^esmt-hynix-mtd-"
assert_debian_boots
