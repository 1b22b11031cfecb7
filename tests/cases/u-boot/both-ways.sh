# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# Each side reads what the other wrote, and both see the same bad blocks. Arguments: the
# part, the Debian release of U-Boot, the binding, and who makes a table on flash, if anyone.
# with: u-boot
# timeout: 300
# more: @nand,13,named f50d4g41xb,13,named @f59l,12,named hy27us16121m,12,named f50d4g41xb,12,named
# more: @nand,13,named,u-boot @nand,13,named,linux f59l4g81ca,12,named,u-boot
# more: @f59l,13,unnamed hy27us08121m,13,unnamed hy27ss08121m,13,unnamed f50d4g41xb,13,unnamed
# more: f59l4g81ca,12,unnamed hy27us08121m,12,unnamed f50d4g41xb,12,unnamed
# By ID an x16 HY27 has ECC over its markers, and so works only with a table.
# more: @nand,13,unnamed,linux @hy27,13,unnamed,u-boot f59l4g81ca,13,unnamed,u-boot

loader_start "$2" "$1" "$3"
table=${4:-} in_ubi=$((0x480000 / block + 5))

# The factory has marked block 3 on its first page, and block 6 on its second.
sim factory-bad $in_ubi 1
case $part,$binding,$table in
f59l*,named,* | f59l2g*,linux)
	sim factory-bad 8 63
	bad="3 6 8 $in_ubi"
	;;
f59l2g*)
	step "unmodified, the two disagree on any page but the first"
	linux
	assert_eq "bad blocks in Linux" "$(linux_bad_blocks)" "3 6 $in_ubi"
	leave_linux
	assert_eq "bad blocks in U-Boot" "$(loader_bad_blocks)" 3
	sim factory-bad 6 0
	sim factory-bad $in_ubi 0
	bad="3 6 $in_ubi"
	;;
f50d*,unnamed,) bad=3 ;;
*) bad="3 6 $in_ubi" ;;
esac

step "bad blocks"
linux
if [ -n "$table" ]; then
	sim save
	properties='nand-on-flash-bbt;'
	linux
	leave_linux
	[ "$table" = linux ] || sim restore
	loader_bad_blocks >/dev/null
	nand_operations >/dev/null
fi
assert_both_see "$bad"
[ -z "$table" ] || assert_unwritten

step "a raw image across them, from Linux"
pattern 1 $((7 * block + page)) >image
use_partition raw
quietly nandwrite "$dev" image
assert_loader_reads image 0

step "and from U-Boot"
pattern 2 $((7 * block + page)) >in
u_boot "mtd erase $device 0 400000 && $(loader_command write 0 "$(stat -c %s in)")"
linux raw
quietly nanddump -l "$(stat -c %s in)" -f dump "$dev"
assert_same in dump
assert_eq "corrected bits" "$(attr corrected_bits)" 0

step "U-Boot corrects as many bitflips as Linux"
flip_bits 0 20 "$(attr ecc_strength)"
head -c "$page" in >image
assert_loader_reads image 0

step "a file on UBIFS, and a volume, from Linux"
linux ubi
quietly ubiformat -y "$dev"
attach_ubi
lebs=$((block > 16384 ? 40 : 100))
for volume in data:$lebs env:2 kernel:4; do
	quietly ubimkvol /dev/ubi0 -N "${volume%:*}" -S "${volume#*:}"
done
pattern 3 40000 >image
quietly ubiupdatevol /dev/ubi0_2 image
mount_fs ubifs
store_files 1 150000
mkfs_options="-m $page -e $(cat /sys/class/ubi/ubi0/eraseblock_size) -c $lebs"
u_boot "ubi part ubi && ubifsmount ubi0:data && ubifsload $OUT 1/150000 && $(save_out 150000)"
assert_same files/1/150000 out
u_boot "ubi part ubi && ubi read $OUT kernel && $(save_out 40000)"
assert_same image out

step "a volume with UBIFS, from U-Boot"
pattern 4 30000 >files/1/more
# shellcheck disable=SC2086
quietly mkfs.ubifs -F -r files -x none $mkfs_options -o in
u_boot "ubi part ubi && ubi write $IN data $(hex "$(stat -c %s in)")"
linux ubi
mount_fs ubifs
check_files
assert_eq "ECC failures" "$(attr ecc_failures)" 0

environment=ubi
environment_goes_both_ways /dev/ubi0_1 "$(cat /sys/class/ubi/ubi0/eraseblock_size)"

if [ "$family" = nand ]; then
	environment=nand
	use_partition env
	environment_goes_both_ways "$dev" "$block" 2

	step "each retires a block"
	use_partition raw
	assert_call 0 markbad $((12 * block))
	u_boot "nand markbad $(hex $((13 * block)))"
	# shellcheck disable=SC2086
	bad=$(printf '%s\n' $bad 12 13 | sort -n | xargs)
fi
assert_both_see "$bad"

# The unmodified U-Boot has the faults of the unmodified kernel.
[ "$binding" = named ] || forget_violations
