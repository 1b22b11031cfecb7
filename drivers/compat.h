/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between kernels. Kbuild probes for the HAVE_* features. */
#ifndef ESMT_HYNIX_COMPAT_H
#define ESMT_HYNIX_COMPAT_H

#include <linux/spi/spi-mem.h>

/* Whether the controller says that it may raise CS# within an operation */
static inline bool compat_spi_mem_may_split(struct spi_mem *mem)
{
#ifdef HAVE_SPI_MEM_NO_CS_ASSERTION
	return spi_mem_controller_is_capable(mem->spi->controller, no_cs_assertion);
#else
	return false;
#endif
}

/* Whether the controller says that it gives each operation its own clock */
static inline bool compat_spi_mem_has_op_freq(struct spi_mem *mem)
{
#ifdef HAVE_SPI_MEM_OP_MAX_FREQ
	return spi_mem_controller_is_capable(mem->spi->controller, per_op_freq);
#else
	return false;
#endif
}

static inline void compat_spi_mem_set_op_freq(struct spi_mem_op *op, u32 hz)
{
#ifdef HAVE_SPI_MEM_OP_MAX_FREQ
	op->max_freq = hz;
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
