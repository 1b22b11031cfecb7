// SPDX-License-Identifier: GPL-2.0-only
/*
 * What controller drivers do with a request, where it does not show in what they
 * return. So they are known by name.
 */
#include <linux/device.h>
#include <linux/string.h>

#include "ehn.h"

static const struct {
	const char *driver;
	unsigned int quirks;
} controllers[] = {
	{ "atmel-nand-controller", EHN_QUIRK_IGNORES_TREA | EHN_QUIRK_TAR_IN_EVERY_CYCLE |
				   EHN_QUIRK_USES_HELPERS | EHN_QUIRK_NO_SMALL_PAGE_ECC },
	{ "davinci_nand", EHN_QUIRK_USES_HELPERS | EHN_QUIRK_SLEEPS_IN_WAIT },
	{ "fsmc-nand", EHN_QUIRK_USES_HELPERS },
	{ "gpmi-nand", EHN_QUIRK_PULSE_IS_TDS | EHN_QUIRK_USES_HELPERS |
		       EHN_QUIRK_PAGE_IN_ONE_OP },
	{ "marvell-nfc", EHN_QUIRK_PULSE_IS_HALF_CYCLE },
	{ "mtk-nand", EHN_QUIRK_SHARED_TIMINGS },
	{ "mxc_nand", EHN_QUIRK_IGNORES_TREA | EHN_QUIRK_PULSE_IS_HALF_CYCLE },
	{ "omap2-nand", EHN_QUIRK_DMA_BURSTS | EHN_QUIRK_USES_HELPERS },
	{ "pl35x-nand-controller", EHN_QUIRK_2K_PAGES_ONLY },
	{ "s3c24xx-nand", EHN_QUIRK_MODE_0_ONLY },
	{ "sunxi_nand", EHN_QUIRK_USES_HELPERS | EHN_QUIRK_HIDES_MARKERS },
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
