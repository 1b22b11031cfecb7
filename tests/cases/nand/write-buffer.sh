# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# UBIFS takes damage within its last write buffer for a torn write, and drops what follows.
# With one page, a page that rots after a power cut costs no other file in silence.
# each: f59l2g81la

start_chip "$1"
nand_probe unnamed
make_fs ubifs

step "twelve files are synced, and the power goes while idle"
for n in $(seq 12); do
	{ echo "start of file $n" && pattern "$n" 600; } >"file-$n"
	dd if="file-$n" of="/mnt/$n" conv=fsync status=none
done
sim save
unmount_fs
nand_unplug
sim restore

step "the page of the second rots"
column=$(head -c $((72 * pages * (main + spare))) "$SIM/flash/cells" | strings -n 15 -t d |
	awk '/start of file 2$/ { print $1 + 20; exit }')
row=$((column / (main + spare))) column=$((column % (main + spare)))
sim flip $row $column 0
sim flip $row $column 1
nand_probe unnamed
attach_ubi
dmesg -n 1
assert_fails . mount -t ubifs ubi0:data /mnt
quietly ubidetach -d 0

step "nothing was erased"
sim flip $row $column 0
nand_probe unnamed
mount_fs ubifs
assert_log "max. I/O unit sizes: $page bytes/$page bytes"
for n in $(seq 12); do
	assert_same "file-$n" "/mnt/$n"
done
unmount_fs

for setting in 16:16 12:1; do
	step "write_buffer_pages=${setting%:*}"
	nand_reload write_buffer_pages=${setting%:*}
	nand_probe unnamed
	mount_fs ubifs
	assert_log "max. I/O unit sizes: $page bytes/$((${setting#*:} * page)) bytes"
	assert_same file-12 /mnt/12
	unmount_fs
done
assert_log 'ignoring write_buffer_pages=12'
