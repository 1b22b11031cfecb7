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
	ret = f50d_read_page(chip, &req);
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
	return f50d_write_page(chip, &req);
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
	ret = f50d_read_page(chip, &req);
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

/* Returns 1 if the second page marks the block bad, else 0 or an error. */
static int f50d_check_second_bbm(struct f50d *chip, const struct nand_pos *block)
{
	/* The datasheet says non-FFh, but by ID one bitflip must not cost a block. */
	int least = chip->named ? 1 : 2;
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

static void f50d_count_as_bad(struct f50d *chip, unsigned int block)
{
	__set_bit(block, chip->checked);
	if (!__test_and_set_bit(block, chip->bad))
		spinand_to_mtd(chip->spinand)->ecc_stats.badblocks++;
}

/* Returns 1 if the block is bad, 0 if not, or an error. Its markers are read once. */
int f50d_block_isbad(struct f50d *chip, const struct nand_pos *pos)
{
	int ret;

	if (mtd_check_expert_analysis_mode())
		return 0;
	if (test_bit(pos->eraseblock, chip->checked))
		return test_bit(pos->eraseblock, chip->bad);

	/* The unmodified kernel gets UBI attached despite a glitch here. */
	ret = f50d_check_bbms(chip, pos);
	if (ret < 0 && !chip->named)
		ret = f50d_check_bbms(chip, pos);
	if (ret < 0)
		return ret;

	__set_bit(pos->eraseblock, chip->checked);
	if (ret)
		f50d_count_as_bad(chip, pos->eraseblock);
	return !!ret;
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
	int ret;

	ret = f50d_block_isbad(chip, pos);
	if (ret)
		return ret;

	return f50d_write_bbms(chip, pos);
}

/*
 * UBI answers any error here by going read-only. So the block is retired until the
 * next probe if it is too worn for a marker, and by ID, as the unmodified kernel
 * does, whatever went wrong. A named chip's caller learns of other errors.
 */
int f50d_block_markbad(struct f50d *chip, const struct nand_pos *pos)
{
	int ret;

	ret = f50d_check_unlocked(chip, pos->eraseblock);
	if (ret)
		return ret;

	ret = f50d_mark_block(chip, pos);
	if (ret < 0 && ret != -EIO) {
		if (chip->named)
			return ret;

		/* The chip has been reset since. */
		ret = f50d_mark_block(chip, pos);
	}
	if (ret > 0)
		return 0;
	if (ret)
		dev_warn(chip->dev, "failed to write BBM to block %u (%d)\n", pos->eraseblock, ret);

	f50d_count_as_bad(chip, pos->eraseblock);
	return 0;
}
