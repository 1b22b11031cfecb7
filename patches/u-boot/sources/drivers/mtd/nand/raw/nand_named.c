// SPDX-License-Identifier: GPL-2.0-only
/*
 * ESMT F59L and Hynix HY27 chips that the board names. Other parts share their IDs,
 * so only the name brings the datasheet's OOB size, ECC and bad block markers. Linux
 * goes by the same name, and what is stored on the chip must be the same for both.
 */
#include <malloc.h>
#include <dm/ofnode.h>
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/printk.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "nand_named.h"

#define ONFI_SIGNATURE_ADDRESS	0x20
#define LONGEST_READ_US		25

#define MARKER_BYTES		2
/* A bad block table on flash has its signature in OOB bytes 8 to 12. */
#define BBT_BYTES		13
#define HAMMING_STEP		256
#define HAMMING_BYTES		3

/* With fewer zero bits than this, a marker may be just bitflips. */
#define MARKER_MIN_ZEROS	4
#define CLEANMARKER_MIN_ZEROS	32

enum last_page { LAST_PAGE_IGNORED, LAST_PAGE_MARKS, LAST_PAGE_MAY_MARK };

struct nand_named_part {
	const char *compatible;
	u8 id[5], id_len;
	u16 oobsize;
	/* Bits in 512 bytes, or 0 if the datasheet gives none */
	u8 strength;
	enum last_page last_page;
};

static const struct nand_named_part parts[] = {
	{ "esmt,f59l2g81la", { 0xc8, 0xda, 0x90, 0x95, 0x46 }, 5, 64, 1, LAST_PAGE_MARKS },
	{ "esmt,f59l4g81ca", { 0x98, 0xdc, 0x90, 0x26, 0x76 }, 5, 256, 8, LAST_PAGE_MAY_MARK },
	{ "hynix,hy27us08121m", { 0xad, 0x76 }, 2, 16 },
	{ "hynix,hy27ss08121m", { 0xad, 0x36 }, 2, 16 },
	{ "hynix,hy27us16121m", { 0xad, 0x56 }, 2, 16 },
	{ "hynix,hy27ss16121m", { 0xad, 0x46 }, 2, 16 },
};

static bool is_hy27(const struct nand_named_part *part)
{
	return part->id[0] == NAND_MFR_HYNIX;
}

static bool has_node(struct nand_chip *chip)
{
	return CONFIG_IS_ENABLED(OF_REAL) && ofnode_valid(chip->flash_node);
}

static bool has_property(struct nand_chip *chip, const char *name)
{
	return has_node(chip) && ofnode_get_property(chip->flash_node, name, NULL);
}

static bool property_is(struct nand_chip *chip, const char *name, const char *value)
{
	return has_node(chip) && !strcmp(ofnode_read_string(chip->flash_node, name) ?: "", value);
}

static u32 property_value(struct nand_chip *chip, const char *name)
{
	return has_node(chip) ? ofnode_read_u32_default(chip->flash_node, name, 0) : 0;
}

static bool is_named(struct nand_chip *chip, const struct nand_named_part *part)
{
	return !strcmp(CONFIG_SYS_NAND_NAMED_PART, part->compatible) ||
	       (has_node(chip) && ofnode_device_is_compatible(chip->flash_node, part->compatible));
}

static int refuse(const char *why)
{
	pr_err("nand: %s\n", why);
	return -EINVAL;
}

/* Even ONFI mode 0 is too quick for an HY27. This suits the slower, 1.8 V parts. */
const struct nand_data_interface *nand_named_reset_timings(struct nand_chip *chip)
{
	static struct nand_data_interface slow;
	struct nand_sdr_timings *sdr = &slow.timings.sdr;
	const struct nand_named_part *part;

	for (part = parts; !is_hy27(part) || !is_named(chip, part); part++)
		if (part == &parts[ARRAY_SIZE(parts) - 1])
			return NULL;

	slow = *nand_get_default_data_interface();
	sdr->tAR_min = 80000;
	sdr->tCEH_min = 100000;
	sdr->tREA_max = 60000;
	sdr->tRP_min = 60000;
	sdr->tWP_min = 60000;
	/* The datasheet counts these to the fall of WE#, and ONFI to its rise. */
	sdr->tALS_min = sdr->tWP_min;
	sdr->tCLS_min = sdr->tWP_min;
	sdr->tDS_min = sdr->tWP_min;

	return &slow;
}

static bool is_fitted(struct nand_chip *chip, const struct nand_named_part *part)
{
	static const u8 tc58nvg2s0f[] = { 0x98, 0xdc, 0x90, 0x26, 0x76, 0x15, 0x01, 0x08 };
	int len = part->id_len;
	char signature[4];

	if (has_property(chip, "esmt,four-byte-id"))
		len = min(len, 4);
	if (memcmp(chip->id.data, part->id, len) ||
	    !memcmp(chip->id.data, tc58nvg2s0f, sizeof(tc58nvg2s0f)))
		return false;

	/* GigaDevice's GD9FU2G8F2A has the F59L2G81LA's ID, and answers ONFI. */
	return part->oobsize != 64 ||
	       nand_readid_op(chip, ONFI_SIGNATURE_ADDRESS, signature, sizeof(signature)) ||
	       memcmp(signature, "ONFI", sizeof(signature));
}

/* Corrects what the core has made of the ID. The controller's driver has yet to see it. */
int nand_named_init(struct nand_chip *chip)
{
	const struct nand_named_part *part, *other = NULL;

	chip->named = NULL;
	for (part = parts; part < parts + ARRAY_SIZE(parts); part++) {
		if (!is_named(chip, part))
			continue;
		if (is_fitted(chip, part))
			chip->named = part;
		else
			other = part;
	}

	part = chip->named;
	if (!part) {
		if (other)
			pr_err("nand: the chip is no %s; using generic support\n",
			       other->compatible);
		return 0;
	}

	if (has_property(chip, "esmt,plane-pairs"))
		return refuse("esmt,plane-pairs is not supported; leaving the chip alone");

	nand_to_mtd(chip)->oobsize = part->oobsize;
	chip->ecc_strength_ds = part->strength;
	chip->ecc_step_ds = part->strength ? SZ_512 : 0;
	chip->bbt_options |= NAND_BBT_SCAN2NDPAGE;
	chip->chip_delay = max(chip->chip_delay, LONGEST_READ_US + 1);
	if (is_hy27(part))
		chip->options |= NAND_NO_SUBPAGE_WRITE;
	if (has_property(chip, "nand-use-soft-ecc-engine"))
		chip->ecc.mode = NAND_ECC_SOFT;

	return 0;
}

static int set_up_hamming(struct nand_chip *chip)
{
	struct mtd_info *mtd = nand_to_mtd(chip);
	int bytes = mtd->writesize / HAMMING_STEP * HAMMING_BYTES, i;
	bool small = is_hy27(chip->named);
	struct nand_ecclayout *layout;

	if (property_value(chip, "nand-ecc-strength") > 1 ||
	    (property_value(chip, "nand-ecc-step-size") ?: HAMMING_STEP) != HAMMING_STEP)
		return refuse("software Hamming ECC corrects 1 bit in 256 bytes only");

	chip->ecc.mode = NAND_ECC_SOFT;
	chip->ecc.size = HAMMING_STEP;
	if (chip->ecc.layout || (small && !(chip->options & NAND_BUSWIDTH_16)))
		return 0;

	/* The core has no layout for 256 bytes, and on x16 puts ECC over the marker. */
	layout = calloc(1, sizeof(*layout));
	if (!layout)
		return -ENOMEM;

	layout->eccbytes = bytes;
	for (i = 0; i < bytes; i++)
		layout->eccpos[i] = i + (small ? MARKER_BYTES : mtd->oobsize - bytes);
	layout->oobfree[0].offset = MARKER_BYTES + (small ? bytes : 0);
	layout->oobfree[0].length = mtd->oobsize - MARKER_BYTES - bytes;
	chip->ecc.layout = layout;

	return 0;
}

static int set_up_bch(struct nand_chip *chip)
{
	int step = property_value(chip, "nand-ecc-step-size") ?: SZ_512;
	int strength = property_value(chip, "nand-ecc-strength");
	struct mtd_info *mtd = nand_to_mtd(chip);
	int kept = MARKER_BYTES, limit;

	if (is_hy27(chip->named) || step < SZ_256 || step > SZ_2K || step & (step - 1))
		return refuse("software BCH ECC does not work with this page or step size");

	if ((chip->bbt_options & (NAND_BBT_USE_FLASH | NAND_BBT_NO_OOB)) == NAND_BBT_USE_FLASH)
		kept = BBT_BYTES;
	limit = min(64, (int)((mtd->oobsize - kept) / (mtd->writesize / step) * 8 / fls(8 * step)));

	if (has_property(chip, "nand-ecc-maximize"))
		strength = limit;
	if (!strength)
		strength = max(4, chip->named->strength * DIV_ROUND_UP(step, SZ_512));
	if (strength > limit)
		return refuse("software BCH ECC of that strength does not fit the OOB");

	chip->ecc.mode = NAND_ECC_SOFT_BCH;
	chip->ecc.size = step;
	chip->ecc.strength = strength;
	chip->ecc.layout = NULL;

	return 0;
}

/* Software ECC as Linux chooses it. A controller's engine stays, if it has a layout. */
int nand_named_choose_ecc(struct nand_chip *chip)
{
	struct nand_ecc_ctrl *ecc = &chip->ecc;
	bool bch;

	if (!chip->named || ecc->mode == NAND_ECC_NONE)
		return 0;
	if (ecc->mode != NAND_ECC_SOFT && ecc->mode != NAND_ECC_SOFT_BCH) {
		if (!has_property(chip, "nand-use-soft-ecc-engine") &&
		    (ecc->layout || chip->named->oobsize < SZ_256))
			return 0;
		ecc->layout = NULL;
	}

	bch = ecc->mode == NAND_ECC_SOFT_BCH || property_is(chip, "nand-ecc-algo", "bch") ||
	      property_value(chip, "nand-ecc-strength") > 1 || chip->named->strength > 1 ||
	      (!is_hy27(chip->named) && has_property(chip, "nand-ecc-maximize"));

	if (!bch || property_is(chip, "nand-ecc-algo", "hamming"))
		return set_up_hamming(chip);

	return set_up_bch(chip);
}

static int zero_bits(const u8 *buf, int len)
{
	int zeros = 0;

	while (len--)
		zeros += 8 - hweight8(*buf++);

	return zeros;
}

/* Returns the zero bits in the marker of the page at @ofs, or an errno. */
static int read_marker(struct mtd_info *mtd, loff_t ofs)
{
	struct nand_chip *chip = mtd_to_nand(mtd);
	u8 oob[SZ_256];
	struct mtd_oob_ops ops = { .oobbuf = oob, .ooblen = mtd->oobsize };
	int ret;

	ret = mtd_read_oob(mtd, ofs, &ops);
	if (ret < 0 && !mtd_is_bitflip_or_eccerr(ret))
		return ret;

	return zero_bits(oob + chip->badblockpos, chip->options & NAND_BUSWIDTH_16 ? 2 : 1);
}

/* Returns 1 if no page of the block has data that passes ECC, 0 if one has, or an errno. */
static int lacks_data(struct mtd_info *mtd, loff_t block)
{
	u8 *buf = malloc(mtd->writesize + mtd->oobsize);
	struct mtd_ecc_stats stats = mtd->ecc_stats;
	int ret = buf ? 1 : -ENOMEM;
	u32 at;

	for (at = 0; ret > 0 && at < mtd->erasesize; at += mtd->writesize) {
		struct mtd_oob_ops ops = {
			.datbuf = buf, .len = mtd->writesize,
			.oobbuf = buf + mtd->writesize, .ooblen = mtd->oobsize,
		};

		ret = mtd_read_oob(mtd, block + at, &ops);
		if (mtd_is_eccerr(ret))
			ret = 1;
		else if (ret >= 0 || mtd_is_bitflip(ret))
			ret = !memchr_inv(buf, 0xff, mtd->writesize) &&
			      (at || zero_bits(ops.oobbuf, mtd->oobsize) < CLEANMARKER_MIN_ZEROS);
	}

	mtd->ecc_stats = stats;
	free(buf);
	return ret;
}

/* Looks at the pages after the first. Returns 1 if the block is bad, 0 if not, or an errno. */
int nand_named_block_bad(struct mtd_info *mtd, loff_t ofs)
{
	struct nand_chip *chip = mtd_to_nand(mtd);
	loff_t block = ofs & ~(loff_t)(mtd->erasesize - 1);
	int ret;

	if (!chip->named)
		return 0;

	ret = read_marker(mtd, block + mtd->writesize);
	if (!ret && chip->named->last_page != LAST_PAGE_IGNORED) {
		ret = read_marker(mtd, block + mtd->erasesize - mtd->writesize);
		if (ret > 0 && ret < MARKER_MIN_ZEROS &&
		    chip->named->last_page == LAST_PAGE_MAY_MARK)
			ret = lacks_data(mtd, block);
	}

	/* Without a table, the caller may be in the middle of an erase. */
	if (!chip->bbt)
		chip->select_chip(mtd, ofs >> chip->chip_shift);

	return min(ret, 1);
}
