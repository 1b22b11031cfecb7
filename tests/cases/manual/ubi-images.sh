# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# An image made with the manual's values, and flashed in each of its ways,
# mounts and takes new files with no page programmed twice and no ECC error.
# each: f59l4g81ca,name,all
# more: hy27us16121m,name,all f59l2g81la,ID
# more: f50d4g41xb,name,all
# more: f59l2g81la,name,all @f59l,pairs f59l4g81ca,ID hy27ss08121m,name hy27us08121m,ID
# more: f50d4g41xb,ID
# more-stock: f50d4g41xb,name,all
# smoke: f59l4g81ca,name

way=$2 binding=named blocks=72
new_product "$1$([ "$way" != pairs ] || echo -pairs)"
[ "$way" != ID ] || binding=unnamed
[ "$block" -gt 16384 ] || blocks=200
load_driver "$part"
boot_product $binding ubi=$blocks
modprobe -a ubi ubifs lzo

assert_eq "ubinize's values" "$(ubi_values "$part" "$way" 5)" \
	"-m $page -p $((block / 1024))KiB -s $(attr subpagesize)"
mkdir rootfs
pattern 1 30000 >rootfs/shipped

use_image() {
	run_page ubi-images "Mount it"
	assert_same rootfs/shipped /mnt/shipped
	store_files 2 20000
	unmount_fs
	run_page ubi-images "Mount it"
	assert_same rootfs/shipped /mnt/shipped
	check_files
	unmount_fs
	assert_eq "ECC failures" "$(attr ecc_failures)" 0
	assert_log "UBIFS error|ubi0 error" 0
	# The manual warns of this one.
	[ "$part:$way" != hy27us08121m:ID ] || assert_violation partial-programs
	assert_clean
}

# Without -F, so that the method alone must keep the padding unwritten.
make_ubi_image "$part" "$way" $blocks 's/ -F / /'
run_page ubi-images "Flash it" >/dev/null
use_image

if [ "${3:-}" = all ]; then
	run_page ubi-images "Flash it without ubiformat" >/dev/null
	use_image

	make_ubi_image "$part" "$way" $blocks
	run_page ubi-images "Flash it without ubiformat" 2 >/dev/null
	use_image
fi
halt_product
