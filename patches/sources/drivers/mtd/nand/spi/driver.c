// SPDX-License-Identifier: GPL-2.0-only
/*
 * Handing SPI NAND chips over to registered chip drivers.
 */

#include <linux/device.h>
#include <linux/kmod.h>
#include <linux/module.h>
#include <linux/mtd/spinand-driver.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/slab.h>

/* Names that stand for a driver's format on flash, and that driver's module */
static const struct spinand_awaited_driver {
	const char *name;
	const char *module;
} spinand_awaited_drivers[] = {
	{ "esmt,f50d4g41xb", "f50d4g41xb" },
	{ /* sentinel */ },
};

static LIST_HEAD(spinand_drivers);
static DEFINE_MUTEX(spinand_drivers_lock);

/* The driver that has the chip, and is held for it, or NULL. */
static struct spinand_driver *spinand_driver_of(struct spinand_device *spinand)
{
	struct spinand_driver *driver, *found = NULL;

	mutex_lock(&spinand_drivers_lock);
	list_for_each_entry(driver, &spinand_drivers, node)
		if (driver->manufacturer == spinand->manufacturer)
			found = driver;
	mutex_unlock(&spinand_drivers_lock);

	return found;
}

bool spinand_has_driver(struct spinand_device *spinand)
{
	return spinand_driver_of(spinand);
}

bool spinand_driver_match(struct spinand_device *spinand,
			  enum spinand_readid_method rdid_method)
{
	const struct spinand_manufacturer *manufacturer;
	struct spinand_driver *driver;

	mutex_lock(&spinand_drivers_lock);
	list_for_each_entry(driver, &spinand_drivers, node) {
		manufacturer = driver->manufacturer;
		if (spinand->id.data[0] == manufacturer->id &&
		    !spinand_match_and_init(spinand, manufacturer->chips,
					    manufacturer->nchips, rdid_method) &&
		    try_module_get(driver->owner)) {
			spinand->manufacturer = manufacturer;
			break;
		}
	}
	mutex_unlock(&spinand_drivers_lock);

	return spinand->manufacturer;
}

/* Return: the driver that the device tree names, held; NULL; or an error. */
static struct spinand_driver *spinand_get_named_driver(struct device *dev)
{
	const struct spinand_awaited_driver *id;
	struct spinand_driver *driver;

	mutex_lock(&spinand_drivers_lock);
	list_for_each_entry(driver, &spinand_drivers, node) {
		if (of_device_is_compatible(dev->of_node, driver->compatible) &&
		    try_module_get(driver->owner)) {
			mutex_unlock(&spinand_drivers_lock);
			return driver;
		}
	}
	mutex_unlock(&spinand_drivers_lock);

	for (id = spinand_awaited_drivers; id->name; id++) {
		if (!of_device_is_compatible(dev->of_node, id->name))
			continue;

		request_module_nowait("%s", id->module);
		return ERR_PTR(dev_err_probe(dev, -EPROBE_DEFER,
					     "waiting for the %s module\n",
					     id->module));
	}

	return NULL;
}

/* Runs @detect once the driver that the device tree names, if any, is ready. */
int spinand_driver_detect(struct spinand_device *spinand,
			  int (*detect)(struct spinand_device *spinand))
{
	struct spi_device *spi = spinand->spimem->spi;
	u32 board_hz = spi->max_speed_hz;
	struct spinand_driver *named;
	int ret;

	named = spinand_get_named_driver(&spi->dev);
	if (IS_ERR(named))
		return PTR_ERR(named);
	if (!named)
		return detect(spinand);

	ret = named->prepare(spinand);
	if (!ret)
		ret = detect(spinand);
	if (ret || spinand_has_driver(spinand))
		goto out;

	/*
	 * Boards change suppliers, so another chip is no reason to give up. A
	 * node with a further name besides "spi-nand" may well mean this one.
	 */
	if (of_property_count_strings(spi->dev.of_node, "compatible") <= 2)
		dev_warn(&spi->dev,
			 "the device tree says %s, but the ID is %*phN: going by the ID; correct the compatible\n",
			 named->compatible, spinand->id.len, spinand->id.data);

	spi->max_speed_hz = board_hz;
	ret = spi_setup(spi);
out:
	module_put(named->owner);

	return ret;
}

static void spinand_driver_release(struct spinand_device *spinand)
{
	kfree(spinand->scratchbuf);
	module_put(spinand_driver_of(spinand)->owner);
}

/* Takes the place of the rest of spinand_init(). */
int spinand_driver_init(struct spinand_device *spinand)
{
	int ret;

	ret = spinand->manufacturer->ops->init(spinand);
	if (ret)
		spinand_driver_release(spinand);

	return ret;
}

/* Return: false if the chip has no driver, and is for the core to clean up. */
bool spinand_driver_cleanup(struct spinand_device *spinand)
{
	if (!spinand_has_driver(spinand))
		return false;

	spinand->manufacturer->ops->cleanup(spinand);
	spinand_driver_release(spinand);

	return true;
}

void spinand_driver_shutdown(struct spi_mem *mem)
{
	struct spinand_device *spinand = spi_mem_get_drvdata(mem);
	struct spinand_driver *driver = spinand_driver_of(spinand);

	if (driver)
		driver->shutdown(spinand);
}

static int spinand_probe_if_named(struct device *dev, void *data)
{
	struct spinand_driver *driver = data;

	if (of_device_is_compatible(dev->of_node, driver->compatible) &&
	    device_attach(dev) < 0)
		dev_dbg(dev, "still not bound\n");

	return 0;
}

/**
 * spinand_register_driver() - Offer the chips probed from now on to a driver
 * @driver: the driver
 *
 * Chips that have been waiting for it are probed again.
 *
 * Return: 0 on success, -EINVAL if the driver has no chips or operations.
 */
int spinand_register_driver(struct spinand_driver *driver)
{
	if (!driver->manufacturer || !driver->manufacturer->ops)
		return -EINVAL;

	mutex_lock(&spinand_drivers_lock);
	list_add_tail(&driver->node, &spinand_drivers);
	mutex_unlock(&spinand_drivers_lock);

	return bus_for_each_dev(&spi_bus_type, NULL, driver,
				spinand_probe_if_named);
}
EXPORT_SYMBOL_GPL(spinand_register_driver);

/**
 * spinand_unregister_driver() - Withdraw a driver, from its module's exit
 * @driver: the driver
 */
void spinand_unregister_driver(struct spinand_driver *driver)
{
	mutex_lock(&spinand_drivers_lock);
	list_del(&driver->node);
	mutex_unlock(&spinand_drivers_lock);
}
EXPORT_SYMBOL_GPL(spinand_unregister_driver);
