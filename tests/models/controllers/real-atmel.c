// SPDX-License-Identifier: GPL-2.0-only
/*
 * atmel-nand-controller as in the SAM9X60: chip select 3 of the SMC, the PMECC, a DMA
 * channel, and GPIOs for CE# and R/B#. "sim,no-ready-pin" in the chip's node takes
 * rb-gpios away.
 */
#include <linux/gpio/consumer.h>
#include <linux/mfd/syscon.h>
#include <linux/module.h>
#include <linux/mtd/rawnand.h>
#include <linux/of_platform.h>
#include <linux/regmap.h>

#include "nand-bus.h"
#include "soc.h"
#include "soc-dma.h"

#define CHIP_SELECT	3
#define DATA_PORT	0x20000000
#define PMECC_REGS	0x10000000
#define LOCATOR_REGS	0x10000600

static struct gpio_desc *line_get_index(struct device *dev, struct fwnode_handle *node,
					const char *name, int index, enum gpiod_flags flags,
					const char *label)
{
	if (!strcmp(name, "rb") && fwnode_property_present(node, "sim,no-ready-pin"))
		return ERR_PTR(-ENOENT);

	return (void *)node;
}

static struct gpio_desc *no_line(struct device *dev, struct fwnode_handle *node,
				 const char *name, enum gpiod_flags flags, const char *label)
{
	return ERR_PTR(-ENOENT);
}

static void set_chip_enable(struct gpio_desc *desc, int level)
{
	if (level) {
		pins_begin();
		pins_deselect();
	}
}

static struct clk *master_clock(struct device_node *np, int index)
{
	return (struct clk *)soc_clock("mck");
}

static struct regmap *smc_get(struct device_node *np)
{
	return (void *)np;
}

static int smc_write(struct regmap *map, unsigned int reg, unsigned int value);

/* These three only let the driver's code for the HSMC compile. */
struct regmap_config {
	const char *name;
	unsigned int reg_bits, val_bits, reg_stride, max_register;
};

static struct regmap *no_regmap(struct device *dev, void __iomem *regs,
				const struct regmap_config *config)
{
	return ERR_PTR(-ENODEV);
}

static int no_register(struct regmap *map, unsigned int reg, unsigned int *value)
{
	*value = 0;
	return -ENODEV;
}

#define devm_fwnode_gpiod_get_index	line_get_index
#define devm_fwnode_gpiod_get		no_line
#define gpiod_set_value			set_chip_enable
#define nand_gpio_waitrdy		port_wait_ready
#define of_clk_get			master_clock
#define clk_put				soc_clk_switch
#define syscon_node_to_regmap		smc_get
#define devm_regmap_init_mmio		no_regmap
#define regmap_read			no_register
#define regmap_write			smc_write

/* A module has one entry point, so the drivers are registered together below. */
#undef module_platform_driver
#define module_platform_driver(driver)	static_assert(sizeof(driver))

#include "mfd/atmel-smc.c"
#include "mtd/nand/raw/atmel/pmecc.c"

#include "atmel-pmecc.h"

/* Making the code may sleep, so it cannot wait for the first page. */
static struct atmel_pmecc_user *create_user(struct atmel_pmecc *pmecc,
					    struct atmel_pmecc_user_req *req)
{
	struct atmel_pmecc_user *user = atmel_pmecc_create_user(pmecc, req);

	if (!IS_ERR(user) && engine_make_code(user->cache.cfg))
		return ERR_PTR(-ENOMEM);

	return user;
}

/* The channel copies from or to the data port. */
static void run_dma(struct dma_chan *chan)
{
	pins_begin();
	if (soc_dma.out)
		pins_write(soc_dma.buf, soc_dma.len, pins_are_wide());
	else
		pins_read(soc_dma.buf, soc_dma.len, pins_are_wide());
	engine_feed(soc_dma.buf, soc_dma.len);
	soc_interrupt_at(pins_end_time(), soc_dma_done);
}

#undef dma_request_channel
#define dma_request_channel(...)	soc_dma_request(dev, run_dma)
#define atmel_pmecc_create_user		create_user

#include "mtd/nand/raw/atmel/nand-controller.c"

static struct atmel_smc_cs_conf smc;

/* In ns. Above its @low_bits, a field has @high_bits that count @weight clocks. */
static u16 duration(u32 field, unsigned int low_bits, unsigned int high_bits, unsigned int weight)
{
	u64 clocks = field % BIT(low_bits) + (field >> low_bits) % BIT(high_bits) * weight;

	return div_u64(clocks * NSEC_PER_SEC, soc_clock("mck")->hz);
}

static void set_timings(void)
{
	u16 read_pulse = duration(smc.pulse >> ATMEL_SMC_NRD_SHIFT, 6, 1, 256);

	pins_set_wide((smc.mode & ATMEL_SMC_MODE_DBW_MASK) == ATMEL_SMC_MODE_DBW_16);
	pins_set_waveform(&(struct nand_waveform){
		.setup = duration(smc.setup >> ATMEL_SMC_NWE_SHIFT, 5, 1, 128),
		.write_pulse = duration(smc.pulse >> ATMEL_SMC_NWE_SHIFT, 6, 1, 256),
		.write_cycle = duration(smc.cycle >> ATMEL_SMC_NWE_SHIFT, 7, 2, 256),
		.read_pulse = read_pulse,
		.read_cycle = duration(smc.cycle >> ATMEL_SMC_NRD_SHIFT, 7, 2, 256),
		.sample = read_pulse,
	});
}

/* The timings take effect with the mode. */
static int smc_write(struct regmap *map, unsigned int reg, unsigned int value)
{
	if (reg == ATMEL_SMC_SETUP(CHIP_SELECT)) {
		smc.setup = value;
	} else if (reg == ATMEL_SMC_PULSE(CHIP_SELECT)) {
		smc.pulse = value;
	} else if (reg == ATMEL_SMC_CYCLE(CHIP_SELECT)) {
		smc.cycle = value;
	} else if (reg == ATMEL_SMC_MODE(CHIP_SELECT)) {
		smc.mode = value;
		set_timings();
	}

	return 0;
}

static void soc_attach(struct device *dev)
{
	pins_attach();
}

static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	if (address == DATA_PORT) {
		pins_begin();
		pins_read(buf, size * count, pins_are_wide() && size > 1);
		engine_feed(buf, size * count);
		pins_end();
	} else if (address >= LOCATOR_REGS) {
		soc_result(buf, size, locator_read(address - LOCATOR_REGS));
	} else {
		soc_result(buf, size, engine_read(address - PMECC_REGS));
	}
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	if (address == DATA_PORT) {
		pins_begin();
		pins_write(buf, size * count, pins_are_wide() && size > 1);
		engine_feed(buf, size * count);
		pins_end();
	} else if (address > DATA_PORT) {
		port_latch(address & ATMEL_NAND_CLE_OFFSET, soc_value(buf, size));
	} else if (address >= LOCATOR_REGS) {
		locator_write(address - LOCATOR_REGS, soc_value(buf, size));
	} else {
		engine_write(address - PMECC_REGS, soc_value(buf, size));
	}
}

/* The controller takes its clock and the SMC from its parent, the external bus. */
static int ebi_probe(struct platform_device *pdev)
{
	soc_clk_get(&pdev->dev, "mck");
	return devm_of_platform_populate(&pdev->dev);
}

static const struct of_device_id ebi_ids[] = {
	{ .compatible = "microchip,sam9x60-ebi" },
	{ }
};

static struct platform_driver ebi_driver = {
	.driver = { .name = "sim-atmel-ebi", .of_match_table = ebi_ids },
	.probe = ebi_probe,
};

static struct platform_driver * const drivers[] = {
	&atmel_pmecc_driver, &atmel_nand_controller_driver, &ebi_driver,
};

static int __init real_atmel_init(void)
{
	return platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(real_atmel_init);

static void __exit real_atmel_exit(void)
{
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	bch_free(code.bch);
}
module_exit(real_atmel_exit);
