# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# JFFS2 across the boot sectors. A file is rewritten until space has been
# reclaimed; all files are compared after a new probe.
# each: f49l800ba,word,patched
# more: f49l800ua,byte,stock,whole
# more: f49l800ua,swapped,stock

n=0 rounds=14
case $1,${4:-} in
*,whole) layout='' rounds=1 ;;
*ba,) layout=$(partitions 0x60000) ;;
*ua,) layout=$(partitions 0xa0000 0x60000) n=1 ;;
esac
use_kernel "$3"
start_chip "$1"
nor_wire "$1" "$2" "$layout"
use_mtd $n
make_fs jffs2
store_files 1 9001

step "the chip loses power in suspend"
assert_call 0 suspend 0
sim power-on
assert_call 0 resume 0

sim clear erase
for round in $(seq $rounds); do
	pattern "$round" 25001 >/tmp/files/1/rewritten
	cp /tmp/files/1/rewritten /mnt/1/
done
rm /tmp/files/1/700 /mnt/1/700
[ $rounds = 1 ] || assert_range "sectors reclaimed" "$(counter erase)" 1 100
unmount_fs

step "after a new probe"
unplug
nor_wire "$1" "$2" "$layout"
use_mtd $n
mount_fs jffs2
check_files
unmount_fs
assert_eq "what JFFS2 has to say" "$(dmesg | grep 'jffs2: ' | grep -v version || :)" ""
assert_log "f49l800 $NOR_DEVICE: " 2
