# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A UBI image holds pages of FFh, which UBIFS later programs. Flashed with
# ubiformat or nandwrite -k, they stay blank and no rule of the chip is broken.
# With plain nandwrite they are programmed twice, but ECC still holds.
# each: f59l4g81ca
# soak: f59l2g81la hy27us08121m hy27ss16121m f59l4g81ca,pairs

start_chip "$@"
nand_probe named
sub=$(attr subpagesize)
headers=$((sub < page ? page : 2 * page))
mkdir root
pattern 1 5000 >root/first
quietly mkfs.ubifs -m "$page" -e $((block - headers)) -c 60 -x none -r root -o root.ubifs
printf '[data]\nmode=ubi\nimage=root.ubifs\nvol_id=0\nvol_name=data\nvol_flags=autoresize\n' >ubi.ini
quietly ubinize -m "$page" -p "$block" -s "$sub" -o root.ubi ubi.ini

for method in ubiformat 'nandwrite -k' nandwrite; do
	step "$method"
	assert_clean
	quietly flash_erase "$dev" 0 0
	if [ "$method" = ubiformat ]; then
		quietly ubiformat -y -f root.ubi "$dev"
	else
		# shellcheck disable=SC2086
		quietly $method "$dev" root.ubi
	fi
	mount_fs ubifs
	store_files 1 20000
	unmount_fs
	mount_fs ubifs
	check_files
	assert_same root/first /mnt/first
	unmount_fs
	assert_eq "ECC failures" "$(attr ecc_failures)" 0
done
nand_forget page-order partial-programs
