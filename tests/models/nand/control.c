// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes parallel NAND chips, and takes these commands beside the common ones:
 *
 * factory-bad BLOCK PAGE [MARK]  marks a block as the factory does; 0 by default
 * id HEX                 the ID's first bytes; the others stay
 * id-tail HEX|repeat     the bytes after those that the datasheet defines; 00h by default
 * onfi 0|1               has an ONFI signature and parameter page, as a twin does
 * spare BYTES            the size of the spare area, for a twin that is still blank
 * row-read 0|1           HY27: the ordering option with sequential row read
 * ignore-15h 0|1         HY27: a later revision with no cache program drops such a page
 * noise 0|1              x16: random bits on I/O8-15 with the ID and the status
 * wp 0|1                 1 holds WP# low
 * wp-in N                WP# falls just before the Nth program or erase from now
 * wp-fails 0|1           a program or erase that WP# stops sets the fail bit
 * wear-page PAGE PLANE  "fail-program" for the next page programmed that is this one (not 0)
 *                        of its block; in a two-plane program, for that plane's
 * stuck-in N             "stuck 1" as the Nth read, program or erase from now begins
 * hang-in N              that operation never ends, but a reset frees the chip
 * at-rest                a violation unless a boot ROM could read now, without a reset
 * bus-error N ERRNO [COUNT [REACH]]
 *                        from the controller's Nth operation from now on, COUNT in a row
 *                        fail: 1 by default, and with -1 all until "bus-error 0 0". The chip
 *                        sees nothing of them; with REACH 1 all; with 2 all but a closing
 *                        wait, so that it may still be busy
 * bus-error-on OPCODE ERRNO [COUNT [REACH]]
 *                        the same for the next operations that carry this opcode
 * dip N [JUNK]           the supply dips just before the controller's Nth operation from
 *                        now; 0 is now, and -1 calls it off. Registers and sequences are
 *                        lost, and a program or erase is left part done. Until a reset or
 *                        an array read, nothing is a violation, and the chip puts out FFh
 *                        or with JUNK 1 random bytes; by default the seed decides
 * power-returns 0|1      a power cut is such a dip
 */
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "model.h"

static struct sim_family family;

static struct sim_nand *to_nand(struct sim_chip *chip)
{
	return container_of(chip, struct sim_nand, sim);
}

struct sim_nand *sim_nand_find(const char *name)
{
	struct sim_chip *chip = sim_find_name(name, &family);

	return chip ? to_nand(chip) : NULL;
}
EXPORT_SYMBOL_GPL(sim_nand_find);

struct sim_chip *sim_nand_chip(struct sim_nand *nand)
{
	return &nand->sim;
}
EXPORT_SYMBOL_GPL(sim_nand_chip);

static struct sim_chip *nand_create(const char *name)
{
	const struct part *part = find_part(name);
	struct sim_nand *nand;

	if (!part)
		return ERR_PTR(-ENODEV);

	nand = kzalloc(sizeof(*nand), GFP_KERNEL);
	if (!nand)
		return ERR_PTR(-ENOMEM);

	nand->part = part;
	memcpy(nand->id, part->id, ID_BYTES);
	nand->sim.page_bytes = part->main + part->spare;
	nand->sim.block_pages = part->block_pages;
	nand->sim.blocks = part->blocks;
	nand->sim.interruptible = true;
	return &nand->sim;
}

static void nand_power_on(struct sim_chip *chip)
{
	to_nand(chip)->s = (struct state){ .phase = READ_SETUP };
}

static int set_id(struct sim_nand *nand, unsigned int from, const char *hex)
{
	unsigned int i, len = strlen(hex) / 2;

	if (from && !strcmp(hex, "repeat")) {
		for (i = from; i < ID_BYTES; i++)
			nand->id[i] = nand->id[i - from];
		return 0;
	}

	if (from + len > ID_BYTES || hex2bin(nand->id + from, hex, len))
		return -EINVAL;
	/* The last byte given of a tail fills the rest. */
	for (i = from + len; from && i < ID_BYTES; i++)
		nand->id[i] = nand->id[i - 1];
	return 0;
}

static int set_spare(struct sim_nand *nand, unsigned int bytes)
{
	if (!xa_empty(&nand->sim.pages) || bytes > MAX_PAGE_BYTES - nand->part->main)
		return -EINVAL;
	nand->sim.page_bytes = nand->part->main + bytes;
	return 0;
}

static void check_at_rest(struct sim_nand *nand)
{
	struct state *s = &nand->s;
	/* For the others, a cache program is over when the array is idle. */
	bool needs_reset = s->in_cache_program && nand->part->sheet == F59L4G81CA;

	if (!is_idle(nand, sim_now()) || s->in_cache_read || needs_reset ||
	    s->between_planes || s->phase == LOAD || s->phase == ROW_SETUP)
		violation(nand, "sequence", "the chip is left in mid-operation");
}

static int nand_control(struct sim_chip *chip, const char *line)
{
	struct sim_nand *nand = to_nand(chip);
	char hex[2 * ID_BYTES + 1];
	int a, b, c = 0;

	if (sscanf(line, "factory-bad %i %i %i", &a, &b, &c) >= 2)
		return cells_mark_factory_bad(nand, a, b, c);
	if (sscanf(line, "id-tail %16s", hex) == 1)
		return set_id(nand, nand->part->id_len, hex);
	if (sscanf(line, "id %16s", hex) == 1)
		return set_id(nand, 0, hex);
	if (sscanf(line, "spare %i", &a) == 1)
		return set_spare(nand, a);

	/* The blocks' history goes with the cells, which the common commands copy. */
	if (!strcmp(line, "save"))
		memcpy(nand->saved_blocks, nand->blocks, sizeof(nand->blocks));
	if (!strcmp(line, "restore"))
		memcpy(nand->blocks, nand->saved_blocks, sizeof(nand->blocks));

	if (sysfs_streq(line, "at-rest")) {
		check_at_rest(nand);
	} else if (sscanf(line, "onfi %i", &a) == 1) {
		nand->onfi = a;
	} else if (sscanf(line, "row-read %i", &a) == 1) {
		nand->row_read = a;
		judge_timings(nand);
	} else if (sscanf(line, "ignore-15h %i", &a) == 1) {
		nand->ignores_15h = a;
	} else if (sscanf(line, "noise %i", &a) == 1) {
		nand->noise = a;
	} else if (sscanf(line, "wp-in %i", &a) == 1) {
		nand->protect_in = a;
	} else if (sscanf(line, "wp-fails %i", &a) == 1) {
		nand->protect_fails = a;
	} else if (sscanf(line, "wp %i", &a) == 1) {
		nand->protect = a;
	} else if (sscanf(line, "wear-page %i %i", &a, &b) == 2) {
		nand->wear_page = a;
		nand->wear_plane = b;
	} else if (sscanf(line, "stuck-in %i", &a) == 1) {
		nand->stuck_in = a;
	} else if (sscanf(line, "hang-in %i", &a) == 1) {
		nand->hang_in = a;
	} else {
		return fault_command(nand, line);
	}

	return 0;
}

static struct sim_family family = {
	.create = nand_create,
	.power_on = nand_power_on,
	.command = nand_control,
};

static int __init flashsim_nand_init(void)
{
	sim_register_family(&family);
	return 0;
}
module_init(flashsim_nand_init);

MODULE_DESCRIPTION("Models of the F59L and HY27 parallel NAND chips");
MODULE_LICENSE("GPL");
