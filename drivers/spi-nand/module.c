// SPDX-License-Identifier: GPL-2.0-only
/*
 * ESMT F50D4G41XB SPI-NAND flash.
 *
 * probe/ has the two ways in: a spi-mem driver, and manufacturer ops for a patched
 * SPI-NAND core. Both hand the device to f50d_init() in chip/, which drives it.
 */
#include <linux/module.h>

#include "f50d4g41xb.h"

/* Covers the nodes that also say "spi-nand": by the hook, or else by a warning. */
static int f50d_watch_generic_driver(void)
{
	if (F50D_HOOKED)
		return f50d_manufacturer_register();

	return f50d_generic_warning_register();
}

static void f50d_unwatch_generic_driver(void)
{
	if (F50D_HOOKED)
		f50d_manufacturer_unregister();
	else
		f50d_generic_warning_unregister();
}

static int __init f50d_module_init(void)
{
	int ret;

	f50d_debugfs_register();

	ret = f50d_spi_mem_register();
	if (ret)
		goto err_debugfs;

	ret = f50d_watch_generic_driver();
	if (ret)
		goto err_spi_mem;

	return 0;

err_spi_mem:
	f50d_spi_mem_unregister();
err_debugfs:
	f50d_debugfs_unregister();
	return ret;
}

/* Built in, the link order puts this after the MTD core and before the SPI-NAND core. */
module_init(f50d_module_init);

static void __exit f50d_module_exit(void)
{
	f50d_unwatch_generic_driver();
	f50d_spi_mem_unregister();
	f50d_debugfs_unregister();
}
module_exit(f50d_module_exit);

MODULE_AUTHOR("esmt-hynix-mtd <maintainers@esmt-hynix-mtd.invalid>");
MODULE_DESCRIPTION("ESMT F50D4G41XB SPI-NAND flash");
MODULE_LICENSE("GPL");
