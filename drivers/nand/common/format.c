// SPDX-License-Identifier: GPL-2.0-only
/*
 * Warnings about the format on flash: where it breaks the datasheet, and where
 * it is not the one that the chip's data may have.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/mtd/nand.h>

#include "common.h"

static const char *algo_name(const struct nand_ecc_props *ecc)
{
	return ecc->algo == NAND_ECC_ALGO_BCH ? "bch" : "hamming";
}

/* If the software ECC is not @other, gives the properties that make it so. */
void esmt_hynix_warn_ecc_change(struct nand_chip *chip, const struct nand_ecc_props *now,
				const struct nand_ecc_props *other, const char *whose,
				bool maximized)
{
	if (now->algo == other->algo && now->strength == other->strength &&
	    now->step_size == other->step_size)
		return;

	pr_warn("%s: %s: %s ECC of %u bit/%u B differs from %s; for data written that way, set nand-ecc-algo = \"%s\", nand-ecc-strength = <%u>, nand-ecc-step-size = <%u>%s\n",
		to_common(chip)->claim.label, chip_part(chip)->id.name, algo_name(now),
		now->strength, now->step_size, whose, algo_name(other), other->strength,
		other->step_size, maximized ? " and remove nand-ecc-maximize" : "");
}

static bool ecc_is_weak(struct nand_chip *chip)
{
	const struct nand_flash_dev *id = &chip_part(chip)->id;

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
void esmt_hynix_check_format(struct nand_chip *chip)
{
	const struct nand_flash_dev *id = &chip_part(chip)->id;
	struct nand_claim *claim = &to_common(chip)->claim;
	const char *subpages = "", *marker = "";
	char weak[80] = "";

	if (chip->badblock_pattern && chip->badblock_pattern->offs != chip->badblockpos)
		pr_warn("%s: %s: the controller looks for bad block markers in OOB byte %d, not %u, and misses the factory's; mark those blocks bad before the first erase\n",
			claim->label, id->name, chip->badblock_pattern->offs, chip->badblockpos);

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
		pr_warn("%s: %s: %s%s%s%s \"%s\" and reformat\n",
			claim->label, id->name, weak, subpages, marker,
			esmt_hynix_how_to_name(chip), claim->part->compatible);
}
