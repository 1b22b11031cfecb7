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

#include "ehn.h"

/* The number of bits in which @a and @b differ. A NULL @b stands for erased bytes. */
unsigned int ehn_distance(const u8 *a, const u8 *b, unsigned int len)
{
	unsigned int i, bits = 0;

	for (i = 0; i < len; i++)
		bits += hweight8(a[i] ^ (b ? b[i] : 0xff));

	return bits;
}
EXPORT_SYMBOL_GPL(ehn_distance);

void ehn_drop_feature(struct nand_chip *chip, unsigned int feature, const char *name)
{
	struct ehn_chip *ehn = to_ehn(chip);

	ehn->features &= ~feature;
	pr_notice("%s: the chip or its controller ignores %s; doing without it\n",
		  ehn->claim.label, name);
}
EXPORT_SYMBOL_GPL(ehn_drop_feature);

/* Writes one page with cache program alone; returns 1 if it has arrived. */
static int try_cache_program(struct nand_chip *chip, const u8 *buf, int oob_required, int page,
			     u8 *cells)
{
	unsigned int size = ehn_part(chip)->id.pagesize;
	int ret, idle;
	u8 status;

	ret = ehn_program_page(chip, buf, oob_required, page, NAND_CMD_CACHEDPROG);
	to_ehn(chip)->claim.open = false;
	if (ret)
		return ret;

	/* A chip that did not get the command need not ever set this bit. */
	idle = ehn_wait_status(chip, NAND_STATUS_TRUE_READY, &status);
	if (idle && idle != -ETIMEDOUT)
		return idle;

	ret = nand_reset_op(chip);
	if (ret)
		return ret;

	ret = nand_read_page_op(chip, page, 0, cells, size);
	if (ret)
		return ret;

	/* Nor does its status mean anything, unless a cell has changed. */
	if (!idle && status & NAND_STATUS_FAIL && ehn_distance(cells, NULL, size))
		return -EIO;
	if (ehn_distance(cells, NULL, size) < ehn_distance(buf, NULL, size) / 2)
		return 0;

	return idle ?: 1;
}

static int test_cache_program(struct nand_chip *chip, const u8 *buf, int oob_required, int page)
{
	unsigned int size = ehn_part(chip)->id.pagesize;
	u8 *cells = NULL;
	int ret;

	if (ehn_distance(buf, NULL, size) >= EHN_PROOF_BITS)
		cells = kmalloc(size, GFP_NOIO | __GFP_NOWARN);
	if (!cells)
		return ehn_program_page(chip, buf, oob_required, page, NAND_CMD_PAGEPROG);

	ret = try_cache_program(chip, buf, oob_required, page, cells);
	kfree(cells);
	if (ret < 0)
		return ret;

	if (ret) {
		to_ehn(chip)->proven |= EHN_CACHE_PROGRAM;
		return 0;
	}

	/* If this fails too, the page is worn and the command is not to blame. */
	ret = ehn_program_page(chip, buf, oob_required, page, NAND_CMD_PAGEPROG);
	if (!ret)
		ehn_drop_feature(chip, EHN_CACHE_PROGRAM, "cache program");

	return ret;
}

/* The chip's write_page_raw(), or under a controller's engine its write_page(). */
int ehn_write_page(struct nand_chip *chip, const u8 *buf, int oob_required, int page)
{
	u8 confirm = ehn_confirm(chip);

	if (confirm == NAND_CMD_CACHEDPROG && ehn_is_unproven(chip, EHN_CACHE_PROGRAM))
		return test_cache_program(chip, buf, oob_required, page);

	return ehn_program_page(chip, buf, oob_required, page, confirm);
}
EXPORT_SYMBOL_GPL(ehn_write_page);
