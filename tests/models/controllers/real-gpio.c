// SPDX-License-Identifier: GPL-2.0-only
/* The gpio driver: a data port on a memory bus, and a GPIO for each control line. */
#include <linux/gpio/consumer.h>
#include <linux/mtd/rawnand.h>

#include "nand-bus.h"
#include "soc.h"

enum { NCE, NWP, ALE, CLE, RDY };
static const char * const line_names[] = { "nce", "nwp", "ale", "cle", "rdy" };
static int levels[ARRAY_SIZE(line_names)];

static struct gpio_desc *line_get(struct device *dev, const char *name, enum gpiod_flags flags)
{
	int line = match_string(line_names, ARRAY_SIZE(line_names), name);

	levels[line] = flags == GPIOD_OUT_HIGH;
	return (struct gpio_desc *)&levels[line];
}

static int line_set(struct gpio_desc *desc, int level)
{
	*(int *)desc = level;
	if ((int *)desc == &levels[NCE] && level) {
		pins_begin();
		pins_deselect();
	}

	return 0;
}

#define devm_gpiod_get		line_get
#define devm_gpiod_get_optional	line_get
#define gpiod_direction_output	line_set
#define gpiod_set_value		line_set
#define nand_gpio_waitrdy	port_wait_ready

#include "mtd/nand/raw/gpio.c"

static void soc_attach(struct device *dev)
{
	pins_attach();
	pins_set_wide(true);
}

static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	port_read(buf, size, count);
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	if (levels[CLE] || levels[ALE])
		port_latch(levels[CLE], soc_value(buf, size));
	else
		port_write(buf, size, count);
}
