/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Chip drivers for the raw NAND core: ID-table entries and manufacturer
 * operations that live in a module of their own.
 *
 * A scan calls a driver in this order. A step that fails ends the scan.
 *
 *   1. reset and READ ID
 *   2. ->claim(), with the ID in chip->id and the node's ECC properties parsed
 *   3. the geometry is set, from the driver's entry if the chip is named
 *   4. ->attach()
 *   5. ->init(), which may set chip->options, chip->ops and the choice of ECC
 *   6. the ECC accessors and the timings are set up
 *   7. ->ready(), which may replace the core's accessors in chip->ecc
 *   8. the bad block scan, and then the controller registers the MTD device
 *
 * Target 0 is selected during ->claim(), ->init() and ->ready(), so they may
 * use the core's nand_*_op() helpers. Afterwards the driver runs only within
 * the core's requests, with the chip locked and the target selected. It may
 * sleep there unless mtd->oops_panic_write is set.
 *
 * The core cuts a request into pages and blocks, and hands each to the driver,
 * which calls the accessors in chip->ecc. It is also for the driver to look at
 * WP#, and to bring the chip back to a known state after a failure.
 */

#ifndef __LINUX_MTD_RAWNAND_DRIVER_H
#define __LINUX_MTD_RAWNAND_DRIVER_H

#include <linux/mod_devicetable.h>
#include <linux/mtd/rawnand.h>

/* Goes up with each change that a driver must know of. */
#define NAND_DRIVER_VERSION 3

/**
 * struct nand_claim - what the core and a driver share about a chip
 * @part: the entry of the driver's table that matched
 * @id: a copy of that entry's data, which the driver's @claim may change
 * @label: names the chip in log lines
 * @named: the device tree names the part, and @id gives the geometry. If only
 *	   the ID matched, the core identifies the chip as if it had no driver,
 *	   so that loading one does not change the format on the flash.
 * @erases_two: set by the driver if its @erase can take two blocks at once
 * @bus_error: the first transfer or wait that has failed since the driver
 *	       cleared this. Many accessors drop such an error.
 *
 * nand_get_manufacturer_data() returns it. The driver's own state follows it,
 * and starts zeroed.
 */
struct nand_claim {
	const struct of_device_id *part;
	struct nand_flash_dev id;
	const char *label;
	bool named;
	bool erases_two;
	int bus_error;
};

/**
 * struct nand_page_io - one page of a read or write request
 * @page: its number within the selected target
 * @buf: its whole main area, or NULL for the OOB alone, which is in oob_poi
 * @offset: where the bytes of @buf begin that the request covers
 * @len: how many they are. In a read of the OOB alone, if not 0, no more than
 *	 so many of its first bytes are needed.
 * @oob: the request covers the OOB too
 * @raw: without ECC
 * @first: a write request begins with this page
 * @more: the request goes on with the next page of the block. For a read, both
 *	  are whole.
 * @lost_previous: set by a write that fails, if the page before does not count
 *		   as written either
 */
struct nand_page_io {
	unsigned int page;
	u8 *buf;
	unsigned int offset;
	unsigned int len;
	bool oob;
	bool raw;
	bool first;
	bool more;
	bool lost_previous;
};

/**
 * struct nand_driver_ops - the core's calls into a chip driver, all required
 * @slow_down: stretches ONFI timings to what the part @id needs. Called before
 *	       @claim, when another driver may have the chip.
 * @claim: the ID matches. Returns -ENODEV to leave a look-alike to the core;
 *	   any other error fails the scan.
 * @attach: calls the controller's attach_chip() in the core's place, and so may
 *	    try another ECC if that fails. Not called if there is none.
 * @init: the controller has attached the chip, and ECC is about to be set up.
 *	  Takes the place of the manufacturer's own init.
 * @ready: ECC and timings are set up, and the array has not been read yet. It
 *	   is for the driver to complain of weak ECC.
 * @cleanup: the chip goes, however far its scan has got
 * @exec_op: gets each operation that the core's helpers make, also before @claim
 *	     and for a controller's page accessors. It passes the operation, or
 *	     what it makes of it, to the controller.
 * @read: reads a page, with the result and statistics of ecc.read_page()
 * @write: writes a page. On -ENOTEMPTY the core marks its block bad.
 * @erase: erases @block, and may take the next one along if @more is set.
 *	   Returns the number of blocks in @done: all that it erased, or on an
 *	   error those before the one that failed.
 * @marker: the core has just read the OOB of @page, and has @seen a bad block
 *	    marker or not. Returns 1 if the block is bad, 0 if not, or an error.
 * @panic: makes the chip ready for a panic write, whatever was interrupted
 */
struct nand_driver_ops {
	void (*slow_down)(struct nand_chip *chip, const struct nand_flash_dev *id,
			  struct nand_sdr_timings *sdr);
	int (*claim)(struct nand_chip *chip);
	int (*attach)(struct nand_chip *chip);
	int (*init)(struct nand_chip *chip);
	int (*ready)(struct nand_chip *chip);
	void (*cleanup)(struct nand_chip *chip);
	int (*exec_op)(struct nand_chip *chip, const struct nand_operation *op);
	int (*read)(struct nand_chip *chip, struct nand_page_io *io);
	int (*write)(struct nand_chip *chip, struct nand_page_io *io);
	int (*erase)(struct nand_chip *chip, unsigned int block, bool more,
		     unsigned int *done);
	int (*marker)(struct nand_chip *chip, unsigned int page, bool seen);
	int (*panic)(struct nand_chip *chip);
};

/**
 * struct nand_driver - a driver for some raw NAND chips
 * @version: NAND_DRIVER_VERSION
 * @owner: its module, which stays loaded while it drives a chip
 * @parts: its chips; each data member points to a full-ID &nand_flash_dev
 * @claim_size: size of its per-chip state, which starts with a &nand_claim
 * @ops: its operations
 * @node: private to the core
 */
struct nand_driver {
	unsigned int version;
	struct module *owner;
	const struct of_device_id *parts;
	size_t claim_size;
	const struct nand_driver_ops *ops;
	struct list_head node;
};

int nand_register_driver(struct nand_driver *driver);
void nand_unregister_driver(struct nand_driver *driver);

void onfi_fill_interface_config(struct nand_chip *chip,
				struct nand_interface_config *iface,
				enum nand_interface_type type,
				unsigned int timing_mode);

/* For the core alone */
struct nand_claim *nand_get_claim(struct nand_chip *chip);
const struct nand_driver_ops *nand_driver_ops(struct nand_chip *chip);
int nand_driver_bind_by_name(struct nand_chip *chip);
int nand_driver_match(struct nand_chip *chip,
		      const struct nand_manufacturer_desc *maker);
int nand_driver_ready(struct nand_chip *chip);
void nand_driver_unbind(struct nand_chip *chip);
const struct nand_interface_config *
nand_driver_reset_config(struct nand_chip *chip);
int nand_driver_bus_error(struct nand_chip *chip, int err);
int nand_driver_read(struct nand_chip *chip, const struct mtd_oob_ops *ops,
		     int page, u8 *buf, u32 offset, u32 left);
int nand_driver_write(struct nand_chip *chip, const struct mtd_oob_ops *ops,
		      int page, u8 *buf, u32 offset, u32 *left);
int nand_driver_marker(struct nand_chip *chip, loff_t ofs, bool seen);
int nand_driver_retire(struct nand_chip *chip, loff_t ofs);

#endif /* __LINUX_MTD_RAWNAND_DRIVER_H */
