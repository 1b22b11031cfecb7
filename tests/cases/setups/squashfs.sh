# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A squashfs root, flashed and mounted as the manual says, runs a program and
# gives its files back. A NAND has as many flips as its ECC corrects, and under
# UBI it has bad and worn blocks.
# each: f50d4g41xb,ubiblock f49l800ba,mtdblock
# more: f59l4g81ca,ubiblock f59l2g81la,mtdblock
# more: f59l2g81la,ubiblock hy27us08121m,ubiblock f49l800ba,ubiblock f50d4g41xb,mtdblock
# more-stock: f50d4g41xb,ubiblock
# smoke: f50d4g41xb,ubiblock
# soak: f59l4g81ca,mtdblock hy27us16121m,mtdblock f59l4g81ca-pairs,ubiblock f49l800ua,mtdblock

start_chip "$1"
blocks=24
case $1:$2 in
f49l*) blocks=7 ;;
*:mtdblock) blocks=3 ;;
esac
plug_small rootfs=$blocks
modprobe -a squashfs mtdblock

mkdir -p rootfs/bin rootfs/lib
cp /usr/sbin/mtdinfo rootfs/bin
pattern 1 $((page > 1 ? block + 3 * page : 5000)) >rootfs/data
run_page ubi-images "A squashfs root" >/dev/null

case $2:$family in
ubiblock:*)
	quietly ubiformat -y "$dev"
	attach_ubi --max-beb-per1024 1
	# Whichever blocks UBI takes first, some of them fail.
	for n in $([ "$family" = nor ] || seq 0 4 $((blocks - 1))); do
		sim fail-program $((n * block / page + 4))
	done
	run_page ubi-images "On ubiblock" >/dev/null
	quietly ubidetach -d 0
	;;
mtdblock:nor) run_page ubi-images "On mtdblock" >/dev/null ;;
mtdblock:*) run_page ubi-images "On mtdblock" 2 >/dev/null ;;
esac

if [ "$family" != nor ]; then
	for n in $(seq 0 $((blocks - 1))); do
		flip_bits $((n * block / page + 2)) 20 "$(attr ecc_strength)"
	done
fi
unplug
plug_small rootfs=$blocks

if [ "$2" = ubiblock ]; then
	attach_ubi --max-beb-per1024 1
	run_page ubi-images "On ubiblock" 2
else
	run_page ubi-images "On mtdblock" 3
fi

# The C library alone would fill the NOR.
mount --bind /lib /mnt/lib
mtdinfo --help >wanted
chroot /mnt /bin/mtdinfo --help >got
assert_same wanted got
assert_same rootfs/data /mnt/data
assert_log 'SQUASHFS error|I/O error' 0
if [ "$family" != nor ]; then
	assert_range "corrected bits" "$(attr corrected_bits)" 1 100000
	assert_eq "ECC failures" "$(attr ecc_failures)" 0
fi
umount /mnt/lib /mnt
