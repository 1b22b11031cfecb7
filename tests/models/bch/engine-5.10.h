/* SPDX-License-Identifier: GPL-2.0-only */
/* In Linux 5.10 the BCH engine is a part of the raw NAND core. This gives it the later calls. */
#include <linux/mtd/nand_bch.h>
#include <linux/mtd/rawnand.h>

struct nand_ecc_sw_bch_conf {
	unsigned int code_size;
	struct bch_control *bch;
};

static struct nand_chip chip;
static struct nand_ecc_sw_bch_conf engine_conf;

static int nand_ecc_sw_bch_init_ctx(struct nand_device *nand)
{
	chip = (struct nand_chip){ .base = *nand };
	chip.ecc.size = nand->ecc.user_conf.step_size;
	chip.ecc.strength = nand->ecc.user_conf.strength;
	mtd_set_ooblayout(nand_to_mtd(&chip), nand_get_large_page_ooblayout());
	chip.ecc.priv = nand_bch_init(nand_to_mtd(&chip));
	if (!chip.ecc.priv)
		return -EINVAL;

	/* It is the first member of a private structure. */
	engine_conf.bch = *(struct bch_control **)chip.ecc.priv;
	engine_conf.code_size = chip.ecc.bytes;
	nand->ecc.ctx.priv = &engine_conf;
	return 0;
}

static void nand_ecc_sw_bch_cleanup_ctx(struct nand_device *nand)
{
	nand_bch_free(chip.ecc.priv);
}

static int nand_ecc_sw_bch_calculate(struct nand_device *nand, const u8 *buf, u8 *code)
{
	return nand_bch_calculate_ecc(&chip, buf, code);
}

static int nand_ecc_sw_bch_correct(struct nand_device *nand, u8 *buf, u8 *stored, u8 *calculated)
{
	return nand_bch_correct_data(&chip, buf, stored, calculated);
}
