# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# scripts/configure-kernel.sh turns on what a family needs, and nothing else.
# no-image:
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

configure=$top/scripts/configure-kernel.sh

assert_config() {
	assert_eq options "$(grep ^CONFIG_ config | LC_ALL=C sort | sed 's/^CONFIG_//' | xargs)" "$*"
}

step "for modules, a core that is a module stays one"
printf 'CONFIG_MTD=m\n# CONFIG_MTD_RAW_NAND is not set\nCONFIG_MTD_UBI=m' >config
assert_fails "lacks CONFIG_MTD_RAW_NAND" "$configure" --check config hy27
quietly "$configure" config hy27
assert_config MTD=m MTD_RAW_NAND=y MTD_UBI=m
assert_eq lines "$(wc -l <config)" 3
quietly "$configure" --check config hy27

step "built in, and then a second family"
assert_fails "lacks CONFIG_MTD=y" "$configure" --check --built-in config hy27
quietly "$configure" --built-in config hy27
assert_config MTD=y MTD_NAND_HY27=y MTD_RAW_NAND=y MTD_UBI=m
assert_eq "the other drivers" "$(grep -c 'is not set$' config)" 3
quietly "$configure" --built-in config f49l800
assert_config MTD=y MTD_F49L800=y MTD_NAND_HY27=y MTD_RAW_NAND=y MTD_UBI=m
assert_eq "the other drivers" "$(grep -c 'is not set$' config)" 2

step "the manual's commands for OpenWrt"
ln -s "$top" esmt-hynix-mtd
mkdir -p target/linux/ramips/mt7621
echo CONFIG_MTD_RAW_NAND=y >target/linux/ramips/mt7621/config-6.12
(HOME=$work && quietly run_page build-systems OpenWrt)
quietly ls target/linux/ramips/patches-6.12
assert_said '^9[0-9]{2}-mtd-add-drivers'
assert_said spinand 0
quietly "$configure" --check --built-in target/linux/ramips/mt7621/config-6.12 f59l

step "bad input changes nothing"
cp config before
assert_fails 'no family "f60"' "$configure" config f59l f60
assert_fails "no file nowhere" "$configure" nowhere f59l
assert_fails "^usage" "$configure" config
assert_same before config
