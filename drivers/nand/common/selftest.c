// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests cache program on its first use. A controller may agree to the command
 * and not send it, and later HY27 revisions, which have the same ID, may lack
 * it. Either would drop pages without an error.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/slab.h>

#include "common.h"

/* The number of bits in which @a and @b differ. A NULL @b stands for erased bytes. */
unsigned int esmt_hynix_bit_diff(const u8 *a, const u8 *b, unsigned int len)
{
	unsigned int i, bits = 0;

	for (i = 0; i < len; i++)
		bits += hweight8(a[i] ^ (b ? b[i] : 0xff));

	return bits;
}
EXPORT_SYMBOL_GPL(esmt_hynix_bit_diff);

void esmt_hynix_drop_feature(struct nand_chip *chip, unsigned int feature, const char *name)
{
	struct common_chip *common = to_common(chip);

	common->features &= ~feature;
	pr_notice("%s: the chip or its controller ignores %s; not using it\n",
		  common->claim.label, name);
}
EXPORT_SYMBOL_GPL(esmt_hynix_drop_feature);

/* Writes one page with cache program alone; returns 1 if it has arrived. */
static int try_cache_program(struct nand_chip *chip, const u8 *buf, int oob_required, int page,
			     u8 *cells)
{
	unsigned int size = chip_part(chip)->id.pagesize;
	int ret, idle;
	u8 status;

	ret = esmt_hynix_program_page(chip, buf, oob_required, page, NAND_CMD_CACHEDPROG);
	to_common(chip)->claim.open = false;
	if (ret)
		return ret;

	/* A chip that did not get the command need not ever set this bit. */
	idle = esmt_hynix_wait_status(chip, NAND_STATUS_TRUE_READY, &status);
	if (idle && idle != -ETIMEDOUT)
		return idle;

	ret = nand_reset_op(chip);
	if (ret)
		return ret;

	ret = nand_read_page_op(chip, page, 0, cells, size);
	if (ret)
		return ret;

	/* Nor does its status mean anything, unless a cell has changed. */
	if (!idle && status & NAND_STATUS_FAIL && esmt_hynix_bit_diff(cells, NULL, size))
		return -EIO;
	if (esmt_hynix_bit_diff(cells, NULL, size) < esmt_hynix_bit_diff(buf, NULL, size) / 2)
		return 0;
	if (idle)
		return idle;

	return 1;
}

static int test_cache_program(struct nand_chip *chip, const u8 *buf, int oob_required, int page)
{
	unsigned int size = chip_part(chip)->id.pagesize;
	u8 *cells = NULL;
	int ret;

	if (esmt_hynix_bit_diff(buf, NULL, size) >= SELFTEST_MIN_BITS)
		cells = kmalloc(size, GFP_NOIO | __GFP_NOWARN);
	if (!cells)
		return esmt_hynix_program_page(chip, buf, oob_required, page, NAND_CMD_PAGEPROG);

	ret = try_cache_program(chip, buf, oob_required, page, cells);
	kfree(cells);
	if (ret < 0)
		return ret;

	if (ret) {
		to_common(chip)->tested |= FEATURE_CACHE_PROGRAM;
		return 0;
	}

	/* If this fails too, the page is worn and the command is not to blame. */
	ret = esmt_hynix_program_page(chip, buf, oob_required, page, NAND_CMD_PAGEPROG);
	if (!ret)
		esmt_hynix_drop_feature(chip, FEATURE_CACHE_PROGRAM, "cache program");

	return ret;
}

/* The chip's write_page_raw(), or under a controller's engine its write_page(). */
int esmt_hynix_write_page(struct nand_chip *chip, const u8 *buf, int oob_required, int page)
{
	u8 confirm = esmt_hynix_confirm(chip);

	if (confirm == NAND_CMD_CACHEDPROG && feature_is_untested(chip, FEATURE_CACHE_PROGRAM))
		return test_cache_program(chip, buf, oob_required, page);

	return esmt_hynix_program_page(chip, buf, oob_required, page, confirm);
}
EXPORT_SYMBOL_GPL(esmt_hynix_write_page);
