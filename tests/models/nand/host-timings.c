// SPDX-License-Identifier: GPL-2.0-only
/* The controller's timing registers. */
#include "host.h"
#include "sdr-timings.h"

/* What a boot loader leaves in a controller that Linux cannot set: slow enough for any part. */
static const struct sim_nand_timings fixed = {
	.ns = {
		[T_CLS] = 70, [T_CLH] = 20, [T_CS] = 80, [T_CH] = 20, [T_ALS] = 70, [T_ALH] = 20,
		[T_DS] = 40, [T_DH] = 20, [T_WP] = 70, [T_WH] = 30, [T_WC] = 100, [T_ADL] = 400,
		[T_AR] = 80, [T_CLR] = 20, [T_RR] = 40, [T_RP] = 70, [T_REH] = 30, [T_RC] = 100,
		[T_RHW] = 200, [T_WHR] = 120, [T_WW] = 100, [T_CEH] = 100, [T_REA] = 60,
		[T_CEA] = 100, [T_WB] = 200, [T_RHZ] = 200, [T_CHZ] = 100,
	},
};

/* Enough of each ONFI mode to tell it from timings made for one chip. */
static const struct {
	u16 rc, wp, cls, ar, rea;
} onfi_modes[] = {
	{ 100, 50, 50, 25, 40 }, { 50, 25, 25, 10, 30 }, { 35, 17, 15, 10, 25 },
	{ 30, 15, 10, 10, 20 }, { 25, 12, 10, 10, 20 }, { 20, 10, 10, 10, 16 },
};

static int onfi_mode(const u16 *ns)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(onfi_modes); i++)
		if (ns[T_RC] == onfi_modes[i].rc && ns[T_WP] == onfi_modes[i].wp &&
		    ns[T_CLS] == onfi_modes[i].cls && ns[T_AR] == onfi_modes[i].ar &&
		    ns[T_REA] == onfi_modes[i].rea)
			return i;
	return -1;
}

static void program(struct host_select *cs, const struct sim_nand_timings *timings)
{
	const u16 *ns = timings->ns;

	cs->timings = *timings;
	cs->write_ns = max_t(unsigned int, ns[T_WC], ns[T_WP] + ns[T_WH]);
	cs->read_ns = max_t(unsigned int, ns[T_RC], ns[T_RP] + ns[T_REH]);
	if (cs->nand)
		sim_nand_set_timings(cs->nand, timings);
}

void host_fixed_timings(struct host_select *cs)
{
	program(cs, &fixed);
}

static struct sim_nand_timings convert(const struct nand_sdr_timings *sdr)
{
	struct sim_nand_timings timings = timings_from_sdr(sdr);

	timings.mode_0 = onfi_mode(timings.ns) == 0;
	return timings;
}

#define GPMI_CYCLE_NS	45
#define GPMI_DELAY_NS	4

/* What some of the kernel's drivers make of timings. */
static void imitate(u16 *ns)
{
	bool edo = ns[T_RC] < EDO_BELOW_NS;

	if (host_is_like("marvell-nfc") || host_is_like("mxc_nand")) {
		ns[T_RP] = min_t(u16, ns[T_RP], DIV_ROUND_UP(ns[T_RC], 2));
		ns[T_WP] = min_t(u16, ns[T_WP], DIV_ROUND_UP(ns[T_WC], 2));
	} else if (host_is_like("gpmi-nand") && !edo) {
		u16 pulse = roundup(ns[T_DS], GPMI_CYCLE_NS);

		ns[T_RP] = min(ns[T_RP], pulse);
		ns[T_WP] = min(ns[T_WP], pulse);
		/* Its delay line is not made for this clock. */
		ns[T_REA] = ns[T_REA] + GPMI_DELAY_NS > pulse ? 0 : pulse;
	} else if (host_is_like("s3c24xx-nand")) {
		ns[T_RP] = ns[T_WP];
		ns[T_REA] = ns[T_WP];
		ns[T_WH] = ns[T_CLH];
		ns[T_REH] = ns[T_CLH];
	}
}

int host_setup_interface(struct nand_chip *chip, int target,
			 const struct nand_interface_config *conf)
{
	const struct nand_sdr_timings *sdr = nand_get_sdr_timings(conf);
	struct host *host = to_host(chip);
	struct sim_nand_timings timings;
	struct host_select *cs;
	int i;

	if (IS_ERR(sdr))
		return PTR_ERR(sdr);

	timings = convert(sdr);
	if (conf->timings.mode > host->max_mode || timings.ns[T_RC] < host->min_cycle_ns ||
	    (host->onfi_modes_only && onfi_mode(timings.ns) < 0))
		return -EOPNOTSUPP;

	imitate(timings.ns);
	if (target == NAND_DATA_IFACE_CHECK_ONLY)
		return 0;

	/* These load them when the selected chip changes, and with one chip it never does. */
	cs = to_host_chip(chip)->targets[target];
	if (cs->loaded &&
	    (host_is_like("renesas-nandc") || host_is_like("cadence-nand-controller")))
		return 0;

	cs->loaded = true;
	program(cs, &timings);
	for (i = 0; host_is_like("mtk-nand") && i < HOST_SELECTS; i++)
		program(&host->selects[i], &timings);

	return 0;
}
