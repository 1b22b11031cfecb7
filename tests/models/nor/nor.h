/* SPDX-License-Identifier: GPL-2.0-only */
/* The pins of the NOR model. Each call takes its bus cycles' time. */
#ifndef FLASHSIM_NOR_H
#define FLASHSIM_NOR_H

#include <linux/types.h>

struct device_node;
struct nor;

/* @addr counts bytes; in word mode its lowest bit reaches no pin. */
struct nor *nor_connect(const struct device_node *np, bool byte_mode);
u16 nor_read(struct nor *nor, u32 addr);
void nor_write(struct nor *nor, u32 addr, u16 data);

/* Reads whose result is taken for data, DQ7-DQ0 at the even addresses. */
void nor_read_array(struct nor *nor, u32 addr, u8 *buf, u32 len);

#endif
