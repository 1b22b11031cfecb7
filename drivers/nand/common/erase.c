// SPDX-License-Identifier: GPL-2.0-only
/*
 * The erase path, around the commands that a family sends.
 */
#include <linux/bitmap.h>
#include <linux/export.h>

#include "common.h"

/* The driver's erase() */
int esmt_hynix_erase(struct nand_chip *chip, unsigned int block, bool more, unsigned int *done)
{
	unsigned int page = block * chip_block_pages(chip);
	struct common_chip *common = to_common(chip);
	int ret;

	*done = 0;
	ret = esmt_hynix_begin(chip, ACCESS_ERASE, 0) ?: esmt_hynix_check_wp(chip);
	if (!ret && chip_part(chip)->erase_planes)
		ret = chip_part(chip)->erase_planes(chip, block, more, done);
	if (!ret && !*done) {
		ret = nand_erase_op(chip, block);
		*done = !ret;
	}

	ret = esmt_hynix_end(chip, ret);
	if (common->claim.bus_error)
		*done = 0;

	ret = esmt_hynix_spare_blocks(chip, ACCESS_ERASE, ret);
	bitmap_clear(common->unerased, chip_block(chip, page), *done);
	if (ret) {
		page += *done * chip_block_pages(chip);
		__set_bit(chip_block(chip, page), common->unerased);
		__assign_bit(chip_block(chip, page), common->worn,
			     ret == -EIO && !common->claim.bus_error);
		esmt_hynix_log_failure(chip, ACCESS_ERASE, page, ret, NULL);
	}

	return ret;
}
EXPORT_SYMBOL_GPL(esmt_hynix_erase);
