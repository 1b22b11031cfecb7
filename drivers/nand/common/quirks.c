// SPDX-License-Identifier: GPL-2.0-only
/*
 * What controller drivers do with a request, where it does not show in what they
 * return. So they are known by name.
 */
#include <linux/device.h>
#include <linux/of.h>
#include <linux/string.h>

#include "common.h"

static const struct {
	const char *driver;
	unsigned int quirks;
} controllers[] = {
	{ "atmel-nand-controller", QUIRK_IGNORES_TREA | QUIRK_TAR_IN_EVERY_CYCLE |
				   QUIRK_USES_HELPERS | QUIRK_NO_SMALL_PAGE_ECC |
				   QUIRK_WAIT_SPINS },
	{ "cadence-nand-controller", QUIRK_MODE_0_ONLY },
	{ "davinci_nand", QUIRK_USES_HELPERS | QUIRK_SLEEPS_IN_WAIT },
	{ "fsmc-nand", QUIRK_USES_HELPERS },
	{ "gpio-nand", QUIRK_WAIT_SPINS },
	{ "gpmi-nand", QUIRK_PULSE_IS_TDS | QUIRK_USES_HELPERS |
		       QUIRK_PAGE_IN_ONE_OP },
	{ "marvell-nfc", QUIRK_PULSE_IS_HALF_CYCLE },
	{ "mtk-nand", QUIRK_SHARED_TIMINGS },
	{ "mxc_nand", QUIRK_IGNORES_TREA | QUIRK_PULSE_IS_HALF_CYCLE },
	{ "omap2-nand", QUIRK_DMA_BURSTS | QUIRK_USES_HELPERS | QUIRK_WAIT_SPINS },
	{ "orion_nand", QUIRK_WAIT_SPINS },
	{ "pl35x-nand-controller", QUIRK_2K_PAGES_ONLY },
	{ "renesas-nandc", QUIRK_MODE_0_ONLY },
	{ "s3c24xx-nand", QUIRK_MODE_0_ONLY },
	{ "sunxi_nand", QUIRK_USES_HELPERS | QUIRK_HIDES_MARKERS },
};

unsigned int esmt_hynix_find_quirks(struct nand_chip *chip)
{
	struct device *dev = nand_to_mtd(chip)->dev.parent;
	unsigned int i, quirks = 0;

	for (i = 0; dev && i < ARRAY_SIZE(controllers); i++)
		if (!strcmp(controllers[i].driver, dev_driver_string(dev)))
			quirks = controllers[i].quirks;

	/* Atmel's own R/B# input latches an edge, which its driver must take each time. */
	if (of_find_property(nand_get_flash_node(chip), "atmel,rb", NULL))
		quirks &= ~QUIRK_WAIT_SPINS;

	return quirks;
}
