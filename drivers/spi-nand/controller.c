// SPDX-License-Identifier: GPL-2.0-only
/* What the SPI controller cannot be trusted with, and does not say so itself. */
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/string.h>

#include "compat.h"
#include "f50d4g41xb.h"

/* A controller matches by its driver's name or by its compatible. */
static const struct f50d_controller {
	const char *driver;
	const char *compatible;
	unsigned int quirks;
} f50d_controllers[] = {
	/* TI's erratum i2351. Other users of spi-cadence-quadspi are not known to have it. */
	{ NULL, "ti,am654-ospi", F50D_QUIRK_SPLITS },
	/* Fixed in Linux 6.18, but the driver claimed per_op_freq before that. */
	{ "nxp-fspi", "nxp,imx8dxl-fspi", F50D_QUIRK_FIRST_CLOCK },
	{ "nxp-fspi", "nxp,imx8mm-fspi", F50D_QUIRK_FIRST_CLOCK },
	{ "nxp-fspi", "nxp,imx8mp-fspi", F50D_QUIRK_FIRST_CLOCK },
	{ "nxp-fspi", "nxp,imx8qxp-fspi", F50D_QUIRK_FIRST_CLOCK },
	{ "nxp-fspi", "nxp,imx8ulp-fspi", F50D_QUIRK_FIRST_CLOCK },
	{ "nxp-fspi", "nxp,lx2160a-fspi", F50D_QUIRK_FIRST_CLOCK },
	{ "fsl-quadspi", "fsl,imx6sx-qspi", F50D_QUIRK_FIRST_CLOCK },
	{ "fsl-quadspi", "fsl,imx6ul-qspi", F50D_QUIRK_FIRST_CLOCK },
	{ "fsl-quadspi", "fsl,imx7d-qspi", F50D_QUIRK_FIRST_CLOCK },
	{ "fsl-quadspi", "fsl,ls1021a-qspi", F50D_QUIRK_FIRST_CLOCK },
	{ "fsl-quadspi", "fsl,ls2080a-qspi", F50D_QUIRK_FIRST_CLOCK },
	{ "fsl-quadspi", "fsl,vf610-qspi", F50D_QUIRK_FIRST_CLOCK },
	/*
	 * It serves a read as its engine's latest request was set up, even if that came
	 * before an unbind. Some versions send SET FEATURES with the previous value.
	 */
	{ "qcom_snand", "qcom,ipq9574-snand", F50D_QUIRK_ENGINE_ONLY },
};

static unsigned int f50d_find_quirks(struct spi_controller *ctlr)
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

/*
 * The core lowers the clock to the chip's limit, but by ID only after it has read
 * that ID. spi->max_speed_hz no longer tells how fast those first commands were.
 */
static void f50d_check_first_clock(struct f50d *chip)
{
	struct spi_mem *mem = chip->spinand->spimem;
	u32 hz = 0;

	if (f50d_named(chip->spinand) || mem->spi->max_speed_hz < F50D_MAX_HZ)
		return;

	of_property_read_u32(chip->dev->of_node, "spi-max-frequency", &hz);
	hz = min_not_zero(hz, mem->spi->controller->max_speed_hz);
	if (hz <= F50D_MAX_HZ)
		return;

	if (chip->quirks & F50D_QUIRK_FIRST_CLOCK)
		chip->kept_hz = hz;
	else if (compat_spi_mem_has_op_freq(mem))
		return;

	dev_warn(chip->dev,
		 "the controller %s its first clock, %u kHz, which is above the chip's rating: set spi-max-frequency to 74 MHz\n",
		 chip->kept_hz ? "keeps" : "may keep", hz / 1000);
}

void f50d_controller_init(struct f50d *chip)
{
	struct spi_mem *mem = chip->spinand->spimem;

	chip->quirks = f50d_find_quirks(mem->spi->controller);
	if (compat_spi_mem_may_split(mem))
		chip->quirks |= F50D_QUIRK_SPLITS;

	f50d_check_first_clock(chip);
}

/* Holds @op to @hz. Returns false if it would run faster than that. */
bool f50d_limit_op_freq(struct f50d *chip, struct spi_mem_op *op, u32 hz)
{
	struct spi_mem *mem = chip->spinand->spimem;

	if (mem->spi->max_speed_hz <= hz)
		return true;

	/* A controller's own ->supports_op() may accept a limit that it ignores. */
	if (chip->quirks & F50D_QUIRK_FIRST_CLOCK || !compat_spi_mem_has_op_freq(mem))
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
