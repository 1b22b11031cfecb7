// SPDX-License-Identifier: GPL-2.0-only
/* The command sets of the F59L2G81LA and the F59L4G81CA. */
#include "model.h"

#define COLUMN_CYCLES	2

static bool in_table(struct sim_nand *nand, u8 opcode)
{
	if (nand->part->one_plane && memchr("\x11\x33\x71\x81\xf1", opcode, 5))
		return false;

	switch (opcode) {
	case 0x00: case 0x05: case 0x10: case 0x11: case 0x15: case 0x30: case 0x31: case 0x3f:
	case 0x60: case 0x70: case 0x80: case 0x81: case 0x85: case 0x90: case 0xd0: case 0xe0:
		return true;
	case 0x33: case 0x35: case 0xf1:
		return nand->part->sheet == F59L2G81LA;
	case 0x3a: case 0x71: case 0x8c:
		return nand->part->sheet == F59L4G81CA;
	case 0xec:
		return nand->onfi;
	default:
		return false;
	}
}

static bool is_status(u8 opcode)
{
	return opcode == 0x70 || opcode == 0x71 || opcode == 0xf1;
}

static bool is_load(u8 opcode)
{
	return opcode == 0x85 || opcode == 0x10 || opcode == 0x11 || opcode == 0x15;
}

static bool fits_cache_program(struct sim_nand *nand, u64 t, u8 opcode)
{
	bool strict = nand->part->sheet == F59L4G81CA;

	if (is_status(opcode) || is_load(opcode) || opcode == 0x80 || opcode == 0x81)
		return true;

	/* 00h alone only leaves status mode, but Multi Page Program rules out even that. */
	if (opcode == 0x00)
		return !strict || nand->s.planes == 1;

	/* After a last 15h one chip only needs time, and the other a reset. */
	nand->s.in_cache_program = false;
	return !strict && is_idle(nand, t);
}

/* Returns the sequence that @opcode breaks into, if any. */
static const char *interrupts(struct sim_nand *nand, u64 t, u8 opcode)
{
	struct state *s = &nand->s;

	if (!s->was_reset && nand->part->sheet == F59L4G81CA && opcode != 0x70)
		return "power-on, before a reset";
	if (s->between_planes && opcode != 0x81 && opcode != 0x70 && opcode != 0xf1)
		return "a two-plane program, after 11h";
	if ((s->phase == LOAD || s->phase == COLUMN_IN) && !is_load(opcode))
		return "data input";
	if (s->phase == ROW_SETUP && opcode != 0x60 && opcode != 0xd0 && opcode != 0x30 &&
	    opcode != 0x33)
		return "an operation begun with 60h";
	if (s->in_cache_program && !fits_cache_program(nand, t, opcode))
		return "a cache program";
	if (s->in_cache_read && !is_status(opcode) && opcode != 0x00 && opcode != 0x05 &&
	    opcode != 0xe0 && opcode != 0x31 && opcode != 0x3f)
		return "a cache read";
	return NULL;
}

static void latch_column(struct sim_nand *nand)
{
	struct state *s = &nand->s;

	s->column = s->address[0] | s->address[1] << 8;
	if (s->column >= nand->sim.page_bytes) {
		violation(nand, "address", "column %u", s->column);
		s->column = 0;
	}
}

static void check_pair(struct sim_nand *nand, bool same_page)
{
	unsigned int a = nand->s.queued_rows[0], b = nand->s.queued_rows[1];
	bool good = plane_of(nand, a) != plane_of(nand, b);

	if (nand->s.queued < PLANES)
		return;

	if (nand->part->sheet == F59L2G81LA)
		good = !plane_of(nand, a) && block_of(nand, b) == block_of(nand, a) + 1;
	if (!good || (same_page && page_of(nand, a) != page_of(nand, b)))
		violation(nand, "plane-pair", "rows %#x and %#x", a, b);
}

static void start_read(struct sim_nand *nand, u64 t, u8 opcode)
{
	struct state *s = &nand->s;
	unsigned int row;

	if (s->phase != ROW_SETUP && opcode == 0x30) {
		if (!confirms(nand, opcode, READ_SETUP, address_cycles(nand)))
			return;
		latch_column(nand);
		row = latched_row(nand, COLUMN_CYCLES);
		cells_read(nand, t, &row, 1);
		s->may_cache_read = true;
		return;
	}

	if (!confirms(nand, opcode, ROW_SETUP, row_cycles(nand)))
		return;
	if (s->queued < PLANES)
		violation(nand, "sequence", "%02Xh after a single 60h", opcode);
	if (nand->protect && nand->part->sheet == F59L4G81CA)
		violation(nand, "write-protect", "Multi Page Read with WP# low");
	check_pair(nand, true);
	cells_read(nand, t, s->queued_rows, s->queued);
	s->may_cache_read = opcode == 0x33 || nand->part->sheet == F59L4G81CA;
}

/* 31h and 3Fh: the page buffers move to the cache, and 31h fetches the next pages. */
static void cache_read(struct sim_nand *nand, u64 t, u8 opcode)
{
	const struct part *part = nand->part;
	struct state *s = &nand->s;
	bool more = opcode == 0x31;
	u64 ready;
	int i;

	if (!s->may_cache_read || (s->phase != IDLE && s->address_cycles)) {
		violation(nand, "sequence", "%02Xh without a read that it could continue", opcode);
		return;
	}
	if (more && page_of(nand, s->rows[0]) == part->block_pages - 1)
		violation(nand, "cache-block", "31h at the end of block %u",
			  block_of(nand, s->rows[0]));

	event(nand, s->planes > 1 ? "two-plane-cache-read" : "cache-read");
	for (i = 0; i < PLANES; i++) {
		s->cached_rows[i] = s->rows[i];
		s->rows[i] += page_of(nand, s->rows[i] + 1) - page_of(nand, s->rows[i]);
		if (more && i < s->planes)
			sim_begins(&nand->sim, SIM_READ, s->rows[i], 1);
	}

	s->phase = IDLE;
	s->operation = OP_CACHE_READ;
	s->in_cache_read = more;
	s->may_cache_read = more;
	s->output = OUT_PAGE;
	s->out_row = s->planes > 1 ? -1 : s->cached_rows[0];
	if (s->planes == 1 && sim_spoils(&nand->sim, "cache-read"))
		s->out_row ^= 1;
	s->column = 0;

	inject_faults(nand);
	ready = max(t + busy_ns(nand, &part->cache_read), s->idle_at);
	go_busy(nand, t, ready, ready + (more ? busy_ns(nand, &part->read) : 0));
}

/* 05h. After 00h and an address, it also picks a plane's cache register. */
static void change_output(struct sim_nand *nand)
{
	struct state *s = &nand->s;
	unsigned int plane;

	if (s->phase == READ_SETUP && s->address_cycles &&
	    confirms(nand, 0x05, READ_SETUP, address_cycles(nand))) {
		if (s->planes < PLANES)
			violation(nand, "sequence", "00h-05h without a two-plane read");
		plane = plane_of(nand, latched_row(nand, COLUMN_CYCLES));
		s->out_row = s->cached_rows[plane != plane_of(nand, s->cached_rows[0])];
	}
	expect(nand, COLUMN_OUT);
}

/* E0h. If spoilt, going back from the spare area gives another page, with that one's ECC. */
static void move_output(struct sim_nand *nand)
{
	struct state *s = &nand->s;
	bool was_in_spare = s->column >= nand->part->main;

	latch_column(nand);
	s->output = OUT_PAGE;
	if (sim_spoils(&nand->sim, "page-register") && was_in_spare && s->column < nand->part->main)
		s->out_row = s->cached_rows[0] ^ 1;
}

static bool ends_load(struct sim_nand *nand, u8 opcode)
{
	if (nand->s.phase == COLUMN_IN)
		return confirms(nand, opcode, COLUMN_IN, COLUMN_CYCLES);
	return confirms(nand, opcode, LOAD, address_cycles(nand));
}

static void next_plane(struct sim_nand *nand, u64 t)
{
	u64 ready = t + busy_ns(nand, &nand->part->next_plane);
	struct state *s = &nand->s;

	if (s->queued == PLANES) {
		violation(nand, "sequence", "11h after the second plane");
		return;
	}
	s->between_planes = true;
	go_busy(nand, t, ready, max(ready, s->idle_at));
}

void large_page_command(struct sim_nand *nand, u64 t, u8 opcode)
{
	struct state *s = &nand->s;
	const char *broken;

	if (!in_table(nand, opcode)) {
		violation(nand, "command", "%02Xh is not in the command table", opcode);
		return;
	}
	if (!is_status(opcode) && !is_ready(nand, t)) {
		violation(nand, "busy", "command %02Xh", opcode);
		return;
	}

	broken = interrupts(nand, t, opcode);
	if (broken) {
		violation(nand, "sequence", "%02Xh during %s", opcode, broken);
		s->was_reset = true;
		s->in_cache_read = false;
	}

	switch (opcode) {
	case 0x00:
		expect(nand, READ_SETUP);
		s->output = OUT_PAGE;
		break;
	case 0x30:
	case 0x33:
		start_read(nand, t, opcode);
		break;
	case 0x31:
	case 0x3f:
		cache_read(nand, t, opcode);
		break;
	case 0x05:
		change_output(nand);
		break;
	case 0xe0:
		if (confirms(nand, opcode, COLUMN_OUT, COLUMN_CYCLES))
			move_output(nand);
		break;
	case 0x80:
	case 0x81:
		if (opcode == 0x81 && !s->between_planes)
			violation(nand, "sequence", "81h without 11h");
		if (opcode == 0x80 || !s->between_planes)
			s->queued = 0;
		s->between_planes = false;
		expect(nand, LOAD);
		break;
	case 0x85:
		if (ends_load(nand, opcode))
			expect(nand, COLUMN_IN);
		break;
	case 0x11:
		if (ends_load(nand, opcode))
			next_plane(nand, t);
		break;
	case 0x10:
	case 0x15:
		if (ends_load(nand, opcode)) {
			check_pair(nand, true);
			cells_program(nand, t, opcode == 0x15);
		}
		break;
	case 0x60:
		if (s->phase != ROW_SETUP || !confirms(nand, opcode, ROW_SETUP, row_cycles(nand)))
			s->queued = 0;
		if (s->queued == (nand->part->one_plane ? 1 : PLANES)) {
			violation(nand, "sequence", "60h for a plane too many");
			s->queued = 0;
		}
		expect(nand, ROW_SETUP);
		break;
	case 0xd0:
		if (confirms(nand, opcode, ROW_SETUP, row_cycles(nand))) {
			check_pair(nand, false);
			cells_erase(nand, t);
		}
		break;
	case 0x70:
		expect(nand, IDLE);
		s->output = OUT_STATUS;
		break;
	case 0x71:
	case 0xf1:
		event(nand, "plane-status");
		expect(nand, IDLE);
		s->output = OUT_PLANE_STATUS;
		break;
	case 0x90:
		expect(nand, ID_SETUP);
		break;
	case 0xec:
		expect(nand, PARAM_SETUP);
		break;
	default:
		violation(nand, "copy-back", "%02Xh is not modelled", opcode);
	}
}

/* An address cycle has been latched. */
void large_page_address(struct sim_nand *nand)
{
	struct state *s = &nand->s;

	if (s->phase == LOAD && s->address_cycles == address_cycles(nand)) {
		latch_column(nand);
		cells_begin_load(nand, latched_row(nand, COLUMN_CYCLES));
	} else if (s->phase == COLUMN_IN && s->address_cycles == COLUMN_CYCLES) {
		latch_column(nand);
	} else if (s->phase == ROW_SETUP && s->address_cycles == row_cycles(nand)) {
		s->queued_rows[s->queued++] = latched_row(nand, 0);
	} else if (s->phase == ID_SETUP || s->phase == PARAM_SETUP) {
		s->output = s->phase == ID_SETUP ? OUT_ID : OUT_PARAM;
		s->readable = false;
		s->column = 0;
	}
}
