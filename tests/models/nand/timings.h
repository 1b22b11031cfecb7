/* SPDX-License-Identifier: GPL-2.0-only */
/* The timings on a parallel NAND chip's pins. */
#ifndef SIM_NAND_TIMINGS_H
#define SIM_NAND_TIMINGS_H

#include <linux/types.h>

/* The AC parameters, measured between the edges that ONFI names. */
enum sim_nand_timing {
	/* The host waits this long; the chip needs at least its own figure. */
	T_CLS, T_CLH, T_CS, T_CH, T_ALS, T_ALH, T_DS, T_DH, T_WP, T_WH, T_WC, T_ADL, T_AR, T_CLR,
	T_RR, T_RP, T_REH, T_RC, T_RHW, T_WHR, T_WW, T_CEH, T_REA, T_CEA, T_WB, T_RHZ, T_CHZ,
	/* The host counts on data being held this long; the chip promises its own figure. */
	T_RHOH, T_RLOH,
	T_COUNT
};

/**
 * struct sim_nand_timings - what a host drives on one chip select
 * @ns: by enum sim_nand_timing
 * @mode_0: these are ONFI mode 0, which every host uses until it knows the chip
 */
struct sim_nand_timings {
	u16 ns[T_COUNT];
	bool mode_0;
};

#endif
