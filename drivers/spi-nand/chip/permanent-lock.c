// SPDX-License-Identifier: GPL-2.0-only
/*
 * "Permanent Block Lock Protection": each of the first twelve groups of four
 * blocks can be locked for ever, and that ability can be given up for ever.
 * No MTD call leads here.
 */
#include <linux/module.h>

#include "f50d4g41xb.h"

#define F50D_GROUP_BLOCKS	4

static bool allow_permanent_lock;
module_param(allow_permanent_lock, bool, 0644);
MODULE_PARM_DESC(allow_permanent_lock,
		 "Accept the sysfs requests that lock blocks for ever or rule that out for ever");

static int f50d_check_opt_in(struct f50d *chip)
{
	if (READ_ONCE(allow_permanent_lock))
		return 0;

	dev_err(chip->dev, "this cannot be undone, so it takes the module parameter allow_permanent_lock\n");
	return -EPERM;
}

/* Returns whether the group that starts at @block is locked, or an error. */
static int f50d_read_group(struct f50d *chip, unsigned int block)
{
	int ret;

	ret = f50d_read_protect_bit(chip, F50D_MODE_PROTECT_STATUS, block * F50D_BLOCK_PAGES);
	if (ret > 0)
		bitmap_set(chip->locks.permanent, block, F50D_GROUP_BLOCKS);
	else if (!ret)
		bitmap_clear(chip->locks.permanent, block, F50D_GROUP_BLOCKS);
	return ret;
}

int f50d_read_permanent(struct f50d *chip)
{
	unsigned int block;
	int ret;

	for (block = 0; block < F50D_PERMANENT_BLOCKS; block += F50D_GROUP_BLOCKS) {
		ret = f50d_read_group(chip, block);
		if (ret < 0)
			return ret;
	}

	chip->locks.unsure = false;
	return 0;
}

/* f50d_get() for callers that show or change which blocks are locked. */
int f50d_get_locks(struct f50d *chip)
{
	int ret;

	ret = f50d_get(chip);
	if (ret || !chip->locks.unsure)
		return ret;

	ret = f50d_read_permanent(chip);
	return ret ? f50d_put(chip, ret) : 0;
}

/* Adds to @blocks those that the @users of @mtd and of its partitions may write to. */
static void f50d_find_busy(struct mtd_info *mtd, int users, unsigned long *blocks)
{
	u32 offset = mtd_get_master_ofs(mtd, 0), first = offset / F50D_BLOCK_SIZE;
	struct mtd_info *part;

	list_for_each_entry(part, &mtd->partitions, part.node) {
		f50d_find_busy(part, compat_mtd_partition_users(part), blocks);
		users -= compat_mtd_partition_users(part);
	}

	if (users > 0 && mtd->flags & MTD_WRITEABLE)
		bitmap_set(blocks, first,
			   DIV_ROUND_UP(offset + (u32)mtd->size, F50D_BLOCK_SIZE) - first);
}

static int f50d_lock_group(struct f50d *chip, unsigned int block)
{
	int ret;

	/* While the outcome is unknown, a failed write here must not retire a block. */
	bitmap_set(chip->locks.permanent, block, F50D_GROUP_BLOCKS);
	ret = f50d_program_protect_bit(chip, F50D_ECC_EN, F50D_PROTECT, block * F50D_BLOCK_PAGES,
				       F50D_MODE_PROTECT_STATUS);
	if (ret > 0)
		return 0;

	chip->locks.unsure = true;
	if (ret)
		return ret;

	dev_err(chip->dev, "the chip failed to lock blocks %u-%u permanently\n", block,
		block + F50D_GROUP_BLOCKS - 1);
	return -EIO;
}

static int f50d_lock_groups(struct f50d *chip, unsigned int first, unsigned int last,
			    const unsigned long *busy)
{
	DECLARE_BITMAP(missing, F50D_PERMANENT_BLOCKS) = { };
	unsigned int block;
	int ret;

	ret = f50d_read_permanent(chip);
	if (ret)
		return ret;

	bitmap_set(missing, first, last + 1 - first);
	if (!bitmap_andnot(missing, missing, chip->locks.permanent, F50D_PERMANENT_BLOCKS))
		return 0;

	ret = f50d_read_protect_bit(chip, F50D_MODE_PROTECT_DISABLE, 0);
	if (ret < 0)
		return ret;
	if (ret) {
		dev_err(chip->dev, "permanent locking has been disabled on this chip\n");
		return -EROFS;
	}

	if (bitmap_intersects(missing, busy, F50D_PERMANENT_BLOCKS)) {
		dev_err(chip->dev, "not locking blocks %u-%u permanently: a partition there is in use\n",
			first, last);
		return -EBUSY;
	}

	for (block = first; block < last; block += F50D_GROUP_BLOCKS) {
		if (!test_bit(block, missing))
			continue;

		ret = f50d_lock_group(chip, block);
		if (ret)
			return ret;
	}

	dev_notice(chip->dev, "blocks %u-%u are now permanently locked\n", first, last);
	return 0;
}

int f50d_permanent_lock(struct f50d *chip, unsigned int first, unsigned int last)
{
	struct mtd_info *mtd = spinand_to_mtd(chip->spinand);
	int users = refcount_read(&chip->users) - 1;
	DECLARE_BITMAP(busy, F50D_BLOCKS) = { };
	int ret;

	if (first > last || last >= F50D_PERMANENT_BLOCKS || first % F50D_GROUP_BLOCKS ||
	    (last + 1) % F50D_GROUP_BLOCKS) {
		dev_err(chip->dev, "blocks %u-%u are not whole groups of %u among the first %u\n",
			first, last, F50D_GROUP_BLOCKS, F50D_PERMANENT_BLOCKS);
		return -EINVAL;
	}

	ret = f50d_check_opt_in(chip);
	if (ret)
		return ret;

	/* Without users, the MTD core may not have set up its lists yet. */
	if (users) {
		mutex_lock(&mtd->master.partitions_lock);
		f50d_find_busy(mtd, users, busy);
		mutex_unlock(&mtd->master.partitions_lock);
	}

	ret = f50d_get_modes(chip);
	if (ret)
		return ret;

	ret = f50d_put(chip, f50d_lock_groups(chip, first, last, busy));

	/* The chip has been set up again after an error, and may now say what came of it. */
	if (ret && !f50d_get_locks(chip))
		f50d_put(chip, 0);
	return ret;
}

int f50d_permanent_disable(struct f50d *chip)
{
	int ret;

	ret = f50d_check_opt_in(chip);
	if (ret)
		return ret;

	ret = f50d_get_modes(chip);
	if (ret)
		return ret;

	ret = f50d_set_protect_bit(chip, F50D_MODE_PROTECT_DISABLE, "disable permanent locking");
	return f50d_put(chip, ret);
}
