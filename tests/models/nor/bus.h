/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FLASHSIM_NOR_BUS_H
#define FLASHSIM_NOR_BUS_H

struct map_info;

void nor_bus_attach(struct map_info *map);

#endif
