/* SPDX-License-Identifier: GPL-2.0-only */
/* From a NAND core's timings to those on the pins. U-Boot's core has the same struct. */
#ifndef SIM_NAND_SDR_TIMINGS_H
#define SIM_NAND_SDR_TIMINGS_H

#include <linux/mtd/rawnand.h>

#include "timings.h"

#define LEAST(name)	(sdr->t##name##_min / 1000)
#define MOST(name)	(sdr->t##name##_max / 1000)

static inline struct sim_nand_timings timings_from_sdr(const struct nand_sdr_timings *sdr)
{
	return (struct sim_nand_timings){
		.ns = {
			[T_CLS] = LEAST(CLS), [T_CLH] = LEAST(CLH), [T_CS] = LEAST(CS),
			[T_CH] = LEAST(CH), [T_ALS] = LEAST(ALS), [T_ALH] = LEAST(ALH),
			[T_DS] = LEAST(DS), [T_DH] = LEAST(DH), [T_WP] = LEAST(WP),
			[T_WH] = LEAST(WH), [T_WC] = LEAST(WC), [T_ADL] = LEAST(ADL),
			[T_AR] = LEAST(AR), [T_CLR] = LEAST(CLR), [T_RR] = LEAST(RR),
			[T_RP] = LEAST(RP), [T_REH] = LEAST(REH), [T_RC] = LEAST(RC),
			[T_RHW] = LEAST(RHW), [T_WHR] = LEAST(WHR), [T_WW] = LEAST(WW),
			[T_CEH] = LEAST(CEH), [T_RHOH] = LEAST(RHOH), [T_RLOH] = LEAST(RLOH),
			[T_REA] = MOST(REA), [T_CEA] = MOST(CEA), [T_WB] = MOST(WB),
			[T_RHZ] = MOST(RHZ), [T_CHZ] = MOST(CHZ),
		},
	};
}

#endif
