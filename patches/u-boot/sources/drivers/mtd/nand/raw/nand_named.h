/* SPDX-License-Identifier: GPL-2.0-only */
/* What the NAND core asks about a chip that the board names. */
#ifndef __NAND_NAMED_H
#define __NAND_NAMED_H

#include <linux/mtd/rawnand.h>

#ifdef CONFIG_NAND_NAMED_PARTS
const struct nand_data_interface *nand_named_reset_timings(struct nand_chip *chip);
int nand_named_init(struct nand_chip *chip);
int nand_named_choose_ecc(struct nand_chip *chip);
int nand_named_block_bad(struct mtd_info *mtd, loff_t ofs);
#else
static inline const struct nand_data_interface *nand_named_reset_timings(struct nand_chip *chip)
{
	return NULL;
}

static inline int nand_named_init(struct nand_chip *chip) { return 0; }
static inline int nand_named_choose_ecc(struct nand_chip *chip) { return 0; }
static inline int nand_named_block_bad(struct mtd_info *mtd, loff_t ofs) { return 0; }
#endif

#endif
