// SPDX-License-Identifier: GPL-2.0-only
/* Faults of the bus and of the supply. control.c lists their commands. */
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "model.h"

#define AS_SEEDED	-1
#define ANY_OPCODE	-1

/* A host can only go by the cells. */
static void find_top_page(struct sim_nand *nand, unsigned int block)
{
	unsigned int first = block * nand->part->block_pages, page;
	struct sim_page *p;

	for (page = nand->blocks[block].top_page; page; page--) {
		p = sim_page(&nand->sim, first + page);
		if (p && memchr_inv(p->data, 0xff, nand->sim.page_bytes))
			break;
	}
	nand->blocks[block].top_page = page;
}

/* Nothing tells the host that the erase did not end, so it may program the block. */
static void forget_programs(struct sim_nand *nand, unsigned int block)
{
	unsigned int page;
	struct sim_page *p;

	for (page = 0; page < nand->part->block_pages; page++) {
		p = sim_page(&nand->sim, block * nand->part->block_pages + page);
		if (p)
			memset(p->marks, 0, sizeof(p->marks));
	}
}

void dip(struct sim_nand *nand, u64 t)
{
	struct state *s = &nand->s;
	unsigned int i;

	event(nand, "dip");
	if (nand->sim.cut_at > t)
		sim_interrupt(&nand->sim, t);
	for (i = 0; i < s->planes; i++) {
		find_top_page(nand, block_of(nand, s->rows[i]));
		if (s->operation == OP_ERASE && !(s->failed & BIT(plane_of(nand, s->rows[i]))))
			forget_programs(nand, block_of(nand, s->rows[i]));
	}

	sim_power_on(&nand->sim);
	s->was_reset = true;
	s->dipped = true;
	s->junk = nand->dip_junk == AS_SEEDED ? prandom_u32_state(&nand->sim.random) & 1 :
						nand->dip_junk;
}

bool sim_nand_powered(struct sim_nand *nand)
{
	return nand->power_returns || sim_powered(&nand->sim);
}
EXPORT_SYMBOL_GPL(sim_nand_powered);

bool sim_nand_fault_armed(struct sim_nand *nand)
{
	return nand->dip_in || nand->bus_fault.count;
}
EXPORT_SYMBOL_GPL(sim_nand_fault_armed);

static bool strikes(struct bus_fault *fault, const u8 *opcodes, unsigned int count)
{
	if (!fault->count ||
	    (fault->opcode != ANY_OPCODE && !memchr(opcodes, fault->opcode, count)))
		return false;

	if (fault->after) {
		fault->after--;
		return false;
	}

	if (fault->count > 0)
		fault->count--;
	return true;
}

struct sim_nand_fault sim_nand_begin_op(struct sim_nand *nand, const u8 *opcodes,
					unsigned int count)
{
	struct sim_nand_fault fault = {};

	mutex_lock(&nand->sim.lock);
	if (due(&nand->dip_in))
		dip(nand, sim_now());
	if (strikes(&nand->bus_fault, opcodes, count)) {
		event(nand, "bus-error");
		fault = nand->bus_fault.result;
	}
	mutex_unlock(&nand->sim.lock);

	return fault;
}
EXPORT_SYMBOL_GPL(sim_nand_begin_op);

static int set_bus_fault(struct sim_nand *nand, int nth, int opcode, int error, int count,
			 int reach)
{
	if (nth < 0 || reach < REACHES_NOTHING || reach > REACHES_LAST_WAIT)
		return -ERANGE;

	nand->bus_fault = (struct bus_fault){
		.after = nth - 1,
		.count = nth && error ? count : 0,
		.opcode = opcode,
		.result = { -abs(error), reach },
	};
	return 0;
}

int fault_command(struct sim_nand *nand, const char *line)
{
	int n, error, count = 1, reach = REACHES_NOTHING, junk = AS_SEEDED;

	if (sscanf(line, "bus-error-on %i %i %i %i", &n, &error, &count, &reach) >= 2)
		return set_bus_fault(nand, 1, n, error, count, reach);
	if (sscanf(line, "bus-error %i %i %i %i", &n, &error, &count, &reach) >= 2)
		return set_bus_fault(nand, n, ANY_OPCODE, error, count, reach);

	if (sscanf(line, "dip %i %i", &n, &junk) >= 1) {
		nand->dip_in = max(n, 0);
		nand->dip_junk = junk;
		if (!n)
			dip(nand, sim_now());
	} else if (sscanf(line, "power-returns %i", &n) == 1) {
		nand->power_returns = n;
		nand->dip_junk = AS_SEEDED;
	} else {
		return -ENOENT;
	}

	return 0;
}
