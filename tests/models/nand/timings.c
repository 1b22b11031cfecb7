// SPDX-License-Identifier: GPL-2.0-only
/* Holds the timings that the host drives against the AC tables. */
#include <linux/bitops.h>

#include "model.h"

static const char * const names[T_COUNT] = {
	"tCLS", "tCLH", "tCS", "tCH", "tALS", "tALH", "tDS", "tDH", "tWP", "tWH", "tWC", "tADL",
	"tAR", "tCLR", "tRR", "tRP", "tREH", "tRC", "tRHW", "tWHR", "tWW", "tCEH", "tREA", "tCEA",
	"tWB", "tRHZ", "tCHZ", "tRHOH", "tRLOH",
};

static unsigned int limit(struct sim_nand *nand, enum sim_nand_timing which)
{
	enum datasheet sheet = nand->part->sheet;
	unsigned int pulse = nand->timings.ns[T_WP];
	unsigned int ns = nand->part->ac[which];

	switch (which) {
	case T_CLS:
	case T_ALS:
		return sheet == F59L2G81LA ? ns : max(ns, pulse);
	case T_CS:
		return sheet == F59L2G81LA ? ns : max(ns, pulse + (sheet == F59L4G81CA ? 8 : 0));
	case T_CEH:
		/* It is the time that it takes to break a sequential row read. */
		return nand->row_read ? ns : 0;
	default:
		return ns;
	}
}

void judge_timings(struct sim_nand *nand)
{
	const u16 *ns = nand->timings.ns;
	int i;

	nand->timing_faults = 0;
	for (i = 0; i < T_COUNT; i++)
		if (i < T_RHOH ? ns[i] < limit(nand, i) : ns[i] > limit(nand, i))
			nand->timing_faults |= BIT(i);
}

/* @identifying: the command is one that a host needs before it can know better. */
void check_timings(struct sim_nand *nand, bool identifying)
{
	unsigned int i;

	if (!nand->timing_faults)
		return;

	if (identifying && nand->timings.mode_0) {
		event(nand, "mode-0");
		return;
	}

	for_each_set_bit(i, &nand->timing_faults, T_COUNT)
		violation(nand, names[i], "the host has %u ns, the datasheet %u",
			  nand->timings.ns[i], limit(nand, i));
}

void check_id_access(struct sim_nand *nand)
{
	if (!nand->timings.mode_0 && nand->timings.ns[T_REA] < nand->part->id_access)
		violation(nand, names[T_REA], "the host has %u ns, READ ID needs %u",
			  nand->timings.ns[T_REA], nand->part->id_access);
}
