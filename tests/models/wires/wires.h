/* SPDX-License-Identifier: GPL-2.0-only */
/* The ioctls with which a program, such as U-Boot, drives the pins of the chip "flash". */
#ifndef SIM_WIRES_H
#define SIM_WIRES_H

#include <linux/types.h>

#define WIRES_FILE	"/sys/kernel/debug/flashsim-wires"
#define WIRES_MAX_BYTES	8192

enum wires_request {
	WIRES_NAND_TIMINGS = 0x5700,
	WIRES_NAND_COMMAND,
	WIRES_NAND_ADDRESS,
	WIRES_NAND_WRITE,
	WIRES_NAND_READ,
	/* Returns R/B#, once it is high or in a millisecond. */
	WIRES_NAND_READY,
	WIRES_NAND_DESELECT,
	WIRES_SPI_WRITE,
	WIRES_SPI_READ,
	WIRES_NOR_WRITE,
	/* Returns the data. */
	WIRES_NOR_READ,
	WIRES_NOR_READ_ARRAY,
};

/**
 * struct wires_cycle - the argument of each request
 * @buf: the data, or a struct sim_nand_timings
 * @len: its bytes
 * @value: a command or address byte, a word for the NOR, or an SPI clock in Hz
 * @address: on the NOR
 * @width: of a parallel bus in bytes, or the data lanes of SPI
 * @head_len: how many of @head there are
 * @head: SPI's opcode, address and dummy bytes
 * @head_lanes: on how many lanes each of them goes
 */
struct wires_cycle {
	void *buf;
	u32 len, value, address, width, head_len;
	u8 head[8], head_lanes[8];
};

#endif
