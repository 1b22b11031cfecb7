// SPDX-License-Identifier: GPL-2.0-only
/* The controller's own ECC engine: BCH over 512 bytes, with its own layout and page accessors. */
#include <linux/bch.h>

#include "host.h"

#define STEP		512
#define FIELD_ORDER	13
#define MIN_STRENGTH	4
#define MAX_STRENGTH	8

static int ecc_bytes(int step, int strength)
{
	return DIV_ROUND_UP(FIELD_ORDER * strength, 8);
}

NAND_ECC_CAPS_SINGLE(ecc_caps, ecc_bytes, STEP, MIN_STRENGTH, MAX_STRENGTH);

/* Spare bytes up to and including the marker. */
static unsigned int reserved(struct mtd_info *mtd)
{
	return mtd->writesize > STEP ? 2 : 6;
}

static int layout_ecc(struct mtd_info *mtd, int section, struct mtd_oob_region *region)
{
	region->offset = reserved(mtd);
	region->length = mtd->writesize / STEP * mtd_to_nand(mtd)->ecc.bytes;
	return section ? -ERANGE : 0;
}

static int layout_free(struct mtd_info *mtd, int section, struct mtd_oob_region *region)
{
	int ret = layout_ecc(mtd, section, region);

	region->offset += region->length;
	region->length = mtd->oobsize - region->offset;
	return ret;
}

static const struct mtd_ooblayout_ops layout = {
	.ecc = layout_ecc,
	.free = layout_free,
};

static int correct(struct nand_chip *chip, u8 *data, u8 *code)
{
	struct nand_ecc_ctrl *ecc = &chip->ecc;
	unsigned int at[MAX_STRENGTH];
	int i, flips;

	flips = nand_check_erased_ecc_chunk(data, STEP, code, ecc->bytes, NULL, 0, ecc->strength);
	if (flips >= 0)
		return flips;

	flips = bch_decode(to_host_chip(chip)->bch, data, STEP, code, NULL, NULL, at);
	for (i = 0; i < flips; i++)
		if (at[i] < STEP * 8)
			data[at[i] / 8] ^= BIT(at[i] % 8);
	return flips;
}

static int engine_read_page_raw(struct nand_chip *chip, u8 *buf, int oob_required, int page)
{
	struct mtd_info *mtd = nand_to_mtd(chip);

	return nand_read_page_op(chip, page, 0, NULL, 0) ?:
	       nand_read_data_op(chip, buf, mtd->writesize, false, false) ?:
	       nand_read_data_op(chip, chip->oob_poi, mtd->oobsize, false, false);
}

static int engine_read_page(struct nand_chip *chip, u8 *buf, int oob_required, int page)
{
	struct mtd_info *mtd = nand_to_mtd(chip);
	u8 *code = chip->oob_poi + reserved(mtd);
	int i, ret, most = 0;

	ret = engine_read_page_raw(chip, buf, true, page);
	if (ret)
		return ret;

	for (i = 0; i < chip->ecc.steps; i++) {
		ret = correct(chip, buf + i * STEP, code + i * chip->ecc.bytes);
		if (ret < 0)
			mtd->ecc_stats.failed++;
		else
			mtd->ecc_stats.corrected += ret;
		most = max(most, ret);
	}

	return most;
}

static int engine_write_page_raw(struct nand_chip *chip, const u8 *buf, int oob_required, int page)
{
	struct mtd_info *mtd = nand_to_mtd(chip);

	return nand_prog_page_begin_op(chip, page, 0, buf, mtd->writesize) ?:
	       nand_write_data_op(chip, chip->oob_poi, mtd->oobsize, false) ?:
	       nand_prog_page_end_op(chip);
}

static int engine_write_page(struct nand_chip *chip, const u8 *buf, int oob_required, int page)
{
	u8 *code = chip->oob_poi + reserved(nand_to_mtd(chip));
	int i;

	memset(code, 0, chip->ecc.total);
	for (i = 0; i < chip->ecc.steps; i++)
		bch_encode(to_host_chip(chip)->bch, buf + i * STEP, STEP,
			   code + i * chip->ecc.bytes);
	return engine_write_page_raw(chip, buf, true, page);
}

int host_ecc_attach(struct nand_chip *chip)
{
	struct host_chip *hc = to_host_chip(chip);
	struct mtd_info *mtd = nand_to_mtd(chip);
	int ret;

	/* The engine's weakest code serves a request for less. */
	if (chip->ecc.strength)
		chip->ecc.strength = max(chip->ecc.strength, MIN_STRENGTH);

	ret = nand_ecc_choose_conf(chip, &ecc_caps, mtd->oobsize - reserved(mtd));
	if (ret)
		return ret;

	hc->bch = bch_init(FIELD_ORDER, chip->ecc.strength, 0, false);
	if (!hc->bch)
		return -ENOMEM;

	mtd_set_ooblayout(mtd, &layout);
	chip->options |= NAND_NO_SUBPAGE_WRITE;
	chip->ecc.read_page = engine_read_page;
	chip->ecc.read_page_raw = engine_read_page_raw;
	chip->ecc.write_page = engine_write_page;
	chip->ecc.write_page_raw = engine_write_page_raw;
	return 0;
}

void host_ecc_detach(struct nand_chip *chip)
{
	struct host_chip *hc = to_host_chip(chip);

	bch_free(hc->bch);
	hc->bch = NULL;
}
