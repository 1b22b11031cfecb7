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
		bitmap_set(chip->permanent, block, F50D_GROUP_BLOCKS);
	else if (!ret)
		bitmap_clear(chip->permanent, block, F50D_GROUP_BLOCKS);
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

	if (!bitmap_empty(chip->permanent, F50D_PERMANENT_BLOCKS))
		dev_info(chip->dev, "blocks %*pbl are permanently locked\n", F50D_PERMANENT_BLOCKS,
			 chip->permanent);
	return 0;
}

static int f50d_lock_group(struct f50d *chip, unsigned int block)
{
	int ret;

	ret = f50d_read_group(chip, block);
	if (ret < 0)
		return ret;
	if (ret)
		return 0;

	/* If the outcome stays unknown, a failed write here must not retire a block. */
	bitmap_set(chip->permanent, block, F50D_GROUP_BLOCKS);

	ret = f50d_program_protect_bit(chip, F50D_ECC_EN, F50D_PROTECT, block * F50D_BLOCK_PAGES,
				       F50D_MODE_PROTECT_STATUS);
	if (ret < 0)
		return ret;
	if (ret)
		return 0;

	bitmap_clear(chip->permanent, block, F50D_GROUP_BLOCKS);
	dev_err(chip->dev, "the chip failed to lock blocks %u-%u permanently\n", block,
		block + F50D_GROUP_BLOCKS - 1);
	return -EIO;
}

int f50d_permanent_lock(struct f50d *chip, unsigned int first, unsigned int last)
{
	unsigned int block;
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

	ret = f50d_get_modes(chip);
	if (ret)
		return ret;

	ret = f50d_read_protect_bit(chip, F50D_MODE_PROTECT_DISABLE, 0);
	if (ret < 0)
		return f50d_put(chip, ret);
	if (ret) {
		dev_err(chip->dev, "permanent locking has been disabled on this chip\n");
		return f50d_put(chip, -EROFS);
	}

	for (block = first; block < last; block += F50D_GROUP_BLOCKS) {
		ret = f50d_lock_group(chip, block);
		if (ret)
			return f50d_put(chip, ret);
	}

	dev_notice(chip->dev, "blocks %u-%u are now permanently locked\n", first, last);
	return f50d_put(chip, 0);
}

int f50d_permanent_disabled(struct f50d *chip)
{
	int ret;

	ret = f50d_get_modes(chip);
	if (ret)
		return ret;

	ret = f50d_read_protect_bit(chip, F50D_MODE_PROTECT_DISABLE, 0);
	return f50d_put(chip, ret);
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
