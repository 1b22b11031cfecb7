// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which ECC a chip gets, and whether that meets its datasheet. The kernel's
 * engines do the work; they answer a set-up that they cannot carry with a WARN,
 * so it is refused here first, with its remedy.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/log2.h>
#include <linux/mtd/nand.h>
#include <linux/of.h>
#include <linux/sizes.h>

#include "ehn.h"

#define MARKER_BYTES		2
/* An on-flash bad block table has its signature in spare bytes 8 to 12. */
#define BBT_BYTES		13

#define BCH_DEFAULT_STEP	512
#define BCH_DEFAULT_STRENGTH	4
#define BCH_MAX_STRENGTH	64
#define BCH_MIN_OOB		64

static int bch_bytes(int step, int strength)
{
	return DIV_ROUND_UP(strength * fls(8 * step), 8);
}

/* The greatest strength that fits into the spare area and the code's length. */
static int bch_limit(struct nand_chip *chip, int step)
{
	const struct nand_flash_dev *id = &ehn_part(chip)->id;
	int oob = ehn_spare_bytes(chip);
	int kept = MARKER_BYTES, strength = BCH_MAX_STRENGTH;

	if (to_ehn(chip)->claim.named &&
	    (chip->bbt_options & (NAND_BBT_USE_FLASH | NAND_BBT_NO_OOB)) == NAND_BBT_USE_FLASH)
		kept = BBT_BYTES;

	while (strength && (bch_bytes(step, strength) >= step ||
			    bch_bytes(step, strength) * (id->pagesize / step) > oob - kept))
		strength--;

	return strength;
}

static int set_up_bch(struct nand_chip *chip)
{
	struct nand_ecc_props *asked = &chip->base.ecc.user_conf;
	const struct nand_flash_dev *id = &ehn_part(chip)->id;
	int step = chip->ecc.size ?: BCH_DEFAULT_STEP;
	int strength = chip->ecc.strength, limit;

	if (!IS_ENABLED(CONFIG_MTD_NAND_ECC_SW_BCH))
		return ehn_refuse(chip,
				  "software BCH ECC is not in this kernel; enable CONFIG_MTD_NAND_ECC_SW_BCH");
	if (id->oobsize < BCH_MIN_OOB)
		return ehn_refuse(chip,
				  "software BCH ECC does not fit the %u-byte OOB; remove the nand-ecc-* properties",
				  id->oobsize);
	if (!is_power_of_2(step) || step < SZ_16 || step > SZ_2K)
		return ehn_refuse(chip,
				  "BCH ECC cannot work on steps of %d bytes; set nand-ecc-step-size = <%d>",
				  step, BCH_DEFAULT_STEP);

	limit = bch_limit(chip, step);
	if (to_ehn(chip)->claim.named) {
		if (asked->flags & NAND_ECC_MAXIMIZE_STRENGTH)
			strength = limit;
		if (!strength)
			strength = max_t(int, BCH_DEFAULT_STRENGTH,
					 id->ecc.strength_ds * DIV_ROUND_UP(step, id->ecc.step_ds));
		asked->flags &= ~NAND_ECC_MAXIMIZE_STRENGTH;
		chip->ecc.size = step;
		chip->ecc.strength = strength;
	} else if (!chip->ecc.size) {
		/* Without a step size the engine ignores the strength. */
		strength = BCH_DEFAULT_STRENGTH;
	}

	if (!strength)
		return ehn_refuse(chip,
				  "BCH ECC has a step size and no strength; set nand-ecc-strength");
	if (strength > limit)
		return ehn_refuse(chip,
				  "BCH ECC of %d bit/%d B does not fit the %u-byte OOB; set nand-ecc-strength to %d or less",
				  strength, step, nand_to_mtd(chip)->oobsize, limit);

	return 0;
}

static int set_up_hamming(struct nand_chip *chip)
{
	struct nand_claim *claim = &to_ehn(chip)->claim;
	struct mtd_info *mtd = nand_to_mtd(chip);
	int step = chip->ecc.size;

	if (claim->named && (chip->ecc.strength > 1 || (step && step != 256 && step != 512)))
		return ehn_refuse(chip,
				  "Hamming ECC corrects 1 bit in 256 or 512 bytes and no more; correct nand-ecc-strength, nand-ecc-step-size or nand-ecc-algo");

	/* The engine has layouts for spare areas up to this size. */
	if (mtd->ooblayout || mtd->oobsize <= 128)
		return 0;
	if (!claim->named)
		return ehn_refuse(chip,
				  "Hamming ECC has no layout for a %u-byte OOB and is too weak; set compatible = \"%s\"",
				  mtd->oobsize, claim->part->compatible);

	mtd_set_ooblayout(mtd, nand_get_large_page_ooblayout());
	return 0;
}

/* The core passes over a value that it cannot parse, which would change the format. */
static const char *unusable_property(struct nand_chip *chip)
{
	const struct nand_ecc_props *asked = &chip->base.ecc.user_conf;
	const struct {
		const char *name;
		bool parsed;
	} properties[] = {
		{ "nand-ecc-algo", asked->algo != NAND_ECC_ALGO_UNKNOWN },
		{ "nand-ecc-strength", asked->strength },
		{ "nand-ecc-step-size", asked->step_size },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(properties); i++)
		if (!properties[i].parsed &&
		    of_find_property(nand_get_flash_node(chip), properties[i].name, NULL))
			return properties[i].name;

	return NULL;
}

int ehn_choose_ecc(struct nand_chip *chip)
{
	const struct nand_ecc_props *asked = &chip->base.ecc.user_conf;
	const struct nand_flash_dev *id = &ehn_part(chip)->id;
	bool named = to_ehn(chip)->claim.named;
	const char *unusable = named ? unusable_property(chip) : NULL;
	struct nand_ecc_ctrl *ecc = &chip->ecc;

	if (ecc->engine_type == NAND_ECC_ENGINE_TYPE_NONE)
		return 0;
	if (unusable)
		return ehn_refuse(chip, "%s has no usable value; correct or remove it", unusable);

	if (ecc->engine_type != NAND_ECC_ENGINE_TYPE_SOFT) {
		if (ecc->read_page || ecc->calculate)
			return 0;
		if (!named || asked->engine_type != NAND_ECC_ENGINE_TYPE_INVALID)
			return ehn_refuse(chip,
					  "neither the chip nor the controller has the ECC engine asked for; set nand-use-soft-ecc-engine");
		ecc->engine_type = NAND_ECC_ENGINE_TYPE_SOFT;
	}

	/* Controllers fill in Hamming without a look at what the chip needs. */
	if (named && asked->algo == NAND_ECC_ALGO_UNKNOWN) {
		if ((ecc->strength ?: id->ecc.strength_ds) > 1 ||
		    (asked->flags & NAND_ECC_MAXIMIZE_STRENGTH && id->oobsize >= BCH_MIN_OOB))
			ecc->algo = NAND_ECC_ALGO_BCH;
		else if (ecc->algo == NAND_ECC_ALGO_UNKNOWN)
			ecc->algo = NAND_ECC_ALGO_HAMMING;
	}

	switch (ecc->algo) {
	case NAND_ECC_ALGO_HAMMING:
		return set_up_hamming(chip);
	case NAND_ECC_ALGO_BCH:
		return set_up_bch(chip);
	default:
		return ehn_refuse(chip,
				  "software ECC lacks that algorithm; set nand-ecc-algo to \"hamming\" or \"bch\"");
	}
}

static bool ecc_is_weak(struct nand_chip *chip)
{
	const struct nand_flash_dev *id = &ehn_part(chip)->id;

	return chip->ecc.strength < id->ecc.strength_ds ||
	       chip->ecc.strength * id->ecc.step_ds < id->ecc.strength_ds * chip->ecc.size;
}

/* A controller with page accessors of its own knows where it keeps the marker. */
static bool ecc_covers_marker(struct nand_chip *chip)
{
	return chip->ecc.total && chip->badblockpos == NAND_BBM_POS_LARGE &&
	       nand_to_mtd(chip)->ooblayout == nand_get_small_page_ooblayout();
}

/* Gives one warning for all the ways in which the format breaks the datasheet. */
void ehn_check_format(struct nand_chip *chip)
{
	const struct nand_flash_dev *id = &ehn_part(chip)->id;
	struct nand_claim *claim = &to_ehn(chip)->claim;
	const char *subpages = "", *marker = "";
	char weak[80] = "";

	if (ecc_is_weak(chip))
		snprintf(weak, sizeof(weak),
			 "ECC of %d bit/%d B is too weak, the chip needs %u bit/%u B; ",
			 chip->ecc.strength, chip->ecc.size, id->ecc.strength_ds, id->ecc.step_ds);
	if (id->options & NAND_NO_SUBPAGE_WRITE && nand_to_mtd(chip)->subpage_sft)
		subpages = "sub-page writes program a page twice, the chip allows once; ";
	if (ecc_covers_marker(chip))
		marker = "ECC bytes overwrite the bad block marker; ";

	if (!*weak && !*subpages && !*marker)
		return;

	if (claim->named)
		pr_warn("%s: %s: %s%s%sset stronger nand-ecc-* properties or use software ECC without them, and reformat\n",
			claim->label, id->name, weak, subpages, marker);
	else
		pr_warn("%s: %s: %s%s%sset compatible = \"%s\" and reformat\n",
			claim->label, id->name, weak, subpages, marker, claim->part->compatible);
}
