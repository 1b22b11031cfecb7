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

start_chip hy27us08121m
plug_chip "$part" named 'partitions { compatible = "fixed-partitions";
	#address-cells = <1>; #size-cells = <1>;
	partition@0 { label = "data"; reg = <0 0x280000>; };
	partition@270000 { label = "overlap"; reg = <0x270000 0x20000>; };
	partition@300000 { label = "loader"; reg = <0x300000 0x10000>; read-only; };
	partition@400000 { label = "spare"; reg = <0x400000 0x10000>; };
};'
use_mtd 0
use_partition overlap && overlap=$dev
use_partition loader && loader=$dev
use_partition spare && spare=$dev
use_partition data

assert_refused "^usage" /dev/mtd0
assert_refused "^usage" --erase
assert_refused "needs a device" --erase ""
assert_refused "not a NAND or NOR flash device" --erase /dev/mtd9
assert_refused "not a NAND or NOR flash device" --erase /dev/null
assert_refused "not a NAND or NOR flash device" --scan /dev/mtd9
assert_refused "no other option" --json --erase "$spare"
assert_refused "is read-only" --erase "$loader"

exec 7<"$dev"
assert_refused "mtd$mtd is open in another program" --erase "$dev"
mknod other-name c 90 $((2 * mtd + 1))
exec 7<other-name
assert_refused "mtd$mtd is open in another program" --erase "$dev"
exec 7<&-

step "a device node with another partition's number"
mv "$spare" /dev/kept
mknod "$spare" c 90 $((2 * mtd))
assert_refused "leads to another device" --erase "$spare"
mv /dev/kept "$spare"

step "busybox in the place of mtd-utils"
mv /usr/sbin/nandwrite .
ln -s /bin/busybox /usr/sbin/nandwrite
assert_refused "nandwrite is missing" --erase "$spare"
mv nandwrite /usr/sbin

step "mounted, also where the check cannot see the mount"
make_fs jffs2
assert_refused "mtd$mtd is mounted" --erase "$dev"
mount -t tmpfs none /proc
assert_refused "/proc is not mounted" --erase "$dev"
umount /proc
exec 7</mnt
umount -l /mnt
assert_refused "mtd$mtd is mounted" --erase "$dev"
exec 7<&-
mount -t jffs2 -o ro "mtd$mtd" /mnt
assert_refused "mtd$mtd is mounted" --erase "$dev"
unmount_fs

step "below a block device; the board has no block layer, so sysfs is made up"
mount -t tmpfs none /sys/dev
mkdir -p "/sys/dev/block/31:$mtd/holders/dm-0" /sys/dev/block/7:0/loop
assert_refused "mtd$mtd is under .* device mapper" --erase "$dev"
rmdir "/sys/dev/block/31:$mtd/holders/dm-0"
echo "/dev/mtdblock$mtd" >/sys/dev/block/7:0/loop/backing_file
assert_refused "mtd$mtd is under .* loop device" --erase "$dev"
umount /sys/dev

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
sim heal

step "a whole chip and a partition of it, on a controller's second select"
quietly ubidetach -d 0
unplug
new_chip hy27us08121m second
{
	nand_node hy27us08121m named "$(partitions 0x10000)" 0
	nand_node hy27us08121m named 'label = "whole";' 1
} | nand_plug_nodes ''
use_partition p0 && neighbour=$dev
use_partition whole && whole=$dev
quietly mtdpart add "$whole" added 0 0x40000
use_partition added && added=$dev
make_fs jffs2
assert_refused "mtd$mtd is mounted" --erase "$whole"
unmount_fs
use_partition whole
exec 7<"$whole"
assert_refused "mtd$mtd is open" --erase "$added"
flash_check 0 --erase "$neighbour"
exec 7<&-
