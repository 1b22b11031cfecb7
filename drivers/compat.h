/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between kernels. Kbuild probes for the HAVE_* features. */
#ifndef ESMT_HYNIX_COMPAT_H
#define ESMT_HYNIX_COMPAT_H

#include <linux/iopoll.h>
#include <linux/mtd/rawnand.h>
#include <linux/percpu.h>
#include <linux/pm_runtime.h>
#include <linux/spi/spi-mem.h>
#include <linux/version.h>

#ifdef LINUX_VERSION_PATCHLEVEL
#define COMPAT_SINCE(major, minor) \
	(LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL >= (major) * 100 + (minor))
#else
#define COMPAT_SINCE(major, minor)	((major) * 100 + (minor) <= 510)
#endif

/* No header shows how these drivers behave, so only the version can tell. */
#define COMPAT_NXP_FSPI_KEEPS_CLOCK	(!COMPAT_SINCE(6, 18))
#define COMPAT_FSL_QSPI_KEEPS_CLOCK	(!COMPAT_SINCE(7, 2))
#define COMPAT_SPINAND_SCRUBS_EARLY	COMPAT_SINCE(6, 12)

/* The suite has not run the controller drivers of these kernels. */
#define COMPAT_CONTROLLERS_UNTESTED	(!COMPAT_SINCE(6, 1) || COMPAT_SINCE(7, 4))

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
 * the controller. A hook prevents that, but not in the series that 6.3 to 6.5 get.
 */
static inline void compat_nand_cancel_cont_read(struct nand_chip *chip)
{
#ifdef HAVE_NAND_CONT_READ
	chip->cont_read.ongoing = false;
#endif
}

/* Linux 5.10's nand_erase_op() has tWB in the wrong unit, so R/B# may be read too soon. */
static inline void compat_nand_mend_erase(struct nand_chip *chip, const struct nand_operation *op)
{
	struct nand_op_instr *confirm = (struct nand_op_instr *)&op->instrs[2];

	if (!COMPAT_SINCE(5, 15) && op->ninstrs == 4 && confirm->type == NAND_OP_CMD_INSTR &&
	    confirm->ctx.cmd.opcode == NAND_CMD_ERASE2)
		confirm->delay_ns = nand_get_interface_config(chip)->timings.sdr.tWB_max / 1000;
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

/* Whether the MTD core asks for the size of each OTP region, to give it to nvmem */
#define COMPAT_MTD_SIZES_OTP	__is_defined(HAVE_MTD_OTP_NVMEM)

#ifdef HAVE_CONST_OTP_WRITE
#define compat_otp_const const
#else
#define compat_otp_const
#endif

#ifndef HAVE_MTD_EXPERT_MODE
#define mtd_check_expert_analysis_mode()	false
#endif

static inline void compat_mtd_add_req_stats(struct mtd_oob_ops *ops, u32 failed, u32 corrected)
{
#ifdef HAVE_MTD_REQ_STATS
	if (ops->stats) {
		ops->stats->uncorrectable_errors += failed;
		ops->stats->corrected_bitflips += corrected;
	}
#endif
}

/* In 5.10 an SPI-NAND has only its on-die ECC, and the NAND layer's ECC code may be missing. */
#define COMPAT_SPINAND_HAS_ENGINES	__is_defined(HAVE_NAND_ECC_ENGINES)

/* Until then, software BCH heeded nand-ecc-maximize on any raw NAND, with steps of 1 KiB. */
#define COMPAT_BCH_MAXIMIZES		(!COMPAT_SPINAND_HAS_ENGINES)

#ifndef HAVE_NAND_ECC_ENGINES
static inline int nanddev_ecc_engine_init(struct nand_device *nand)
{
	nand->ecc.engine = nand->ecc.ondie_engine;
	return nand->ecc.engine->ops->init_ctx(nand);
}

static inline int compat_no_engine(struct nand_device *nand, struct nand_page_io_req *req)
{
	return 0;
}

#define nand_ecc_prepare_io_req			compat_no_engine
#define nand_ecc_finish_io_req			compat_no_engine
#define nanddev_ecc_engine_cleanup(nand)	((void)(nand))
#define of_get_nand_ecc_user_config(nand)	((void)(nand))
#endif

static inline bool compat_ecc_is_pipelined(const struct nand_ecc_engine *engine)
{
#ifdef HAVE_NAND_PIPELINED_ECC
	return engine && engine->integration == NAND_ECC_ENGINE_INTEGRATION_PIPELINED;
#else
	return false;
#endif
}

static inline void compat_spi_mem_set_op_ecc(struct spi_mem_op *op, bool ecc)
{
#ifdef HAVE_NAND_PIPELINED_ECC
	op->data.ecc = ecc;
#endif
}

#ifndef HAVE_SPI_MEM_POLL_STATUS
/* For a status of one byte */
static inline int spi_mem_poll_status(struct spi_mem *mem, const struct spi_mem_op *op, u16 mask,
				      u16 match, unsigned long delay_us, unsigned long poll_us,
				      u16 timeout_ms)
{
	const u8 *status = op->data.buf.in;
	int ret, err;

	if (delay_us < 10)
		udelay(delay_us);
	else
		usleep_range(delay_us / 4, delay_us);

	ret = read_poll_timeout(spi_mem_exec_op, err, err || (*status & mask) == match, poll_us,
				timeout_ms * USEC_PER_MSEC, false, mem, op);
	return err ?: ret;
}
#endif

/* Whether any driver has sent the device a command. Older kernels count only plain messages. */
static inline bool compat_spi_was_used(struct spi_device *spi)
{
#ifdef HAVE_SPI_PCPU_STATISTICS
	int cpu;

	for_each_possible_cpu(cpu)
		if (u64_stats_read(&per_cpu_ptr(spi->pcpu_statistics, cpu)->messages))
			return true;

	return false;
#else
	return spi->statistics.messages;
#endif
}

#ifndef HAVE_DEVM_PM_RUNTIME_ENABLE
static inline void compat_pm_runtime_disable(void *dev)
{
	pm_runtime_disable(dev);
}

static inline int devm_pm_runtime_enable(struct device *dev)
{
	pm_runtime_enable(dev);
	return devm_add_action_or_reset(dev, compat_pm_runtime_disable, dev);
}
#endif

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
