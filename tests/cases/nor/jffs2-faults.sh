# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# JFFS2 gets from the driver what it needs to go on.
# each: stray-bit
# more: dip

start_chip f49l800ba
plug_chip "$part" named "$(partitions 0x10000 0x80000)"
use_mtd 0
use_mtd 1
make_fs jffs2
store_files 1 2001
clear_log

case $1 in
stray-bit)
	step "each free sector has a 0 bit, and JFFS2 steps over it"
	# It lies in the type of the sector's first node, after the clean marker.
	for sector in $(seq 8); do
		[ "$(nor_read $(((sector - 1) * block + 12)) 4)" != ffffffff ] ||
			sim flip $((sector * block / 512)) 15 7
	done
	for n in $(seq 20); do
		pattern "$n" 4000 >"/tmp/files/1/save-$n"
		cp "/tmp/files/1/save-$n" /mnt/1/ || fail "save $n failed"
	done
	[ "$(log_count 'needs an erase')" -gt 0 ] || fail "no write has met such a bit"
	;;
dip)
	step "the supply dips in the erase of a reclaimed sector, which stays in use"
	sim power-returns 1
	sim cut-erase 1 1
	for n in $(seq 30); do
		pattern "$n" 20001 >/tmp/files/1/rewritten
		cp /tmp/files/1/rewritten /mnt/1/
		[ "$(counter dip)" = 0 ] || break
	done
	sleep 3
	assert_eq dips "$(counter dip)" 1
	assert_log 'jffs2: ' 0
	;;
*) fail "there is no fault '$1'" ;;
esac

step "after a new mount"
unmount_fs
mount_fs jffs2
check_files
unmount_fs
