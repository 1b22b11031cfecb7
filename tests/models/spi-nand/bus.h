/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires between an SPI controller and the F50D4G41XB model. */
#ifndef FLASHSIM_SPI_BUS_H
#define FLASHSIM_SPI_BUS_H

#include "flashsim.h"

#define SNAND_MAX_HEAD	8

/**
 * struct snand_frame - all that happens while CS# is low
 * @hz: the clock
 * @head: opcode, address and dummy bytes
 * @head_lanes: on how many lanes each of them came
 * @head_len: how many there are
 * @in: where data from the chip goes, or NULL
 * @out: data for the chip, or NULL
 * @len: data bytes
 * @lanes: data lanes
 * @prefetch: further bytes that the controller reads and throws away
 */
struct snand_frame {
	u32 hz;
	u8 head[SNAND_MAX_HEAD];
	u8 head_lanes[SNAND_MAX_HEAD];
	unsigned int head_len;
	u8 *in;
	const u8 *out;
	unsigned int len;
	unsigned int lanes;
	unsigned int prefetch;
};

struct sim_chip *snand_find(const struct device_node *np);
unsigned int snand_head_len(u8 opcode);
int snand_start(struct sim_chip *chip, const struct snand_frame *frame, u64 *over);
int snand_transfer(struct sim_chip *chip, const struct snand_frame *frame);
void snand_board_suspend(struct sim_chip *chip, bool suspended);

#endif
