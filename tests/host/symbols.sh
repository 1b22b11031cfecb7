# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The patches leave every existing export its CRC.
# kernel:
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

compare=$top/scripts/compare-crcs.sh
stock=$(kernel stock)/Module.symvers
patched=$(kernel patched)/Module.symvers

quietly "$compare" "$stock" "$patched"
assert_said " $(wc -l <"$stock") exports unchanged"
assert_range "exports with the patches" "$(wc -l <"$patched")" $(($(wc -l <"$stock") + 2)) 99999

step "a changed or lost export is noticed"
sed '/\tnand_scan_with_ids\t/s/^0x[0-9a-f]*/0x12345678/' "$patched" >changed
assert_fails "CRC of nand_scan_with_ids in nand changed" "$compare" "$stock" changed
sed '/\tnand_cleanup\t/d' "$patched" >lost
assert_fails "nand no longer exports nand_cleanup" "$compare" "$stock" lost
