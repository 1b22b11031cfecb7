// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which ECC a chip gets. The kernel's engines do the work; they answer a set-up
 * that they cannot carry with a WARN, so it is refused here first, with its
 * remedy. Bound by ID, a chip is refused nothing that they do carry.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/log2.h>
#include <linux/mtd/nand.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "compat.h"
#include "common.h"

#define MARKER_BYTES		2
/* An on-flash bad block table has its signature in spare bytes 8 to 12. */
#define BBT_BYTES		13

#define HAMMING_MAX_OOB		128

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
	const struct nand_flash_dev *id = &chip_part(chip)->id;
	int oob = chip_oob_bytes(chip);
	int kept = MARKER_BYTES, strength = BCH_MAX_STRENGTH;

	if (!to_common(chip)->claim.named)
		kept = 0;
	else if ((chip->bbt_options & (NAND_BBT_USE_FLASH | NAND_BBT_NO_OOB)) == NAND_BBT_USE_FLASH)
		kept = BBT_BYTES;

	while (strength && (bch_bytes(step, strength) >= step ||
			    bch_bytes(step, strength) * (id->pagesize / step) > oob - kept))
		strength--;

	return strength;
}

static bool kernel_maximizes(struct nand_chip *chip)
{
	const struct mtd_ooblayout_ops *layout = nand_to_mtd(chip)->ooblayout;

	return COMPAT_BCH_MAXIMIZES && (!layout || layout == nand_get_large_page_ooblayout()) &&
	       chip->base.ecc.user_conf.flags & NAND_ECC_MAXIMIZE_STRENGTH &&
	       !chip_has_small_pages(chip);
}

static int set_up_bch(struct nand_chip *chip)
{
	struct nand_ecc_props *asked = &chip->base.ecc.user_conf;
	const struct nand_flash_dev *id = &chip_part(chip)->id;
	int step = chip->ecc.size ?: BCH_DEFAULT_STEP;
	int strength = chip->ecc.strength, limit;

	if (!IS_ENABLED(CONFIG_MTD_NAND_ECC_SW_BCH))
		return esmt_hynix_refuse(chip,
					 "software BCH ECC is not in this kernel; enable CONFIG_MTD_NAND_ECC_SW_BCH");
	if (id->oobsize < BCH_MIN_OOB)
		return esmt_hynix_refuse(chip,
					 "software BCH ECC does not fit the %u-byte OOB; remove the nand-ecc-* properties",
					 id->oobsize);
	if (!to_common(chip)->claim.named && kernel_maximizes(chip))
		return 0;
	if (step < SZ_16 || step > SZ_2K || (to_common(chip)->claim.named && !is_power_of_2(step)))
		return esmt_hynix_refuse(chip,
					 "BCH ECC cannot work on steps of %d bytes; set nand-ecc-step-size = <%d>",
					 step, BCH_DEFAULT_STEP);

	limit = bch_limit(chip, step);
	if (to_common(chip)->claim.named) {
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
		return esmt_hynix_refuse(chip,
					 "BCH ECC has a step size and no strength; set nand-ecc-strength");
	if (strength > limit)
		return esmt_hynix_refuse(chip,
					 "BCH ECC of %d bit/%d B does not fit the %u-byte OOB; set nand-ecc-strength to %d or less",
					 strength, step, nand_to_mtd(chip)->oobsize, limit);

	return 0;
}

static bool hamming_has_layout(struct nand_chip *chip)
{
	return nand_to_mtd(chip)->ooblayout || nand_to_mtd(chip)->oobsize <= HAMMING_MAX_OOB;
}

static int set_up_hamming(struct nand_chip *chip)
{
	struct nand_claim *claim = &to_common(chip)->claim;
	const struct nand_ecc_props *asked = &chip->base.ecc.user_conf;
	struct mtd_info *mtd = nand_to_mtd(chip);
	int step = asked->step_size;

	if (claim->named && (asked->strength > 1 || (step && step != 256 && step != 512)))
		return esmt_hynix_refuse(chip,
					 "Hamming ECC corrects 1 bit in 256 or 512 bytes and no more; correct nand-ecc-strength, nand-ecc-step-size or nand-ecc-algo");

	if (hamming_has_layout(chip))
		return 0;
	if (!claim->named)
		return esmt_hynix_refuse(chip,
					 "Hamming ECC has no layout for a %u-byte OOB and is too weak; %s \"%s\"",
					 mtd->oobsize, esmt_hynix_how_to_name(chip),
					 claim->part->compatible);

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

/* These two as well, but boards have stored data without them, so the probe goes on. */
static void warn_of_ignored_properties(struct nand_chip *chip)
{
	static const char * const modes[] = {
		"none", "soft", "soft_bch", "hw", "hw_syndrome", "on-die",
	};
	struct device_node *np = nand_get_flash_node(chip);
	const char *name = NULL, *mode = "";
	unsigned int i;

	if (chip->base.ecc.user_conf.placement == NAND_ECC_PLACEMENT_UNKNOWN &&
	    of_find_property(np, "nand-ecc-placement", NULL))
		name = "nand-ecc-placement";

	of_property_read_string(np, "nand-ecc-mode", &mode);
	for (i = 0; i < ARRAY_SIZE(modes) && strcasecmp(mode, modes[i]); i++)
		;
	if (i == ARRAY_SIZE(modes) && of_find_property(np, "nand-ecc-mode", NULL))
		name = "nand-ecc-mode";

	if (name)
		pr_warn("%s: %s: %s has an unknown value and is ignored; remove it, or correct it and reformat\n",
			to_common(chip)->claim.label, chip_part(chip)->id.name, name);
}

/* What the kernel's engines make of the chip's ECC settings as they stand. */
static struct nand_ecc_props software_ecc(struct nand_chip *chip)
{
	struct nand_ecc_props props = { .algo = chip->ecc.algo };
	struct mtd_info *mtd = nand_to_mtd(chip);

	if (props.algo == NAND_ECC_ALGO_BCH && kernel_maximizes(chip)) {
		props.step_size = SZ_1K;
		props.strength = (mtd->oobsize - MARKER_BYTES) / (mtd->writesize / SZ_1K) *
				 BITS_PER_BYTE / fls(SZ_1K * BITS_PER_BYTE);
	} else if (props.algo == NAND_ECC_ALGO_BCH) {
		props.step_size = chip->ecc.size ?: BCH_DEFAULT_STEP;
		props.strength = chip->ecc.size ? chip->ecc.strength : BCH_DEFAULT_STRENGTH;
	} else if (props.algo == NAND_ECC_ALGO_HAMMING) {
		props.step_size = chip->ecc.size == SZ_512 ? SZ_512 : SZ_256;
		props.strength = 1;
	}

	return props;
}

static enum nand_ecc_algo algo_by_name(struct nand_chip *chip)
{
	const struct nand_ecc_props *asked = &chip->base.ecc.user_conf;
	const struct nand_flash_dev *id = &chip_part(chip)->id;
	bool bch_fits = id->oobsize >= BCH_MIN_OOB;
	struct nand_ecc_ctrl *ecc = &chip->ecc;

	/* Some controllers put Hamming in place of what the device tree asks for. */
	if (asked->algo == NAND_ECC_ALGO_BCH && ecc->algo != asked->algo && !bch_fits) {
		pr_warn("%s: %s: nand-ecc-algo asks for BCH, which does not fit, and is ignored; remove it\n",
			to_common(chip)->claim.label, id->name);
		return ecc->algo;
	}
	if (asked->algo != NAND_ECC_ALGO_UNKNOWN)
		return asked->algo;

	/* Others fill it in without a look at what the chip needs. */
	if (asked->strength > 1 ||
	    (bch_fits && ((ecc->strength ?: id->ecc.strength_ds) > 1 ||
			  asked->flags & NAND_ECC_MAXIMIZE_STRENGTH)))
		return NAND_ECC_ALGO_BCH;

	return ecc->algo == NAND_ECC_ALGO_UNKNOWN ? NAND_ECC_ALGO_HAMMING : ecc->algo;
}

static int set_up_software_ecc(struct nand_chip *chip)
{
	switch (chip->ecc.algo) {
	case NAND_ECC_ALGO_HAMMING:
		return set_up_hamming(chip);
	case NAND_ECC_ALGO_BCH:
		return set_up_bch(chip);
	default:
		return esmt_hynix_refuse(chip,
					 "software ECC lacks that algorithm; set nand-ecc-algo to \"hamming\" or \"bch\"");
	}
}

static int set_up_named_ecc(struct nand_chip *chip)
{
	const struct nand_ecc_props *asked = &chip->base.ecc.user_conf;
	bool maximized = asked->flags & NAND_ECC_MAXIMIZE_STRENGTH;
	struct nand_ecc_props generic = software_ecc(chip), now;
	const char *whose = NULL;
	int ret;

	/* With another OOB or engine than it gets unnamed, no property keeps the format. */
	if (!to_common(chip)->other_format_unnamed && generic.strength &&
	    (generic.algo == NAND_ECC_ALGO_BCH || hamming_has_layout(chip)))
		whose = "what the chip gets unnamed";
	else if (asked->algo != NAND_ECC_ALGO_UNKNOWN && generic.strength &&
		 generic.algo != asked->algo)
		whose = "what the controller's driver chose";

	chip->ecc.algo = algo_by_name(chip);
	ret = set_up_software_ecc(chip);
	if (ret)
		return ret;

	now = software_ecc(chip);
	if (whose)
		esmt_hynix_warn_ecc_change(chip, &now, &generic, whose, maximized);

	return 0;
}

int esmt_hynix_choose_ecc(struct nand_chip *chip)
{
	const struct nand_ecc_props *asked = &chip->base.ecc.user_conf;
	bool named = to_common(chip)->claim.named;
	const char *unusable = named ? unusable_property(chip) : NULL;
	struct nand_ecc_ctrl *ecc = &chip->ecc;

	if (named)
		warn_of_ignored_properties(chip);
	if (ecc->engine_type == NAND_ECC_ENGINE_TYPE_NONE)
		return 0;
	if (unusable)
		return esmt_hynix_refuse(chip, "%s has no usable value; correct or remove it",
					 unusable);

	if (ecc->engine_type != NAND_ECC_ENGINE_TYPE_SOFT) {
		if (ecc->read_page || ecc->calculate)
			return 0;
		if (!named || asked->engine_type != NAND_ECC_ENGINE_TYPE_INVALID)
			return esmt_hynix_refuse(chip,
						 "neither the chip nor the controller has the ECC engine asked for; set nand-use-soft-ecc-engine");
		ecc->engine_type = NAND_ECC_ENGINE_TYPE_SOFT;
	}

	return named ? set_up_named_ecc(chip) : set_up_software_ecc(chip);
}
