# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A JFFS2 image made and flashed as the manual says, across the boot sectors.

start_chip f49l800ba
plug_chip f49l800ba named "$(partitions rootfs=0x50000)"
use_mtd 0
modprobe jffs2
mkdir rootfs
pattern 1 70000 >rootfs/shipped

run_page ubi-images "The NOR" >/dev/null
store_files 2 5000
unmount_fs
mount_fs jffs2
assert_same rootfs/shipped /mnt/shipped
check_files
