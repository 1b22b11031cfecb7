// SPDX-License-Identifier: GPL-2.0-only
/*
 * The steps of a probe that all the parallel NAND families take.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/bitmap.h>
#include <linux/debugfs.h>
#include <linux/log2.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "compat.h"
#include "common.h"

#define MAX_WRITE_BUFFER_PAGES	16

static unsigned int write_buffer_pages = 1;
module_param(write_buffer_pages, uint, 0444);
MODULE_PARM_DESC(write_buffer_pages,
		 "Pages that UBIFS writes at once under cache program: 1, 2, 4, 8 or 16. It takes damage to so many for a torn write.");

static bool intercept;
module_param(intercept, bool, 0444);
MODULE_PARM_DESC(intercept,
		 "Use cache commands under a controller's ECC engine even on a kernel that is newer than any tested");

bool esmt_hynix_wants_plane_pairs(struct nand_chip *chip)
{
	return of_property_read_bool(nand_get_flash_node(chip), "esmt,plane-pairs");
}
EXPORT_SYMBOL_GPL(esmt_hynix_wants_plane_pairs);

int esmt_hynix_check_node(struct nand_chip *chip)
{
	int width = chip_part(chip)->id.options & NAND_BUSWIDTH_16 ? 16 : 8;
	int host = chip->options & NAND_BUSWIDTH_16 ? 16 : 8;

	if (esmt_hynix_wants_plane_pairs(chip) && !chip_part(chip)->erase_planes)
		return esmt_hynix_refuse(chip,
					 "esmt,plane-pairs needs a chip with two planes; remove the property");

	if (width == host || chip->options & NAND_BUSWIDTH_AUTO)
		return 0;

	return esmt_hynix_refuse(chip,
				 "bus width is %d bits on the chip and %d on the host; set nand-bus-width = <%d>",
				 width, host, width);
}
EXPORT_SYMBOL_GPL(esmt_hynix_check_node);

/* Only warns: boards have stored data without whatever was meant. */
static void check_properties(struct nand_chip *chip)
{
	static const char * const known[] = { "esmt,four-byte-id", "esmt,plane-pairs" };
	struct device_node *np = nand_get_flash_node(chip);
	struct property *prop;

	if (!np)
		return;

	for_each_property_of_node(np, prop)
		if ((strstarts(prop->name, "esmt,") || strstarts(prop->name, "hynix,")) &&
		    match_string(known, ARRAY_SIZE(known), prop->name) < 0)
			pr_warn("%s: ignoring %s: there is no such property\n",
				to_common(chip)->claim.label, prop->name);
}

int esmt_hynix_init(struct nand_chip *chip)
{
	const struct common_part *part = chip_part(chip);

	to_common(chip)->quirks = esmt_hynix_find_quirks(chip);
	chip->options |= part->markers;
	chip->ops.choose_interface_config = esmt_hynix_choose_timings;
	chip->ops.resume = esmt_hynix_resume;
	esmt_hynix_offer(chip, FEATURE_TIMINGS, "the controller's driver sets none");
	check_properties(chip);

	/* All that a legacy controller without a ready line waits for a page. */
	chip->legacy.chip_delay = max_t(int, chip->legacy.chip_delay, part->read_us + 1);

	return esmt_hynix_choose_ecc(chip);
}
EXPORT_SYMBOL_GPL(esmt_hynix_init);

/*
 * Whether we may choose the commands for a page. Asking the controller about each
 * sequence is not enough: some agree to anything and then move pages with an
 * engine of their own, and nandsim agrees to commands that it does not know.
 * It is told from real controllers by having no node and no timings. One that
 * drives WP# would lower it under a cached program.
 */
bool esmt_hynix_owns_pages(struct nand_chip *chip)
{
	return chip_has_exec_op(chip) && !compat_nand_controller_wp(chip) &&
	       (nand_get_flash_node(chip) || chip->controller->ops->setup_interface) &&
	       chip->ecc.engine_type == NAND_ECC_ENGINE_TYPE_SOFT &&
	       chip->ecc.read_page_raw == nand_read_page_raw &&
	       chip->ecc.write_page_raw == nand_write_page_raw;
}
EXPORT_SYMBOL_GPL(esmt_hynix_owns_pages);

static bool engine_uses_helpers(struct nand_chip *chip)
{
	return to_common(chip)->quirks & QUIRK_USES_HELPERS && chip_has_exec_op(chip) &&
	       !compat_nand_controller_wp(chip) &&
	       chip->ecc.engine_type == NAND_ECC_ENGINE_TYPE_ON_HOST;
}

/*
 * Whether the controller's own page accessors can be given other commands. That rests
 * on their inner workings, which any release may change.
 */
bool esmt_hynix_can_intercept(struct nand_chip *chip)
{
	return engine_uses_helpers(chip) && (!COMPAT_CONTROLLERS_UNTESTED || intercept);
}
EXPORT_SYMBOL_GPL(esmt_hynix_can_intercept);

/* For the state file, if a feature is off for the controller's sake */
const char *esmt_hynix_why_not_carried(struct nand_chip *chip)
{
	if (engine_uses_helpers(chip) && !esmt_hynix_can_intercept(chip))
		return "the controller's driver is untested on this kernel; see intercept=";

	return "the controller does not carry it";
}
EXPORT_SYMBOL_GPL(esmt_hynix_why_not_carried);

/* UBIFS writes in units of this, and cache program needs several pages at once. */
static void set_write_buffer(struct nand_chip *chip)
{
	struct mtd_info *mtd = nand_to_mtd(chip);

	if (!is_power_of_2(write_buffer_pages) || write_buffer_pages > MAX_WRITE_BUFFER_PAGES)
		pr_warn("%s: ignoring write_buffer_pages=%u; it takes 1, 2, 4, 8 or 16\n",
			to_common(chip)->claim.label, write_buffer_pages);
	else if (to_common(chip)->features & FEATURE_CACHE_PROGRAM)
		mtd->writebufsize = min_t(u32, write_buffer_pages * mtd->writesize, SZ_64K);
}

/* The last step, once the family has offered the chip its features. */
int esmt_hynix_ready(struct nand_chip *chip)
{
	size_t size = nand_to_mtd(chip)->writesize + nand_to_mtd(chip)->oobsize;
	unsigned int blocks = nanddev_neraseblocks(&chip->base);
	struct common_chip *common = to_common(chip);
	unsigned int pairs = common->paired ? FEATURE_TWO_PLANE : 0;

	common->unerased = bitmap_zalloc(blocks, GFP_KERNEL);
	common->worn = bitmap_zalloc(blocks, GFP_KERNEL);
	common->heeded = bitmap_zalloc(blocks, GFP_KERNEL);
	common->ignored = bitmap_zalloc(blocks, GFP_KERNEL);
	common->scratch[0] = kzalloc(size, GFP_KERNEL);
	common->scratch[1] = kzalloc(size, GFP_KERNEL);
	common->saved = kzalloc(size, GFP_KERNEL);
	if (!common->unerased || !common->worn || !common->heeded || !common->ignored ||
	    !common->scratch[0] || !common->scratch[1] || !common->saved)
		return -ENOMEM;

	common->untested[ACCESS_READ] = FEATURE_CACHE_READ | pairs;
	common->untested[ACCESS_WRITE] = FEATURE_TIMINGS | FEATURE_CACHE_PROGRAM | pairs;
	common->untested[ACCESS_ERASE] = FEATURE_TWO_PLANE;

	set_write_buffer(chip);
	esmt_hynix_prepare_reads(chip);
	esmt_hynix_prepare_waits(chip);
	esmt_hynix_add_state_file(chip);
	esmt_hynix_log_setup(chip);
	esmt_hynix_check_format(chip);
	esmt_hynix_prepare_scan(chip);
	return 0;
}
EXPORT_SYMBOL_GPL(esmt_hynix_ready);

/* The driver's cleanup() */
void esmt_hynix_cleanup(struct nand_chip *chip)
{
	struct common_chip *common = to_common(chip);

	if (common->legacy_wait)
		chip->legacy.waitfunc = common->legacy_wait;

	debugfs_remove(common->state_file);
	kfree(common->saved);
	kfree(common->scratch[1]);
	kfree(common->scratch[0]);
	bitmap_free(common->ignored);
	bitmap_free(common->heeded);
	bitmap_free(common->worn);
	bitmap_free(common->unerased);
}
EXPORT_SYMBOL_GPL(esmt_hynix_cleanup);
