// SPDX-License-Identifier: GPL-2.0-only
/* ESMT F50D4G41XB SPI-NAND: table entry, on-die ECC, and binding. */
#include <linux/bitfield.h>
#include <linux/module.h>
#include <linux/of.h>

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

	region->offset = f50d_named(mtd_to_spinand(mtd)) ? F50D_META_II : F50D_GENERIC_FREE;
	region->length = F50D_PARITY - region->offset;
	return 0;
}

static const struct mtd_ooblayout_ops f50d_ooblayout = {
	.ecc = f50d_ooblayout_ecc,
	.free = f50d_ooblayout_free,
};

/* The chip gives a range of bit flips; report the top of it. */
int f50d_ecc_status(struct spinand_device *spinand, u8 status)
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

/* Good at any clock. f50d_choose_reads() looks for something quicker. */
static SPINAND_OP_VARIANTS(f50d_read_variants,
			   SPINAND_PAGE_READ_FROM_CACHE_OP(true, 0, 1, NULL, 0),
			   SPINAND_PAGE_READ_FROM_CACHE_OP(false, 0, 1, NULL, 0));

#define F50D_PROG_LOAD_X2(opcode)						\
	SPI_MEM_OP(SPI_MEM_OP_CMD(opcode, 1), SPI_MEM_OP_ADDR(2, 0, 1),		\
		   SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_DATA_OUT(0, NULL, 2))

static SPINAND_OP_VARIANTS(f50d_write_variants,
			   SPINAND_PROG_LOAD_X4(true, 0, NULL, 0),
			   SPINAND_PROG_LOAD(true, 0, NULL, 0));

static SPINAND_OP_VARIANTS(f50d_update_variants,
			   SPINAND_PROG_LOAD_X4(false, 0, NULL, 0),
			   SPINAND_PROG_LOAD(false, 0, NULL, 0));

static SPINAND_OP_VARIANTS(f50d_write_x2_variants, F50D_PROG_LOAD_X2(0xa2));
static SPINAND_OP_VARIANTS(f50d_update_x2_variants, F50D_PROG_LOAD_X2(0x44));

static const struct spinand_info f50d_chips[] = {
	SPINAND_INFO("F50D4G41XB",
		     SPINAND_ID(SPINAND_READID_METHOD_OPCODE_DUMMY, 0x35),
		     NAND_MEMORG(1, F50D_PAGE_SIZE, F50D_OOB_SIZE, F50D_BLOCK_PAGES, F50D_BLOCKS,
				 40, 1, 1, 1),
		     NAND_ECCREQ(8, F50D_SECTOR_SIZE),
		     SPINAND_INFO_OP_VARIANTS(&f50d_read_variants, &f50d_write_variants,
					      &f50d_update_variants),
		     0,
		     SPINAND_ECCINFO(&f50d_ooblayout, f50d_ecc_status)),
};

static int f50d_parse_drive_strength(struct f50d *chip)
{
	u32 percent = 100;
	int ret;

	ret = of_property_read_u32(chip->dev->of_node, "esmt,drive-strength-percent", &percent);
	if ((ret && of_find_property(chip->dev->of_node, "esmt,drive-strength-percent", NULL)) ||
	    !percent || percent > 100 || percent % 25) {
		dev_err(chip->dev, "esmt,drive-strength-percent must be 25, 50, 75 or 100\n");
		return -EINVAL;
	}

	if (percent < 100)
		dev_notice(chip->dev, "drive strength %u%%: the rated clocks hold at 100%% only\n",
			   percent);
	chip->config |= FIELD_PREP(F50D_DS, (100 - percent) / 25);
	return 0;
}

/*
 * The unmodified kernel never loads on two lanes, so a board that works has not shown
 * that it can, and the on-die ECC would vouch for whatever arrived. Controllers with
 * an ECC engine agree to these opcodes without knowing them.
 */
static void f50d_choose_loads(struct spinand_device *spinand)
{
	const struct spi_mem_op *write, *update;

	if (!f50d_named(spinand) || spinand->op_templates.update_cache->data.buswidth > 1 ||
	    spinand->base.ecc.user_conf.engine_type == NAND_ECC_ENGINE_TYPE_ON_HOST)
		return;

	write = spinand_select_op_variant(spinand, &f50d_write_x2_variants);
	update = spinand_select_op_variant(spinand, &f50d_update_x2_variants);
	if (write && update) {
		spinand->op_templates.write_cache = write;
		spinand->op_templates.update_cache = update;
	}
}

/* Runs only once, since f50d_resume() takes the place of the core's resume. */
static int f50d_init(struct spinand_device *spinand)
{
	struct device *dev = &spinand->spimem->spi->dev;
	struct f50d *chip;
	int ret;

	/* RESET keeps these bits. Mend them first, in case the probe gets no further. */
	ret = spinand_upd_cfg(spinand, F50D_ECC_EN | F50D_CONTI_RD, F50D_ECC_EN);
	if (ret)
		return ret;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	spinand->priv = chip;
	chip->spinand = spinand;
	chip->dev = dev;
	init_completion(&chip->awake);
	complete_all(&chip->awake);

	f50d_check_properties(chip);
	f50d_controller_init(chip);
	chip->idle_mode = chip->quirks & F50D_QUIRK_ENGINE_ONLY ? 0 : F50D_ECC_EN;

	ret = f50d_parse_drive_strength(chip);
	if (ret)
		return ret;

	f50d_choose_loads(spinand);
	f50d_choose_reads(chip);
	return f50d_lock_init(chip);
}

static void f50d_report(struct f50d *chip)
{
	struct spinand_device *spinand = chip->spinand;
	struct nand_device *nand = spinand_to_nand(spinand);
	const struct nand_ecc_props *ecc = nanddev_get_ecc_conf(nand);
	const struct nand_ecc_props *asked = &nand->ecc.user_conf;
	char run[40] = "";

	if (chip->min_run)
		snprintf(run, sizeof(run), ", continuous x%u at %u kHz", chip->run_op.data.buswidth,
			 f50d_op_freq(chip, &chip->run_op) / 1000);

	dev_info(chip->dev,
		 "ESMT F50D4G41XB, bound by %s, %s ECC %u/%u, loads x%u, reads x%u at %u kHz%s\n",
		 f50d_named(spinand) ? "name" : "ID",
		 f50d_has_on_die_ecc(chip) ? "on-die" : nand->ecc.engine ? "host" : "no",
		 ecc->strength, ecc->step_size, spinand->op_templates.update_cache->data.buswidth,
		 chip->page_op.data.buswidth, f50d_op_freq(chip, &chip->page_op) / 1000, run);

	if (!nand->ecc.engine)
		dev_warn(chip->dev,
			 "the chip needs 8-bit ECC and has none: remove nand-no-ecc-engine\n");
	if (!f50d_has_on_die_ecc(chip))
		return;

	if ((asked->strength && asked->strength != ecc->strength) ||
	    (asked->step_size && asked->step_size != ecc->step_size))
		dev_warn(chip->dev,
			 "on-die ECC is fixed: remove nand-ecc-strength and nand-ecc-step-size\n");
	if (!f50d_named(spinand))
		dev_warn(chip->dev,
			 "the generic layout frees spare bytes 2 and 3, which are reserved; compatible \"%s\" spares them\n",
			 F50D_COMPATIBLE);
}

static int f50d_read_modes(struct f50d *chip)
{
	struct nand_ecc_engine *engine = chip->spinand->base.ecc.engine;
	int ret;

	if (chip->quirks & F50D_QUIRK_ENGINE_ONLY)
		return -EOPNOTSUPP;

	ret = f50d_get(chip);
	if (ret)
		return ret;

	/* An engine in the data's path may rearrange a page. A sound ID shows that it does not. */
	ret = f50d_read_identity(chip);
	if (!ret && !chip->identity_size && engine &&
	    engine->integration == NAND_ECC_ENGINE_INTEGRATION_PIPELINED)
		ret = -EOPNOTSUPP;
	if (!ret)
		ret = f50d_read_permanent(chip);

	return f50d_put(chip, ret);
}

/* The unmodified kernel uses none of these modes, so the array must work without them. */
static void f50d_modes_attach(struct f50d *chip)
{
	int ret;

	ret = f50d_read_modes(chip);
	if (ret && ret != -EOPNOTSUPP)
		ret = f50d_read_modes(chip);
	if (ret) {
		dev_warn(chip->dev,
			 "no OTP, unique ID or permanent lock: the controller does not read them (%d)\n",
			 ret);
		return;
	}

	chip->has_modes = true;
	f50d_identity_attach(chip);
	f50d_otp_attach(chip);
}

/* The core erases every block that a request touches. By ID, tools may rely on that. */
static int f50d_mtd_erase(struct mtd_info *mtd, struct erase_info *erase)
{
	struct f50d *chip = mtd_to_f50d(mtd);

	if (!IS_ALIGNED(erase->addr | erase->len, F50D_BLOCK_SIZE)) {
		dev_err_ratelimited(chip->dev,
				    "cannot erase %#llx bytes at %#llx: a block has %#x\n",
				    erase->len, erase->addr, F50D_BLOCK_SIZE);
		return -EINVAL;
	}

	return chip->core_erase(mtd, erase);
}

static int f50d_attach(struct spinand_device *spinand)
{
	struct mtd_info *mtd = spinand_to_mtd(spinand);
	struct f50d *chip = spinand->priv;
	int ret;

	if (!f50d_has_on_die_ecc(chip))
		chip->min_run = 0;
	else if (f50d_named(spinand))
		mtd->bitflip_threshold = F50D_REFRESH_BITFLIPS;

	if (f50d_named(spinand)) {
		chip->core_erase = mtd->_erase;
		mtd->_erase = f50d_mtd_erase;
	}
	mtd->_block_markbad = f50d_mtd_block_markbad;
	mtd->_suspend = f50d_suspend;
	mtd->_resume = f50d_resume;

	f50d_modes_attach(chip);
	f50d_report(chip);
	f50d_lock_attach(chip);

	/* Not managed: the attributes must go before the core frees its buffers. */
	ret = device_add_group(chip->dev, &f50d_attr_group);
	chip->has_sysfs = !ret;
	return ret;
}

static void f50d_cleanup(struct spinand_device *spinand)
{
	struct f50d *chip = spinand->priv;

	if (chip->has_sysfs)
		device_remove_group(chip->dev, &f50d_attr_group);
	f50d_shutdown(spinand);
}

static const struct spinand_manufacturer_ops f50d_manufacturer_ops = {
	.init = f50d_init,
	.cleanup = f50d_cleanup,
};

/* The chip answers with Micron's code, as the MT29F4G01ABBFD. */
static const struct spinand_manufacturer f50d_manufacturer = {
	.id = 0x2c,
	.name = "ESMT",
	.chips = f50d_chips,
	.nchips = ARRAY_SIZE(f50d_chips),
	.ops = &f50d_manufacturer_ops,
};

static struct spinand_driver f50d_driver = {
	.owner = THIS_MODULE,
	.manufacturer = &f50d_manufacturer,
	.compatible = F50D_COMPATIBLE,
	.max_speed_hz = F50D_MAX_HZ,
	.manages_lock = true,
	.attach = f50d_attach,
	.shutdown = f50d_shutdown,
	.read_page = f50d_read_page,
	.read_pages = f50d_read_pages,
	.write_page = f50d_write_page,
	.erase_block = f50d_erase_block,
	.block_isbad = f50d_block_isbad,
};

static int __init f50d_module_init(void)
{
	return spinand_register_driver(&f50d_driver);
}

/* Built in, this must come before the core's first probe, or binding by ID is lost. */
subsys_initcall(f50d_module_init);

static void __exit f50d_module_exit(void)
{
	spinand_unregister_driver(&f50d_driver);
}
module_exit(f50d_module_exit);

/* The device binds to the core's driver, but announces itself by its first name. */
MODULE_ALIAS("spi:f50d4g41xb");
MODULE_ALIAS("of:N*T*C" F50D_COMPATIBLE "C*");
MODULE_AUTHOR("esmt-hynix-mtd <maintainers@esmt-hynix-mtd.invalid>");
MODULE_DESCRIPTION("ESMT F50D4G41XB SPI-NAND flash");
MODULE_LICENSE("GPL");
