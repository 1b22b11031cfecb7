// SPDX-License-Identifier: GPL-2.0-only
/* orion_nand: an 8-bit memory bus with CLE and ALE on address lines, and no ready pin. */
#include <linux/mtd/rawnand.h>
#include <linux/platform_data/mtd-orion_nand.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "nand-bus.h"
#include "soc.h"

#define LINE_CLE	BIT(0)
#define LINE_ALE	BIT(1)

/* The core's defaults for these two are in nand.ko, out of the reach of soc.h. */
static u8 read_byte(struct nand_chip *chip)
{
	return readb(chip->legacy.IO_ADDR_R);
}

static void write_buf(struct nand_chip *chip, const u8 *buf, int len)
{
	iowrite8_rep(chip->legacy.IO_ADDR_W, buf, len);
}

static int scan_with_defaults(struct nand_chip *chip, unsigned int max_chips)
{
	chip->legacy.read_byte = read_byte;
	chip->legacy.write_buf = write_buf;
	return nand_scan(chip, max_chips);
}

#undef nand_scan
#define nand_scan	scan_with_defaults

/* From ARMv5 on, the driver reads in assembler. */
#undef __LINUX_ARM_ARCH__
#include "mtd/nand/raw/orion_nand.c"

static void soc_attach(struct device *dev)
{
	pins_attach();
}

static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	port_read(buf, size, count);
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	if (address & (LINE_CLE | LINE_ALE))
		port_latch(address & LINE_CLE, soc_value(buf, size));
	else
		port_write(buf, size, count);
}
