// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bus timings: the nearest ONFI mode, slowed down where the datasheet differs.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/string.h>

#include "common.h"

/* With a shorter tRC, ONFI has the data sampled at the next falling edge of RE#. */
#define EDO_BELOW_PS	30000
#define ID_TEST_READS	16

static void stretch(u32 *ps, u32 ns)
{
	*ps = max(*ps, ns * 1000);
}

/* Says each limit again in the parameter that the controller's driver goes by. */
static void suit_controller(unsigned int quirks, struct nand_sdr_timings *sdr)
{
	if (sdr->tRC_min < EDO_BELOW_PS)
		return;

	if (quirks & QUIRK_IGNORES_TREA)
		sdr->tRP_min = max(sdr->tRP_min, sdr->tREA_max);

	if (quirks & QUIRK_PULSE_IS_HALF_CYCLE) {
		sdr->tRC_min = max(sdr->tRC_min, 2 * sdr->tRP_min);
		sdr->tWC_min = max(sdr->tWC_min, 2 * sdr->tWP_min);
	}

	/* Its shortest pulse, 45 ns, is past the tREA of any part whose tRP it covers. */
	if (quirks & QUIRK_PULSE_IS_TDS) {
		sdr->tDS_min = max3(sdr->tDS_min, sdr->tRP_min, sdr->tWP_min);
		sdr->tREA_max = min(sdr->tREA_max, sdr->tDS_min);
	}
}

void esmt_hynix_slow_down(struct nand_chip *chip, const struct nand_flash_dev *id,
			  struct nand_sdr_timings *sdr)
{
	const struct ac_timings *t = &container_of(id, struct common_part, id)->timings;
	unsigned int quirks = esmt_hynix_find_quirks(chip);

	if (!(quirks & QUIRK_TAR_IN_EVERY_CYCLE))
		stretch(&sdr->tAR_min, t->t_ar);

	stretch(&sdr->tALS_min, t->t_als);
	stretch(&sdr->tCEA_max, t->t_cea);
	stretch(&sdr->tCEH_min, t->t_ceh);
	stretch(&sdr->tCLS_min, t->t_cls);
	stretch(&sdr->tDS_min, t->t_ds);
	stretch(&sdr->tRC_min, t->t_rc);
	stretch(&sdr->tREA_max, t->t_rea);
	stretch(&sdr->tREH_min, t->t_reh);
	stretch(&sdr->tRP_min, t->t_rp);
	stretch(&sdr->tWC_min, t->t_wc);
	stretch(&sdr->tWH_min, t->t_wh);
	stretch(&sdr->tWP_min, t->t_wp);
	sdr->tCOH_min = min(sdr->tCOH_min, t->t_coh * 1000U);

	/* ONFI counts setup times to the rising edge of WE#, a pulse later. */
	if (t->setup_before_we) {
		sdr->tALS_min = max(sdr->tALS_min, sdr->tWP_min);
		sdr->tCLS_min = max(sdr->tCLS_min, sdr->tWP_min);
		sdr->tCS_min = max(sdr->tCS_min, sdr->tWP_min + t->cs_lead * 1000U);
	}

	suit_controller(quirks, sdr);
}
EXPORT_SYMBOL_GPL(esmt_hynix_slow_down);

static int check(struct nand_chip *chip, const struct nand_interface_config *iface)
{
	return chip->controller->ops->setup_interface(chip, NAND_DATA_IFACE_CHECK_ONLY, iface);
}

/* The controller, or the board's wiring, may not keep up with what its driver accepts. */
static bool id_reads_right(struct nand_chip *chip, const struct nand_interface_config *iface)
{
	const struct nand_flash_dev *part = &to_common(chip)->claim.id;
	u8 id[NAND_MAX_ID_LEN];
	bool right = true;
	int i;

	if (chip->controller->ops->setup_interface(chip, 0, iface))
		return false;

	nand_select_target(chip, 0);
	for (i = 0; i < ID_TEST_READS && right; i++)
		right = !nand_readid_op(chip, 0, id, sizeof(id)) &&
			!memcmp(id, part->id, part->id_len);
	nand_deselect_target(chip);

	if (!right)
		pr_notice("%s: READ ID fails at a %u ns cycle; slowing down\n",
			  to_common(chip)->claim.label, iface->timings.sdr.tRC_min / 1000);

	return right;
}

static const char *why_mode_0(struct nand_chip *chip)
{
	unsigned int quirks = to_common(chip)->quirks;

	if (quirks & QUIRK_MODE_0_ONLY)
		return "the controller's driver does not run those that it is given";

	if (quirks & QUIRK_SHARED_TIMINGS &&
	    of_get_available_child_count(nand_to_mtd(chip)->dev.parent->of_node) > 1)
		return "the controller has one set for all its chips";

	return NULL;
}

/* Returns whether the controller takes @mode, stretched to the datasheet. */
static bool fill_stretched(struct nand_chip *chip, struct nand_interface_config *iface, int mode)
{
	const struct common_part *part = chip_part(chip);

	onfi_fill_interface_config(chip, iface, NAND_SDR_IFACE, mode);
	esmt_hynix_slow_down(chip, &part->id, &iface->timings.sdr);

	/* Some controllers state their limit as a mode, and others run by it. */
	if (check(chip, iface))
		return false;

	iface->timings.mode = min_t(int, mode, part->timings.safe_mode);
	return !check(chip, iface);
}

/* For some of these chips even mode 0 is too quick. */
static int fill_mode_0(struct nand_chip *chip, struct nand_interface_config *iface)
{
	int ret;

	if (fill_stretched(chip, iface, 0))
		return 0;

	onfi_fill_interface_config(chip, iface, NAND_SDR_IFACE, 0);
	ret = check(chip, iface);
	if (ret)
		return ret;

	pr_warn("%s: %s: the controller takes only ONFI mode 0, which is outside the chip's ratings; slow the controller's clock\n",
		to_common(chip)->claim.label, chip_part(chip)->id.name);
	return 0;
}

/* The core's own fallback would go to plain ONFI modes. */
int esmt_hynix_choose_timings(struct nand_chip *chip, struct nand_interface_config *iface)
{
	int mode, ret;

	if (esmt_hynix_offer(chip, FEATURE_TIMINGS, why_mode_0(chip))) {
		for (mode = chip_part(chip)->timings.nearest_mode; mode > 0; mode--) {
			if (fill_stretched(chip, iface, mode) && id_reads_right(chip, iface)) {
				chip->best_interface_config = iface;
				return 0;
			}
		}

		esmt_hynix_offer(chip, FEATURE_TIMINGS, "no quicker mode works");
	}

	ret = fill_mode_0(chip, iface);
	if (ret)
		return ret;

	chip->best_interface_config = iface;
	return 0;
}

static int apply(struct nand_chip *chip, const struct nand_interface_config *iface)
{
	unsigned int target;
	int ret = 0;

	*chip->best_interface_config = *iface;
	for (target = 0; target < nanddev_ntargets(&chip->base); target++)
		ret = chip->controller->ops->setup_interface(chip, target,
							     chip->best_interface_config) ?: ret;

	return ret;
}

static int apply_mode_0(struct nand_chip *chip)
{
	struct nand_interface_config iface = { };

	return fill_mode_0(chip, &iface) ?: apply(chip, &iface);
}

/* After a page has come back wrong */
void esmt_hynix_fall_back_to_mode_0(struct nand_chip *chip)
{
	pr_notice("%s: a page fails at a %u ns cycle; slowing down\n", to_common(chip)->claim.label,
		  chip->best_interface_config->timings.sdr.tRC_min / 1000);
	apply_mode_0(chip);
}

int esmt_hynix_pause_timings(struct nand_chip *chip, bool pause)
{
	struct nand_interface_config *kept = &to_common(chip)->paused_timings;

	if (!pause)
		return apply(chip, kept);

	*kept = *chip->best_interface_config;
	return apply_mode_0(chip);
}
