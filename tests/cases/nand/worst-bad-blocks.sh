# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A whole chip with as many bad blocks as its datasheet allows carries UBIFS.
# each: f59l4g81ca
# more: hy27us16121m
# soak: f59l2g81la hy27us08121m @f59l,pairs

start_chip "$@"
# 40 of 2048, or 80 of 4096: the last block, a run, and others, no two in a pair.
worst=$((blocks * 40 / 2048))
sim factory-bad $((blocks - 1)) 1
for n in $(seq 4 $worst); do
	sim factory-bad $((n < 12 ? 2 * n : 50 * n + n % 2)) $((n % 2))
done

nand_probe named '' '' $((blocks / planes))
assert_eq "size" "$size" $((blocks * pages * main))
assert_eq "bad blocks" "$(attr bad_blocks)" $worst
make_fs ubifs
store_files 1 60000
unmount_fs
mount_fs ubifs
check_files
assert_eq "UBI's bad blocks" "$(cat /sys/class/ubi/ubi0/bad_peb_count)" $worst
unmount_fs

step "the top address bit reaches the chip"
n=$((size / block - 2))
pattern 1 "$page" >data
assert_call 0 erase $((n * block)) "$block"
write_file data $((n * block))
nand_cells "$(nand_row $((n * pages)))" | cmp -n "$main" - data
