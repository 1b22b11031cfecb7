// SPDX-License-Identifier: GPL-2.0-only
/* The MTD operations on the array: requests, cut into pages and blocks. */
#include <linux/minmax.h>
#include <linux/sched.h>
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
	bool continuous = ops->mode != MTD_OPS_RAW && !ops->ooblen;
	int ret, worst = 0, fetched = 0, used = 0;
	struct nand_io_iter iter;

	nanddev_io_for_each_page(spinand_to_nand(chip->spinand), NAND_PAGE_READ, from, ops, &iter) {
		if (continuous && used == fetched) {
			used = 0;
			fetched = f50d_cont_read(chip, &iter.req.pos, f50d_pages_ahead(&iter));

			/* After an error, the rest goes page by page. */
			continuous = fetched >= 0;
		}

		if (used < fetched) {
			cond_resched();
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

	ret = f50d_acquire(chip);
	if (ret)
		return ret;

	before = mtd->ecc_stats;
	ret = f50d_read_request(chip, from, ops);
	compat_mtd_add_req_stats(ops, mtd->ecc_stats.failed - before.failed,
				 mtd->ecc_stats.corrected - before.corrected);
	f50d_release(chip);
	return ret;
}

/*
 * Turns the outcome of a write or an erase into its result. UBI and JFFS2 recover
 * from -EIO, so the controller's passes. Once it has made them give up a block, it
 * becomes -EBUSY until such a request succeeds again, or they would give up all.
 */
static int f50d_change_result(struct f50d_fault *fault, int ret)
{
	fault->on_bus = ret < 0 && ret != -EROFS;
	if (!ret)
		fault->lasting = false;

	if (ret == F50D_FAILED)
		return -EIO;
	return ret == -EIO && fault->lasting ? -EBUSY : ret;
}

/*
 * flash_erase exits with 0 whatever happened, so an update goes on to program what
 * was not erased. On -EIO nandwrite skips the block, which is right only if that is
 * worn and has been retired.
 */
static int f50d_check_erased(struct f50d *chip, const struct nand_page_io_req *write)
{
	unsigned int block = write->pos.eraseblock;
	struct nand_page_io_req read = {
		.type = NAND_PAGE_READ,
		.mode = MTD_OPS_RAW,
		.pos = write->pos,
		.databuf.in = chip->page,
		.datalen = F50D_PAGE_SIZE,
	};
	int ret;

	if (!write->datalen || !test_bit(block, chip->faults.unerased))
		return 0;

	ret = f50d_check_unlocked(chip, block);
	if (ret)
		return ret;

	ret = f50d_read_page(chip, &read);
	if (ret < 0)
		return ret;
	if (!memchr_inv(chip->page + write->dataoffs, 0xff, write->datalen))
		return 0;

	dev_err_ratelimited(chip->dev, "not writing over data in block %u: its last erase failed\n",
			    block);
	if (test_bit(block, chip->faults.worn) && f50d_block_retire(chip, &write->pos))
		return F50D_FAILED;
	return -EROFS;
}

static int f50d_write_request(struct f50d *chip, loff_t to, struct mtd_oob_ops *ops)
{
	struct nand_io_iter iter;
	int ret;

	nanddev_io_for_each_page(spinand_to_nand(chip->spinand), NAND_PAGE_WRITE, to, ops, &iter) {
		ret = f50d_check_erased(chip, &iter.req);
		if (ret)
			return ret;

		ret = f50d_write_page(chip, &iter.req);
		if (ret)
			return ret;

		ops->retlen += iter.req.datalen;
		ops->oobretlen += iter.req.ooblen;
	}

	return 0;
}

static int f50d_mtd_write(struct mtd_info *mtd, loff_t to, struct mtd_oob_ops *ops)
{
	struct f50d *chip = mtd_to_f50d(mtd);
	int ret;

	ret = f50d_acquire(chip);
	if (ret)
		return ret;

	/* A chip that has restarted is locked. */
	ret = f50d_write_request(chip, to, ops);
	ret = f50d_change_result(&chip->faults.write, ret == -ECONNRESET ? -EROFS : ret);
	f50d_release(chip);
	return ret;
}

static int f50d_erase_if_good(struct f50d *chip, const struct nand_pos *pos)
{
	int ret;

	ret = f50d_block_isbad(chip, pos);
	if (ret < 0)
		return ret;
	if (ret) {
		dev_err_ratelimited(chip->dev, "attempt to erase bad block %u\n", pos->eraseblock);
		return F50D_FAILED;
	}

	return f50d_erase_block(chip, pos->eraseblock);
}

static int f50d_erase(struct nand_device *nand, const struct nand_pos *pos)
{
	struct f50d *chip = nand_to_spinand(nand)->priv;
	int ret;

	ret = f50d_erase_if_good(chip, pos);
	__assign_bit(pos->eraseblock, chip->faults.unerased, ret);
	__assign_bit(pos->eraseblock, chip->faults.worn, ret == F50D_FAILED);

	/* After a second dip, the caller may try again. */
	return f50d_change_result(&chip->faults.erase, ret == -ECONNRESET ? -EIO : ret);
}

static int f50d_mtd_erase(struct mtd_info *mtd, struct erase_info *erase)
{
	struct nand_device *nand = mtd_to_nanddev(mtd);
	struct f50d *chip = mtd_to_f50d(mtd);
	struct nand_pos pos;
	u64 offs;
	int ret;

	/* The unmodified kernel erases every block that is touched. By ID, tools may rely on it. */
	if (chip->named && !IS_ALIGNED(erase->addr | erase->len, F50D_BLOCK_SIZE)) {
		dev_err_ratelimited(chip->dev,
				    "cannot erase %#llx bytes at %#llx: a block has %#x\n",
				    erase->len, erase->addr, F50D_BLOCK_SIZE);
		return -EINVAL;
	}

	ret = f50d_acquire(chip);
	if (ret)
		return ret;

	for (offs = round_down(erase->addr, F50D_BLOCK_SIZE);
	     offs < erase->addr + erase->len && !ret; offs += F50D_BLOCK_SIZE) {
		nanddev_offs_to_pos(nand, offs, &pos);
		ret = f50d_erase(nand, &pos);

		/* JFFS2 tries again only if the block is named, and in the end retires it. */
		if (ret && ret != -EROFS)
			erase->fail_addr = offs;
	}
	f50d_release(chip);
	return ret;
}

static int f50d_retire(struct f50d *chip, const struct nand_pos *pos)
{
	chip->faults.write.lasting |= chip->faults.write.on_bus;
	chip->faults.erase.lasting |= chip->faults.erase.on_bus;
	return f50d_block_markbad(chip, pos);
}

static int f50d_markbad(struct nand_device *nand, const struct nand_pos *pos)
{
	return f50d_retire(nand_to_spinand(nand)->priv, pos);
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

	ret = f50d_acquire(chip);
	if (ret)
		return ret;

	ret = fn(chip, &pos);
	f50d_release(chip);
	return ret;
}

static int f50d_mtd_block_isbad(struct mtd_info *mtd, loff_t offs)
{
	return f50d_at_block(mtd, offs, f50d_block_isbad);
}

static int f50d_mtd_block_markbad(struct mtd_info *mtd, loff_t offs)
{
	return f50d_at_block(mtd, offs, f50d_retire);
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
