// SPDX-License-Identifier: GPL-2.0-only
/*
 * The line with which a probe ends: how the chip is set up, or why it is refused.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/export.h>
#include <linux/of.h>

#include "common.h"

/* Logs why the probe fails, and returns its errno. */
int esmt_hynix_refuse(struct nand_chip *chip, const char *fmt, ...)
{
	struct va_format vaf = { .fmt = fmt };
	va_list args;

	va_start(args, fmt);
	vaf.va = &args;
	pr_err("%s: %s: %pV\n", to_common(chip)->claim.label, chip_part(chip)->id.name, &vaf);
	va_end(args);

	return -EINVAL;
}
EXPORT_SYMBOL_GPL(esmt_hynix_refuse);

/* For a log line, before the name. The node may be the controller's own. */
const char *esmt_hynix_how_to_name(struct nand_chip *chip)
{
	return of_find_property(nand_get_flash_node(chip), "compatible", NULL) ?
	       "append to the node's compatible" : "set compatible =";
}
EXPORT_SYMBOL_GPL(esmt_hynix_how_to_name);

const char *esmt_hynix_ecc_name(const struct nand_ecc_ctrl *ecc)
{
	if (ecc->engine_type == NAND_ECC_ENGINE_TYPE_NONE)
		return "no";
	if (ecc->engine_type != NAND_ECC_ENGINE_TYPE_SOFT)
		return "controller";

	return ecc->algo == NAND_ECC_ALGO_BCH ? "software BCH" : "software Hamming";
}

void esmt_hynix_log_setup(struct nand_chip *chip)
{
	const struct nand_interface_config *iface = chip->best_interface_config;
	struct mtd_info *mtd = nand_to_mtd(chip);
	struct common_chip *common = to_common(chip);
	char cycle[32] = "controller's timings";

	if (iface)
		snprintf(cycle, sizeof(cycle), "requested %u ns cycle",
			 iface->timings.sdr.tRC_min / 1000);

	pr_info("%s: %s bound by %s: %llu MiB, page %u+%u, %s ECC %d bit/%d B, %s%s%s%s%s\n",
		common->claim.label, common->claim.id.name, common->claim.named ? "name" : "ID",
		mtd->size >> 20, mtd->writesize, mtd->oobsize,
		esmt_hynix_ecc_name(&chip->ecc), chip->ecc.strength, chip->ecc.size, cycle,
		common->features & FEATURE_CACHE_READ ? ", cache read" : "",
		common->features & FEATURE_CACHE_PROGRAM ? ", cache program" : "",
		common->claim.erases_two ? ", two-plane erase" : "",
		common->paired ? ", plane pairs" : "");
}
