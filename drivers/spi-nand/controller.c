// SPDX-License-Identifier: GPL-2.0-only
/* The SPI controller: its clock, and what it cannot be trusted with. */
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/percpu.h>
#include <linux/string.h>

#include "compat.h"
#include "f50d4g41xb.h"

#define F50D_NXP_FSPI	(COMPAT_NXP_FSPI_KEEPS_CLOCK ? F50D_QUIRK_FIRST_CLOCK : 0)
#define F50D_FSL_QSPI	(COMPAT_FSL_QSPI_KEEPS_CLOCK ? F50D_QUIRK_FIRST_CLOCK : 0)

/* A controller matches by its driver's name or by its compatible. */
static const struct f50d_controller {
	const char *driver;
	const char *compatible;
	unsigned int quirks;
} f50d_controllers[] = {
	/* TI's erratum i2351. Other users of spi-cadence-quadspi are not known to have it. */
	{ NULL, "ti,am654-ospi", F50D_QUIRK_SPLITS },
	/* These two claimed per_op_freq long before they had it. */
	{ "nxp-fspi", "nxp,imx8dxl-fspi", F50D_NXP_FSPI },
	{ "nxp-fspi", "nxp,imx8mm-fspi", F50D_NXP_FSPI },
	{ "nxp-fspi", "nxp,imx8mp-fspi", F50D_NXP_FSPI },
	{ "nxp-fspi", "nxp,imx8qxp-fspi", F50D_NXP_FSPI },
	{ "nxp-fspi", "nxp,imx8ulp-fspi", F50D_NXP_FSPI },
	{ "nxp-fspi", "nxp,lx2160a-fspi", F50D_NXP_FSPI },
	{ "fsl-quadspi", "fsl,imx6sx-qspi", F50D_FSL_QSPI },
	{ "fsl-quadspi", "fsl,imx6ul-qspi", F50D_FSL_QSPI },
	{ "fsl-quadspi", "fsl,imx7d-qspi", F50D_FSL_QSPI },
	{ "fsl-quadspi", "fsl,ls1021a-qspi", F50D_FSL_QSPI },
	{ "fsl-quadspi", "fsl,ls2080a-qspi", F50D_FSL_QSPI },
	{ "fsl-quadspi", "fsl,vf610-qspi", F50D_FSL_QSPI },
	/*
	 * It serves a read as its engine's latest request was set up, even if that came
	 * before an unbind. Some versions send SET FEATURES with the previous value.
	 */
	{ "qcom_snand", "qcom,ipq9574-snand", F50D_QUIRK_ENGINE_ONLY | F50D_QUIRK_NO_DUAL_READ },
	{ "mxic-spi", "mxicy,mx25f0a-spi", F50D_QUIRK_MAP_CLOCK },
	{ "aml_sfc", "amlogic,a4-spifc", F50D_QUIRK_STICKY_ENGINE },
};

static unsigned int f50d_known_quirks(struct spi_controller *ctlr)
{
	const char *driver = ctlr->dev.parent ? dev_driver_string(ctlr->dev.parent) : "";
	const struct f50d_controller *known;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(f50d_controllers); i++) {
		known = &f50d_controllers[i];
		if ((known->driver && !strcmp(known->driver, driver)) ||
		    of_device_is_compatible(ctlr->dev.of_node, known->compatible))
			return known->quirks;
	}

	return 0;
}

static unsigned int f50d_find_quirks(struct spi_mem *mem)
{
	return f50d_known_quirks(mem->spi->controller) |
	       (compat_spi_mem_may_split(mem) ? F50D_QUIRK_SPLITS : 0);
}

/* A controller's own ->supports_op() may accept a limit that it ignores. */
static bool f50d_has_op_clocks(struct spi_mem *mem, unsigned int quirks)
{
	return !(quirks & (F50D_QUIRK_FIRST_CLOCK | F50D_QUIRK_MAP_CLOCK)) &&
	       compat_spi_mem_has_op_freq(mem);
}

static u32 f50d_best_clock(struct spinand_device *spinand, bool named)
{
	struct spi_mem *mem = spinand->spimem;
	unsigned int quirks = f50d_find_quirks(mem);

	if (f50d_has_op_clocks(mem, quirks))
		return mem->spi->max_speed_hz;

	return f50d_best_single_clock(spinand, quirks, named);
}

static int f50d_limit_clock(struct spi_device *spi, u32 hz)
{
	if (spi->max_speed_hz && spi->max_speed_hz <= hz)
		return 0;

	spi->max_speed_hz = hz;
	return spi_setup(spi);
}

/* Whether any driver has sent the chip a command. Older kernels count only plain messages. */
static bool f50d_was_used(struct spi_device *spi)
{
	int cpu;

	for_each_possible_cpu(cpu)
		if (u64_stats_read(&per_cpu_ptr(spi->pcpu_statistics, cpu)->messages))
			return true;

	return false;
}

/* Before a named chip's first command, since some controllers set their clock only once. */
int f50d_prepare_bus(struct spinand_device *spinand)
{
	struct spi_device *spi = spinand->spimem->spi;
	int ret;

	ret = f50d_limit_clock(spi, F50D_MAX_HZ);
	if (!ret && !f50d_was_used(spi))
		ret = f50d_limit_clock(spi, f50d_best_clock(spinand, true));
	if (ret)
		return ret;

	/*
	 * RESET would spoil a program or erase that a boot loader has left running. If
	 * the chip stays busy the reset is the cure, and has the last word.
	 */
	f50d_poll(spinand, 0, SPINAND_ERASE_POLL_DELAY_US, NULL);
	return 0;
}

/*
 * spi->max_speed_hz has been lowered, perhaps by an earlier probe, and no longer tells.
 * Returns true if it has told the user to write @best_hz.
 */
static bool f50d_check_board_clock(struct f50d *chip, u32 best_hz)
{
	struct spi_mem *mem = chip->spinand->spimem;
	u32 hz = 0;

	of_property_read_u32(chip->dev->of_node, "spi-max-frequency", &hz);
	hz = min_not_zero(hz, mem->spi->controller->max_speed_hz);
	if ((!chip->dev->of_node && mem->spi->max_speed_hz < F50D_MAX_HZ) ||
	    (hz && hz <= F50D_MAX_HZ))
		return false;

	dev_warn(chip->dev,
		 "lowering the clock from %u Hz, since the chip's limit is %u Hz; correct spi-max-frequency\n",
		 hz, F50D_MAX_HZ);

	/* By ID, the commands that found the chip came before that. */
	if (chip->named || !hz)
		return false;

	if (chip->quirks & F50D_QUIRK_FIRST_CLOCK)
		chip->kept_hz = hz;
	else if (compat_spi_mem_has_op_freq(mem))
		return false;

	dev_warn(chip->dev,
		 "the controller %s its first clock, %u kHz, which is above the chip's rating: set spi-max-frequency to <%u>\n",
		 chip->kept_hz ? "keeps" : "may keep", hz / 1000, best_hz);
	return true;
}

int f50d_controller_init(struct f50d *chip)
{
	struct spi_mem *mem = chip->spinand->spimem;
	u32 best_hz;
	int ret;

	chip->quirks = f50d_find_quirks(mem);
	ret = f50d_limit_clock(mem->spi, F50D_MAX_HZ);
	if (ret)
		return ret;

	best_hz = f50d_best_clock(chip->spinand, chip->named);
	if (!f50d_check_board_clock(chip, best_hz) && best_hz < mem->spi->max_speed_hz)
		dev_notice(chip->dev,
			   "a lower clock would read faster, on more lanes: set spi-max-frequency to <%u>\n",
			   best_hz);
	return 0;
}

/* Holds @op to @hz. Returns false if it would run faster than that. */
bool f50d_limit_op_freq(struct f50d *chip, struct spi_mem_op *op, u32 hz)
{
	struct spi_mem *mem = chip->spinand->spimem;

	if (mem->spi->max_speed_hz <= hz)
		return true;

	if (!f50d_has_op_clocks(mem, chip->quirks))
		return false;

	compat_spi_mem_set_op_freq(op, hz);
	return true;
}

/* The clock at which @op runs */
u32 f50d_op_freq(struct f50d *chip, const struct spi_mem_op *op)
{
	if (chip->kept_hz)
		return chip->kept_hz;

	return compat_spi_mem_op_freq(chip->spinand->spimem, op);
}
