/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The bad block markers of the part in CONFIG_SYS_NAND_NAMED_PART, for an SPL loader that
 * has nand_command() and looks at the first page itself. It reads no ID, so the size of
 * the page tells the part. The rules are those of nand_named.c.
 */
#if defined(CONFIG_NAND_NAMED_PARTS) && !defined(__NAND_SPL_NAMED_H)
#define __NAND_SPL_NAMED_H

#include <linux/bitops.h>

#define NAMED_BLOCK_PAGES	(CONFIG_SYS_NAND_BLOCK_SIZE / CONFIG_SYS_NAND_PAGE_SIZE)
#define NAMED_MARKER_MIN_ZEROS	4
#define NAMED_DATA_MIN_ZEROS	32

static int nand_named_oob_zeros(int block, int page, int from, int len)
{
	u8 oob[CONFIG_SYS_NAND_OOBSIZE] __aligned(4);
	int zeros = 0;

	nand_command(block, page, 0, NAND_CMD_READOOB);
	mtd_to_nand(mtd)->read_buf(mtd, oob, sizeof(oob));
	while (len--)
		zeros += 8 - hweight8(oob[from++]);

	return zeros;
}

static int nand_named_marker_zeros(int block, int page)
{
	return nand_named_oob_zeros(block, page, CONFIG_SYS_NAND_BAD_BLOCK_POS,
				    mtd_to_nand(mtd)->options & NAND_BUSWIDTH_16 ? 2 : 1);
}

static int nand_named_is_bad_block(int block)
{
	int zeros, page;

	if (nand_is_bad_block(block))
		return 1;
	if (sizeof(CONFIG_SYS_NAND_NAMED_PART) == 1)
		return 0;
	if (nand_named_marker_zeros(block, 1))
		return 1;
	if (CONFIG_SYS_NAND_PAGE_SIZE == 512)
		return 0;

	zeros = nand_named_marker_zeros(block, NAMED_BLOCK_PAGES - 1);
	if (CONFIG_SYS_NAND_PAGE_SIZE == 2048 || !zeros || zeros >= NAMED_MARKER_MIN_ZEROS)
		return !!zeros;

	/* These are bitflips if the block holds data, which shows in its ECC bytes. */
	for (page = 0; page < NAMED_BLOCK_PAGES; page++)
		if (nand_named_oob_zeros(block, page, 0, CONFIG_SYS_NAND_OOBSIZE) >=
		    NAMED_DATA_MIN_ZEROS)
			return 0;

	return 1;
}

#define nand_is_bad_block	nand_named_is_bad_block

#endif
