// SPDX-License-Identifier: GPL-2.0-only
/*
 * ESMT F59L2G81LA and F59L4G81CA: the parts, and how they are told from others.
 */
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "f59l.h"

#define ONFI_SIGNATURE_ADDRESS	0x20

/* GigaDevice's GD9FU2G8F2A has twice the spare area, and answers ONFI. */
static int f59l_answers_onfi(struct nand_chip *chip)
{
	char signature[4];
	int ret;

	ret = nand_readid_op(chip, ONFI_SIGNATURE_ADDRESS, signature, sizeof(signature));
	if (ret)
		return ret;

	return !memcmp(signature, "ONFI", sizeof(signature));
}

/*
 * The ID is Toshiba's, whose parts go on to give their process in the sixth
 * byte. Only the 24 nm one has this chip's spare area and ECC need. What ESMT's
 * part sends there is undefined, so a name yields only to a whole known ID.
 */
static int f59l4g81ca_is_twin(struct nand_chip *chip)
{
	static const u8 tc58nvg2s0f[] = { 0x15, 0x01, 0x08 };
	enum { TOSHIBA_43NM = 4, TOSHIBA_32NM, TOSHIBA_24NM };
	struct nand_claim *claim = &to_common(chip)->claim;
	const u8 *tail = &chip->id.data[chip_part(chip)->id.id_len];

	if (claim->named) {
		to_common(chip)->other_format_unnamed = (tail[0] & 0x7) != TOSHIBA_24NM;
		return !memcmp(tail, tc58nvg2s0f, sizeof(tc58nvg2s0f));
	}

	switch (tail[0] & 0x7) {
	case TOSHIBA_43NM:
	case TOSHIBA_32NM:
		return true;
	case TOSHIBA_24NM:
		break;
	default:
		/* The core would decode the same format, and WARN about the byte. */
		chip->id.len = claim->id.id_len;
	}

	return f59l_answers_onfi(chip);
}

/* A part with one plane has no erase_planes, and none of the members after is_twin. */
static const struct of_device_id f59l_parts[] = {
	{ .compatible = "esmt,f59l2g81la", .data = &(const struct f59l_part){
		.common = {
			.id = {
				.name = "F59L2G81LA",
				.id = { 0xc8, 0xda, 0x90, 0x95, 0x46 }, .id_len = 5,
				.chipsize = 256, .erasesize = SZ_128K,
				.pagesize = SZ_2K, .oobsize = 64, .ecc = NAND_ECC_INFO(1, SZ_512),
			},
			/* The datasheet has two pages; chips were found marked in the last. */
			.markers = NAND_BBM_FIRSTPAGE | NAND_BBM_SECONDPAGE | NAND_BBM_LASTPAGE,
			.timings = {
				.nearest_mode = 4, .safe_mode = 2,
				.t_als = 12, .t_cls = 12, .t_coh = 15, .t_ds = 12,
			},
			.read_us = 25, .program_us = 400, .erase_us = 3000,
			.erase_planes = f59l_erase,
		},
		.is_twin = f59l_answers_onfi,
		.plane_status = 0xf1, .two_plane_cache_read = 0x33,
	} },
	{ .compatible = "esmt,f59l4g81ca", .data = &(const struct f59l_part){
		.common = {
			.id = {
				.name = "F59L4G81CA",
				.id = { 0x98, 0xdc, 0x90, 0x26, 0x76 }, .id_len = 5,
				.chipsize = 512, .erasesize = SZ_256K,
				.pagesize = SZ_4K, .oobsize = 256, .ecc = NAND_ECC_INFO(8, SZ_512),
				.options = NAND_BBM_LASTPAGE,
			},
			.markers = NAND_BBM_FIRSTPAGE | NAND_BBM_SECONDPAGE,
			.timings = {
				.nearest_mode = 4, .safe_mode = 1,
				.setup_before_we = true, .cs_lead = 8,
				.t_als = 12, .t_cls = 12, .t_ds = 12,
			},
			.read_us = 25, .program_us = 300, .erase_us = 2500,
			.erase_planes = f59l_erase,
		},
		.is_twin = f59l4g81ca_is_twin,
		.plane_status = 0x71, .two_plane_cache_read = NAND_CMD_READSTART,
		.two_plane_read_needs_wp = true,
	} },
	{ }
};
MODULE_DEVICE_TABLE(of, f59l_parts);

static int f59l_claim(struct nand_chip *chip)
{
	int ret;

	ret = f59l_part(chip)->is_twin(chip);
	if (ret)
		return ret < 0 ? ret : -ENODEV;

	ret = esmt_hynix_check_node(chip);
	if (ret)
		return ret;

	return esmt_hynix_wants_plane_pairs(chip) ? f59l_pairs_claim(chip) : 0;
}

static int f59l_init(struct nand_chip *chip)
{
	if (to_common(chip)->paired)
		return f59l_pairs_init(chip);

	return esmt_hynix_init(chip);
}

static bool f59l_offer(struct nand_chip *chip, unsigned int feature, bool carried)
{
	return esmt_hynix_offer(chip, feature, carried ? NULL : esmt_hynix_why_not_carried(chip));
}

static void f59l_offer_features(struct nand_chip *chip)
{
	bool engine = esmt_hynix_can_intercept(chip), ours = engine || esmt_hynix_owns_pages(chip);

	f59l_offer(chip, FEATURE_CACHE_PROGRAM,
		   engine ||
		   (ours && esmt_hynix_can_program(chip, NAND_CMD_SEQIN, NAND_CMD_CACHEDPROG)));
	f59l_offer(chip, FEATURE_CACHE_READ, ours && f59l_can_cache_read(chip));
	f59l_offer(chip, FEATURE_PAGE_REGISTER, ours && NAND_HAS_SUBPAGE_READ(chip));
	if (chip_part(chip)->erase_planes)
		to_common(chip)->claim.erases_two =
			f59l_offer(chip, FEATURE_TWO_PLANE, ours && f59l_can_erase_planes(chip));
}

static int f59l_ready(struct nand_chip *chip)
{
	int ret = 0;

	if (to_common(chip)->paired)
		ret = f59l_pairs_ready(chip);
	else
		f59l_offer_features(chip);

	return ret ?: esmt_hynix_ready(chip) ?: f59l_prepare_bbts(chip);
}

static int f59l_write(struct nand_chip *chip, struct nand_page_io *io)
{
	/* What was blank may not be any more. */
	to_f59l(chip)->wary = false;
	to_f59l(chip)->erases_to_sample = 0;

	return esmt_hynix_write(chip, io);
}

static const struct nand_driver_ops f59l_ops = {
	.slow_down = esmt_hynix_slow_down,
	.claim = f59l_claim,
	.attach = esmt_hynix_attach,
	.init = f59l_init,
	.ready = f59l_ready,
	.cleanup = esmt_hynix_cleanup,
	.exec_op = f59l_exec_op,
	.read = f59l_read,
	.write = f59l_write,
	.erase = esmt_hynix_erase,
	.marker = esmt_hynix_marker,
	.panic = esmt_hynix_panic,
};

static struct nand_driver f59l_driver = {
	.version = NAND_DRIVER_VERSION,
	.owner = THIS_MODULE,
	.parts = f59l_parts,
	.claim_size = sizeof(struct f59l_chip),
	.ops = &f59l_ops,
};

static int __init f59l_register(void)
{
	return nand_register_driver(&f59l_driver);
}

/* Built in, this must come before the controllers probe. */
subsys_initcall(f59l_register);

static void __exit f59l_unregister(void)
{
	nand_unregister_driver(&f59l_driver);
}
module_exit(f59l_unregister);

MODULE_AUTHOR("esmt-hynix-mtd <maintainers@esmt-hynix-mtd.invalid>");
MODULE_DESCRIPTION("ESMT F59L2G81LA and F59L4G81CA NAND flash");
MODULE_LICENSE("GPL");
