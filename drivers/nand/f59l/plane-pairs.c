// SPDX-License-Identifier: GPL-2.0-only
/*
 * F59L plane pairs: the same page of blocks 2n and 2n + 1 as one page. Its data
 * is the two main areas end to end, and its OOB the two spare areas. Each half
 * keeps its own marker and the ECC of its own data.
 */
#include "f59l.h"

#define F59L_MARKER_BYTES		2
/* In the planes' status: plane 0 or 1 failed on the page before. */
#define F59L_STATUS_PREVIOUS_FAIL	(BIT(3) | BIT(4))

static int f59l_pairs_ooblayout_ecc(struct mtd_info *mtd, int plane, struct mtd_oob_region *region)
{
	if (plane >= F59L_PLANES)
		return -ERANGE;

	region->length = mtd_to_nanddev(mtd)->ecc.ctx.total / F59L_PLANES;
	region->offset = (plane + 1) * (mtd->oobsize / F59L_PLANES) - region->length;
	return 0;
}

static int f59l_pairs_ooblayout_free(struct mtd_info *mtd, int plane, struct mtd_oob_region *region)
{
	if (plane >= F59L_PLANES)
		return -ERANGE;

	region->offset = plane * (mtd->oobsize / F59L_PLANES) + F59L_MARKER_BYTES;
	region->length = (mtd->oobsize - mtd_to_nanddev(mtd)->ecc.ctx.total) / F59L_PLANES -
			 F59L_MARKER_BYTES;
	return 0;
}

static const struct mtd_ooblayout_ops f59l_pairs_ooblayout = {
	.ecc = f59l_pairs_ooblayout_ecc,
	.free = f59l_pairs_ooblayout_free,
};

/* Both halves get their try, so that a marker reaches the one that is not worn. */
static int f59l_program_halves(struct nand_chip *chip, const u8 *data, const u8 *oob, int page)
{
	const struct nand_flash_dev *id = &chip_part(chip)->id;
	int plane, ret, result = 0;

	for (plane = 0; plane < F59L_PLANES; plane++) {
		if (to_common(chip)->skipped_planes & BIT(plane))
			continue;

		ret = esmt_hynix_program_row(chip, f59l_pair_row(chip, page, plane),
					     data ? data + plane * id->pagesize : NULL,
					     oob ? oob + plane * id->oobsize : NULL);
		if (ret && ret != -EIO)
			return ret;
		result = result ?: ret;
	}

	return result;
}

/* Programs a pair's main areas, its spare areas, or both. */
static int f59l_program_pair(struct nand_chip *chip, const u8 *data, const u8 *oob, int page)
{
	const struct nand_flash_dev *id = &chip_part(chip)->id;
	const struct page_program first = {
		.setup = NAND_CMD_SEQIN,
		.confirm = F59L_CMD_TWO_PLANE_DUMMY,
		.row = f59l_pair_row(chip, page, 0),
		.data = data,
		.oob = oob,
	};
	const struct page_program second = {
		.setup = F59L_CMD_TWO_PLANE_SECOND,
		.confirm = chip_confirm(chip),
		.row = f59l_pair_row(chip, page, 1),
		.data = data ? data + id->pagesize : NULL,
		.oob = oob ? oob + id->oobsize : NULL,
	};
	u8 status;
	int ret;

	if (!(to_common(chip)->use & FEATURE_TWO_PLANE))
		return f59l_program_halves(chip, data, oob, page);

	ret = esmt_hynix_send_page(chip, &first, false);
	if (!ret && chip_wait_spins(chip))
		ret = esmt_hynix_wait_status(chip, NAND_STATUS_READY, &status);
	if (ret)
		return ret;

	ret = esmt_hynix_send_page(chip, &second, false);
	if (ret)
		return ret;

	ret = f59l_plane_status(chip);
	if (ret < 0)
		return ret;

	return esmt_hynix_program_result(chip, ret, F59L_STATUS_PREVIOUS_FAIL);
}

static int f59l_pairs_write_page(struct nand_chip *chip, const u8 *buf, int oob_required, int page)
{
	return f59l_program_pair(chip, buf, oob_required ? chip->oob_poi : NULL, page);
}

static int f59l_pairs_write_oob_raw(struct nand_chip *chip, int page)
{
	return f59l_program_pair(chip, NULL, chip->oob_poi, page);
}

static int f59l_pairs_read_page(struct nand_chip *chip, u8 *buf, int oob_required, int page)
{
	return f59l_read_pair(chip, buf, chip->oob_poi, page);
}

static int f59l_pairs_read_oob_raw(struct nand_chip *chip, int page)
{
	return f59l_read_pair(chip, NULL, chip->oob_poi, page);
}

/*
 * The core knows one marker, the first byte of the OOB. Except in raw mode, that
 * byte stands for both halves: either makes the pair bad, and both get marked.
 */
static int f59l_pairs_read_oob(struct nand_chip *chip, int page)
{
	int ret = f59l_pairs_read_oob_raw(chip, page);

	chip->oob_poi[0] &= chip->oob_poi[chip_part(chip)->id.oobsize];
	return ret;
}

static int f59l_pairs_write_oob(struct nand_chip *chip, int page)
{
	chip->oob_poi[chip_part(chip)->id.oobsize] &= chip->oob_poi[0];
	return f59l_pairs_write_oob_raw(chip, page);
}

static int f59l_pairs_refuse_ecc(struct nand_chip *chip)
{
	return esmt_hynix_refuse(chip,
				 "esmt,plane-pairs needs software ECC; set nand-use-soft-ecc-engine");
}

int f59l_pairs_claim(struct nand_chip *chip)
{
	enum nand_ecc_engine_type asked = chip->base.ecc.user_conf.engine_type;
	struct common_chip *common = to_common(chip);

	if (!common->claim.named)
		return esmt_hynix_refuse(chip,
					 "esmt,plane-pairs needs a named chip; %s \"%s\"",
					 esmt_hynix_how_to_name(chip),
					 common->claim.part->compatible);
	if (!chip_has_exec_op(chip))
		return esmt_hynix_refuse(chip,
					 "esmt,plane-pairs needs a controller with exec_op; remove the property");
	/* Early, since the controller may turn the doubled page down without a word. */
	if (asked != NAND_ECC_ENGINE_TYPE_INVALID && asked != NAND_ECC_ENGINE_TYPE_SOFT)
		return f59l_pairs_refuse_ecc(chip);

	common->claim.id.pagesize *= F59L_PLANES;
	common->claim.id.oobsize *= F59L_PLANES;
	common->claim.id.erasesize *= F59L_PLANES;
	common->paired = true;
	common->other_format_unnamed = true;
	return 0;
}

int f59l_pairs_init(struct nand_chip *chip)
{
	if (chip->ecc.engine_type != NAND_ECC_ENGINE_TYPE_SOFT)
		return f59l_pairs_refuse_ecc(chip);

	mtd_set_ooblayout(nand_to_mtd(chip), &f59l_pairs_ooblayout);
	return esmt_hynix_init(chip);
}

int f59l_pairs_ready(struct nand_chip *chip)
{
	struct nand_ecc_ctrl *ecc = &chip->ecc;
	const char *one_plane, *not_carried = esmt_hynix_why_not_carried(chip);

	if (!esmt_hynix_owns_pages(chip) || !f59l_can_read_pairs(chip, false) ||
	    !f59l_can_erase_planes(chip) ||
	    !esmt_hynix_can_program(chip, NAND_CMD_SEQIN, F59L_CMD_TWO_PLANE_DUMMY) ||
	    !esmt_hynix_can_program(chip, F59L_CMD_TWO_PLANE_SECOND, NAND_CMD_PAGEPROG))
		return esmt_hynix_refuse(chip,
					 "esmt,plane-pairs needs two-plane commands, which the controller does not carry; remove the property");

	one_plane = esmt_hynix_offer(chip, FEATURE_TWO_PLANE, NULL) ? NULL : WHY_ONE_PLANE;
	esmt_hynix_offer(chip, FEATURE_CACHE_READ,
			 f59l_can_read_pairs(chip, true) ? one_plane : not_carried);
	esmt_hynix_offer(chip, FEATURE_CACHE_PROGRAM,
			 esmt_hynix_can_program(chip, F59L_CMD_TWO_PLANE_SECOND,
						NAND_CMD_CACHEDPROG) ? one_plane : not_carried);
	esmt_hynix_offer(chip, FEATURE_PAGE_REGISTER, "plane pairs are read whole");

	ecc->read_page_raw = f59l_pairs_read_page;
	ecc->write_page_raw = f59l_pairs_write_page;
	ecc->read_oob = f59l_pairs_read_oob;
	ecc->read_oob_raw = f59l_pairs_read_oob_raw;
	ecc->write_oob = f59l_pairs_write_oob;
	ecc->write_oob_raw = f59l_pairs_write_oob_raw;
	/* The core's sub-page read would address a pair as one long page. */
	chip->options &= ~NAND_SUBPAGE_READ;
	return 0;
}
