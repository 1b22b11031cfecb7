// SPDX-License-Identifier: GPL-2.0-only
/* The way in that works on any kernel: a spi-mem driver for nodes that name the chip. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "f50d4g41xb.h"

/**
 * struct f50d_device - all that the users of the MTD device can reach
 * @spinand: some controllers' ECC engines take every NAND device to be part of one
 * @chip: the driver's state
 * @dev: the SPI device, which lends the MTD device its name
 *
 * The core can unregister a device that is open, and its users keep calling it. So
 * this lasts until the last of them has gone.
 */
struct f50d_device {
	struct spinand_device spinand;
	struct f50d chip;
	struct device *dev;
};

/* Many kernel releases pass the partition to ->_get_device(). */
static struct f50d_device *mtd_to_f50d_device(struct mtd_info *mtd)
{
	return container_of(mtd_to_spinand(mtd_get_master(mtd)), struct f50d_device, spinand);
}

static int f50d_get_device(struct mtd_info *mtd)
{
	refcount_inc(&mtd_to_f50d_device(mtd)->chip.users);
	return 0;
}

static void f50d_put_device(struct mtd_info *mtd)
{
	struct f50d_device *device = mtd_to_f50d_device(mtd);

	if (!refcount_dec_and_test(&device->chip.users))
		return;

	put_device(device->dev);
	kfree(device);
}

static void f50d_unbind(void *mtd)
{
	f50d_put_device(mtd);
}

static struct f50d_device *f50d_device_alloc(struct spi_mem *mem)
{
	struct device *dev = &mem->spi->dev;
	struct spinand_device *spinand;
	struct f50d_device *device;
	struct mtd_info *mtd;

	device = kzalloc(sizeof(*device), GFP_KERNEL);
	if (!device)
		return NULL;

	spinand = &device->spinand;
	mtd = spinand_to_mtd(spinand);
	device->dev = get_device(dev);
	refcount_set(&device->chip.users, 1);
	if (devm_add_action_or_reset(dev, f50d_unbind, mtd))
		return NULL;

	spinand->scratchbuf = devm_kzalloc(dev, SPINAND_MAX_ID_LEN, GFP_KERNEL);
	if (!spinand->scratchbuf)
		return NULL;

	spinand->spimem = mem;
	mutex_init(&spinand->lock);
	spinand_set_of_node(spinand, dev->of_node);
	mtd->dev.parent = dev;
	mtd->_get_device = f50d_get_device;
	mtd->_put_device = f50d_put_device;
	return device;
}

/* Returns -ENODEV for another chip, which the generic driver may then take. */
static int f50d_detect(struct spinand_device *spinand)
{
	struct device *dev = &spinand->spimem->spi->dev;
	int ret;

	ret = f50d_prepare_bus(spinand);
	if (ret)
		return ret;

	ret = f50d_send_reset(spinand);
	if (ret)
		return ret;

	ret = f50d_poll(spinand, F50D_T_RST_US, F50D_MIN_POLL_US, NULL);
	if (ret)
		return ret;

	ret = f50d_read_id(spinand);
	if (ret)
		return ret;

	if (f50d_id_matches(spinand))
		return 0;

	dev_warn(dev, "the device tree says %s, but the ID is %2phN: leaving it to \"%s\"\n",
		 F50D_COMPATIBLE, spinand->id.data, F50D_GENERIC_NAME);
	return -ENODEV;
}

static int f50d_spi_probe(struct spi_mem *mem)
{
	struct spi_device *spi = mem->spi;
	u32 board_hz = spi->max_speed_hz;
	struct spinand_device *spinand;
	struct f50d_device *device;
	int ret;

	/* The patched core brings this chip back here, and knows what to do with another. */
	if (F50D_HOOKED && of_device_is_compatible(spi->dev.of_node, F50D_GENERIC_NAME))
		return -ENODEV;

	ret = f50d_check_core_additions(&spi->dev);
	if (ret)
		return ret;

	device = f50d_device_alloc(mem);
	if (!device)
		return -ENOMEM;

	spinand = &device->spinand;
	spi_mem_set_drvdata(mem, spinand);

	ret = f50d_detect(spinand);
	if (ret == -ENODEV) {
		spi->max_speed_hz = board_hz;
		spi_setup(spi);
		return ret;
	}
	if (ret)
		return dev_err_probe(&spi->dev, ret, "cannot read the chip's ID\n");

	ret = f50d_init(&device->chip, spinand, true);
	if (ret)
		return ret;

	ret = mtd_device_register(spinand_to_mtd(spinand), NULL, 0);
	if (ret)
		f50d_cleanup(spinand);
	return ret;
}

static int f50d_spi_remove(struct spi_mem *mem)
{
	struct spinand_device *spinand = spi_mem_get_drvdata(mem);
	struct mtd_info *mtd = spinand_to_mtd(spinand);

	/* Older cores keep a device that is open, and then it must stay for good. */
	if (mtd_device_unregister(mtd)) {
		f50d_get_device(mtd);
		__module_get(THIS_MODULE);
	}

	f50d_cleanup(spinand);
	return 0;
}

static void f50d_spi_shutdown(struct spi_mem *mem)
{
	f50d_shutdown(spi_mem_get_drvdata(mem));
}

static const struct spi_device_id f50d_spi_ids[] = {
	{ .name = "f50d4g41xb" },
	{ }
};
MODULE_DEVICE_TABLE(spi, f50d_spi_ids);

static const struct of_device_id f50d_of_ids[] = {
	{ .compatible = F50D_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, f50d_of_ids);

static struct spi_mem_driver f50d_spi_driver = {
	.spidrv = {
		.driver = {
			.name = "f50d4g41xb",
			.of_match_table = f50d_of_ids,
		},
		.id_table = f50d_spi_ids,
	},
	.probe = f50d_spi_probe,
	.remove = f50d_spi_remove,
	.shutdown = f50d_spi_shutdown,
};

int f50d_spi_mem_register(void)
{
	return spi_mem_driver_register(&f50d_spi_driver);
}

void f50d_spi_mem_unregister(void)
{
	spi_mem_driver_unregister(&f50d_spi_driver);
}
