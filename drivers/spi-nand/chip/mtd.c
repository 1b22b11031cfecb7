// SPDX-License-Identifier: GPL-2.0-only
/* The MTD operations on the array: requests, cut into pages and blocks. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

/* How many pages of the current block the rest of a request touches */
static unsigned int f50d_pages_ahead(const struct nand_io_iter *iter)
{
	return min_t(unsigned int, F50D_BLOCK_PAGES - iter->req.pos.page,
		     DIV_ROUND_UP(iter->req.dataoffs + iter->dataleft, F50D_PAGE_SIZE));
}

/* Returns the most bitflips in a page, or an error. Pages after a failed ECC are still read. */
static int f50d_read_request(struct f50d *chip, loff_t from, struct mtd_oob_ops *ops)
{
	bool data_only = ops->mode != MTD_OPS_RAW && !ops->ooblen;
	int ret, worst = 0, fetched = 0, used = 0;
	struct nand_io_iter iter;

	nanddev_io_for_each_page(spinand_to_nand(chip->spinand), NAND_PAGE_READ, from, ops, &iter) {
		if (data_only && used == fetched) {
			used = 0;
			fetched = f50d_cont_read(chip, &iter.req.pos, f50d_pages_ahead(&iter));
			if (fetched < 0)
				return fetched;
		}

		if (used < fetched) {
			memcpy(iter.req.databuf.in,
			       chip->spinand->databuf + used++ * F50D_PAGE_SIZE + iter.req.dataoffs,
			       iter.req.datalen);
		} else {
			ret = f50d_read_page(chip, &iter.req);
			if (ret < 0 && ret != -EBADMSG)
				return ret;
			if (worst >= 0 && (ret < 0 || ret > worst))
				worst = ret;
		}

		ops->retlen += iter.req.datalen;
		ops->oobretlen += iter.req.ooblen;
	}

	return worst;
}

static int f50d_mtd_read(struct mtd_info *mtd, loff_t from, struct mtd_oob_ops *ops)
{
	struct f50d *chip = mtd_to_f50d(mtd);
	struct mtd_ecc_stats before;
	int ret;

	mutex_lock(&chip->spinand->lock);
	before = mtd->ecc_stats;
	ret = f50d_read_request(chip, from, ops);
	if (ops->stats) {
		ops->stats->uncorrectable_errors += mtd->ecc_stats.failed - before.failed;
		ops->stats->corrected_bitflips += mtd->ecc_stats.corrected - before.corrected;
	}
	mutex_unlock(&chip->spinand->lock);
	return ret;
}

static int f50d_mtd_write(struct mtd_info *mtd, loff_t to, struct mtd_oob_ops *ops)
{
	struct f50d *chip = mtd_to_f50d(mtd);
	struct nand_io_iter iter;
	int ret = 0;

	mutex_lock(&chip->spinand->lock);
	nanddev_io_for_each_page(mtd_to_nanddev(mtd), NAND_PAGE_WRITE, to, ops, &iter) {
		ret = f50d_write_page(chip, &iter.req);
		if (ret)
			break;

		ops->retlen += iter.req.datalen;
		ops->oobretlen += iter.req.ooblen;
	}
	mutex_unlock(&chip->spinand->lock);
	return ret;
}

static int f50d_erase(struct nand_device *nand, const struct nand_pos *pos)
{
	struct f50d *chip = nand_to_spinand(nand)->priv;
	int ret;

	ret = f50d_block_isbad(chip, pos);
	if (ret < 0)
		return ret;
	if (ret) {
		dev_err_ratelimited(chip->dev, "attempt to erase bad block %u\n", pos->eraseblock);
		return -EIO;
	}

	return f50d_erase_block(chip, pos->eraseblock);
}

static int f50d_mtd_erase(struct mtd_info *mtd, struct erase_info *erase)
{
	struct nand_device *nand = mtd_to_nanddev(mtd);
	struct f50d *chip = mtd_to_f50d(mtd);
	struct nand_pos pos;
	int ret = 0;
	u64 offs;

	/* The unmodified kernel erases every block that is touched. By ID, tools may rely on it. */
	if (chip->named && !IS_ALIGNED(erase->addr | erase->len, F50D_BLOCK_SIZE)) {
		dev_err_ratelimited(chip->dev,
				    "cannot erase %#llx bytes at %#llx: a block has %#x\n",
				    erase->len, erase->addr, F50D_BLOCK_SIZE);
		return -EINVAL;
	}

	mutex_lock(&chip->spinand->lock);
	for (offs = round_down(erase->addr, F50D_BLOCK_SIZE);
	     offs < erase->addr + erase->len && !ret; offs += F50D_BLOCK_SIZE) {
		nanddev_offs_to_pos(nand, offs, &pos);
		ret = f50d_erase(nand, &pos);

		/* JFFS2 retires the block that this names. */
		if (ret == -EIO)
			erase->fail_addr = offs;
	}
	mutex_unlock(&chip->spinand->lock);
	return ret;
}

static int f50d_markbad(struct nand_device *nand, const struct nand_pos *pos)
{
	return f50d_block_markbad(nand_to_spinand(nand)->priv, pos);
}

static bool f50d_isbad(struct nand_device *nand, const struct nand_pos *pos)
{
	return f50d_block_isbad(nand_to_spinand(nand)->priv, pos);
}

static int f50d_at_block(struct mtd_info *mtd, loff_t offs,
			 int (*fn)(struct f50d *chip, const struct nand_pos *pos))
{
	struct f50d *chip = mtd_to_f50d(mtd);
	struct nand_pos pos;
	int ret;

	nanddev_offs_to_pos(mtd_to_nanddev(mtd), offs, &pos);

	mutex_lock(&chip->spinand->lock);
	ret = fn(chip, &pos);
	mutex_unlock(&chip->spinand->lock);
	return ret;
}

static int f50d_mtd_block_isbad(struct mtd_info *mtd, loff_t offs)
{
	return f50d_at_block(mtd, offs, f50d_block_isbad);
}

static int f50d_mtd_block_markbad(struct mtd_info *mtd, loff_t offs)
{
	return f50d_at_block(mtd, offs, f50d_block_markbad);
}

/*
 * The generic layer insists on these. The MTD operations do not go through it: its
 * isbad cannot fail, and on 32-bit kernels its BBT loses some of the marked blocks.
 */
static const struct nand_ops f50d_nand_ops = {
	.erase = f50d_erase,
	.markbad = f50d_markbad,
	.isbad = f50d_isbad,
};

/* nanddev_cleanup() undoes it. */
int f50d_mtd_init(struct f50d *chip)
{
	static const struct nand_memory_organization memorg = F50D_MEMORG;
	struct nand_device *nand = spinand_to_nand(chip->spinand);
	struct mtd_info *mtd = nanddev_to_mtd(nand);

	mtd->_read_oob = f50d_mtd_read;
	mtd->_write_oob = f50d_mtd_write;
	mtd->_erase = f50d_mtd_erase;
	mtd->_block_isbad = f50d_mtd_block_isbad;
	mtd->_block_markbad = f50d_mtd_block_markbad;
	mtd->_max_bad_blocks = nanddev_mtd_max_bad_blocks;
	mtd->_suspend = f50d_suspend;
	mtd->_resume = f50d_resume;

	nand->memorg = memorg;
	return nanddev_init(nand, &f50d_nand_ops, THIS_MODULE);
}
