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
 *   7. ->ready(), which may wrap or replace the accessors in chip->ecc
 *   8. the bad block scan, and then the controller registers the MTD device
 *
 * Target 0 is selected during ->claim(), ->init() and ->ready(), so they may
 * use the core's nand_*_op() helpers. Afterwards the driver runs only within
 * the core's requests, with the chip locked and the target selected. It may
 * sleep there unless mtd->oops_panic_write is set.
 *
 * The per-chip state starts zeroed, and the core frees it. There is no call to
 * clean up, so a driver keeps nothing else. An accessor returns -EIO only if
 * the chip reports a failure. After a bus error or a time-out, the core resets
 * the chip before the next request.
 */

#ifndef __LINUX_MTD_RAWNAND_DRIVER_H
#define __LINUX_MTD_RAWNAND_DRIVER_H

#include <linux/mod_devicetable.h>
#include <linux/mtd/rawnand.h>

/**
 * struct nand_claim - what the core and a driver share about a chip
 * @part: the entry of the driver's table that matched
 * @id: a copy of that entry's data, which the driver's @claim may change
 * @label: names the chip in log lines
 * @named: the device tree names the part, and @id gives the geometry. If only
 *	   the ID matched, the core identifies the chip as if it had no driver,
 *	   so that loading one does not change the format on the flash.
 * @more: set by the core while it reads or writes a page, if the same request
 *	  goes on with the next page of the block. For a read, both are whole.
 * @open: set by the driver's page accessors while a cache sequence is under
 *	  way. If a write fails with this set, the page before does not count
 *	  as written either. The core then clears it and resets the chip.
 * @exec_op: if the driver sets this, it gets each operation that the core's
 *	     helpers make, also for a controller's page accessors. It passes the
 *	     operation, or what it makes of it, to nand_driver_exec().
 * @two_planes: set by the driver if its @erase can take two blocks at once
 *
 * nand_get_manufacturer_data() returns it.
 */
struct nand_claim {
	const struct of_device_id *part;
	struct nand_flash_dev id;
	const char *label;
	bool named;
	bool more;
	bool open;
	int (*exec_op)(struct nand_chip *chip, const struct nand_operation *op);
	bool two_planes;
};

/**
 * struct nand_driver_ops - the core's calls into a chip driver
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
 * @erase: optional. Erases @block, and may take the next one along if @more is
 *	   set. Returns the number of blocks in @done: all that it erased, or
 *	   on an error those before the one that failed.
 */
struct nand_driver_ops {
	void (*slow_down)(struct nand_chip *chip, const struct nand_flash_dev *id,
			  struct nand_sdr_timings *sdr);
	int (*claim)(struct nand_chip *chip);
	int (*attach)(struct nand_chip *chip);
	int (*init)(struct nand_chip *chip);
	int (*ready)(struct nand_chip *chip);
	int (*erase)(struct nand_chip *chip, unsigned int block, bool more,
		     unsigned int *done);
};

/**
 * struct nand_driver - a driver for some raw NAND chips
 * @owner: its module, which stays loaded while it drives a chip
 * @parts: its chips; each data member points to a full-ID &nand_flash_dev
 * @claim_size: size of its per-chip state, which starts with a &nand_claim
 * @ops: its operations
 * @node: private to the core
 */
struct nand_driver {
	struct module *owner;
	const struct of_device_id *parts;
	size_t claim_size;
	const struct nand_driver_ops *ops;
	struct list_head node;
};

int nand_driver_register(struct nand_driver *driver);
void nand_driver_unregister(struct nand_driver *driver);

int nand_driver_exec(struct nand_chip *chip, const struct nand_op_instr *instrs,
		     unsigned int ninstrs, bool check_only);
void onfi_fill_interface_config(struct nand_chip *chip,
				struct nand_interface_config *iface,
				enum nand_interface_type type,
				unsigned int timing_mode);

#endif /* __LINUX_MTD_RAWNAND_DRIVER_H */
