// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bad block markers that the unmodified kernel misses: on a block's last page, behind
 * an ECC engine, and all of an HY27's where the controller polls the status. A marker
 * has no ECC, and a block that turned bad by mistake would take its data along.
 */
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "common.h"
#include "params.h"

/* With fewer zero bits in a byte than this, it may be just bitflips. */
#define MARKER_MIN_ZEROS	4
/* A JFFS2 clean marker has more; bitflips in a blank OOB have fewer. */
#define CLEANMARKER_MIN_ZEROS	32

static struct word_param markers = MARKERS_PARAM;
module_param_words(markers, markers);
MODULE_PARM_DESC(markers, MARKERS_PARAM_DESC);

const char *esmt_hynix_markers_name(struct nand_chip *chip)
{
	return to_common(chip)->claim.named ? "datasheet" : markers_name(markers.given);
}

static bool view_is_generic(struct nand_chip *chip)
{
	return !to_common(chip)->claim.named && markers.given & MARKERS_GENERIC;
}

/* A scan that would heed nothing gets a pattern of no bytes, for which it reads no page. */
void esmt_hynix_prepare_scan(struct nand_chip *chip)
{
	if (!view_is_generic(chip) || !to_common(chip)->generic_is_blind || chip->badblock_pattern)
		return;

	/* The core frees it, or without it makes its usual one. */
	chip->badblock_pattern = kzalloc(sizeof(*chip->badblock_pattern), GFP_KERNEL);
	if (chip->badblock_pattern)
		chip->badblock_pattern->options = NAND_BBT_DYNAMICSTRUCT;
}

static unsigned int marker_bytes(struct nand_chip *chip)
{
	return chip->options & NAND_BUSWIDTH_16 ? 2 : 1;
}

/* @buf is a page and its OOB, which have passed ECC with so many @bitflips. */
static bool is_data(struct nand_chip *chip, u8 *buf, int bitflips, bool first)
{
	struct mtd_info *mtd = nand_to_mtd(chip);
	bool named = to_common(chip)->claim.named;
	u8 *oob = buf + mtd->writesize;
	unsigned int oob_zeros;

	memset(oob + chip->badblockpos, 0xff, marker_bytes(chip));
	oob_zeros = esmt_hynix_bit_diff(oob, NULL, mtd->oobsize);

	if (!memchr_inv(buf, 0xff, mtd->writesize))
		return named && first && oob_zeros >= CLEANMARKER_MIN_ZEROS;
	if (named)
		return true;

	/* Hamming takes any odd number of stuck cells in a blank page for one bitflip. */
	if (bitflips && chip->ecc.strength == 1 && oob_zeros < MARKER_MIN_ZEROS)
		return false;

	return memchr_inv(buf, 0, mtd->writesize);
}

/* Returns 1 if the block of @page has data that passes ECC, 0 if not, or an errno. */
static int holds_data(struct nand_chip *chip, unsigned int page)
{
	unsigned int i, pages = chip_block_pages(chip);
	u8 *buf = to_common(chip)->scratch[0];
	int ret;

	for (i = 0; i < pages; i++) {
		ret = esmt_hynix_peek(chip, round_down(page, pages) + i, buf, 0, false);
		if (ret < 0 && ret != -EBADMSG)
			return ret;
		if (ret >= 0 && is_data(chip, buf, ret, !i))
			return 1;
	}

	return 0;
}

/* Puts the marker into oob_poi as it is in the cells. The register has just had the page. */
static int read_hidden_marker(struct nand_chip *chip, unsigned int page)
{
	unsigned int column = nand_to_mtd(chip)->writesize + chip->badblockpos;
	u8 *marker = &chip->oob_poi[chip->badblockpos];
	int ret;

	ret = esmt_hynix_begin(chip, ACCESS_READ, 0) ?:
	      nand_change_read_column_op(chip, column, marker, 1, false);
	if (!esmt_hynix_end(chip, ret))
		return 0;

	ret = esmt_hynix_begin(chip, ACCESS_READ, 0) ?:
	      nand_read_page_op(chip, page, column, marker, 1);
	return esmt_hynix_end(chip, ret);
}

/* On x16, the generic layout has ECC bytes in the marker's word. */
static bool marker_is_sure(struct nand_chip *chip)
{
	unsigned int len = marker_bytes(chip);

	return esmt_hynix_bit_diff(&chip->oob_poi[chip->badblockpos], NULL, len) >=
	       (len > 1 ? len * BITS_PER_BYTE : MARKER_MIN_ZEROS);
}

static int judge(struct nand_chip *chip, unsigned int page)
{
	bool named = to_common(chip)->claim.named;
	int ret;

	if (named ? marker_is_sure(chip) : markers.given & MARKERS_ALL)
		return 1;

	ret = holds_data(chip, page);
	return ret < 0 ? ret : !ret;
}

static void note_verdict(struct nand_chip *chip, unsigned int page, bool bad, bool last_page)
{
	unsigned int block = chip_block(chip, page), blocks = nanddev_neraseblocks(&chip->base);
	struct common_chip *common = to_common(chip);

	if (last_page && bad && !test_bit(block, common->heeded))
		pr_notice("nand: %s: block %u is marked bad on its last page only (%02Xh)\n",
			  common->claim.label, block, chip->oob_poi[chip->badblockpos]);

	if (!common->claim.named && !markers.given && bitmap_empty(common->heeded, blocks) &&
	    bitmap_empty(common->ignored, blocks))
		pr_notice("nand: %s: block %u " MARKERS_DIFFER, common->claim.label, block,
			  bad ? "bad" : "good");

	__assign_bit(block, common->heeded, bad);
	__assign_bit(block, common->ignored, !bad);
}

/* The driver's marker() */
int esmt_hynix_marker(struct nand_chip *chip, unsigned int page, bool seen)
{
	bool last_page = chip->options & ~chip_part(chip)->markers & NAND_BBM_LASTPAGE &&
			 (page + 1) % chip_block_pages(chip) == 0;
	struct common_chip *common = to_common(chip);
	int ret;

	if (view_is_generic(chip))
		return seen && !common->generic_is_blind;

	if (!seen && common->quirks & QUIRK_HIDES_MARKERS && !chip_has_small_pages(chip) &&
	    chip->ecc.engine_type == NAND_ECC_ENGINE_TYPE_ON_HOST) {
		ret = read_hidden_marker(chip, page);
		if (ret || !marker_is_sure(chip))
			return ret;
	} else if (!seen || !(last_page || common->generic_is_blind)) {
		return seen;
	}

	if (!common->claim.named && !marker_is_sure(chip))
		return 0;

	ret = judge(chip, page);
	if (ret >= 0)
		note_verdict(chip, page, ret, last_page);

	return ret;
}
EXPORT_SYMBOL_GPL(esmt_hynix_marker);
