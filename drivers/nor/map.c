// SPDX-License-Identifier: GPL-2.0-only
/* The map driver for an F49L800 that the device tree describes, and the module's entry points. */
#include <linux/kref.h>
#include <linux/module.h>
#include <linux/mtd/cfi_endian.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "compat.h"
#include "f49l800.h"

/**
 * struct f49l800_map - the window onto a chip
 * @map: its accessors
 * @mtd: the chip, once found
 * @users: one reference while bound, and one for each user of the MTD device. The
 *	   core can unregister a device that is open, and its users keep calling it.
 * @name: a copy of the platform device's name, as those users may outlive it
 */
struct f49l800_map {
	struct map_info map;
	struct mtd_info *mtd;
	struct kref users;
	char name[];
};

static struct f49l800_map *mtd_to_f49l800_map(struct mtd_info *mtd)
{
	return container_of(mtd_to_f49l800(mtd)->map, struct f49l800_map, map);
}

static void f49l800_map_free(struct kref *users)
{
	struct f49l800_map *window = container_of(users, struct f49l800_map, users);

	kfree(window->mtd);
	kfree(window);
}

/* Many kernel releases pass the partition here, unlike to the other callbacks. */
static int f49l800_map_get_device(struct mtd_info *mtd)
{
	kref_get(&mtd_to_f49l800_map(mtd_get_master(mtd))->users);
	return 0;
}

static void f49l800_map_put_device(struct mtd_info *mtd)
{
	kref_put(&mtd_to_f49l800_map(mtd)->users, f49l800_map_free);
}

static void f49l800_map_unbind(void *data)
{
	struct f49l800_map *window = data;

	if (window->mtd)
		f49l800_detach(window->mtd);
	kref_put(&window->users, f49l800_map_free);
}

static void f49l800_map_unregister(void *mtd)
{
	/* Older cores keep a device that is open, and then it must never be freed. */
	if (mtd_device_unregister(mtd)) {
		f49l800_map_get_device(mtd);
		__module_get(THIS_MODULE);
	}
}

static void f49l800_map_power_down(void *dev)
{
	pm_runtime_put(dev);
}

/* The bus above may have a clock or power domain that runs only on demand. */
static int f49l800_map_power_up(struct device *dev)
{
	int ret;

	ret = devm_pm_runtime_enable(dev);
	if (ret)
		return ret;

	ret = pm_runtime_resume_and_get(dev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot power the bus up\n");

	return devm_add_action_or_reset(dev, f49l800_map_power_down, dev);
}

/* The binding has no property with our prefix. */
static void f49l800_map_warn_unknown(struct device *dev)
{
	const struct property *prop;

	if (!dev->of_node)
		return;

	for (prop = dev->of_node->properties; prop; prop = prop->next)
		if (strstarts(prop->name, "esmt,"))
			dev_warn(dev, "ignoring %s: there is no such property\n", prop->name);
}

/* Like physmap, this ignores device-width, which boards fill in at will. */
static int f49l800_map_parse_properties(struct device *dev, struct map_info *map)
{
	bool little = device_property_read_bool(dev, "little-endian");
	bool big = device_property_read_bool(dev, "big-endian");
	u32 width;

	if (device_property_read_u32(dev, "bank-width", &width) || (width != 1 && width != 2))
		return dev_err_probe(dev, -EINVAL,
				     "bank-width must be 1 (byte mode) or 2 (word mode)\n");
	if (!map_bankwidth_supported(width))
		return dev_err_probe(dev, -EINVAL,
				     "the kernel lacks CONFIG_MTD_MAP_BANK_WIDTH_%u\n", width);
	if (big && little)
		return dev_err_probe(dev, -EINVAL,
				     "big-endian and little-endian exclude each other\n");

	map->bankwidth = width;
	if (big)
		map->swap = CFI_BIG_ENDIAN;
	else if (little)
		map->swap = CFI_LITTLE_ENDIAN;
	return 0;
}

static int f49l800_map_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct f49l800_map *window;
	struct f49l800_part *part;
	struct map_info wiring = { .device_node = dev->of_node };
	size_t name_size = strlen(dev_name(dev)) + 1;
	struct resource *res;
	struct mtd_info *mtd;
	int ret;

	part = (struct f49l800_part *)device_get_match_data(dev);
	if (!part)
		return -ENODEV;

	f49l800_map_warn_unknown(dev);
	ret = f49l800_map_parse_properties(dev, &wiring);
	if (ret)
		return ret;

	wiring.virt = devm_platform_get_and_ioremap_resource(pdev, 0, &res);
	if (IS_ERR(wiring.virt))
		return PTR_ERR(wiring.virt);
	wiring.phys = res->start;
	wiring.size = resource_size(res);

	ret = f49l800_map_power_up(dev);
	if (ret)
		return ret;

	window = kzalloc(struct_size(window, name, name_size), GFP_KERNEL);
	if (!window)
		return -ENOMEM;

	kref_init(&window->users);
	ret = devm_add_action_or_reset(dev, f49l800_map_unbind, window);
	if (ret)
		return ret;

	strscpy(window->name, dev_name(dev), name_size);
	window->map = wiring;
	window->map.name = window->name;
	simple_map_init(&window->map);

	/* Not do_map_probe(): it loses the error, and would pin this module to itself. */
	mtd = f49l800_probe(&window->map, part, dev);
	if (IS_ERR(mtd))
		return PTR_ERR(mtd);

	window->mtd = mtd;
	mtd->_get_device = f49l800_map_get_device;
	mtd->_put_device = f49l800_map_put_device;
	mtd->dev.parent = dev;
	mtd_set_of_node(mtd, dev->of_node);
	if (device_property_read_string(dev, "label", &mtd->name))
		device_property_read_string(dev, "linux,mtd-name", &mtd->name);

	ret = mtd_device_register(mtd, NULL, 0);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, f49l800_map_unregister, mtd);
}

static struct platform_driver f49l800_map_driver = {
	.probe = f49l800_map_probe,
	.driver = {
		.name = "f49l800",
		.of_match_table = f49l800_of_match,
	},
};

static int __init f49l800_init(void)
{
	int ret;

	f49l800_debugfs_init();
	ret = platform_driver_register(&f49l800_map_driver);
	if (ret) {
		f49l800_debugfs_exit();
		return ret;
	}

	f49l800_register_chip_drivers();
	return 0;
}
module_init(f49l800_init);

static void __exit f49l800_exit(void)
{
	f49l800_unregister_chip_drivers();
	platform_driver_unregister(&f49l800_map_driver);
	f49l800_debugfs_exit();
}
module_exit(f49l800_exit);

MODULE_AUTHOR("esmt-hynix-mtd <maintainers@esmt-hynix-mtd.invalid>");
MODULE_DESCRIPTION("ESMT F49L800UA and F49L800BA parallel NOR flash");
MODULE_LICENSE("GPL");
