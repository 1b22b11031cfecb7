/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * SPI NAND chip drivers that are modules of their own.
 */
#ifndef __LINUX_MTD_SPINAND_DRIVER_H
#define __LINUX_MTD_SPINAND_DRIVER_H

#include <linux/list.h>
#include <linux/mtd/spinand.h>

/**
 * struct spinand_driver - SPI NAND chip driver outside the core
 * @owner: its module, which is held for as long as it drives a chip
 * @manufacturer: its chips, which are tried before the core's own, and its
 *		  ->init() and ->cleanup(), which are both required
 * @compatible: the name by which a device tree asks for it
 * @prepare: for a node with that name, called before the first command. May
 *	     lower the clock; a chip with another ID gets the board's back.
 * @shutdown: prepares the chip for a reboot
 * @node: private
 *
 * The core resets the chip and reads its ID. ->init() then finds a device with
 * its SPI memory, lock, scratch buffer, node and parent, and sets up all the
 * rest, MTD operations included. The core registers the MTD device, and
 * unregisters it before ->cleanup(). It sends the chip nothing more.
 */
struct spinand_driver {
	struct module *owner;
	const struct spinand_manufacturer *manufacturer;
	const char *compatible;
	int (*prepare)(struct spinand_device *spinand);
	void (*shutdown)(struct spinand_device *spinand);
	struct list_head node;
};

int spinand_register_driver(struct spinand_driver *driver);
void spinand_unregister_driver(struct spinand_driver *driver);

/* For the core alone */
int spinand_driver_detect(struct spinand_device *spinand,
			  int (*detect)(struct spinand_device *spinand));
bool spinand_driver_match(struct spinand_device *spinand,
			  enum spinand_readid_method rdid_method);
bool spinand_has_driver(struct spinand_device *spinand);
int spinand_driver_init(struct spinand_device *spinand);
bool spinand_driver_cleanup(struct spinand_device *spinand);
void spinand_driver_shutdown(struct spi_mem *mem);

#endif /* __LINUX_MTD_SPINAND_DRIVER_H */
