// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hynix HY27US08121M, HY27SS08121M, HY27US16121M and HY27SS16121M small-page NAND.
 */
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "common.h"

#define HY27_PAGE_BYTES		512
#define HY27_OOB_BYTES		16
#define HY27_X16_MARKER_BYTES	2
#define HY27_FREE_START		8

/*
 * The errata in the revision history override tables 14 and 15. tCEA is 45 ns
 * there, but fsmc_nand's setup time underflows unless it is longer than tREA.
 */
#define HY27_TIMINGS_3V3 {							\
	.nearest_mode = 1, .setup_before_we = true,				\
	.t_ar = 50, .t_cea = 55, .t_ceh = 100, .t_rea = 45,			\
	.t_rc = 60, .t_rp = 40, .t_reh = 20,					\
	.t_wc = 60, .t_wp = 40, .t_wh = 20,					\
}

#define HY27_TIMINGS_1V8 {							\
	.nearest_mode = 1, .setup_before_we = true,				\
	.t_ar = 80, .t_cea = 75, .t_ceh = 100, .t_rea = 60,			\
	.t_rc = 80, .t_rp = 60, .t_reh = 20,					\
	.t_wc = 80, .t_wp = 60, .t_wh = 20,					\
}

/* The main area takes one program, and the datasheet asks for ECC of any strength. */
#define HY27_PART(_compatible, _name, _device, _mib, _width, _volts, _read_us) {\
	.compatible = _compatible,						\
	.data = &(const struct common_part){					\
		.id = {								\
			.name = _name,						\
			.id = { 0xad, _device },				\
			.id_len = 2,						\
			.chipsize = _mib,					\
			.erasesize = SZ_16K,					\
			.pagesize = HY27_PAGE_BYTES,				\
			.oobsize = HY27_OOB_BYTES,				\
			.ecc = NAND_ECC_INFO(1, SZ_512),			\
			.options = NAND_NEED_READRDY | NAND_NO_SUBPAGE_WRITE |	\
				   ((_width) == 16 ? NAND_BUSWIDTH_16 : 0),	\
		},								\
		.markers = NAND_BBM_FIRSTPAGE | NAND_BBM_SECONDPAGE,		\
		.timings = HY27_TIMINGS_##_volts,				\
		.read_us = _read_us, .program_us = 200, .erase_us = 2000,	\
	},									\
}

static const struct of_device_id hy27_parts[] = {
	HY27_PART("hynix,hy27us08121m", "HY27US08121M", 0x76, 64, 8, 3V3, 12),
	HY27_PART("hynix,hy27ss08121m", "HY27SS08121M", 0x36, 64, 8, 1V8, 15),
	HY27_PART("hynix,hy27us16121m", "HY27US16121M", 0x56, 64, 16, 3V3, 12),
	HY27_PART("hynix,hy27ss16121m", "HY27SS16121M", 0x46, 64, 16, 1V8, 15),
	{ }
};
MODULE_DEVICE_TABLE(of, hy27_parts);

/* On x16 the marker is the first word, where the kernel's layout has ECC. */
static int hy27_x16_ooblayout_ecc(struct mtd_info *mtd, int section, struct mtd_oob_region *region)
{
	region->offset = HY27_X16_MARKER_BYTES;
	region->length = mtd_to_nand(mtd)->ecc.total;

	return section || !region->length ? -ERANGE : 0;
}

static int hy27_x16_ooblayout_free(struct mtd_info *mtd, int section, struct mtd_oob_region *region)
{
	region->offset = max(HY27_FREE_START, HY27_X16_MARKER_BYTES + mtd_to_nand(mtd)->ecc.total);
	region->length = HY27_OOB_BYTES - region->offset;

	return section || region->offset >= HY27_OOB_BYTES ? -ERANGE : 0;
}

static const struct mtd_ooblayout_ops hy27_x16_ooblayout = {
	.ecc = hy27_x16_ooblayout_ecc,
	.free = hy27_x16_ooblayout_free,
};

/* With sequential row read, CE# rising between two operations would end the read. */
static int hy27_read_page(struct nand_chip *chip, u8 *buf, int oob_required, int page)
{
	if (to_common(chip)->quirks & QUIRK_DMA_BURSTS)
		return nand_read_page_raw(chip, buf, oob_required, page);

	return nand_monolithic_read_page_raw(chip, buf, oob_required, page);
}

/*
 * A controller that polls the status ends its wait with 00h, which takes the
 * pointer out of the spare area. A read from the main area runs on into it.
 */
static int hy27_read_oob_through_page(struct nand_chip *chip, int page)
{
	return hy27_read_page(chip, nand_get_data_buf(chip), 1, page);
}

static int hy27_write_page(struct nand_chip *chip, const u8 *buf, int oob_required, int page)
{
	return esmt_hynix_program_row(chip, page, buf, oob_required ? chip->oob_poi : NULL);
}

/* The core sends 50h and 80h in one operation, which some controllers garble. */
static int hy27_write_oob(struct nand_chip *chip, int page)
{
	return esmt_hynix_program_row(chip, page, NULL, chip->oob_poi);
}

static int hy27_claim(struct nand_chip *chip)
{
	/*
	 * Publish no ECC requirement, like the generic code. Controllers choose
	 * their ECC by it, and some fail the probe if it does not suit them.
	 */
	memset(&to_common(chip)->claim.id.ecc, 0, sizeof(to_common(chip)->claim.id.ecc));

	return esmt_hynix_check_node(chip);
}

static int hy27_init(struct nand_chip *chip)
{
	struct mtd_info *mtd = nand_to_mtd(chip);

	if (to_common(chip)->claim.named && chip->options & NAND_BUSWIDTH_16 &&
	    (!mtd->ooblayout || mtd->ooblayout == nand_get_small_page_ooblayout()))
		mtd_set_ooblayout(mtd, &hy27_x16_ooblayout);

	return esmt_hynix_init(chip);
}

static int hy27_ready(struct nand_chip *chip)
{
	bool named = to_common(chip)->claim.named, cache = esmt_hynix_can_intercept(chip);
	struct nand_ecc_ctrl *ecc = &chip->ecc;

	if (esmt_hynix_owns_pages(chip) && esmt_hynix_can_program(chip, NAND_CMD_SEQIN,
								  NAND_CMD_PAGEPROG)) {
		ecc->read_page_raw = hy27_read_page;
		ecc->write_page_raw = hy27_write_page;
		if (ecc->write_oob == nand_write_oob_std) {
			ecc->write_oob = hy27_write_oob;
			ecc->write_oob_raw = hy27_write_oob;
		}
		cache = esmt_hynix_can_program(chip, NAND_CMD_SEQIN, NAND_CMD_CACHEDPROG);
	}

	esmt_hynix_offer(chip, FEATURE_CACHE_PROGRAM,
			 !named ? "later parts with this ID lack it" :
			 cache ? NULL : esmt_hynix_why_not_carried(chip));

	/* sunxi_nand sets this for any chip, but it takes a change of column. */
	if (ecc->engine_type == NAND_ECC_ENGINE_TYPE_SOFT)
		chip->options &= ~NAND_SUBPAGE_READ;

	if (chip->options & NAND_POLLS_STATUS && ecc->read_oob == nand_read_oob_std) {
		to_common(chip)->generic_is_blind = !named;
		ecc->read_oob = hy27_read_oob_through_page;
		ecc->read_oob_raw = hy27_read_oob_through_page;
	}

	return esmt_hynix_ready(chip);
}

static const struct nand_driver_ops hy27_ops = {
	.slow_down = esmt_hynix_slow_down,
	.claim = hy27_claim,
	.attach = esmt_hynix_attach,
	.init = hy27_init,
	.ready = hy27_ready,
	.cleanup = esmt_hynix_cleanup,
	.exec_op = esmt_hynix_exec_op,
	.read = esmt_hynix_read,
	.write = esmt_hynix_write,
	.erase = esmt_hynix_erase,
	.marker = esmt_hynix_marker,
	.panic = esmt_hynix_panic,
};

static struct nand_driver hy27_driver = {
	.version = NAND_DRIVER_VERSION,
	.owner = THIS_MODULE,
	.parts = hy27_parts,
	.claim_size = sizeof(struct common_chip),
	.ops = &hy27_ops,
};

static int __init hy27_register(void)
{
	return nand_register_driver(&hy27_driver);
}

/* Built in, this must come before the controllers probe. */
subsys_initcall(hy27_register);

static void __exit hy27_unregister(void)
{
	nand_unregister_driver(&hy27_driver);
}
module_exit(hy27_unregister);

MODULE_AUTHOR("esmt-hynix-mtd <maintainers@esmt-hynix-mtd.invalid>");
MODULE_DESCRIPTION("Hynix HY27US/SS(08/16)121M NAND flash");
MODULE_LICENSE("GPL");
