/* SPDX-License-Identifier: GPL-2.0-only */
/* How the kernel's controller drivers, and what they call, differ between the tested kernels. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/hrtimer.h>

#include "old-kernels.h"

#if SINCE(6, 12)
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#if !SINCE(6, 18)
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *timer),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* davinci_nand sets the AEMIF's timings. */
#define DAVINCI_SETS_TIMINGS	SINCE(6, 18)

/* sunxi_nand's names for the A10's registers */
#if SINCE(7, 3)
#define A10_SPARE_AREA		NFC_REG_A10_SPARE_AREA
#define A10_PAT_ID		NFC_REG_A10_PAT_ID
#define A10_ECC_ERR_CNT		NFC_REG_A10_ECC_ERR_CNT
#define A10_USER_DATA		NFC_REG_A10_USER_DATA
#define A10_ECC_MODE		GENMASK(15, 12)
#define A10_PAT_FOUND(step)	BIT(16 + (step))
#else
#define A10_SPARE_AREA		NFC_REG_SPARE_AREA
#define A10_PAT_ID		NFC_REG_PAT_ID
#define A10_ECC_ERR_CNT		NFC_REG_ECC_ERR_CNT(0)
#define A10_USER_DATA		NFC_REG_USER_DATA(0)
#define A10_ECC_MODE		NFC_ECC_MODE_MSK
#define A10_PAT_FOUND		NFC_ECC_PAT_FOUND
#endif

#endif
