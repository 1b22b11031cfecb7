// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads under software ECC that are safe on a kernel without the optional fixes.
 * There the core checks the previous page's bytes when a transfer has failed, and
 * runs past its buffers on a read of no bytes.
 */
#include "common.h"

static int soft_read_page(struct nand_chip *chip, u8 *buf, int oob_required, int page)
{
	struct mtd_info *mtd = nand_to_mtd(chip);
	struct nand_ecc_ctrl *ecc = &chip->ecc;
	int step, ret, max_bitflips = 0;

	ret = ecc->read_page_raw(chip, buf, 1, page);
	if (ret < 0)
		return ret;

	ret = mtd_ooblayout_get_eccbytes(mtd, ecc->code_buf, chip->oob_poi, 0, ecc->total);
	if (ret)
		return ret;

	for (step = 0; step < ecc->steps; step++, buf += ecc->size) {
		ecc->calculate(chip, buf, ecc->calc_buf);
		ret = ecc->correct(chip, buf, ecc->code_buf + step * ecc->bytes, ecc->calc_buf);
		if (ret < 0) {
			mtd->ecc_stats.failed++;
		} else {
			mtd->ecc_stats.corrected += ret;
			max_bitflips = max(max_bitflips, ret);
		}
	}

	return max_bitflips;
}

static int soft_read_subpage(struct nand_chip *chip, u32 offset, u32 len, u8 *buf, int page)
{
	return len ? to_common(chip)->read_subpage(chip, offset, len, buf, page) : 0;
}

void esmt_hynix_guard_soft_ecc(struct nand_chip *chip)
{
	if (chip->ecc.engine_type != NAND_ECC_ENGINE_TYPE_SOFT)
		return;

	to_common(chip)->read_subpage = chip->ecc.read_subpage;
	chip->ecc.read_page = soft_read_page;
	chip->ecc.read_subpage = soft_read_subpage;
}
