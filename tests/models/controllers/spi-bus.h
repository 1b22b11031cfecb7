/* SPDX-License-Identifier: GPL-2.0-only */
/* What the stand-ins for SPI controllers share: the way to the chip that "sim,chip" names. */
#ifndef SIM_SPI_WIRES_H
#define SIM_SPI_WIRES_H

#include <linux/device.h>

#include "../spi-nand/bus.h"

static struct sim_chip *wired_chip;

static inline void wires_attach(struct device *dev)
{
	wired_chip = snand_find(dev->of_node);
}

/* The low @bytes bytes of @value, the highest first. */
static inline void frame_add(struct snand_frame *frame, u32 value, unsigned int bytes,
			     unsigned int lanes)
{
	while (bytes-- && !WARN_ON(frame->head_len == SNAND_MAX_HEAD)) {
		frame->head[frame->head_len] = value >> 8 * bytes;
		frame->head_lanes[frame->head_len++] = lanes;
	}
}

/* Idle clocks have no lanes. The chip counts them in bytes of the phase before. */
static inline void frame_add_dummy(struct snand_frame *frame, unsigned int clocks)
{
	unsigned int lanes = frame->head_lanes[frame->head_len - 1];

	WARN_ON(clocks * lanes % 8);
	frame_add(frame, U32_MAX, clocks * lanes / 8, lanes);
}

/* A controller cannot tell whether a chip has answered. */
static inline void frame_send(const struct snand_frame *frame)
{
	if (snand_transfer(wired_chip, frame) && frame->in)
		memset(frame->in, 0xff, frame->len);
}

/* The same where an interrupt follows. Returns the time when the frame is over. */
static inline u64 frame_start(const struct snand_frame *frame)
{
	u64 over;

	if (snand_start(wired_chip, frame, &over) && frame->in)
		memset(frame->in, 0xff, frame->len);
	return over;
}

/* An instruction in the look-up table of NXP's controllers, which hold two a word. */
struct lut_step {
	unsigned int code, lanes, operand;
};

static inline struct lut_step lut_step(const u32 *sequence, unsigned int n)
{
	u16 bits = n < 8 ? sequence[n / 2] >> n % 2 * 16 : 0;

	return (struct lut_step){ bits >> 10, 1 << (bits >> 8 & 3), bits & 0xff };
}

#endif
