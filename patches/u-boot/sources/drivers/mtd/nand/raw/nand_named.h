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
#define nand_named_reset_timings(chip)	NULL
#define nand_named_init(chip)		0
#define nand_named_choose_ecc(chip)	0
#define nand_named_block_bad(mtd, ofs)	0
#endif

#endif
