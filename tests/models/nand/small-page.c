// SPDX-License-Identifier: GPL-2.0-only
/* The command set of the HY27US/SS(08/16)121M. */
#include "model.h"

#define AREA_A		0
#define AREA_B		256
#define AREA_C		512

static void latch_column(struct sim_nand *nand)
{
	struct state *s = &nand->s;
	unsigned int offset = s->address[0] << nand->part->x16;

	s->column = s->pointer + (s->pointer == AREA_C ? offset % nand->part->spare : offset);
}

/* Read B holds for one operation. */
static void spend_pointer(struct state *s)
{
	if (s->pointer == AREA_B)
		s->pointer = AREA_A;
}

/* Anything but the next page must wait for the end of a cache program. */
static void leave_cache_program(struct sim_nand *nand, u64 t, const char *what)
{
	if (nand->s.in_cache_program && !is_idle(nand, t))
		violation(nand, "sequence", "%s during a cache program", what);
	nand->s.in_cache_program = false;
}

/* Without an address, this takes up a read that 70h interrupted, if it points to its area. */
static void set_pointer(struct sim_nand *nand, u64 t, unsigned int area)
{
	/* It belongs before the first page. The datasheet does not say that it ends the rest. */
	if (nand->s.in_cache_program && !is_idle(nand, t))
		violation(nand, "pointer", "a pointer during a cache program");
	if (area != nand->s.read_area)
		nand->s.readable = false;
	nand->s.pointer = area;
	expect(nand, READ_SETUP);
	nand->s.output = OUT_PAGE;
}

void small_page_command(struct sim_nand *nand, u64 t, u8 opcode)
{
	struct state *s = &nand->s;

	if (opcode != 0x70 && !is_ready(nand, t)) {
		violation(nand, "busy", "command %02Xh", opcode);
		return;
	}
	if ((s->phase == LOAD && opcode != 0x10 && opcode != 0x15) ||
	    (s->phase == ROW_SETUP && opcode != 0xd0))
		violation(nand, "sequence", "%02Xh in place of a confirm command", opcode);

	switch (opcode) {
	case 0x00:
		set_pointer(nand, t, AREA_A);
		break;
	case 0x01:
		if (nand->part->x16)
			violation(nand, "command", "x16 parts have no 01h");
		else
			set_pointer(nand, t, AREA_B);
		break;
	case 0x50:
		set_pointer(nand, t, AREA_C);
		break;
	case 0x80:
		s->queued = 0;
		expect(nand, LOAD);
		break;
	case 0x10:
	case 0x15:
		if (!confirms(nand, opcode, LOAD, address_cycles(nand)))
			break;
		if (opcode == 0x15 && nand->ignores_15h) {
			event(nand, "ignored-15h");
			break;
		}
		if (s->pointer == AREA_B && (opcode == 0x15 || s->in_cache_program))
			violation(nand, "sequence", "cache program with the 01h pointer");
		spend_pointer(s);
		cells_program(nand, t, opcode == 0x15);
		s->output = OUT_STATUS;
		break;
	case 0x60:
		leave_cache_program(nand, t, "an erase");
		s->queued = 0;
		expect(nand, ROW_SETUP);
		break;
	case 0xd0:
		if (confirms(nand, opcode, ROW_SETUP, row_cycles(nand))) {
			spend_pointer(s);
			cells_erase(nand, t);
		}
		break;
	case 0x70:
		expect(nand, IDLE);
		s->output = OUT_STATUS;
		break;
	case 0x90:
		leave_cache_program(nand, t, "READ ID");
		expect(nand, ID_SETUP);
		s->output = OUT_ID;
		s->address[0] = 0;
		s->readable = false;
		s->column = 0;
		break;
	case 0x8a:
		violation(nand, "copy-back", "8Ah is not modelled");
		break;
	default:
		violation(nand, "command", "%02Xh is not in the command table", opcode);
	}
}

/* An address cycle has been latched. A read needs no confirm command. */
void small_page_address(struct sim_nand *nand, u64 t)
{
	struct state *s = &nand->s;
	unsigned int row;

	if (s->phase == READ_SETUP && s->address_cycles == address_cycles(nand)) {
		leave_cache_program(nand, t, "a read");
		latch_column(nand);
		s->read_area = s->pointer;
		spend_pointer(s);
		row = latched_row(nand, 1);
		cells_read(nand, t, &row, 1);
		s->in_row_read = false;
	} else if (s->phase == LOAD && s->address_cycles == address_cycles(nand)) {
		latch_column(nand);
		cells_begin_load(nand, latched_row(nand, 1));
	} else if (s->phase == ROW_SETUP && s->address_cycles == row_cycles(nand)) {
		s->queued_rows[s->queued++] = latched_row(nand, 0);
	}
}

/* The last column has been read: a chip with sequential row read fetches the next page. */
void small_page_end(struct sim_nand *nand, u64 t)
{
	u64 end = t + busy_ns(nand, &nand->part->read);
	struct state *s = &nand->s;

	if (!nand->row_read || !page_of(nand, s->out_row + 1))
		return;

	event(nand, "row-read");
	s->out_row++;
	s->column = s->pointer;
	s->in_row_read = true;
	go_busy(nand, t, end, end);
}
