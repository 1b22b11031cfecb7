// SPDX-License-Identifier: GPL-2.0-only
/* Command, address and data cycles: what is alike for both page sizes. */
#include <linux/export.h>
#include <linux/string.h>

#include "model.h"

#define CMD_STATUS		0x70
#define CMD_READ_ID		0x90
#define CMD_RESET		0xff
#define ONFI_ID_ADDRESS		0x20
#define FLOATING		0xff

static bool small_pages(struct sim_nand *nand)
{
	return nand->part->sheet == HY27;
}

void expect(struct sim_nand *nand, enum phase phase)
{
	nand->s.phase = phase;
	nand->s.address_cycles = 0;
	nand->s.output = OUT_NONE;
}

/* Ends the set-up phase; true if @opcode came after the right command and a whole address. */
bool confirms(struct sim_nand *nand, u8 opcode, enum phase phase, unsigned int cycles)
{
	struct state *s = &nand->s;
	bool good = s->phase == phase && s->address_cycles >= cycles;

	if (s->phase != phase)
		violation(nand, "sequence", "%02Xh without its first cycle", opcode);
	else if (!good)
		violation(nand, "address", "%02Xh after %u of %u address cycles", opcode,
			  s->address_cycles, cycles);
	s->phase = IDLE;
	return good;
}

unsigned int latched_row(struct sim_nand *nand, unsigned int first_cycle)
{
	unsigned int rows = nand->part->blocks * nand->part->block_pages;
	const u8 *cycle = nand->s.address + first_cycle;
	unsigned int row = cycle[0] | cycle[1] << 8 | (row_cycles(nand) > 2 ? cycle[2] << 16 : 0);

	if (row >= rows)
		violation(nand, "address", "row %#x has bits set that must be low", row);
	return row & (rows - 1);
}

void sim_nand_command(struct sim_nand *nand, u64 t, u8 opcode)
{
	lock_at(nand, t);
	event(nand, "command");
	nand->s.seen_ready &= nand->s.output == OUT_STATUS && opcode == CMD_STATUS;
	if (opcode == CMD_RESET || opcode == CMD_READ_ID || opcode == CMD_STATUS)
		check_timings(nand, true);
	if (opcode == CMD_READ_ID)
		check_id_access(nand);

	if (opcode != CMD_RESET && opcode != CMD_STATUS)
		nand->s.still_reset = false;

	if (opcode == CMD_RESET)
		cells_reset(nand, t);
	else if (small_pages(nand))
		small_page_command(nand, t, opcode);
	else
		large_page_command(nand, t, opcode);
	mutex_unlock(&nand->sim.lock);
}
EXPORT_SYMBOL_GPL(sim_nand_command);

static void latch_address(struct sim_nand *nand, u64 t, u8 byte)
{
	struct state *s = &nand->s;

	/* After a small-page read or a reset, an address alone starts a read. */
	if (small_pages(nand) && s->phase == IDLE && s->output != OUT_STATUS &&
	    s->operation <= OP_READ && is_ready(nand, t))
		expect(nand, READ_SETUP);

	if (s->phase == IDLE) {
		violation(nand, is_ready(nand, t) ? "sequence" : "busy", "a stray address cycle");
		return;
	}

	/* Cycles beyond those that are needed are ignored. */
	if (s->address_cycles < ARRAY_SIZE(s->address))
		s->address[s->address_cycles] = byte;
	s->address_cycles++;
	s->address_at = t;

	if (small_pages(nand))
		small_page_address(nand, t);
	else
		large_page_address(nand);
}

void sim_nand_address(struct sim_nand *nand, u64 t, u8 byte)
{
	lock_at(nand, t);
	latch_address(nand, t, byte);
	mutex_unlock(&nand->sim.lock);
}
EXPORT_SYMBOL_GPL(sim_nand_address);

/* Of @cycles from the current column on, those that lie within the page. */
static unsigned int within_page(struct sim_nand *nand, unsigned int cycles)
{
	unsigned int left = (nand->sim.page_bytes - nand->s.column) >> nand->part->x16;

	if (cycles > left)
		violation(nand, "column", "%u cycles past the end of the page", cycles - left);
	return min(cycles, left);
}

static void data_in(struct sim_nand *nand, u64 t, const u8 *buf, unsigned int cycles, bool wide)
{
	struct state *s = &nand->s;
	unsigned int needed = s->phase == COLUMN_IN ? 2 : address_cycles(nand);
	bool x16 = nand->part->x16;
	struct load *load;
	unsigned int i;

	if ((s->phase != LOAD && s->phase != COLUMN_IN) || s->address_cycles < needed) {
		violation(nand, is_ready(nand, t) ? "sequence" : "busy", "stray data input");
		return;
	}
	if (t < s->address_at + nand->part->ac[T_ADL])
		violation(nand, "tADL", "data %llu ns after the address", t - s->address_at);
	if (wide != x16)
		violation(nand, "bus-width", "%d-bit data input", wide ? 16 : 8);

	load = &nand->loads[s->queued - 1];
	cycles = within_page(nand, cycles);
	if (wide == x16)
		memcpy(load->data + s->column, buf, cycles << x16);
	else
		for (i = 0; i < cycles; i++)
			load->data[s->column + (i << x16)] = buf[i << wide];

	load->from = min(load->from, s->column);
	s->column += cycles << x16;
	load->to = max(load->to, s->column);
}

void sim_nand_write(struct sim_nand *nand, u64 t, const u8 *buf, unsigned int cycles, bool wide)
{
	lock_at(nand, t);
	data_in(nand, t, buf, cycles, wide);
	mutex_unlock(&nand->sim.lock);
}
EXPORT_SYMBOL_GPL(sim_nand_write);

static bool has_page_data(struct sim_nand *nand, u64 t)
{
	struct state *s = &nand->s;
	bool addressing = s->phase == READ_SETUP && s->address_cycles &&
			  (!small_pages(nand) || s->address_cycles < address_cycles(nand));

	if (!is_ready(nand, t)) {
		violation(nand, "busy", "data output");
		return false;
	}
	if (s->output != OUT_PAGE || !s->readable || s->out_row < 0 || addressing) {
		violation(nand, "sequence", "data output with nothing to put out");
		return false;
	}
	if (t < s->ready_at + nand->part->ac[T_RR])
		violation(nand, "tRR", "data %llu ns after ready", t - s->ready_at);
	return true;
}

/* Returns how many of the cycles gave data. */
static unsigned int page_out(struct sim_nand *nand, u64 t, u64 end, u8 *buf, unsigned int cycles,
			     bool wide)
{
	struct state *s = &nand->s;
	bool x16 = nand->part->x16;
	unsigned int i;

	if (!has_page_data(nand, t))
		return 0;

	cycles = within_page(nand, cycles);
	if (wide == x16) {
		sim_read(&nand->sim, s->out_row, s->column, buf, cycles << x16);
	} else {
		violation(nand, "bus-width", "%d-bit data output", wide ? 16 : 8);
		memset(buf, FLOATING, cycles << wide);
		for (i = 0; i < cycles; i++)
			sim_read(&nand->sim, s->out_row, s->column + (i << x16),
				 buf + (i << wide), 1);
	}

	s->phase = IDLE;
	s->column += cycles << x16;
	if (small_pages(nand) && s->column == nand->sim.page_bytes)
		small_page_end(nand, end);
	return cycles;
}

static u8 register_out(struct sim_nand *nand, u64 t)
{
	struct state *s = &nand->s;

	switch (s->output) {
	case OUT_ID:
		/* A chip that knows nothing of ONFI does not look at the address. */
		if (nand->onfi && s->address[0] == ONFI_ID_ADDRESS)
			return "ONFI"[s->column++ % 4];
		return nand->id[s->column++ % ID_BYTES];
	case OUT_PARAM:
		return onfi_parameter(nand, s->column++);
	default:
		return status_register(nand, t);
	}
}

static u8 upper_byte(struct sim_nand *nand)
{
	if (!nand->part->x16)
		return FLOATING;
	return nand->noise ? prandom_u32_state(&nand->sim.random) | 1 : 0;
}

void sim_nand_read(struct sim_nand *nand, u64 t, u64 end, u8 *buf, unsigned int cycles, bool wide)
{
	unsigned int i;

	lock_at(nand, t);
	if (nand->s.output == OUT_PAGE || nand->s.output == OUT_NONE) {
		i = page_out(nand, t, end, buf, cycles, wide);
		if (i < cycles && nand->s.dipped && nand->s.junk)
			prandom_bytes_state(&nand->sim.random, buf + (i << wide),
					    (cycles - i) << wide);
		else if (i < cycles)
			memset(buf + (i << wide), FLOATING, (cycles - i) << wide);
	} else {
		for (i = 0; i < cycles; i++) {
			*buf++ = register_out(nand, t);
			if (wide)
				*buf++ = upper_byte(nand);
		}
	}
	mutex_unlock(&nand->sim.lock);
	sim_stall_if_due(&nand->sim);
}
EXPORT_SYMBOL_GPL(sim_nand_read);

unsigned int sim_nand_peek(struct sim_nand *nand, u64 t, u8 *buf, bool wide)
{
	struct state *s = &nand->s;
	unsigned int len = 0;

	mutex_lock(&nand->sim.lock);
	if (s->output == OUT_PAGE && s->phase == IDLE && s->readable && s->out_row >= 0 &&
	    is_ready(nand, t) && wide == nand->part->x16) {
		len = nand->sim.page_bytes - s->column;
		sim_read(&nand->sim, s->out_row, s->column, buf, len);
	}
	mutex_unlock(&nand->sim.lock);

	return len;
}
EXPORT_SYMBOL_GPL(sim_nand_peek);

/* CE# high matters only to a chip with sequential row read: it ends a read, or spoils a load. */
void sim_nand_deselect(struct sim_nand *nand, u64 t)
{
	struct state *s = &nand->s;

	mutex_lock(&nand->sim.lock);
	if (s->in_row_read && s->operation == OP_READ) {
		s->ready_at = min(s->ready_at, t);
		s->idle_at = s->ready_at;
	}
	if (nand->row_read && is_ready(nand, t))
		s->readable = false;
	if (nand->row_read && s->phase == LOAD)
		violation(nand, "chip-enable", "CE# rises while a page is loaded");
	s->in_row_read = false;
	mutex_unlock(&nand->sim.lock);
}
EXPORT_SYMBOL_GPL(sim_nand_deselect);

u64 sim_nand_ready_at(struct sim_nand *nand, u64 t)
{
	u64 ready;

	lock_at(nand, t);
	ready = is_held(nand) ? SIM_NEVER : nand->s.ready_at;
	if (nand->power_returns)
		ready = min(ready, nand->sim.cut_at);
	if (t >= nand->s.busy_at)
		t = max(t, ready);
	mutex_unlock(&nand->sim.lock);

	return t;
}
EXPORT_SYMBOL_GPL(sim_nand_ready_at);

void sim_nand_set_timings(struct sim_nand *nand, const struct sim_nand_timings *timings)
{
	mutex_lock(&nand->sim.lock);
	nand->timings = *timings;
	judge_timings(nand);
	mutex_unlock(&nand->sim.lock);
}
EXPORT_SYMBOL_GPL(sim_nand_set_timings);

void sim_nand_power_cycle(struct sim_nand *nand)
{
	mutex_lock(&nand->sim.lock);
	if (!is_idle(nand, sim_now()) && nand->s.operation >= OP_PROGRAM)
		violation(nand, "busy", "power is switched off");
	sim_power_on(&nand->sim);
	mutex_unlock(&nand->sim.lock);
}
EXPORT_SYMBOL_GPL(sim_nand_power_cycle);
