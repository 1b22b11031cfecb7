// SPDX-License-Identifier: GPL-2.0-only
/*
 * The way in for "spi-nand" nodes, named or not, on a patched kernel. The SPI-NAND
 * core finds the chip in this table, and then leaves it to f50d_init().
 */
#include <linux/module.h>
#include <linux/mtd/spinand-driver.h>
#include <linux/of.h>

#include "f50d4g41xb.h"

/* The core only checks these. The driver looks for quicker ones itself. */
static SPINAND_OP_VARIANTS(f50d_read_variants, F50D_READ_X1, F50D_READ_X1_SLOW);
static SPINAND_OP_VARIANTS(f50d_load_variants, F50D_LOAD_X4, F50D_LOAD_X1);

static const struct spinand_info f50d_chips[] = {
	SPINAND_INFO("F50D4G41XB",
		     SPINAND_ID(SPINAND_READID_METHOD_OPCODE_DUMMY, F50D_DEVICE_ID),
		     F50D_MEMORG,
		     F50D_ECCREQ,
		     SPINAND_INFO_OP_VARIANTS(&f50d_read_variants, &f50d_load_variants,
					      &f50d_load_variants),
		     0),
};

static int f50d_add_user(struct mtd_info *mtd)
{
	refcount_inc(&mtd_to_f50d(mtd_get_master(mtd))->users);
	return 0;
}

static void f50d_remove_user(struct mtd_info *mtd)
{
	refcount_dec(&mtd_to_f50d(mtd_get_master(mtd))->users);
}

static int f50d_manufacturer_init(struct spinand_device *spinand)
{
	struct device *dev = &spinand->spimem->spi->dev;
	struct mtd_info *mtd = spinand_to_mtd(spinand);
	struct f50d *chip;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	refcount_set(&chip->users, 1);
	mtd->_get_device = f50d_add_user;
	mtd->_put_device = f50d_remove_user;
	return f50d_init(chip, spinand, of_device_is_compatible(dev->of_node, F50D_COMPATIBLE));
}

static const struct spinand_manufacturer_ops f50d_manufacturer_ops = {
	.init = f50d_manufacturer_init,
	.cleanup = f50d_cleanup,
};

static const struct spinand_manufacturer f50d_manufacturer = {
	.id = F50D_MANUFACTURER_ID,
	.name = "ESMT",
	.chips = f50d_chips,
	.nchips = ARRAY_SIZE(f50d_chips),
	.ops = &f50d_manufacturer_ops,
};

static struct spinand_driver f50d_spinand_driver = {
	.owner = THIS_MODULE,
	.manufacturer = &f50d_manufacturer,
	.compatible = F50D_COMPATIBLE,
	.prepare = f50d_prepare_bus,
	.shutdown = f50d_shutdown,
};

int f50d_manufacturer_register(void)
{
	return spinand_register_driver(&f50d_spinand_driver);
}

void f50d_manufacturer_unregister(void)
{
	spinand_unregister_driver(&f50d_spinand_driver);
}
