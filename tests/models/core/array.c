// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cell array: only pages that were written take memory. Worn cells and
 * power cuts are injected here, so that they work alike in every model.
 */
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/slab.h>

#include "flashsim.h"

/* How far an operation got is counted in sixteenths. */
#define PROGRESS_BITS	4
#define PROGRESS_DONE	BIT(PROGRESS_BITS)

/* Injected allocation failures are meant for the drivers. */
#define SIM_GFP		(GFP_NOFS | __GFP_NOFAIL)

/**
 * struct change - a page that a program or erase has changed ahead of time
 * @list: in &sim_chip.changes, latest first
 * @page: which
 * @before: its cells until then, or NULL if it was blank
 * @start: when the operation begins
 * @end: when it ends
 */
struct change {
	struct list_head list;
	unsigned int page;
	struct sim_page *before;
	u64 start, end;
};

struct sim_page *sim_page(struct sim_chip *chip, unsigned int page)
{
	return xa_load(&chip->pages, page);
}
EXPORT_SYMBOL_GPL(sim_page);

struct sim_page *sim_page_create(struct sim_chip *chip, unsigned int page)
{
	struct sim_page *p = sim_page(chip, page);

	if (p)
		return p;

	p = kmalloc(struct_size(p, data, chip->page_bytes), SIM_GFP);
	memset(p->marks, 0, sizeof(p->marks));
	memset(p->data, 0xff, chip->page_bytes);
	xa_store(&chip->pages, page, p, SIM_GFP);
	return p;
}
EXPORT_SYMBOL_GPL(sim_page_create);

void sim_read(struct sim_chip *chip, unsigned int page, unsigned int col, u8 *buf,
	      unsigned int len)
{
	struct sim_page *p = sim_page(chip, page);

	if (p)
		memcpy(buf, p->data + col, len);
	else
		memset(buf, 0xff, len);
}
EXPORT_SYMBOL_GPL(sim_read);

static unsigned int progress(struct sim_chip *chip, u64 start, u64 end, bool fails, bool erase)
{
	if (start != chip->last_start && (erase || !chip->cut_erase) && chip->cut_in &&
	    !--chip->cut_in) {
		chip->cut_at = start + mul_u64_u32_shr(end - start,
						       prandom_u32_state(&chip->random), 32);
		sim_count(chip, erase ? "cut-in-erase" : "cut-in-program");
	}
	chip->last_start = start;

	if (chip->cut_at >= end)
		return fails ? PROGRESS_DONE / 2 : PROGRESS_DONE;
	if (chip->cut_at <= start)
		return 0;
	return div64_u64((chip->cut_at - start) * PROGRESS_DONE, end - start);
}

/* A byte in which each bit is set with a chance of @sixteenths. */
static u8 random_bits(struct sim_chip *chip, unsigned int sixteenths)
{
	u32 random = prandom_u32_state(&chip->random);
	u8 bits = 0;
	int i;

	for (i = 0; i < PROGRESS_BITS; i++, random >>= 8)
		bits = sixteenths & BIT(i) ? bits | random : bits & random;
	return bits;
}

static struct sim_page *duplicate(struct sim_chip *chip, const struct sim_page *p)
{
	return p ? kmemdup(p, struct_size(p, data, chip->page_bytes), SIM_GFP) : NULL;
}

static void forget_changes(struct sim_chip *chip, u64 until)
{
	struct change *change, *next;

	list_for_each_entry_safe(change, next, &chip->changes, list) {
		if (change->end > until)
			continue;
		list_del(&change->list);
		kfree(change->before);
		kfree(change);
	}
}

/* Takes @before over. */
static void note_change(struct sim_chip *chip, unsigned int page, struct sim_page *before,
			u64 start, u64 end)
{
	struct change *change = kmalloc(sizeof(*change), SIM_GFP);

	*change = (struct change){ .page = page, .before = before, .start = start, .end = end };
	list_add(&change->list, &chip->changes);
}

/* Takes back what the programs and erases under way would have done after @t. */
void sim_interrupt(struct sim_chip *chip, u64 t)
{
	struct change *change;
	unsigned int done, i;
	struct sim_page *p;
	u8 before;

	forget_changes(chip, t);
	list_for_each_entry(change, &chip->changes, list) {
		done = t <= change->start ? 0 : div64_u64((t - change->start) * PROGRESS_DONE,
							  change->end - change->start);
		p = sim_page_create(chip, change->page);
		for (i = 0; i < chip->page_bytes; i++) {
			before = change->before ? change->before->data[i] : 0xff;
			p->data[i] = before ^ ((before ^ p->data[i]) & random_bits(chip, done));
		}
		/* It may leave no trace that a host could go by. */
		memset(p->marks, 0, sizeof(p->marks));
	}
	forget_changes(chip, SIM_NEVER);
}
EXPORT_SYMBOL_GPL(sim_interrupt);

bool sim_program(struct sim_chip *chip, unsigned int page, unsigned int col, const u8 *buf,
		 unsigned int len, u64 start, u64 end)
{
	struct sim_page *before;
	unsigned int done, i;
	bool fails;
	u8 *cells;

	sim_begins(chip, SIM_PROGRAM, page, 1);
	fails = xa_load(&chip->bad_pages, page);
	done = progress(chip, start, end, fails, false);
	before = sim_page(chip, page);
	if (chip->interruptible) {
		forget_changes(chip, sim_now());
		note_change(chip, page, duplicate(chip, before), start, end);
	}

	cells = (before ?: sim_page_create(chip, page))->data + col;
	if (done < PROGRESS_DONE)
		for (i = 0; i < len; i++)
			cells[i] &= buf[i] | ~random_bits(chip, done);
	else if (!before)
		memcpy(cells, buf, len);
	else
		for (i = 0; i < len; i++)
			cells[i] &= buf[i];

	return !fails;
}
EXPORT_SYMBOL_GPL(sim_program);

bool sim_erase(struct sim_chip *chip, unsigned int block, unsigned int nblocks, u64 start,
	       u64 end)
{
	unsigned long index = block;
	unsigned int done, i;
	struct sim_page *p;
	bool fails;

	sim_begins(chip, SIM_ERASE, block * chip->block_pages, nblocks * chip->block_pages);
	fails = xa_find(&chip->bad_blocks, &index, block + nblocks - 1, XA_PRESENT);
	done = progress(chip, start, end, fails, true);
	forget_changes(chip, sim_now());

	xa_for_each_range(&chip->pages, index, p, block * chip->block_pages,
			  (block + nblocks) * chip->block_pages - 1) {
		if (done < PROGRESS_DONE)
			for (i = 0; i < chip->page_bytes; i++)
				p->data[i] |= random_bits(chip, done);
		else if (chip->interruptible)
			note_change(chip, index, xa_erase(&chip->pages, index), start, end);
		else
			kfree(xa_erase(&chip->pages, index));
	}

	return !fails;
}
EXPORT_SYMBOL_GPL(sim_erase);

void sim_wear_page(struct sim_chip *chip, unsigned int page)
{
	xa_store(&chip->bad_pages, page, xa_mk_value(1), SIM_GFP);
}

void sim_wear_block(struct sim_chip *chip, unsigned int block)
{
	xa_store(&chip->bad_blocks, block, xa_mk_value(1), SIM_GFP);
}

static u8 *cell(struct sim_chip *chip, unsigned int page, unsigned int col)
{
	if (page >= chip->blocks * chip->block_pages || col >= chip->page_bytes)
		return NULL;
	return &sim_page_create(chip, page)->data[col];
}

static void copy_pages(struct sim_chip *chip, struct xarray *to, struct xarray *from)
{
	unsigned long index;
	struct sim_page *p;

	xa_for_each(to, index, p)
		kfree(xa_erase(to, index));
	xa_for_each(from, index, p)
		xa_store(to, index, duplicate(chip, p), SIM_GFP);
}

static void seed(struct sim_chip *chip, int value)
{
	int i;

	prandom_seed_state(&chip->random, value * 0x9e3779b9ULL);
	/* The generator's first numbers hardly depend on the seed. */
	for (i = 0; i < 16; i++)
		prandom_u32_state(&chip->random);
}

int sim_array_command(struct sim_chip *chip, const char *line)
{
	int a, b, c;
	u8 *byte;

	if (sscanf(line, "flip %i %i %i", &a, &b, &c) == 3) {
		byte = cell(chip, a, b);
		if (!byte || c < 0 || c > 7)
			return -ERANGE;
		*byte ^= BIT(c);
	} else if (sscanf(line, "poke %i %i %i", &a, &b, &c) == 3) {
		byte = cell(chip, a, b);
		if (!byte)
			return -ERANGE;
		*byte = c;
	} else if (sscanf(line, "fail-program %i", &a) == 1) {
		sim_wear_page(chip, a);
	} else if (sscanf(line, "fail-erase %i", &a) == 1) {
		sim_wear_block(chip, a);
	} else if (!strcmp(line, "save")) {
		copy_pages(chip, &chip->saved_pages, &chip->pages);
	} else if (!strcmp(line, "restore")) {
		forget_changes(chip, SIM_NEVER);
		copy_pages(chip, &chip->pages, &chip->saved_pages);
	} else if (!strcmp(line, "heal")) {
		xa_destroy(&chip->bad_pages);
		xa_destroy(&chip->bad_blocks);
	} else if (sscanf(line, "cut %i %i", &a, &b) == 2 ||
		   sscanf(line, "cut-erase %i %i", &a, &b) == 2) {
		chip->cut_in = a;
		chip->cut_erase = str_has_prefix(line, "cut-erase");
		seed(chip, b);
	} else if (sscanf(line, "seed %i", &a) == 1) {
		seed(chip, a);
	} else {
		return -ENOENT;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(sim_array_command);
