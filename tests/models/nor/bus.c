// SPDX-License-Identifier: GPL-2.0-only
/*
 * A memory bus with one chip select, behind a map's accessors. Its node, with
 * the compatible "sim,nor-bus", says how the board is really wired, whatever
 * the flash node claims:
 *
 *   sim,base           the address that selects the chip
 *   sim,chip           the chip; without one the bus floats high
 *   sim,byte-mode      BYTE# is low and the bus has eight lines
 *   sim,swapped-lanes  DQ7-DQ0 carry the byte at the odd address
 *   sim,physmap-probe  adds a physmap device, as a board file would, that asks
 *                      for the chip driver of this name
 *   sim,second-window  the address of a further window of that device
 *   sim,gated-writes   WE# reaches the chip only while that device has VPP on
 *   sim,cached         short copies come through a cache of one line, which the
 *                      chip driver must invalidate, as under pxa2xx-flash
 *   sim,double-reads   a read takes two cycles and keeps the first, as on a bus
 *                      that always fetches 32 bits: no status bit seems to toggle
 *   sim,word-reads     only 16-bit reads work, as under physmap-ixp4xx: a copy
 *                      that starts at an odd address gets the even byte
 *   sim,panic-after    <DATA N>: the kernel panics after the Nth write cycle with DATA
 */
#include <linux/module.h>
#include <linux/mtd/map.h>
#include <linux/mtd/physmap.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/sizes.h>
#include <linux/swab.h>

#include "bus.h"
#include "nor.h"

#define MAX_BUSES	4
#define LINE_BYTES	32
#define NO_LINE		ULONG_MAX

struct nor_bus {
	struct nor *nor;
	u32 base;
	bool byte_mode;
	bool swapped;
	bool gated;
	bool cached;
	bool double_reads;
	bool word_reads;
	u32 panic_data;
	u32 panic_in;
	unsigned long line_at;
	u8 line[LINE_BYTES];
};

/* Never freed, so that a map can outlive the node. */
static struct nor_bus buses[MAX_BUSES];
static bool vpp;

static struct nor_bus *bus_of(struct map_info *map)
{
	return (struct nor_bus *)map->map_priv_2;
}

static map_word bus_read(struct map_info *map, unsigned long ofs)
{
	struct nor_bus *bus = bus_of(map);
	u16 data = nor_read(bus->nor, ofs);

	WARN_ON_ONCE(ofs & (map->bankwidth - 1));
	if (bus->double_reads)
		nor_read(bus->nor, ofs);
	if (bus->swapped)
		data = swab16(data);

	/* An access of the wrong width is split in two, or takes one lane. */
	if (bus->byte_mode && map->bankwidth == 2)
		data |= nor_read(bus->nor, ofs + 1) << 8;
	else if (!bus->byte_mode && map->bankwidth == 1)
		data = ofs & 1 ? data >> 8 : data & 0xff;

	return (map_word){ { data } };
}

static void bus_write(struct map_info *map, const map_word word, unsigned long ofs)
{
	struct nor_bus *bus = bus_of(map);
	u16 data = word.x[0];

	WARN_ON_ONCE(ofs & (map->bankwidth - 1));
	if (bus->gated && !vpp)
		return;

	nor_write(bus->nor, ofs, bus->swapped ? swab16(data) : data);
	if (bus->byte_mode && map->bankwidth == 2)
		nor_write(bus->nor, ofs + 1, data >> 8);
}

/* Apart from bus_write(), where each instruction shows in the write speed. */
static void panicking_write(struct map_info *map, const map_word word, unsigned long ofs)
{
	struct nor_bus *bus = bus_of(map);

	bus_write(map, word, ofs);
	if (bus->panic_in && word.x[0] == bus->panic_data && !--bus->panic_in)
		panic("as sim,panic-after asks");
}

static void bus_copy_from(struct map_info *map, void *to, unsigned long from, ssize_t len)
{
	struct nor_bus *bus = bus_of(map);
	u8 *buf = to;
	ssize_t i;

	if (bus->word_reads && len && (from & 1)) {
		nor_read_array(bus->nor, from++ ^ 1, buf++, 1);
		len--;
	}

	if (!bus->swapped) {
		nor_read_array(bus->nor, from, buf, len);
		return;
	}

	if (len && (from & 1)) {
		nor_read_array(bus->nor, from++ ^ 1, buf++, 1);
		len--;
	}
	nor_read_array(bus->nor, from, buf, len & ~1);
	for (i = 0; i + 1 < len; i += 2)
		swap(buf[i], buf[i + 1]);
	if (len & 1)
		nor_read_array(bus->nor, from + len, buf + len - 1, 1);
}

static void cached_copy_from(struct map_info *map, void *to, unsigned long from, ssize_t len)
{
	unsigned long at = round_down(from, LINE_BYTES);
	struct nor_bus *bus = bus_of(map);

	if (from + len > at + LINE_BYTES) {
		bus_copy_from(map, to, from, len);
		return;
	}

	if (bus->line_at != at)
		bus_copy_from(map, bus->line, at, LINE_BYTES);
	bus->line_at = at;
	memcpy(to, bus->line + (from - at), len);
}

static void cached_invalidate(struct map_info *map, unsigned long from, ssize_t len)
{
	struct nor_bus *bus = bus_of(map);

	if (bus->line_at >= round_down(from, LINE_BYTES) && bus->line_at < from + len)
		bus->line_at = NO_LINE;
}

static void bus_copy_to(struct map_info *map, unsigned long to, const void *from, ssize_t len)
{
	WARN_ONCE(1, "a flash is not written like RAM\n");
}

static map_word floating_read(struct map_info *map, unsigned long ofs)
{
	return map_word_ff(map);
}

static void floating_write(struct map_info *map, const map_word word, unsigned long ofs)
{
}

static void floating_copy_from(struct map_info *map, void *to, unsigned long from, ssize_t len)
{
	memset(to, 0xff, len);
}

static struct nor_bus *wire_up(struct device_node *np, u32 base)
{
	struct nor_bus *bus = buses;

	while (bus->nor && bus->base != base)
		if (WARN_ON(++bus == buses + MAX_BUSES))
			return NULL;

	bus->base = base;
	bus->byte_mode = of_property_read_bool(np, "sim,byte-mode");
	bus->swapped = of_property_read_bool(np, "sim,swapped-lanes");
	bus->gated = of_property_read_bool(np, "sim,gated-writes");
	bus->cached = of_property_read_bool(np, "sim,cached");
	bus->double_reads = of_property_read_bool(np, "sim,double-reads");
	bus->word_reads = of_property_read_bool(np, "sim,word-reads");
	bus->panic_in = 0;
	of_property_read_u32_index(np, "sim,panic-after", 0, &bus->panic_data);
	of_property_read_u32_index(np, "sim,panic-after", 1, &bus->panic_in);
	bus->line_at = NO_LINE;
	bus->nor = nor_connect(np, bus->byte_mode);
	return bus->nor ? bus : NULL;
}

void nor_bus_attach(struct map_info *map)
{
	struct nor_bus *bus = NULL;
	struct device_node *np;
	u32 base;

	/* The real function has a BUG_ON() here. */
	WARN_ON(!map_bankwidth_supported(map->bankwidth));

	for_each_compatible_node(np, NULL, "sim,nor-bus")
		if (!of_property_read_u32(np, "sim,base", &base) && base == map->phys)
			bus = wire_up(np, base);

	map->map_priv_2 = (unsigned long)bus;
	map->read = bus ? bus_read : floating_read;
	map->write = bus ? bus_write : floating_write;
	map->copy_from = bus ? bus_copy_from : floating_copy_from;
	map->copy_to = bus_copy_to;
	if (bus && bus->panic_in)
		map->write = panicking_write;
	if (bus && bus->cached) {
		map->copy_from = cached_copy_from;
		map->inval_cache = cached_invalidate;
	}
}

static void set_vpp(struct platform_device *pdev, int on)
{
	vpp = on;
}

static void remove_physmap(void *pdev)
{
	platform_device_unregister(pdev);
}

static int nor_bus_probe(struct platform_device *pdev)
{
	struct device_node *np = pdev->dev.of_node;
	struct physmap_flash_data data = {
		.width = of_property_read_bool(np, "sim,byte-mode") ? 1 : 2,
		.set_vpp = set_vpp,
	};
	struct platform_device *physmap;
	struct resource windows[2];
	unsigned int count = 0;
	u32 base;

	if (of_property_read_u32(np, "sim,base", &base))
		return -EINVAL;
	data.probe_type = (char *)of_get_property(np, "sim,physmap-probe", NULL);
	if (!data.probe_type)
		return 0;

	windows[count++] = (struct resource)DEFINE_RES_MEM(base, SZ_1M);
	if (!of_property_read_u32(np, "sim,second-window", &base))
		windows[count++] = (struct resource)DEFINE_RES_MEM(base, SZ_1M);
	physmap = platform_device_register_resndata(&pdev->dev, "physmap-flash", 0, windows, count,
						    &data, sizeof(data));
	if (IS_ERR(physmap))
		return PTR_ERR(physmap);

	return devm_add_action_or_reset(&pdev->dev, remove_physmap, physmap);
}

static const struct of_device_id nor_bus_match[] = {
	{ .compatible = "sim,nor-bus" },
	{ }
};

static struct platform_driver nor_bus_driver = {
	.probe = nor_bus_probe,
	.driver = {
		.name = "sim-nor-bus",
		.of_match_table = nor_bus_match,
	},
};
module_platform_driver(nor_bus_driver);

MODULE_DESCRIPTION("Memory bus for the NOR model, in place of the map accessors");
MODULE_LICENSE("GPL");
