# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The check erases nothing that is in use, and reports a test that fails.

# assert_refused PATTERN ARGUMENT...
assert_refused() {
	_reason=$1
	shift
	sync
	_changes=$(chip_changes)
	flash_check 2 "$@"
	assert_said "$_reason"
	assert_eq "programs and erases" "$(chip_changes)" "$_changes"
}

bring_up hy27us08121m 'partitions { compatible = "fixed-partitions";
	#address-cells = <1>; #size-cells = <1>;
	partition@0 { label = "data"; reg = <0 0x280000>; };
	partition@270000 { label = "overlap"; reg = <0x270000 0x20000>; };
	partition@300000 { label = "loader"; reg = <0x300000 0x10000>; read-only; };
	partition@400000 { label = "spare"; reg = <0x400000 0x10000>; };
};'
use_partition overlap && overlap=$dev
use_partition loader && loader=$dev
use_partition spare && spare=$dev
use_partition data

assert_refused "^usage" /dev/mtd0
assert_refused "^usage" --erase
assert_refused "needs a device" --erase ""
assert_refused "no NAND or NOR flash device" --erase /dev/mtd9
assert_refused "no NAND or NOR flash device" --erase /dev/null
assert_refused "is read-only" --erase "$loader"

exec 7<"$dev"
assert_refused "mtd$mtd is open in another program" --erase "$dev"
exec 7<&-

make_fs jffs2
assert_refused "mtd$mtd is mounted" --erase "$dev"
unmount_fs

quietly ubiformat -y "$dev"
attach_ubi
sleep 1
assert_refused "mtd$mtd is attached to UBI" --erase "$dev"
assert_refused "mtd$mtd is attached to UBI" --erase "$overlap"

step "a partition beside it may be tested"
flash_check 0 --erase "$spare"

step "a block that does not erase, and a page that does not program"
sim fail-erase $((0x400000 / block + 1))
flash_check 1 --erase "$spare"
assert_problem nandtest troubleshooting.md
sim heal
sim fail-program $((0x400000 / page + 5))
flash_check 1 --erase "$spare"
assert_problem nandtest troubleshooting.md
use_partition spare
assert_eq "blocks marked bad" "$(attr bad_blocks)" 0
