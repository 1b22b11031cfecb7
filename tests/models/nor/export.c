// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one export of the kernel's map_funcs.ko. Its CRC depends on which structs
 * are complete at this point, so this file must include nothing more.
 */
#include <linux/module.h>
#include <linux/mtd/map.h>

#include "bus.h"

void simple_map_init(struct map_info *map)
{
	nor_bus_attach(map);
}
EXPORT_SYMBOL(simple_map_init);
