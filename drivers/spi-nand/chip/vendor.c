// SPDX-License-Identifier: GPL-2.0-only
/* What vendors' kernels add to the SPI-NAND core, and this driver would bypass. */
#include <linux/of.h>

#include "f50d4g41xb.h"

/* With these, OpenWrt's core puts a table of replaced blocks between the chip and MTD. */
static const char * const f50d_remap_properties[] = {
	"econet,bmt",
	"mediatek,bbt",
	"mediatek,bmt-v2",
	"mediatek,nmbm",
};

static const char *f50d_remap_property(struct device *dev)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(f50d_remap_properties); i++)
		if (of_property_read_bool(dev->of_node, f50d_remap_properties[i]))
			return f50d_remap_properties[i];

	return NULL;
}

bool f50d_core_remaps(struct device *dev)
{
	return COMPAT_SPINAND_REMAPS && f50d_remap_property(dev);
}

/* For a probe that does not go through the core. Returns -ENODEV if it must. */
int f50d_check_core_additions(struct device *dev)
{
	const char *remap = f50d_remap_property(dev);

	if (f50d_core_remaps(dev)) {
		dev_err(dev,
			"%s needs the SPI-NAND core: bind through compatible \"%s\", or remove the property if release 1.1.0 formatted the chip\n",
			remap, F50D_GENERIC_NAME);
		return -ENODEV;
	}

	if (remap)
		dev_warn(dev, "ignoring %s: this kernel remaps no blocks\n", remap);
	if (of_property_read_bool(dev->of_node, "spi-cal-enable"))
		dev_warn(dev, "ignoring spi-cal-enable: only compatible \"%s\" can calibrate\n",
			 F50D_GENERIC_NAME);
	return 0;
}

/* No property says whether a chip has that table, and neither way in consults it. */
void f50d_warn_of_flash_bbt(struct device *dev)
{
	if (COMPAT_NAND_HAS_FLASH_BBT)
		dev_warn(dev,
			 "this kernel's bad block table on flash is not used: keep partitions off the last four blocks\n");
}
