// SPDX-License-Identifier: GPL-2.0-only
/* Read, program, erase and reset: their times, and the rules for using the array. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "model.h"

/* tCBSY, once the page buffer is free. */
#define CACHE_MOVE_NS		3000
#define RESET_NS		5000
#define RESET_PROGRAM_NS	10000
#define RESET_ERASE_NS		500000

#define MODE_0_CYCLE_NS		100
#define SPOILT_BYTES		16

#define PAGE_PROGRAMS		4
#define HY27_MAIN_PROGRAMS	1
#define HY27_SPARE_PROGRAMS	2

static void begin(struct sim_nand *nand, enum operation operation, const unsigned int *rows,
		  unsigned int planes)
{
	struct state *s = &nand->s;

	check_timings(nand, false);
	inject_faults(nand);

	s->operation = operation;
	s->planes = planes;
	s->rows[0] = rows[0];
	s->rows[1] = rows[planes - 1];
	s->queued = 0;
	if (operation != OP_READ)
		s->failed = 0;
	s->readable = false;
	s->may_cache_read = false;
	s->output = OUT_NONE;
}

void cells_read(struct sim_nand *nand, u64 t, const unsigned int *rows, unsigned int planes)
{
	u64 end = t + busy_ns(nand, &nand->part->read);
	struct state *s = &nand->s;
	unsigned int i;

	event(nand, planes > 1 ? "two-plane-read" : "read");
	s->dipped = false;
	for (i = 0; i < planes; i++)
		sim_begins(&nand->sim, SIM_READ, rows[i], 1);
	begin(nand, OP_READ, rows, planes);
	memcpy(s->cached_rows, s->rows, sizeof(s->rows));
	s->readable = true;
	s->out_row = planes > 1 ? -1 : rows[0];
	s->output = OUT_PAGE;
	go_busy(nand, t, end, end);
}

void cells_begin_load(struct sim_nand *nand, unsigned int row)
{
	struct state *s = &nand->s;
	struct load *load = &nand->loads[s->queued];

	s->queued_rows[s->queued++] = row;
	s->readable = false;
	load->row = row;
	load->from = nand->sim.page_bytes;
	load->to = 0;
	memset(load->data, 0xff, nand->sim.page_bytes);
}

/* WP# low resets the operation. What the fail bit then says is not specified. */
static bool is_protected(struct sim_nand *nand, u64 t)
{
	if (due(&nand->protect_in))
		nand->protect = true;
	if (!nand->protect)
		return false;

	event(nand, "protected");
	nand->s.in_cache_program = false;
	nand->s.failed = nand->protect_fails ? GENMASK(PLANES - 1, 0) : 0;
	go_busy(nand, t, max(t, nand->s.idle_at), max(t, nand->s.idle_at));
	return true;
}

static struct block *touch_block(struct sim_nand *nand, unsigned int row, const char *how)
{
	struct block *block = &nand->blocks[block_of(nand, row)];

	if (block->factory_bad)
		violation(nand, "factory-bad", "%s of block %u", how, block_of(nand, row));
	return block;
}

static bool is_marker(struct sim_nand *nand, const struct load *load)
{
	unsigned int at = nand->part->main + nand->part->marker;
	unsigned int after = at + 1 + nand->part->x16;

	return load->data[at] != 0xff && !memchr_inv(load->data, 0xff, at) &&
	       !memchr_inv(load->data + after, 0xff, nand->sim.page_bytes - after);
}

static void check_program(struct sim_nand *nand, const struct load *load, struct block *block)
{
	u32 *programs = sim_page_create(&nand->sim, load->row)->marks;
	unsigned int page = page_of(nand, load->row);
	bool too_many;

	if (nand->part->sheet == HY27) {
		too_many = load->from < nand->part->main && ++programs[0] > HY27_MAIN_PROGRAMS;
		too_many |= load->to > nand->part->main && ++programs[1] > HY27_SPARE_PROGRAMS;
	} else {
		too_many = ++programs[0] > PAGE_PROGRAMS;
		if (page < block->top_page)
			violation(nand, "page-order", "page %u of block %u after page %u", page,
				  block_of(nand, load->row), block->top_page);
		block->top_page = max_t(u8, block->top_page, page);
	}

	if (too_many)
		violation(nand, "partial-programs", "one too many in page %u", load->row);
}

static void program_page(struct sim_nand *nand, const struct load *load, u64 start, u64 end)
{
	struct block *block = touch_block(nand, load->row, "program");
	bool retiring = block->failed && is_marker(nand, load);

	if (load->to <= load->from)
		return;

	if (!sim_program(&nand->sim, load->row, load->from, load->data + load->from,
			 load->to - load->from, start, end)) {
		nand->s.failed |= BIT(plane_of(nand, load->row));
		block->failed = true;
	}

	/* A program that lost power may leave no trace that a host could go by. */
	if (!retiring && nand->sim.cut_at >= end)
		check_program(nand, load, block);
}

static void inject_wear(struct sim_nand *nand)
{
	unsigned int row = nand->s.rows[!!nand->wear_plane];
	char line[32];

	if (!nand->wear_page || page_of(nand, row) != nand->wear_page)
		return;

	nand->wear_page = 0;
	snprintf(line, sizeof(line), "fail-program %u", row);
	sim_array_command(&nand->sim, line);
}

/* Does the page that is loaded carry on the cache program under way? */
static bool continues_cache(struct sim_nand *nand, u64 t)
{
	struct state *s = &nand->s;
	unsigned int block = block_of(nand, s->queued_rows[0]);

	if (!s->in_cache_program)
		return false;
	if (s->queued == s->planes &&
	    (block == block_of(nand, s->rows[0]) || block == block_of(nand, s->rows[1])))
		return true;

	if (!is_idle(nand, t) || nand->part->sheet == F59L4G81CA)
		violation(nand, "cache-block", "cache program goes from block %u to block %u",
			  block_of(nand, s->rows[0]), block);
	return false;
}

void cells_program(struct sim_nand *nand, u64 t, bool cached)
{
	static const char * const names[PLANES][2] = {
		{ "program", "cache-program" },
		{ "two-plane-program", "two-plane-cache-program" },
	};
	struct state *s = &nand->s;
	u64 start = max(t, s->idle_at) + (cached ? CACHE_MOVE_NS : 0);
	u64 end = start + busy_ns(nand, &nand->part->program);
	unsigned int i;

	s->has_before = continues_cache(nand, t);
	s->failed_before = s->has_before ? s->failed : 0;
	s->in_cache_program = cached;
	begin(nand, cached || s->has_before ? OP_CACHE_PROGRAM : OP_PROGRAM, s->queued_rows,
	      s->queued);
	if (is_protected(nand, t))
		return;

	event(nand, names[s->planes - 1][cached]);
	inject_wear(nand);
	if ((cached && sim_spoils(&nand->sim, "cache-program")) ||
	    (sim_spoils(&nand->sim, "timings") && nand->timings.ns[T_WC] < MODE_0_CYCLE_NS))
		memset(nand->loads[0].data, 0, SPOILT_BYTES);
	for (i = 0; i < s->planes; i++)
		program_page(nand, &nand->loads[i], start, end);
	go_busy(nand, t, cached ? start : end, end);
}

void cells_erase(struct sim_nand *nand, u64 t)
{
	u64 end = t + busy_ns(nand, &nand->part->erase);
	struct state *s = &nand->s;
	struct block *block;
	unsigned int i;

	begin(nand, OP_ERASE, s->queued_rows, s->queued);
	s->failed_before = 0;
	if (is_protected(nand, t))
		return;

	event(nand, s->planes > 1 ? "two-plane-erase" : "erase");
	for (i = 0; i < s->planes; i++) {
		if (i && sim_spoils(&nand->sim, "two-plane"))
			break;
		block = touch_block(nand, s->rows[i], "erase");
		block->failed = !sim_erase(&nand->sim, block_of(nand, s->rows[i]), 1, t, end);
		if (block->failed)
			s->failed |= BIT(plane_of(nand, s->rows[i]));
		else
			block->top_page = 0;
	}
	go_busy(nand, t, end, end);
}

/* The array has the whole result already, so take some of it back. */
static void abort_change(struct sim_nand *nand)
{
	struct state *s = &nand->s;
	unsigned int i;

	event(nand, "aborted");
	for (i = 0; i < s->planes; i++)
		memset(sim_page_create(&nand->sim, s->rows[i])->data,
		       s->operation == OP_ERASE ? 0x5a : 0xff, nand->part->main / 4);
}

void cells_reset(struct sim_nand *nand, u64 t)
{
	u64 end = t + RESET_NS;

	if (nand->part->sheet == HY27 && nand->s.still_reset) {
		event(nand, "ignored-reset");
		return;
	}

	event(nand, "reset");
	if (nand->s.operation >= OP_PROGRAM && !is_idle(nand, t)) {
		end = t + (nand->s.operation == OP_ERASE ? RESET_ERASE_NS : RESET_PROGRAM_NS);
		abort_change(nand);
	}

	nand->s = (struct state){ .was_reset = true, .still_reset = true };
	go_busy(nand, t, end, end);
}

int cells_mark_factory_bad(struct sim_nand *nand, unsigned int block, unsigned int page, u16 mark)
{
	const struct part *part = nand->part;
	u8 *spare;

	if (block >= part->blocks || page >= part->block_pages)
		return -ERANGE;

	spare = sim_page_create(&nand->sim, block * part->block_pages + page)->data + part->main;
	spare[part->marker] = mark;
	if (part->x16)
		spare[part->marker + 1] = mark >> 8;
	nand->blocks[block].factory_bad = true;
	return 0;
}
