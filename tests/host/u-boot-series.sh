# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The manual's commands patch the U-Boot of a Debian suite without fuzz, and each family's
# patches apply alone.
# each: bookworm trixie sid
# no-image:
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

source=$("$top/tests/board/u-boot.sh" "$1")
ln -s "$top" esmt-hynix-mtd

# copy_tree FOLDER
copy_tree() {
	mkdir "$1"
	tar -c -C "$source" drivers/mtd include/linux/mtd | tar -x -C "$1"
}

copy_tree all
(cd all && HOME=$work sh -ec "$(page_commands boot-loaders "Patching U-Boot")") >"$OUTPUT"
assert_said '^[0-9]{4}-.*\.patch$' 4
assert_said 'fuzz|FAILED' 0

for family in nand- spinand- cfi-; do
	copy_tree $family
	git -C $family init -q
	quietly git -C $family apply "$work"/all/named-chips/*-mtd-$family*
done

assert_fails "for a kernel's series" "$top/scripts/export-patches.sh" --hooks-only --u-boot none
assert_fails usage: "$top/scripts/export-patches.sh" --u-boot 6.12 none
