// SPDX-License-Identifier: GPL-2.0-only
/* Joins the two MTD devices that "parts" numbers into one named "concat", as a board file would. */
#include <linux/module.h>
#include <linux/mtd/mtd.h>
#include <linux/mtd/concat.h>

static int parts[2];
module_param_array(parts, int, NULL, 0);

static struct mtd_info *devices[ARRAY_SIZE(parts)];
static struct mtd_info *concat;

static int __init mtd_concat_init(void)
{
	int i, ret;

	for (i = 0; i < ARRAY_SIZE(parts); i++) {
		devices[i] = get_mtd_device(NULL, parts[i]);
		ret = PTR_ERR_OR_ZERO(devices[i]);
		if (ret)
			goto put_devices;
	}

	concat = mtd_concat_create(devices, ARRAY_SIZE(devices), "concat");
	if (!concat) {
		ret = -ENXIO;
		goto put_devices;
	}

	ret = mtd_device_register(concat, NULL, 0);
	if (!ret)
		return 0;

	mtd_concat_destroy(concat);
put_devices:
	while (i--)
		put_mtd_device(devices[i]);
	return ret;
}
module_init(mtd_concat_init);

static void __exit mtd_concat_exit(void)
{
	int i;

	WARN_ON(mtd_device_unregister(concat));
	mtd_concat_destroy(concat);
	for (i = 0; i < ARRAY_SIZE(devices); i++)
		put_mtd_device(devices[i]);
}
module_exit(mtd_concat_exit);

MODULE_DESCRIPTION("Concatenation of two MTD devices for the test cases");
MODULE_LICENSE("GPL");
