/* SPDX-License-Identifier: GPL-2.0-only */
/* A pipelined ECC engine inside the SPI controller. */
#ifndef FLASHSIM_SPI_ENGINE_H
#define FLASHSIM_SPI_ENGINE_H

#include <linux/mtd/nand.h>

/**
 * struct page_engine - the engine
 * @base: what the NAND layer knows of it
 * @prepared: it has been told of the request that is under way
 */
struct page_engine {
	struct nand_ecc_engine base;
	bool prepared;
};

int page_engine_register(struct device *dev, struct page_engine *engine);

#endif
