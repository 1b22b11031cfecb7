// SPDX-License-Identifier: GPL-2.0-only
/* A model of the ESMT F49L800UA and BA, speed grade -70: the parts, and power-up. */
#include <linux/err.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "chip.h"

/* Tables 1 and 2: where each sector starts, in KiB, and where the last ends. */
static const struct {
	const char *name;
	u16 device;
	u16 starts[MAX_SECTORS + 1];
} parts[] = {
	{ "f49l800ua", 0x22da, { 0, 64, 128, 192, 256, 320, 384, 448, 512, 576, 640, 704, 768, 832,
				 896, 960, 992, 1000, 1008, 1024 } },
	{ "f49l800ba", 0x225b, { 0, 16, 24, 32, 64, 128, 192, 256, 320, 384, 448, 512, 576, 640,
				 704, 768, 832, 896, 960, 1024 } },
};

static void nor_power_on(struct sim_chip *sim)
{
	struct nor *nor = to_nor(sim);
	unsigned int sector, page;

	/*
	 * The array takes an erase as done when it starts. If power failed during
	 * something else while it was suspended, make it the half-done job it is.
	 */
	if (nor->mode != ERASE_WINDOW && nor->mode != ERASING) {
		for_each_set_bit(sector, &nor->selected, nor->sectors) {
			page = nor->starts[sector] * SZ_1K / PAGE_BYTES;
			page += noise(nor) % (BLOCK_BYTES / PAGE_BYTES);
			memset(sim_page_create(sim, page)->data, noise(nor) & 0x7f, PAGE_BYTES);
		}
	}

	nor->selected = 0;
	nor_become_idle(nor);
}

void nor_dip_if_due(struct nor *nor, u64 now)
{
	/* The time of the cut is drawn as the erase begins. */
	if (nor->mode == ERASE_WINDOW && now >= nor->end)
		nor_start_erase(nor, nor->end);
	if (now < nor->sim.cut_at)
		return;

	sim_count(&nor->sim, "dip");
	sim_power_on(&nor->sim);
	nor->dipped = true;
}

static struct sim_chip *nor_create(const char *part)
{
	struct nor *nor;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(parts) && strcmp(part, parts[i].name); i++)
		;
	if (i == ARRAY_SIZE(parts))
		return ERR_PTR(-ENODEV);

	nor = kzalloc(sizeof(*nor), GFP_KERNEL);
	if (!nor)
		return ERR_PTR(-ENOMEM);

	nor->starts = parts[i].starts;
	while (nor->sectors < MAX_SECTORS && nor->starts[nor->sectors + 1])
		nor->sectors++;
	nor->bytes = nor->starts[nor->sectors] * SZ_1K;
	nor->sim.page_bytes = PAGE_BYTES;
	nor->sim.block_pages = BLOCK_BYTES / PAGE_BYTES;
	nor->sim.blocks = nor->bytes / BLOCK_BYTES;
	nor->maker = 0x5a8c;
	nor->device = parts[i].device;
	nor->suspend_ns = T_SUSPEND;
	return &nor->sim;
}

static struct sim_family nor_family = {
	.create = nor_create,
	.power_on = nor_power_on,
	.command = nor_control,
};

struct nor *nor_connect(const struct device_node *np, bool byte_mode)
{
	struct sim_chip *sim = sim_find(np, &nor_family);

	if (!sim)
		return NULL;

	to_nor(sim)->byte_mode = byte_mode;
	return to_nor(sim);
}
EXPORT_SYMBOL_GPL(nor_connect);

static int __init nor_init(void)
{
	sim_register_family(&nor_family);
	return 0;
}
module_init(nor_init);

MODULE_DESCRIPTION("Model of the ESMT F49L800UA and F49L800BA");
MODULE_LICENSE("GPL");
