// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bad block markers that the generic code misses: on a block's last page, and behind
 * an ECC engine. The byte has no ECC, and a block that a bitflip turned bad would
 * take its data along, so a marker that is mostly ones counts in a blank block only.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/bitops.h>
#include <linux/string.h>

#include "f59l.h"

/* A JFFS2 clean marker has more; bitflips in a blank OOB have fewer. */
#define F59L_OOB_DATA_ZEROS	32

/* Returns 1 if the block from @first on has data that passes ECC, 0 if not, or an errno. */
static int f59l_holds_data(struct nand_chip *chip, unsigned int first)
{
	struct mtd_info *mtd = nand_to_mtd(chip);
	u8 *buf = nand_get_data_buf(chip);
	unsigned int page;
	int ret;

	for (page = first; page < first + f59l_block_pages(chip); page++) {
		struct mtd_ecc_stats stats = mtd->ecc_stats;
		bool failed;

		ret = chip->ecc.read_page(chip, buf, page == first, page);
		failed = mtd->ecc_stats.failed != stats.failed;
		mtd->ecc_stats = stats;
		if (ret < 0)
			return ret;

		if (failed)
			continue;
		if (memchr_inv(buf, 0xff, mtd->writesize))
			return 1;
		if (page == first &&
		    esmt_hynix_bit_diff(chip->oob_poi, NULL, mtd->oobsize) >= F59L_OOB_DATA_ZEROS)
			return 1;
	}

	return 0;
}

/* Returns 1 if the last page's @marker is only a bitflip, 0 if not, or an errno. */
static int f59l_is_bitflip(struct nand_chip *chip, unsigned int block, u8 marker)
{
	unsigned int first = block * f59l_block_pages(chip), page;
	struct f59l_chip *f59l = to_f59l(chip);
	int ret;

	for (page = first; page < first + F59L_FACTORY_MARKER_PAGES; page++) {
		ret = f59l->read_oob(chip, page);
		if (ret < 0 || chip->oob_poi[chip->badblockpos] != 0xff)
			return min(ret, 0);
	}

	if (esmt_hynix_bit_diff(&marker, NULL, 1) < MARKER_MIN_ZEROS) {
		ret = f59l_holds_data(chip, first);
		if (ret)
			return ret;
	}

	if (!__test_and_set_bit(block, f59l->reported))
		pr_notice("%s: block %u is marked bad on its last page only (%02Xh)\n",
			  f59l->common.claim.label,
			  chip->cur_cs * nanddev_eraseblocks_per_target(&chip->base) + block,
			  marker);

	return 0;
}

/* The core reads markers with this, and raw accesses still show the byte as it is. */
static int f59l_read_oob(struct nand_chip *chip, int page)
{
	unsigned int pages = f59l_block_pages(chip);
	u8 *marker = &chip->oob_poi[chip->badblockpos];
	int ret, flipped;

	ret = to_f59l(chip)->read_oob(chip, page);
	if (ret < 0 || *marker == 0xff || page % pages != pages - 1)
		return ret;

	flipped = f59l_is_bitflip(chip, page / pages, *marker);
	if (flipped < 0)
		return flipped;

	ret = to_f59l(chip)->read_oob(chip, page);
	if (flipped)
		*marker = 0xff;

	return ret;
}

/* Bitflips are left to the engine. Only what looks like a marker is shown as it is. */
static int f59l_read_oob_with_marker(struct nand_chip *chip, int page)
{
	unsigned int pages = f59l_block_pages(chip);
	u8 *marker = &chip->oob_poi[chip->badblockpos];
	int bitflips, ret;

	bitflips = to_f59l(chip)->engine_read_oob(chip, page);
	if (bitflips < 0 || *marker != 0xff ||
	    (page % pages >= F59L_FACTORY_MARKER_PAGES && page % pages != pages - 1))
		return bitflips;

	ret = nand_change_read_column_op(chip, nand_to_mtd(chip)->writesize + chip->badblockpos,
					 marker, 1, false);
	if (ret)
		return ret;

	if (esmt_hynix_bit_diff(marker, NULL, 1) < MARKER_MIN_ZEROS)
		*marker = 0xff;

	return bitflips;
}

void f59l_prepare_markers(struct nand_chip *chip)
{
	if (to_common(chip)->quirks & QUIRK_HIDES_MARKERS &&
	    chip->ecc.engine_type == NAND_ECC_ENGINE_TYPE_ON_HOST) {
		to_f59l(chip)->engine_read_oob = chip->ecc.read_oob;
		chip->ecc.read_oob = f59l_read_oob_with_marker;
	}

	if (!(chip->options & ~chip_part(chip)->markers & NAND_BBM_LASTPAGE))
		return;

	to_f59l(chip)->read_oob = chip->ecc.read_oob;
	chip->ecc.read_oob = f59l_read_oob;
}
