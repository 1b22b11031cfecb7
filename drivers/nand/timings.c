// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bus timings: the nearest ONFI mode, slowed down where the datasheet differs.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/export.h>
#include <linux/minmax.h>

#include "ehn.h"

static void at_least(u32 *ps, u32 ns)
{
	*ps = max(*ps, ns * 1000);
}

void ehn_slow_down(struct nand_chip *chip, struct nand_sdr_timings *sdr)
{
	const struct ehn_timings *t = &ehn_part(chip)->timings;

	at_least(&sdr->tALS_min, t->t_als);
	at_least(&sdr->tAR_min, t->t_ar);
	at_least(&sdr->tCEA_max, t->t_cea);
	at_least(&sdr->tCEH_min, t->t_ceh);
	at_least(&sdr->tCLS_min, t->t_cls);
	at_least(&sdr->tDS_min, t->t_ds);
	at_least(&sdr->tRC_min, t->t_rc);
	at_least(&sdr->tREA_max, t->t_rea);
	at_least(&sdr->tREH_min, t->t_reh);
	at_least(&sdr->tRP_min, t->t_rp);
	at_least(&sdr->tWC_min, t->t_wc);
	at_least(&sdr->tWH_min, t->t_wh);
	at_least(&sdr->tWP_min, t->t_wp);
	sdr->tCOH_min = min(sdr->tCOH_min, t->t_coh * 1000U);

	/* ONFI counts setup times to the rising edge of WE#, a pulse later. */
	if (t->setup_before_we) {
		sdr->tALS_min = max(sdr->tALS_min, sdr->tWP_min);
		sdr->tCLS_min = max(sdr->tCLS_min, sdr->tWP_min);
		sdr->tCS_min = max(sdr->tCS_min, sdr->tWP_min + t->cs_lead * 1000U);
	}
}
EXPORT_SYMBOL_GPL(ehn_slow_down);

static int offer(struct nand_chip *chip, struct nand_interface_config *iface)
{
	int ret;

	ret = chip->controller->ops->setup_interface(chip, NAND_DATA_IFACE_CHECK_ONLY, iface);
	if (!ret)
		chip->best_interface_config = iface;

	return ret;
}

/*
 * The core's own fallback goes to plain ONFI modes, and for some of these chips
 * even mode 0 is too quick.
 */
int ehn_choose_timings(struct nand_chip *chip, struct nand_interface_config *iface)
{
	const struct ehn_part *part = ehn_part(chip);
	int mode, ret;

	for (mode = part->timings.nearest_mode; mode >= 0; mode--) {
		onfi_fill_interface_config(chip, iface, NAND_SDR_IFACE, mode);
		ehn_slow_down(chip, &iface->timings.sdr);
		iface->timings.mode = min_t(int, mode, part->timings.safe_mode);
		if (!offer(chip, iface))
			return 0;
	}

	onfi_fill_interface_config(chip, iface, NAND_SDR_IFACE, 0);
	ret = offer(chip, iface);
	if (!ret)
		pr_warn("%s: %s: the controller takes only ONFI mode 0, which is outside the chip's ratings; slow the controller's clock\n",
			to_ehn(chip)->claim.label, part->id.name);

	return ret;
}
