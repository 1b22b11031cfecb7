// SPDX-License-Identifier: GPL-2.0-only
/*
 * The steps of a probe that all the parallel NAND families take.
 */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>

#include "compat.h"
#include "common.h"

#define WRITE_BUFFER_PAGES	16

bool esmt_hynix_wants_plane_pairs(struct nand_chip *chip)
{
	return of_property_read_bool(nand_get_flash_node(chip), "esmt,plane-pairs");
}
EXPORT_SYMBOL_GPL(esmt_hynix_wants_plane_pairs);

int esmt_hynix_check_wiring(struct nand_chip *chip)
{
	int width = chip_part(chip)->id.options & NAND_BUSWIDTH_16 ? 16 : 8;
	int host = chip->options & NAND_BUSWIDTH_16 ? 16 : 8;

	if (width == host || chip->options & NAND_BUSWIDTH_AUTO)
		return 0;

	return esmt_hynix_refuse(chip,
				 "bus width is %d bits on the chip and %d on the host; set nand-bus-width = <%d>",
				 width, host, width);
}
EXPORT_SYMBOL_GPL(esmt_hynix_check_wiring);

int esmt_hynix_init(struct nand_chip *chip)
{
	const struct common_part *part = chip_part(chip);

	to_common(chip)->quirks = esmt_hynix_find_quirks(chip);
	chip->options |= part->markers;
	chip->ops.choose_interface_config = esmt_hynix_choose_timings;

	/* All that a legacy controller without a ready line waits for a page. */
	chip->legacy.chip_delay = max_t(int, chip->legacy.chip_delay, part->read_us + 1);

	return esmt_hynix_choose_ecc(chip);
}
EXPORT_SYMBOL_GPL(esmt_hynix_init);

/*
 * Whether we may replace the page accessors. Asking the controller about each
 * sequence is not enough: some agree to anything and then move pages with an
 * engine of their own, and nandsim agrees to commands that it does not know.
 * It is told from real controllers by having no node and no timings. One that
 * drives WP# would lower it under a cached program.
 */
bool esmt_hynix_owns_pages(struct nand_chip *chip)
{
	const struct nand_controller_ops *ops = chip->controller->ops;

	return ops && ops->exec_op && !compat_nand_controller_wp(chip) &&
	       (nand_get_flash_node(chip) || ops->setup_interface) &&
	       chip->ecc.engine_type == NAND_ECC_ENGINE_TYPE_SOFT &&
	       chip->ecc.read_page_raw == nand_read_page_raw &&
	       chip->ecc.write_page_raw == nand_write_page_raw;
}
EXPORT_SYMBOL_GPL(esmt_hynix_owns_pages);

/* Whether the controller's own page accessors can be given other commands. */
bool esmt_hynix_can_intercept(struct nand_chip *chip)
{
	const struct nand_controller_ops *ops = chip->controller->ops;

	return to_common(chip)->quirks & QUIRK_USES_HELPERS && ops && ops->exec_op &&
	       !compat_nand_controller_wp(chip) &&
	       chip->ecc.engine_type == NAND_ECC_ENGINE_TYPE_ON_HOST;
}
EXPORT_SYMBOL_GPL(esmt_hynix_can_intercept);

/* The last step, once the family has chosen the chip's features. */
void esmt_hynix_ready(struct nand_chip *chip)
{
	struct mtd_info *mtd = nand_to_mtd(chip);

	/* UBIFS writes in units of this, and cache program needs several pages at once. */
	if (to_common(chip)->features & FEATURE_CACHE_PROGRAM)
		mtd->writebufsize = min_t(u32, WRITE_BUFFER_PAGES * mtd->writesize, SZ_64K);

	esmt_hynix_guard_soft_ecc(chip);
	esmt_hynix_log_setup(chip);
	esmt_hynix_check_format(chip);
}
EXPORT_SYMBOL_GPL(esmt_hynix_ready);

MODULE_AUTHOR("esmt-hynix-mtd <maintainers@esmt-hynix-mtd.invalid>");
MODULE_DESCRIPTION("Common code of the ESMT F59L and Hynix HY27 NAND drivers");
MODULE_LICENSE("GPL");
