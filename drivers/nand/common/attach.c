// SPDX-License-Identifier: GPL-2.0-only
/*
 * A named chip and the controller's ECC engine. The name gives the chip its whole
 * OOB and its ECC requirement, which an engine may not be able to take. Software
 * ECC then stands in, but only where the chip would otherwise not work.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/export.h>
#include <linux/mtd/nand.h>
#include <linux/sizes.h>

#include "common.h"

/* The core has a layout for an engine's bytes up to this size, and then WARNs. */
#define DEFAULT_LAYOUT_MAX_OOB	128

static bool engine_lacks_layout(struct nand_chip *chip)
{
	struct mtd_info *mtd = nand_to_mtd(chip);

	return chip->ecc.engine_type == NAND_ECC_ENGINE_TYPE_ON_HOST && chip->ecc.calculate &&
	       !chip->ecc.read_page_raw && !mtd->ooblayout && mtd->oobsize > DEFAULT_LAYOUT_MAX_OOB;
}

static bool engine_spoils_pages(struct nand_chip *chip)
{
	return esmt_hynix_find_quirks(chip) & QUIRK_NO_SMALL_PAGE_ECC &&
	       chip_has_small_pages(chip) && chip->ecc.engine_type == NAND_ECC_ENGINE_TYPE_ON_HOST;
}

/* The format must not depend on a failure that may pass, such as -ENOMEM. */
static bool is_refusal(int err)
{
	return err == -EINVAL || err == -EOPNOTSUPP || err == -ENOTSUPP;
}

static bool board_leaves_the_choice(struct nand_chip *chip)
{
	const struct nand_ecc_props *asked = &chip->base.ecc.user_conf;

	return !asked->strength && !asked->step_size &&
	       (asked->engine_type == NAND_ECC_ENGINE_TYPE_INVALID ||
		asked->engine_type == NAND_ECC_ENGINE_TYPE_SOFT);
}

int esmt_hynix_attach(struct nand_chip *chip)
{
	const struct mtd_ooblayout_ops *layout = nand_to_mtd(chip)->ooblayout;
	const struct nand_controller_ops *ops = chip->controller->ops;
	const struct nand_flash_dev *id = &chip_part(chip)->id;
	const struct nand_ecc_ctrl untouched = chip->ecc;
	int ret;

	if (!to_common(chip)->claim.named)
		return ops->attach_chip(chip);

	if (esmt_hynix_find_quirks(chip) & QUIRK_2K_PAGES_ONLY &&
	    nand_to_mtd(chip)->writesize != SZ_2K)
		return esmt_hynix_refuse(chip,
					 "the controller cannot carry pages of %u bytes with any ECC; use a chip with 2 KiB pages",
					 nand_to_mtd(chip)->writesize);

	ret = engine_spoils_pages(chip) ? -EINVAL : ops->attach_chip(chip);
	if (ret ? !is_refusal(ret) : !engine_lacks_layout(chip))
		return ret;

	if (!board_leaves_the_choice(chip)) {
		if (!ret && ops->detach_chip)
			ops->detach_chip(chip);
		return esmt_hynix_refuse(chip,
					 "the controller cannot give this chip the ECC asked for; remove the nand-ecc-* properties");
	}

	chip->ecc = untouched;
	chip->ecc.engine_type = NAND_ECC_ENGINE_TYPE_SOFT;
	chip->ecc.size = id->ecc.step_ds;
	chip->ecc.strength = id->ecc.strength_ds;
	mtd_set_ooblayout(nand_to_mtd(chip), layout);

	/* One that has attached the chip would only choose its engine again. */
	if (ret)
		ret = ops->attach_chip(chip);
	if (is_refusal(ret))
		return esmt_hynix_refuse(chip,
					 "the controller takes the chip neither with its own ECC nor with software ECC; remove the name from the compatible");
	if (ret)
		return ret;

	to_common(chip)->other_format_unnamed = true;
	if (chip->base.ecc.user_conf.engine_type != NAND_ECC_ENGINE_TYPE_SOFT)
		pr_notice("%s: %s: the controller's ECC engine cannot serve this chip; using software ECC\n",
			  to_common(chip)->claim.label, id->name);

	return 0;
}
EXPORT_SYMBOL_GPL(esmt_hynix_attach);
