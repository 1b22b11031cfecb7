// SPDX-License-Identifier: GPL-2.0-only
/* Stands for a board's driver that takes its serial number from an nvmem cell. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/nvmem-consumer.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#define COMPATIBLE	"sim,nvmem-reader"

static int reader_probe(struct platform_device *pdev)
{
	struct nvmem_cell *cell = nvmem_cell_get(&pdev->dev, "serial");
	size_t len;
	u8 *bytes;

	if (IS_ERR(cell))
		return PTR_ERR(cell);

	bytes = nvmem_cell_read(cell, &len);
	nvmem_cell_put(cell);
	if (IS_ERR(bytes))
		return PTR_ERR(bytes);

	dev_info(&pdev->dev, "serial number %*phN\n", (int)len, bytes);
	kfree(bytes);
	return 0;
}

static const struct of_device_id reader_ids[] = {
	{ .compatible = COMPATIBLE },
	{ }
};

static struct platform_driver reader_driver = {
	.probe = reader_probe,
	.driver = {
		.name = "flashsim-nvmem-reader",
		.of_match_table = reader_ids,
	},
};
module_platform_driver(reader_driver);

MODULE_DESCRIPTION("Reader of an nvmem cell for the test cases");
MODULE_LICENSE("GPL");
