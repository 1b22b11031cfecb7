// SPDX-License-Identifier: GPL-2.0-only
/*
 * How a case steers the NOR model.
 *
 * To the common commands, a page is 512 bytes and a block 8 KiB. Its own are:
 *
 *   protect ADDR 0|1   the protection of the sector that holds ADDR
 *   vid 0|1            10 V on RESET#, which lifts all protection
 *   vid-for N          the same, until N more programs or erases have begun
 *   id MAKER DEVICE    other auto-select codes, 16 bits each
 *   rom 0|1            writes have no effect
 *   intel 0|1          as with Intel's command set, only FFh ends auto-select mode
 *   cycle ADDR DATA    one write cycle, as from a boot loader; a further ADDR
 *                      repeats it there at once
 *   expect MODE        fails unless the chip is in that one of nor_mode_names[]
 *   silent 0|1         worn cells fail without raising DQ5
 *   dq5-race 0|1       a good operation shows DQ5 in its last two status reads
 *   early-dq7 0|1      the read that ends a program is valid in DQ7 alone; its
 *                      other bits happen to be the datum's
 *   table-6 0|1        in byte mode, address 04h gives 7Fh, as one row of that
 *                      table has it, and not the first sector's protection
 *   stuck-program 0|1  like "stuck", but an erase still runs and suspends
 *   suspend-us N       how long Erase Suspend takes
 *   power-returns 0|1  a power cut is a short dip: the program or erase is left part
 *                      done, and the next cycle finds the chip in read mode
 *   allow-busy-commands 0|1
 *                      a command to a busy chip, which ignores it, is no violation
 *   every-poll 0|1     see skip_polls() in read.c
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "chip.h"

const char *const nor_mode_names[] = {
	"read", "autoselect", "program", "erase-window", "erase", "suspended",
};

static int expect_mode(struct nor *nor, const char *name)
{
	nor_advance(nor, sim_now());
	if (!strcmp(name, nor_mode_names[nor->mode]) && nor->cycle == UNLOCK1)
		return 0;

	pr_info("flashsim %s: in %s mode, at cycle %d\n", nor->sim.name, nor_mode_names[nor->mode],
		nor->cycle);
	return -EBUSY;
}

int nor_control(struct sim_chip *sim, const char *line)
{
	struct nor *nor = to_nor(sim);
	char name[16];
	int a, b, c;

	if (sscanf(line, "protect %i %i", &a, &b) == 2) {
		if (a < 0 || a >= nor->bytes)
			return -ERANGE;
		__assign_bit(sector_of(nor, a), &nor->protected, b);
	} else if (sscanf(line, "vid-for %i", &a) == 1) {
		nor->vid_for = a;
	} else if (sscanf(line, "vid %i", &a) == 1) {
		nor->vid_for = a ? UINT_MAX : 0;
	} else if (sscanf(line, "id %i %i", &a, &b) == 2) {
		nor->maker = a;
		nor->device = b;
	} else if (sscanf(line, "rom %i", &a) == 1) {
		nor->rom = a;
	} else if (sscanf(line, "intel %i", &a) == 1) {
		nor->intel = a;
	} else if (sscanf(line, "cycle %i %i", &a, &b) == 2) {
		nor_write_cycle(nor, a, b);
		if (sscanf(line, "cycle %i %i %i", &a, &b, &c) == 3)
			nor_write_cycle(nor, c, b);
	} else if (sscanf(line, "expect %15s", name) == 1) {
		return expect_mode(nor, name);
	} else if (sscanf(line, "silent %i", &a) == 1) {
		nor->silent = a;
	} else if (sscanf(line, "dq5-race %i", &a) == 1) {
		nor->dq5_race = a;
	} else if (sscanf(line, "early-dq7 %i", &a) == 1) {
		nor->early_dq7 = a;
	} else if (sscanf(line, "table-6 %i", &a) == 1) {
		nor->table_6 = a;
	} else if (sscanf(line, "stuck-program %i", &a) == 1) {
		nor->stuck_program = a;
	} else if (sscanf(line, "suspend-us %i", &a) == 1) {
		nor->suspend_ns = (u64)a * NSEC_PER_USEC;
	} else if (sscanf(line, "power-returns %i", &a) == 1) {
		nor->power_returns = a;
	} else if (sscanf(line, "allow-busy-commands %i", &a) == 1) {
		nor->allow_busy_commands = a;
	} else if (sscanf(line, "every-poll %i", &a) == 1) {
		nor->every_poll = a;
	} else {
		return -ENOENT;
	}

	return 0;
}
