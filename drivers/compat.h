/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between kernels. Kbuild probes for the HAVE_* features. */
#ifndef ESMT_HYNIX_COMPAT_H
#define ESMT_HYNIX_COMPAT_H

#include <linux/spi/spi-mem.h>

/* Holds @op to @hz. Returns false if it would run faster than that. */
static inline bool compat_spi_mem_limit_op_freq(struct spi_mem *mem, struct spi_mem_op *op, u32 hz)
{
	if (mem->spi->max_speed_hz <= hz)
		return true;

#ifdef HAVE_SPI_MEM_OP_MAX_FREQ
	/* A controller's own ->supports_op() may accept a limit that it ignores. */
	op->max_freq = hz;
	return spi_mem_controller_is_capable(mem->spi->controller, per_op_freq);
#else
	return false;
#endif
}

static inline u32 compat_spi_mem_op_freq(struct spi_mem *mem, const struct spi_mem_op *op)
{
#ifdef HAVE_SPI_MEM_OP_MAX_FREQ
	if (op->max_freq)
		return op->max_freq;
#endif
	return mem->spi->max_speed_hz;
}

#endif
