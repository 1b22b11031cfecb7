// SPDX-License-Identifier: GPL-2.0-only
/*
 * An ESMT F50D4G41XB that the device tree names. It has the ID of Micron's MT29F4G01ABBFD,
 * whose table entry drives it. This adds what its own datasheet asks for, as Linux does.
 */
#include <dm.h>
#include <malloc.h>
#include <spi.h>
#include <spi-mem.h>
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/log2.h>
#include <linux/mtd/spinand.h>
#include <linux/printk.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

#define PAGE_BYTES		SZ_4K
#define OOB_BYTES		256
#define BLOCK_BYTES		SZ_256K
#define BLOCKS			2048
#define FIRST_FREE_OOB		4
#define PARITY_OOB		128

/* The rated clocks of a read from the cache */
#define X1_HZ			83000000
#define X2_HZ			74000000
#define X4_HZ			37000000

/* REG_BLOCK_LOCK: BP = n locks 2^n blocks, at the bottom with TB */
#define BP_SHIFT		3
#define BP_ALL			0xf
#define BP_HALF			10
#define TB			BIT(2)

/* With fewer zero bits than this, a marker may be just bitflips. */
#define MARKER_MIN_ZEROS	4
#define CLEANMARKER_MIN_ZEROS	48

/* The core's own, which are the same for every chip */
static const struct nand_ops *core_ops;
static int (*core_write_oob)(struct mtd_info *mtd, loff_t to, struct mtd_oob_ops *ops);

static bool is_named(struct spinand_device *spinand)
{
	return device_is_compatible(spinand->slave->dev, F50D4G41XB_COMPATIBLE);
}

/* Older cores keep the dummy byte in front of the ID. */
static bool is_fitted(struct spinand_device *spinand)
{
	static const u8 id[] = { 0x2c, 0x35 };

	return is_named(spinand) && (!memcmp(spinand->id.data, id, sizeof(id)) ||
				     !memcmp(spinand->id.data + 1, id, sizeof(id)));
}

/* Gives up lanes rather than the clock, which some controllers do not set. */
void f50d4g41xb_limit_bus(struct spinand_device *spinand)
{
	struct spi_slave *slave = spinand->slave;

	if (!is_named(spinand))
		return;

	slave->max_hz = min_t(uint, slave->max_hz ?: X1_HZ, X1_HZ);
	if (slave->max_hz > X4_HZ && slave->mode & SPI_RX_QUAD)
		slave->mode = (slave->mode & ~SPI_RX_QUAD) | SPI_RX_DUAL;
	if (slave->max_hz > X2_HZ)
		slave->mode &= ~SPI_RX_DUAL;
}

/* REG_BLOCK_LOCK for the smallest range that covers esmt,locked-range */
u8 f50d4g41xb_block_lock(struct spinand_device *spinand)
{
	struct udevice *dev = spinand->slave->dev;
	u32 range[2], start, end, bp;

	if (!is_fitted(spinand) || !dev_read_prop(dev, "esmt,locked-range", NULL))
		return BL_ALL_UNLOCKED;

	if (dev_read_u32_array(dev, "esmt,locked-range", range, ARRAY_SIZE(range)) ||
	    (u64)range[0] + range[1] > BLOCKS * BLOCK_BYTES) {
		pr_err("spi-nand: esmt,locked-range is no part of the chip; locking it all\n");
		return BP_ALL << BP_SHIFT | TB;
	}
	if (!range[1])
		return BL_ALL_UNLOCKED;

	start = range[0] / BLOCK_BYTES;
	end = DIV_ROUND_UP(range[0] + range[1], BLOCK_BYTES);
	bp = max(order_base_2(min(end, BLOCKS - start)), 1);

	return (bp > BP_HALF ? BP_ALL : bp) << BP_SHIFT | (end <= BLOCKS - start ? TB : 0);
}

/*
 * The chip answers a locked block as it does a worn one. On that -EIO the mtd command
 * goes on and reports success, and UBI retires the block.
 */
static int check_unlocked(struct nand_device *nand, unsigned int block)
{
	struct spinand_device *spinand = nand_to_spinand(nand);
	struct spi_mem_op op = SPI_MEM_OP(SPI_MEM_OP_CMD(0x0f, 1),
					  SPI_MEM_OP_ADDR(1, REG_BLOCK_LOCK, 1),
					  SPI_MEM_OP_NO_DUMMY,
					  SPI_MEM_OP_DATA_IN(1, spinand->scratchbuf, 1));
	unsigned int bp;
	int ret;

	ret = spi_mem_exec_op(spinand->slave, &op);
	if (ret)
		return ret;

	bp = *spinand->scratchbuf >> BP_SHIFT & BP_ALL;
	if (!bp || (*spinand->scratchbuf & TB ? block : BLOCKS - 1 - block) >= BIT(bp))
		return 0;

	pr_err("spi-nand: block %u is locked\n", block);
	return -EROFS;
}

static int write_oob(struct mtd_info *mtd, loff_t to, struct mtd_oob_ops *ops)
{
	struct nand_device *nand = mtd_to_nanddev(mtd);
	u32 first = to, last = first + max_t(u32, ops->len, 1) - 1;

	/* The locked range reaches one end of the chip. */
	return check_unlocked(nand, first / BLOCK_BYTES) ?:
	       check_unlocked(nand, last / BLOCK_BYTES) ?: core_write_oob(mtd, to, ops);
}

static int erase(struct nand_device *nand, const struct nand_pos *pos)
{
	return check_unlocked(nand, pos->eraseblock) ?: core_ops->erase(nand, pos);
}

static int markbad(struct nand_device *nand, const struct nand_pos *pos)
{
	return check_unlocked(nand, pos->eraseblock) ?: core_ops->markbad(nand, pos);
}

static int zero_bits(const u8 *buf, int len)
{
	int zeros = 0;

	while (len--)
		zeros += 8 - hweight8(*buf++);

	return zeros;
}

/* Whether a page that passes the ECC has data, or JFFS2's clean marker */
static bool is_programmed(struct mtd_info *mtd, loff_t block)
{
	struct mtd_ecc_stats stats = mtd->ecc_stats;
	u8 *buf = malloc(PAGE_BYTES + OOB_BYTES);
	bool found = false;
	u32 at;

	for (at = 0; buf && !found && at < BLOCK_BYTES; at += PAGE_BYTES) {
		struct mtd_oob_ops ops = {
			.datbuf = buf, .len = PAGE_BYTES,
			.oobbuf = buf + PAGE_BYTES, .ooblen = OOB_BYTES,
		};

		found = mtd->_read_oob(mtd, block + at, &ops) >= 0 &&
			(memchr_inv(buf, 0xff, PAGE_BYTES) ||
			 zero_bits(ops.oobbuf, OOB_BYTES) >= CLEANMARKER_MIN_ZEROS);
	}

	mtd->ecc_stats = stats;
	free(buf);
	return found;
}

/* The factory may mark the second page instead of the first. */
static bool isbad(struct nand_device *nand, const struct nand_pos *pos)
{
	loff_t block = (loff_t)pos->eraseblock * BLOCK_BYTES;
	struct mtd_info *mtd = nanddev_to_mtd(nand);
	u8 marker[2];
	struct mtd_oob_ops ops = {
		.mode = MTD_OPS_RAW, .oobbuf = marker, .ooblen = sizeof(marker),
	};
	int zeros;

	if (core_ops->isbad(nand, pos) || mtd->_read_oob(mtd, block + PAGE_BYTES, &ops) < 0)
		return true;

	zeros = max(zero_bits(marker, 1), zero_bits(marker + 1, 1));

	return zeros >= MARKER_MIN_ZEROS || (zeros && !is_programmed(mtd, block));
}

static const struct nand_ops named_ops = { .erase = erase, .markbad = markbad, .isbad = isbad };

static int ooblayout_ecc(struct mtd_info *mtd, int section, struct mtd_oob_region *region)
{
	*region = (struct mtd_oob_region){ PARITY_OOB, OOB_BYTES - PARITY_OOB };

	return section ? -ERANGE : 0;
}

static int ooblayout_free(struct mtd_info *mtd, int section, struct mtd_oob_region *region)
{
	*region = (struct mtd_oob_region){ FIRST_FREE_OOB, PARITY_OOB - FIRST_FREE_OOB };

	return section ? -ERANGE : 0;
}

static const struct mtd_ooblayout_ops ooblayout = { .ecc = ooblayout_ecc, .rfree = ooblayout_free };

/* Once the core has set the MTD device up */
void f50d4g41xb_attach(struct spinand_device *spinand)
{
	struct nand_device *nand = spinand_to_nand(spinand);
	struct mtd_info *mtd = spinand_to_mtd(spinand);

	if (!is_fitted(spinand))
		return;

	core_ops = nand->ops;
	nand->ops = &named_ops;
	core_write_oob = mtd->_write_oob;
	mtd->_write_oob = write_oob;
	mtd_set_ooblayout(mtd, &ooblayout);
	mtd->oobavail = PARITY_OOB - FIRST_FREE_OOB;
}
