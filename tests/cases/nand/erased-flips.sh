# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# UBIFS mounts read-write after an unclean stop with flips in its erased pages.
# each: f59l4g81ca
# more: hy27us08121m
# soak: f59l2g81la f59l2g81la,pairs

# each_used_block FUNCTION: calls it with each block that has a volume header.
each_used_block() {
	for n in $(seq 0 $((size / block - 1))); do
		call isbad $((n * block))
		[ "$ret" -eq 0 ] || continue
		call read $((n * block + $(attr subpagesize))) 4
		[ "$(head -c 4 "$CALL_DATA")" != 'UBI!' ] || "$1" "$n"
	done
}

flip_last_page() {
	row=$(nand_row $((($1 + 1) * pages - 1)))
	# In the data, or in the ECC bytes of the last step.
	if [ $(($1 % 2)) -eq 0 ]; then
		flip_bits "$row" 40 "$strength"
	elif is_hy27; then
		flip_bits "$row" $((main + 6)) "$strength"
	else
		flip_bits "$row" $((main + spare - strength)) "$strength"
	fi
}

start_chip "$@"
nand_probe named
make_fs ubifs
store_files 1 30000
sleep 5

step "an unclean stop"
sim wp 1
umount /mnt
quietly ubidetach -d 0
sim wp 0
# UBIFS dumps its stack when it turns read-only.
dmesg -c >/dev/null
nand_probe named
each_used_block flip_last_page
mount_fs ubifs
assert_log 'recovery completed'
grep -q ' /mnt ubifs rw' /proc/mounts || fail "not mounted read-write"
check_files
assert_range "corrected bits" "$(attr corrected_bits)" "$strength" 10000
assert_eq "ECC failures" "$(attr ecc_failures)" 0
store_files 2 30000
unmount_fs
