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

bool sim_program(struct sim_chip *chip, unsigned int page, unsigned int col, const u8 *buf,
		 unsigned int len, u64 start, u64 end)
{
	bool fails = xa_load(&chip->bad_pages, page);
	unsigned int done = progress(chip, start, end, fails, false);
	bool blank = !sim_page(chip, page);
	u8 *cells = sim_page_create(chip, page)->data + col;
	unsigned int i;

	if (done < PROGRESS_DONE)
		for (i = 0; i < len; i++)
			cells[i] &= buf[i] | ~random_bits(chip, done);
	else if (blank)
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
	bool fails = xa_find(&chip->bad_blocks, &index, block + nblocks - 1, XA_PRESENT);
	unsigned int done = progress(chip, start, end, fails, true);
	struct sim_page *p;
	unsigned int i;

	xa_for_each_range(&chip->pages, index, p, block * chip->block_pages,
			  (block + nblocks) * chip->block_pages - 1) {
		if (done == PROGRESS_DONE)
			kfree(xa_erase(&chip->pages, index));
		else
			for (i = 0; i < chip->page_bytes; i++)
				p->data[i] |= random_bits(chip, done);
	}

	return !fails;
}
EXPORT_SYMBOL_GPL(sim_erase);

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
		xa_store(to, index, kmemdup(p, struct_size(p, data, chip->page_bytes), SIM_GFP),
			 SIM_GFP);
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
		xa_store(&chip->bad_pages, a, xa_mk_value(1), SIM_GFP);
	} else if (sscanf(line, "fail-erase %i", &a) == 1) {
		xa_store(&chip->bad_blocks, a, xa_mk_value(1), SIM_GFP);
	} else if (!strcmp(line, "save")) {
		copy_pages(chip, &chip->saved_pages, &chip->pages);
	} else if (!strcmp(line, "restore")) {
		copy_pages(chip, &chip->pages, &chip->saved_pages);
	} else if (!strcmp(line, "heal")) {
		xa_destroy(&chip->bad_pages);
		xa_destroy(&chip->bad_blocks);
	} else if (sscanf(line, "cut %i %i", &a, &b) == 2 ||
		   sscanf(line, "cut-erase %i %i", &a, &b) == 2) {
		chip->cut_in = a;
		chip->cut_erase = str_has_prefix(line, "cut-erase");
		prandom_seed_state(&chip->random, b * 0x9e3779b9ULL);
		/* The generator's first numbers hardly depend on the seed. */
		for (c = 0; c < 16; c++)
			prandom_u32_state(&chip->random);
	} else {
		return -ENOENT;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(sim_array_command);
