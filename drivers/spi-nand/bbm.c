// SPDX-License-Identifier: GPL-2.0-only
/*
 * "Error Management": bad block markers, on a block's first or second page.
 *
 * The unmodified kernel looks at the first page only, and a marker has no ECC. So
 * a block that has long been in use may have a bitflip in the second page's.
 */
#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

#define F50D_BBM_SIZE		2

/* So many zero bits in a byte are no bitflips. */
#define F50D_BBM_SURE_ZEROES	4

/* JFFS2's clean marker has 54 zero bits. Allow for bitflips. */
#define F50D_CLEANMARKER_ZEROES	48

/* Returns the zero bits of the marker byte that has more, or an error. */
static int f50d_read_bbm(struct f50d *chip, const struct nand_pos *block, unsigned int page)
{
	u8 bbm[F50D_BBM_SIZE] = { };
	struct nand_page_io_req req = {
		.type = NAND_PAGE_READ,
		.mode = MTD_OPS_RAW,
		.pos = *block,
		.oobbuf.in = bbm,
		.ooblen = sizeof(bbm),
	};
	int ret;

	req.pos.page = page;
	ret = f50d_read_page(chip->spinand, &req);
	if (ret < 0 && ret != -EBADMSG)
		return ret;

	/* Not their sum: a controller with a one-byte marker gives that byte twice. */
	return BITS_PER_BYTE - min(hweight8(bbm[0]), hweight8(bbm[1]));
}

static int f50d_write_bbm(struct f50d *chip, const struct nand_pos *block, unsigned int page)
{
	u8 bbm[F50D_BBM_SIZE] = { };
	struct nand_page_io_req req = {
		.type = NAND_PAGE_WRITE,
		.mode = MTD_OPS_RAW,
		.pos = *block,
		.oobbuf.out = bbm,
		.ooblen = sizeof(bbm),
	};

	req.pos.page = page;
	return f50d_write_page(chip->spinand, &req);
}

/* Returns 1 if the page passes the ECC and is not blank, else 0 or an error. */
static int f50d_page_holds_data(struct f50d *chip, const struct nand_pos *block, unsigned int page)
{
	u8 *oob = chip->page + F50D_PAGE_SIZE;
	struct nand_page_io_req req = {
		.type = NAND_PAGE_READ,
		.mode = MTD_OPS_PLACE_OOB,
		.pos = *block,
		.databuf.in = chip->page,
		.datalen = F50D_PAGE_SIZE,
		.oobbuf.in = oob,
		.ooblen = F50D_OOB_SIZE,
	};
	int ret;

	req.pos.page = page;
	ret = f50d_read_page(chip->spinand, &req);
	if (ret == -EBADMSG)
		return 0;
	if (ret < 0)
		return ret;

	return memchr_inv(chip->page, 0xff, F50D_PAGE_SIZE) ||
	       F50D_OOB_SIZE * BITS_PER_BYTE - memweight(oob, F50D_OOB_SIZE) >=
	       F50D_CLEANMARKER_ZEROES;
}

static int f50d_block_holds_data(struct f50d *chip, const struct nand_pos *block)
{
	struct mtd_info *mtd = spinand_to_mtd(chip->spinand);
	struct mtd_ecc_stats stats = mtd->ecc_stats;
	unsigned int page;
	int ret = 0;

	for (page = 0; page < F50D_BLOCK_PAGES && !ret; page++)
		ret = f50d_page_holds_data(chip, block, page);

	/* Nobody asked for these reads, and a bad block's would count as failures. */
	mtd->ecc_stats = stats;
	return ret;
}

/* Returns 1 if the second page condemns the block, else 0 or an error. */
static int f50d_check_second_bbm(struct f50d *chip, const struct nand_pos *block)
{
	/* The datasheet says non-FFh, but by ID one bitflip must not cost a block. */
	int least = f50d_named(chip->spinand) ? 1 : 2;
	int zeroes, ret;

	zeroes = f50d_read_bbm(chip, block, 1);
	if (zeroes < 0)
		return zeroes;
	if (zeroes < least)
		return 0;

	if (zeroes < F50D_BBM_SURE_ZEROES) {
		ret = f50d_block_holds_data(chip, block);
		if (ret < 0)
			return ret;
		if (ret)
			return 0;
	}

	dev_notice(chip->dev, "block %u is bad by the marker on its second page\n",
		   block->eraseblock);
	return 1;
}

static int f50d_check_bbms(struct f50d *chip, const struct nand_pos *block)
{
	int ret;

	ret = f50d_read_bbm(chip, block, 0);
	if (ret)
		return ret;

	return f50d_check_second_bbm(chip, block);
}

/* The BBT keeps the answer, so each bad block is met once. */
int f50d_block_isbad(struct spinand_device *spinand, const struct nand_pos *pos)
{
	struct f50d *chip = spinand->priv;
	int ret;

	/* The unmodified kernel gets UBI attached despite a glitch here. */
	ret = f50d_check_bbms(chip, pos);
	if (ret < 0 && !f50d_named(spinand))
		ret = f50d_check_bbms(chip, pos);
	if (ret <= 0)
		return ret;

	spinand_to_mtd(spinand)->ecc_stats.badblocks++;
	return 1;
}

/* The first page is the one that the unmodified kernel sees, so it always gets its try. */
static int f50d_write_bbms(struct f50d *chip, const struct nand_pos *block)
{
	int ret, first;

	ret = f50d_write_bbm(chip, block, 0);
	if (ret != -EIO)
		return ret;

	/* A program that fails has mostly cleared some of the bits. */
	first = f50d_read_bbm(chip, block, 0);
	ret = f50d_write_bbm(chip, block, 1);
	if (!ret && !first)
		dev_warn(chip->dev,
			 "block %u took a marker on its second page only, which the unmodified kernel misses\n",
			 block->eraseblock);

	return ret;
}

/* Returns 1 if the block is bad already, 0 if it now has a marker, or an error. */
static int f50d_mark_block(struct f50d *chip, const struct nand_pos *pos)
{
	struct nand_device *nand = spinand_to_nand(chip->spinand);
	unsigned int entry = nanddev_bbt_pos_to_entry(nand, pos);
	int ret;

	if (nanddev_bbt_get_block_status(nand, entry) == NAND_BBT_BLOCK_STATUS_UNKNOWN) {
		ret = f50d_block_isbad(chip->spinand, pos);
		if (ret < 0)
			return ret;

		nanddev_bbt_set_block_status(nand, entry, ret ? NAND_BBT_BLOCK_FACTORY_BAD :
								NAND_BBT_BLOCK_GOOD);
	}

	if (nanddev_isbad(nand, pos))
		return 1;

	return f50d_write_bbms(chip, pos);
}

/*
 * UBI answers any error here by going read-only. So the block is retired until the
 * next probe if it is too worn for a marker, and by ID, as the unmodified kernel
 * does, whatever went wrong. A named chip's caller learns of other errors.
 */
static int f50d_retire_block(struct f50d *chip, const struct nand_pos *pos)
{
	struct nand_device *nand = spinand_to_nand(chip->spinand);
	int ret;

	if (f50d_block_locked(chip, pos->eraseblock)) {
		dev_err_ratelimited(chip->dev, "block %u is locked\n", pos->eraseblock);
		return -EROFS;
	}

	ret = f50d_mark_block(chip, pos);
	if (ret < 0 && ret != -EIO) {
		if (f50d_named(chip->spinand))
			return ret;

		/* The chip has been reset since. */
		ret = f50d_mark_block(chip, pos);
	}
	if (ret > 0)
		return 0;
	if (ret)
		dev_warn(chip->dev, "failed to write BBM to block %u (%d)\n", pos->eraseblock, ret);

	nanddev_to_mtd(nand)->ecc_stats.badblocks++;
	return nanddev_bbt_set_block_status(nand, nanddev_bbt_pos_to_entry(nand, pos),
					    NAND_BBT_BLOCK_WORN);
}

int f50d_mtd_block_markbad(struct mtd_info *mtd, loff_t offs)
{
	struct f50d *chip = mtd_to_f50d(mtd);
	struct nand_pos pos;
	int ret;

	nanddev_offs_to_pos(mtd_to_nanddev(mtd), offs, &pos);

	mutex_lock(&chip->spinand->lock);
	ret = f50d_retire_block(chip, &pos);
	mutex_unlock(&chip->spinand->lock);
	return ret;
}
