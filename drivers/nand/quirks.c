// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controller drivers that accept a request and then do less than it says. None
 * of this shows in what they return, so they are known by name.
 */
#include <linux/device.h>
#include <linux/string.h>

#include "ehn.h"

static const struct {
	const char *driver;
	unsigned int quirks;
} controllers[] = {
	{ "atmel-nand-controller", EHN_QUIRK_IGNORES_TREA },
	{ "gpmi-nand", EHN_QUIRK_PULSE_IS_TDS },
	{ "marvell-nfc", EHN_QUIRK_PULSE_IS_HALF_CYCLE },
	{ "mtk-nand", EHN_QUIRK_SHARED_TIMINGS },
	{ "mxc_nand", EHN_QUIRK_IGNORES_TREA | EHN_QUIRK_PULSE_IS_HALF_CYCLE },
	{ "omap2-nand", EHN_QUIRK_DMA_BURSTS },
	{ "s3c24xx-nand", EHN_QUIRK_MODE_0_ONLY },
};

unsigned int ehn_find_quirks(struct nand_chip *chip)
{
	struct device *dev = nand_to_mtd(chip)->dev.parent;
	unsigned int i;

	for (i = 0; dev && i < ARRAY_SIZE(controllers); i++)
		if (!strcmp(controllers[i].driver, dev_driver_string(dev)))
			return controllers[i].quirks;

	return 0;
}
