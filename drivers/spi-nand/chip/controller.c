// SPDX-License-Identifier: GPL-2.0-only
/* What some SPI controllers cannot be trusted with. */
#include <linux/of.h>
#include <linux/string.h>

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
	/* It serves a read as its engine's latest request was set up, even before an unbind. */
	{ "qcom_snand", "qcom,ipq9574-snand",
	  F50D_QUIRK_ENGINE_ONLY | F50D_QUIRK_NO_DUAL_READ | F50D_QUIRK_OWN_CLOCK },
	{ "mxic-spi", "mxicy,mx25f0a-spi", F50D_QUIRK_MAP_CLOCK },
	{ "aml_sfc", "amlogic,a4-spifc", F50D_QUIRK_STICKY_ENGINE },
	{ "airoha-spi", "airoha,en7581-snand", F50D_QUIRK_OWN_CLOCK },
	{ "mtk-snand", "mediatek,mt7622-snand", F50D_QUIRK_OWN_CLOCK },
	{ "mtk-spi-nor", "mediatek,mt8173-nor", F50D_QUIRK_OWN_CLOCK },
	{ "realtek-rtl-snand", "realtek,rtl9301-snand", F50D_QUIRK_OWN_CLOCK },
	/* These set the device's clock, and show no sign of it. */
	{ "atmel_qspi", "atmel,sama5d2-qspi", 0 },
	{ "spi-aspeed-smc", "aspeed,ast2600-fmc", 0 },
	{ "microchip,coreqspi", "microchip,coreqspi-rtl-v2", 0 },
	{ "NPCM-FIU", "nuvoton,npcm750-fiu", 0 },
	{ "socionext,f-ospi", "socionext,f-ospi", 0 },
};

/* Plain transfers each have a clock. Many drivers with only memory operations set none. */
static bool f50d_shows_clock_control(struct spi_mem *mem)
{
	struct spi_controller *ctlr = mem->spi->controller;

	if (ctlr->max_speed_hz)
		return ctlr->min_speed_hz < ctlr->max_speed_hz;

	return ctlr->transfer || ctlr->transfer_one || ctlr->transfer_one_message ||
	       compat_spi_mem_has_op_freq(mem);
}

static unsigned int f50d_known_quirks(struct spi_mem *mem)
{
	struct spi_controller *ctlr = mem->spi->controller;
	const char *driver = ctlr->dev.parent ? dev_driver_string(ctlr->dev.parent) : "";
	const struct f50d_controller *known;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(f50d_controllers); i++) {
		known = &f50d_controllers[i];
		if ((known->driver && !strcmp(known->driver, driver)) ||
		    of_device_is_compatible(ctlr->dev.of_node, known->compatible))
			return known->quirks;
	}

	return f50d_shows_clock_control(mem) ? 0 : F50D_QUIRK_OWN_CLOCK;
}

unsigned int f50d_find_quirks(struct spi_mem *mem)
{
	return f50d_known_quirks(mem) | (compat_spi_mem_may_split(mem) ? F50D_QUIRK_SPLITS : 0);
}

/* A controller's own ->supports_op() may accept a limit that it ignores. */
bool f50d_has_op_clocks(struct spi_mem *mem, unsigned int quirks)
{
	return !(quirks & (F50D_QUIRK_FIRST_CLOCK | F50D_QUIRK_MAP_CLOCK | F50D_QUIRK_OWN_CLOCK)) &&
	       compat_spi_mem_has_op_freq(mem);
}
