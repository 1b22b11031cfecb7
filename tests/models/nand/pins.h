/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A parallel NAND chip as its controller sees it.
 *
 * The controller keeps the time: each call says when, in guest nanoseconds, its
 * cycle happens. That may lie ahead of the clock, so that the model's own work
 * is done within the bus time that the controller then waits out.
 */
#ifndef SIM_NAND_PINS_H
#define SIM_NAND_PINS_H

#include "flashsim.h"
#include "timings.h"

/* How much the chip sees of an operation that the controller fails. */
enum sim_nand_reach { REACHES_NOTHING, REACHES_ALL, REACHES_LAST_WAIT };

/**
 * struct sim_nand_fault - what becomes of an operation
 * @error: the controller's result, or 0 if it works
 * @reach: if it does not
 */
struct sim_nand_fault {
	int error;
	enum sim_nand_reach reach;
};

struct sim_nand;

struct sim_nand *sim_nand_find(const char *name);
struct sim_chip *sim_nand_chip(struct sim_nand *nand);
void sim_nand_set_timings(struct sim_nand *nand, const struct sim_nand_timings *timings);
bool sim_nand_powered(struct sim_nand *nand);
/* While one is armed, the controller announces each operation with its opcodes. */
bool sim_nand_fault_armed(struct sim_nand *nand);
struct sim_nand_fault sim_nand_begin_op(struct sim_nand *nand, const u8 *opcodes,
					unsigned int count);

/* @t is the rising edge of WE#; for data, that of the first cycle. */
void sim_nand_command(struct sim_nand *nand, u64 t, u8 opcode);
void sim_nand_address(struct sim_nand *nand, u64 t, u8 byte);
void sim_nand_write(struct sim_nand *nand, u64 t, const u8 *buf, unsigned int cycles, bool wide);
/* RE# first falls at @t and last rises at @end. @wide takes I/O8-15 as well. */
void sim_nand_read(struct sim_nand *nand, u64 t, u64 end, u8 *buf, unsigned int cycles, bool wide);
/* The rest of the page that reads from @t on would give, and its length. Changes nothing. */
unsigned int sim_nand_peek(struct sim_nand *nand, u64 t, u8 *buf, bool wide);
void sim_nand_deselect(struct sim_nand *nand, u64 t);
/* When a host that looks at R/B# from @t on first sees it high, or SIM_NEVER. */
u64 sim_nand_ready_at(struct sim_nand *nand, u64 t);
void sim_nand_power_cycle(struct sim_nand *nand);

#endif
