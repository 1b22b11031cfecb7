/* SPDX-License-Identifier: GPL-2.0-only */
/* What the SPI-NAND core does for a node that names the ESMT F50D4G41XB. */
#ifndef __F50D4G41XB_H
#define __F50D4G41XB_H

#include <linux/types.h>

#define F50D4G41XB_COMPATIBLE	"esmt,f50d4g41xb"

struct spinand_device;

void f50d4g41xb_limit_bus(struct spinand_device *spinand);
u8 f50d4g41xb_block_lock(struct spinand_device *spinand);
void f50d4g41xb_attach(struct spinand_device *spinand);

#endif
