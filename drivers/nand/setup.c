// SPDX-License-Identifier: GPL-2.0-only
/*
 * The steps of a probe that all the parallel NAND families take.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>

#include "compat.h"
#include "ehn.h"

#define WRITE_BUFFER_PAGES	16

/* Logs why the probe fails, and returns its errno. */
int ehn_refuse(struct nand_chip *chip, const char *fmt, ...)
{
	struct va_format vaf = { .fmt = fmt };
	va_list args;

	va_start(args, fmt);
	vaf.va = &args;
	pr_err("%s: %s: %pV\n", to_ehn(chip)->claim.label, ehn_part(chip)->id.name, &vaf);
	va_end(args);

	return -EINVAL;
}
EXPORT_SYMBOL_GPL(ehn_refuse);

bool ehn_wants_plane_pairs(struct nand_chip *chip)
{
	return of_property_read_bool(nand_get_flash_node(chip), "esmt,plane-pairs");
}
EXPORT_SYMBOL_GPL(ehn_wants_plane_pairs);

int ehn_check_wiring(struct nand_chip *chip)
{
	int width = ehn_part(chip)->id.options & NAND_BUSWIDTH_16 ? 16 : 8;
	int host = chip->options & NAND_BUSWIDTH_16 ? 16 : 8;

	if (width == host || chip->options & NAND_BUSWIDTH_AUTO)
		return 0;

	return ehn_refuse(chip,
			  "bus width is %d bits on the chip and %d on the host; set nand-bus-width = <%d>",
			  width, host, width);
}
EXPORT_SYMBOL_GPL(ehn_check_wiring);

int ehn_init(struct nand_chip *chip)
{
	const struct ehn_part *part = ehn_part(chip);

	to_ehn(chip)->quirks = ehn_find_quirks(chip);
	chip->options |= part->markers;
	chip->ops.choose_interface_config = ehn_choose_timings;

	/* All that a legacy controller without a ready line waits for a page. */
	chip->legacy.chip_delay = max_t(int, chip->legacy.chip_delay, part->read_us + 1);

	return ehn_choose_ecc(chip);
}
EXPORT_SYMBOL_GPL(ehn_init);

/*
 * Whether we may replace the page accessors. Asking the controller about each
 * sequence is not enough: some agree to anything and then move pages with an
 * engine of their own, and nandsim agrees to commands that it does not know.
 * It is told from real controllers by having no node and no timings. One that
 * drives WP# would lower it under a cached program.
 */
bool ehn_owns_pages(struct nand_chip *chip)
{
	const struct nand_controller_ops *ops = chip->controller->ops;

	return ops && ops->exec_op && !compat_nand_controller_wp(chip) &&
	       (nand_get_flash_node(chip) || ops->setup_interface) &&
	       chip->ecc.engine_type == NAND_ECC_ENGINE_TYPE_SOFT &&
	       chip->ecc.read_page_raw == nand_read_page_raw &&
	       chip->ecc.write_page_raw == nand_write_page_raw;
}
EXPORT_SYMBOL_GPL(ehn_owns_pages);

/* Whether the controller's own page accessors can be given other commands. */
bool ehn_engine_takes_cache_commands(struct nand_chip *chip)
{
	const struct nand_controller_ops *ops = chip->controller->ops;

	return to_ehn(chip)->quirks & EHN_QUIRK_USES_HELPERS && ops && ops->exec_op &&
	       !compat_nand_controller_wp(chip) &&
	       chip->ecc.engine_type == NAND_ECC_ENGINE_TYPE_ON_HOST;
}
EXPORT_SYMBOL_GPL(ehn_engine_takes_cache_commands);

/* For a log line, before the name. The node may be the controller's own. */
const char *ehn_how_to_name(struct nand_chip *chip)
{
	return of_find_property(nand_get_flash_node(chip), "compatible", NULL) ?
	       "append to the node's compatible" : "set compatible =";
}
EXPORT_SYMBOL_GPL(ehn_how_to_name);

static const char *ecc_name(const struct nand_ecc_ctrl *ecc)
{
	if (ecc->engine_type == NAND_ECC_ENGINE_TYPE_NONE)
		return "no";
	if (ecc->engine_type != NAND_ECC_ENGINE_TYPE_SOFT)
		return "controller";

	return ecc->algo == NAND_ECC_ALGO_BCH ? "software BCH" : "software Hamming";
}

static void report(struct nand_chip *chip)
{
	const struct nand_interface_config *iface = chip->best_interface_config;
	struct mtd_info *mtd = nand_to_mtd(chip);
	struct ehn_chip *ehn = to_ehn(chip);
	char cycle[32] = "controller's timings";

	if (iface)
		snprintf(cycle, sizeof(cycle), "requested %u ns cycle",
			 iface->timings.sdr.tRC_min / 1000);

	pr_info("%s: %s bound by %s: %llu MiB, page %u+%u, %s ECC %d bit/%d B, %s%s%s%s%s\n",
		ehn->claim.label, ehn->claim.id.name, ehn->claim.named ? "name" : "ID",
		mtd->size >> 20, mtd->writesize, mtd->oobsize,
		ecc_name(&chip->ecc), chip->ecc.strength, chip->ecc.size, cycle,
		ehn->features & EHN_CACHE_READ ? ", cache read" : "",
		ehn->features & EHN_CACHE_PROGRAM ? ", cache program" : "",
		ehn->features & EHN_TWO_PLANE_ERASE ? ", two-plane erase" : "",
		ehn->features & EHN_PLANE_PAIRS ? ", plane pairs" : "");
}

/* The last step, once the family has chosen the chip's features. */
void ehn_ready(struct nand_chip *chip)
{
	struct mtd_info *mtd = nand_to_mtd(chip);

	/* UBIFS writes in units of this, and cache program needs several pages at once. */
	if (to_ehn(chip)->features & EHN_CACHE_PROGRAM)
		mtd->writebufsize = min_t(u32, WRITE_BUFFER_PAGES * mtd->writesize, SZ_64K);

	ehn_guard_soft_ecc(chip);
	report(chip);
	ehn_check_format(chip);
}
EXPORT_SYMBOL_GPL(ehn_ready);

MODULE_AUTHOR("esmt-hynix-mtd <maintainers@esmt-hynix-mtd.invalid>");
MODULE_DESCRIPTION("Common code of the ESMT F59L and Hynix HY27 NAND drivers");
MODULE_LICENSE("GPL");
