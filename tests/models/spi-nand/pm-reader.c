// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands for a board's driver that reads mtd0 in its suspend and resume callbacks.
 * With sim,async they run beside the others, and with sim,worker a worker reads.
 */
#include <linux/module.h>
#include <linux/mtd/mtd.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>
#include <linux/timekeeping.h>
#include <linux/workqueue.h>

#define COMPATIBLE	"sim,pm-reader"

static void read_flash(struct work_struct *unused)
{
	struct mtd_info *mtd = get_mtd_device(NULL, 0);
	ktime_t start = ktime_get();
	u8 bytes[8] = { };
	size_t len;
	int ret;

	if (WARN_ON(IS_ERR(mtd)))
		return;

	ret = mtd_read(mtd, mtd->writesize, sizeof(bytes), &len, bytes);
	put_mtd_device(mtd);
	pr_info("pm-reader: result %d, bytes %8phN, after %lld s\n", ret, bytes,
		(s64)ktime_divns(ktime_get() - start, NSEC_PER_SEC));
}

static DECLARE_WORK(read_work, read_flash);

static int reader_callback(struct device *dev)
{
	if (of_property_read_bool(dev->of_node, "sim,worker")) {
		schedule_work(&read_work);
		flush_work(&read_work);
	} else {
		read_flash(NULL);
	}
	return 0;
}

static SIMPLE_DEV_PM_OPS(reader_pm, reader_callback, reader_callback);

static int reader_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev, *flash;
	struct device_link *link;

	if (!of_property_read_bool(dev->of_node, "sim,async"))
		return 0;

	/* Nothing else would keep such a callback from running while the controller sleeps. */
	flash = bus_find_device_by_name(&spi_bus_type, NULL, "spi0.0");
	link = device_link_add(dev, flash, DL_FLAG_STATELESS);
	put_device(flash);
	device_enable_async_suspend(dev);
	return link ? 0 : -ENODEV;
}

static const struct of_device_id reader_ids[] = {
	{ .compatible = COMPATIBLE },
	{ }
};

static struct platform_driver reader_driver = {
	.probe = reader_probe,
	.driver = {
		.name = "flashsim-pm-reader",
		.of_match_table = reader_ids,
		.pm = &reader_pm,
	},
};
module_platform_driver(reader_driver);

MODULE_DESCRIPTION("Reader of the flash in suspend and resume callbacks, for the test cases");
MODULE_LICENSE("GPL");
