/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between kernels. Kbuild probes for the HAVE_* features. */
#ifndef ESMT_HYNIX_COMPAT_H
#define ESMT_HYNIX_COMPAT_H

#include <linux/mtd/rawnand.h>
#include <linux/spi/spi-mem.h>
#include <linux/version.h>

#define COMPAT_SINCE(major, minor) \
	(LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL >= (major) * 100 + (minor))

/* No header shows how these drivers behave, so only the version can tell. */
#define COMPAT_NXP_FSPI_KEEPS_CLOCK	(!COMPAT_SINCE(6, 18))
#define COMPAT_FSL_QSPI_KEEPS_CLOCK	(!COMPAT_SINCE(7, 2))
#define COMPAT_SPINAND_SCRUBS_EARLY	COMPAT_SINCE(6, 12)

/* The suite has not run the controller drivers of a kernel after its newest. */
#define COMPAT_CONTROLLERS_UNTESTED	COMPAT_SINCE(7, 4)

/* Whether the core lowers the controller's WP# between operations */
static inline bool compat_nand_controller_wp(struct nand_chip *chip)
{
#ifdef HAVE_NAND_CONTROLLER_WP
	return chip->controller->controller_wp;
#else
	return false;
#endif
}

/*
 * The core may have planned a cache read of its own for the sake of another chip on
 * the controller. A hook prevents that, but not in the series that 6.3 to 6.6 get.
 */
static inline void compat_nand_cancel_cont_read(struct nand_chip *chip)
{
#ifdef HAVE_NAND_CONT_READ
	chip->cont_read.ongoing = false;
#endif
}

/* The number of bitflips at which the SPI-NAND core asks for a scrub */
static inline unsigned int compat_spinand_bitflip_threshold(unsigned int strength)
{
	return COMPAT_SPINAND_SCRUBS_EARLY ? DIV_ROUND_UP(strength * 3, 4) : strength;
}

/* OpenWrt's SPI-NAND core remaps blocks. Its other targets have the header only. */
#define COMPAT_SPINAND_REMAPS	(__is_defined(HAVE_MTK_BMT) && IS_ENABLED(CONFIG_MTD_NAND_MTK_BMT))

/* Rockchip's NAND layer keeps a bad block table in the chip's last blocks. */
#define COMPAT_NAND_HAS_FLASH_BBT	IS_ENABLED(CONFIG_MTD_NAND_BBT_USING_FLASH)

/* How many have a partition, or one within it, open */
static inline int compat_mtd_partition_users(struct mtd_info *part)
{
#ifdef HAVE_MTD_USECOUNT
	return part->usecount;
#else
	return kref_read(&part->refcnt) - 1;
#endif
}

#ifdef HAVE_CONST_BIN_ATTRIBUTE
#define compat_bin_const const
#else
#define compat_bin_const
#endif

static inline void compat_dirmap_set_op(struct spi_mem_dirmap_info *info,
					const struct spi_mem_op *op)
{
#ifdef HAVE_DIRMAP_PRIMARY_OP
	info->primary_op_tmpl = *op;
#else
	info->op_tmpl = *op;
#endif
}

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
