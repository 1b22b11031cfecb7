// SPDX-License-Identifier: GPL-2.0-only
/* "ECC Protection": the on-die engine and its layout, and the choice of another engine. */
#include <linux/bitfield.h>

#include "f50d4g41xb.h"

/* Where the kernel's own entry for this ID begins the free spare bytes */
#define F50D_GENERIC_FREE	2

/* From here on the datasheet requires a refresh. */
#define F50D_REFRESH_BITFLIPS	7

static int f50d_ooblayout_ecc(struct mtd_info *mtd, int section, struct mtd_oob_region *region)
{
	if (section)
		return -ERANGE;

	region->offset = F50D_PARITY;
	region->length = F50D_OOB_SIZE - F50D_PARITY;
	return 0;
}

static int f50d_ooblayout_free(struct mtd_info *mtd, int section, struct mtd_oob_region *region)
{
	if (section)
		return -ERANGE;

	region->offset = mtd_to_f50d(mtd)->named ? F50D_META_II : F50D_GENERIC_FREE;
	region->length = F50D_PARITY - region->offset;
	return 0;
}

static const struct mtd_ooblayout_ops f50d_ooblayout = {
	.ecc = f50d_ooblayout_ecc,
	.free = f50d_ooblayout_free,
};

/* The chip gives a range of bitflips; report the top of it. */
int f50d_ecc_status(u8 status)
{
	switch (FIELD_GET(F50D_ECCS, status)) {
	case 0:
		return 0;
	case 1:
		return 3;
	case 3:
		return 6;
	case 5:
		return 8;
	default:
		/* A reserved code vouches for the data no more than 010b does. */
		return -EBADMSG;
	}
}

static int f50d_on_die_init_ctx(struct nand_device *nand)
{
	nand->ecc.ctx.conf = *nanddev_get_ecc_requirements(nand);
	nand->ecc.ctx.conf.engine_type = NAND_ECC_ENGINE_TYPE_ON_DIE;
	return 0;
}

/* The page operations switch this engine on and read its status themselves. */
static struct nand_ecc_engine_ops f50d_on_die_ops = {
	.init_ctx = f50d_on_die_init_ctx,
};

static struct nand_ecc_engine f50d_on_die_engine = {
	.ops = &f50d_on_die_ops,
};

/* Sets up the engine that the device tree asks for. nanddev_ecc_engine_cleanup() undoes it. */
int f50d_ecc_init(struct f50d *chip)
{
	static const struct nand_ecc_props needed = F50D_ECCREQ;
	struct nand_device *nand = spinand_to_nand(chip->spinand);
	struct mtd_info *mtd = nanddev_to_mtd(nand);
	int ret;

	nanddev_set_ecc_requirements(nand, &needed);
	nand->ecc.defaults.engine_type = NAND_ECC_ENGINE_TYPE_ON_DIE;
	nand->ecc.ondie_engine = &f50d_on_die_engine;
	ret = nanddev_ecc_engine_init(nand);
	if (ret)
		return ret;

	/* A host's engine has brought its own. */
	if (!mtd->ooblayout)
		mtd_set_ooblayout(mtd, &f50d_ooblayout);

	ret = mtd_ooblayout_count_freebytes(mtd);
	if (ret < 0) {
		nanddev_ecc_engine_cleanup(nand);
		return ret;
	}

	mtd->oobavail = ret;
	mtd->ecc_strength = nanddev_get_ecc_conf(nand)->strength;
	mtd->ecc_step_size = nanddev_get_ecc_conf(nand)->step_size;
	if (chip->named && f50d_has_on_die_ecc(chip))
		mtd->bitflip_threshold = F50D_REFRESH_BITFLIPS;
	else
		mtd->bitflip_threshold = compat_spinand_bitflip_threshold(mtd->ecc_strength);
	return 0;
}
