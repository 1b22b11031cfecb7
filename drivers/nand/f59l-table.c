// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps an on-flash bad block table from outliving its format. Misread, it would
 * pass factory bad blocks for good ones, and an erase would wipe their markers.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/string.h>

#include "f59l.h"

/* Where the core puts a table's signature in the OOB. The version follows it. */
#define SIGNATURE_OFFSET	8
#define SIGNATURE_BYTES		4

static const char * const core_signatures[F59L_TABLES] = { "Bbt0", "1tbB" };
static u8 pair_signatures[F59L_TABLES][SIGNATURE_BYTES + 1] = { "Bpp0", "1ppB" };

/* Half a pair reads as an unpaired page, but the two number their blocks apart. */
static void f59l_use_pair_tables(struct nand_chip *chip)
{
	struct nand_bbt_descr *tables = to_f59l(chip)->tables;
	unsigned int in_data = chip->bbt_options & NAND_BBT_NO_OOB;
	int i;

	for (i = 0; i < F59L_TABLES; i++) {
		tables[i].options = NAND_BBT_LASTBLOCK | NAND_BBT_CREATE | NAND_BBT_WRITE |
				    NAND_BBT_2BIT | NAND_BBT_VERSION | NAND_BBT_PERCHIP | in_data;
		tables[i].offs = in_data ? 0 : SIGNATURE_OFFSET;
		tables[i].len = SIGNATURE_BYTES;
		tables[i].veroffs = tables[i].offs + SIGNATURE_BYTES;
		tables[i].maxblocks = NAND_BBT_SCAN_MAXBLOCKS;
		tables[i].pattern = pair_signatures[i];
	}

	chip->bbt_td = &tables[0];
	chip->bbt_md = &tables[1];
}

/*
 * A table is FFh but for a bit or two a bad block. If another ECC wrote it, the
 * BCH bytes are blank, and BCH mends it into an erased page: no bad block at all.
 */
static bool f59l_table_would_vanish(struct nand_chip *chip)
{
	const u8 *signature = chip->oob_poi + SIGNATURE_OFFSET;
	struct nand_ecc_ctrl *ecc = &chip->ecc;

	if (chip->oob_poi[chip->badblockpos] != 0xff ||
	    (memcmp(signature, core_signatures[0], SIGNATURE_BYTES) &&
	     memcmp(signature, core_signatures[1], SIGNATURE_BYTES)) ||
	    mtd_ooblayout_get_eccbytes(nand_to_mtd(chip), ecc->code_buf, chip->oob_poi, 0,
				       ecc->bytes))
		return false;

	return nand_check_erased_ecc_chunk(chip->data_buf, ecc->size, ecc->code_buf, ecc->bytes,
					   NULL, 0, ecc->strength) > 0;
}

/* Without a table, the core makes a new one from the markers. */
static int f59l_drop_vanishing_tables(struct nand_chip *chip)
{
	unsigned int blocks = nanddev_eraseblocks_per_target(&chip->base), block;
	int ret;

	for (block = blocks - NAND_BBT_SCAN_MAXBLOCKS; block < blocks; block++) {
		ret = chip->ecc.read_page_raw(chip, nand_get_data_buf(chip), 1,
					      block * f59l_block_pages(chip));
		if (ret)
			return ret;
		if (!f59l_table_would_vanish(chip))
			continue;

		pr_warn("%s: the bad block table in block %u was written with another ECC; making a new one\n",
			to_ehn(chip)->claim.label, block);
		ret = nand_erase_op(chip, block);
		if (ret)
			return ret;
	}

	return 0;
}

int f59l_prepare_tables(struct nand_chip *chip)
{
	int cs, ret = 0;

	if (!to_ehn(chip)->claim.named || !(chip->bbt_options & NAND_BBT_USE_FLASH) || chip->bbt_td)
		return 0;

	if (to_ehn(chip)->features & EHN_PLANE_PAIRS) {
		f59l_use_pair_tables(chip);
		return 0;
	}

	if (chip->ecc.engine_type != NAND_ECC_ENGINE_TYPE_SOFT ||
	    chip->ecc.algo != NAND_ECC_ALGO_BCH)
		return 0;

	/* Backwards, to end on the target that the core had selected. */
	for (cs = nanddev_ntargets(&chip->base) - 1; cs >= 0 && !ret; cs--) {
		nand_deselect_target(chip);
		nand_select_target(chip, cs);
		ret = f59l_drop_vanishing_tables(chip);
	}

	return ret;
}
