# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Where a vendor's SPI-NAND core remaps blocks, the F50D4G41XB's own probe does not
# bypass it. A header and two options stand in for OpenWrt's and Rockchip's kernels.
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

mkdir -p include/linux/mtd extra/vendor
echo 'int mtk_bmt_attach(struct mtd_info *mtd);' >include/linux/mtd/mtk_bmt.h
copy_drivers project
echo 'obj-y := spi-nand/' >>project/drivers/Kbuild
quietly board_make -C project KDIR="$(kernel stock)" PATCHED_HEADERS="$work/include" \
	KCFLAGS='-DCONFIG_MTD_NAND_MTK_BMT -DCONFIG_MTD_NAND_BBT_USING_FLASH'
cp project/drivers/spi-nand/f50d4g41xb.ko extra/vendor
assert_boots_with extra run=guest/scripts/vendor-core.sh cores=stock
