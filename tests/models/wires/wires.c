// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gives a program the pins of the chip "flash", while no kernel driver has them. The chip
 * keeps its contents and its state, and judges the program as it does a driver.
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/uaccess.h>

#include "../nand/pins.h"
#include "../nor/chip.h"
#include "../spi-nand/bus.h"
#include "wires.h"

/* Slower than any timings that are set. The chip judges those as they are given. */
#define NAND_CYCLE_NS	120

static struct dentry *file;
static u8 data[WIRES_MAX_BYTES] __aligned(8);

static long drive_nand(struct sim_nand *nand, unsigned int request, const struct wires_cycle *c)
{
	bool wide = c->width > 1;
	u64 start = sim_now() + NAND_CYCLE_NS, ready;
	u64 end = start + (c->len >> wide) * NAND_CYCLE_NS;

	switch (request) {
	case WIRES_NAND_TIMINGS:
		sim_nand_set_timings(nand, (void *)data);
		break;
	case WIRES_NAND_COMMAND:
		sim_nand_command(nand, start, c->value);
		break;
	case WIRES_NAND_ADDRESS:
		sim_nand_address(nand, start, c->value);
		break;
	case WIRES_NAND_WRITE:
		sim_nand_write(nand, start, data, c->len >> wide, wide);
		break;
	case WIRES_NAND_READ:
		sim_nand_read(nand, start, end, data, c->len >> wide, wide);
		break;
	case WIRES_NAND_READY:
		ready = sim_nand_ready_at(nand, start);
		sim_spin_until(min(ready, start + NSEC_PER_MSEC));
		return ready <= start + NSEC_PER_MSEC;
	default:
		sim_nand_deselect(nand, start);
	}

	sim_spin_until(end);
	return 0;
}

static long drive_spi(struct sim_chip *chip, unsigned int request, const struct wires_cycle *c)
{
	struct snand_frame frame = {
		.hz = c->value,
		.head_len = c->head_len,
		.in = request == WIRES_SPI_READ ? data : NULL,
		.out = request == WIRES_SPI_READ ? NULL : data,
		.len = c->len,
		.lanes = c->width,
	};

	memcpy(frame.head, c->head, sizeof(frame.head));
	memcpy(frame.head_lanes, c->head_lanes, sizeof(frame.head_lanes));
	return snand_transfer(chip, &frame);
}

static long drive_nor(struct nor *nor, unsigned int request, const struct wires_cycle *c)
{
	nor->byte_mode = c->width == 1;
	if (request == WIRES_NOR_READ)
		return nor_read(nor, c->address);

	if (request == WIRES_NOR_WRITE)
		nor_write(nor, c->address, c->value);
	else
		nor_read_array(nor, c->address, data, c->len);
	return 0;
}

/* The program knows which family the chip is of. */
static long wires_ioctl(struct file *file, unsigned int request, unsigned long argument)
{
	bool in = request == WIRES_NAND_READ || request == WIRES_SPI_READ ||
		  request == WIRES_NOR_READ_ARRAY;
	struct sim_chip *chip = sim_find_name("flash", NULL);
	struct wires_cycle c;
	long ret;

	if (copy_from_user(&c, (void __user *)argument, sizeof(c)))
		return -EFAULT;
	if (!chip || request < WIRES_NAND_TIMINGS || c.len > sizeof(data))
		return -EINVAL;
	if (!in && copy_from_user(data, (void __user *)c.buf, c.len))
		return -EFAULT;

	if (request < WIRES_SPI_WRITE)
		ret = drive_nand(sim_nand_find("flash"), request, &c);
	else if (request < WIRES_NOR_WRITE)
		ret = drive_spi(chip, request, &c);
	else
		ret = drive_nor(to_nor(chip), request, &c);

	return in && copy_to_user((void __user *)c.buf, data, c.len) ? -EFAULT : ret;
}

static const struct file_operations wires_fops = {
	.owner = THIS_MODULE,
	.unlocked_ioctl = wires_ioctl,
};

static int __init wires_init(void)
{
	file = debugfs_create_file(kbasename(WIRES_FILE), 0600, NULL, NULL, &wires_fops);
	return 0;
}
module_init(wires_init);

static void __exit wires_exit(void)
{
	debugfs_remove(file);
}
module_exit(wires_exit);

MODULE_DESCRIPTION("The pins of a chip model, for a program");
MODULE_LICENSE("GPL");
