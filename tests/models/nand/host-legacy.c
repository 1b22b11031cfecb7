// SPDX-License-Identifier: GPL-2.0-only
/* The controller behind the hooks from before exec_op(), as plat_nand and its kind have them. */
#include "host.h"

/* The longest tR, with the margin that a board would add. */
#define CHIP_DELAY_US	26

/* These hooks carry no delays, so the controller pauses for @pause before it drives the bus. */
static struct host_select *begin(struct nand_chip *chip, enum sim_nand_timing pause)
{
	struct host_select *cs = to_host_chip(chip)->selected;

	to_host(chip)->t = sim_now() + cs->timings.ns[pause];
	return cs;
}

static void legacy_select_chip(struct nand_chip *chip, int target)
{
	struct host_chip *hc = to_host_chip(chip);

	if (target >= 0)
		hc->selected = hc->targets[target];
	else if (hc->selected && hc->selected->nand)
		sim_nand_deselect(hc->selected->nand, sim_now());
}

static void legacy_cmd_ctrl(struct nand_chip *chip, int byte, unsigned int ctrl)
{
	if (byte == NAND_CMD_NONE)
		return;

	host_latch(to_host(chip), begin(chip, T_CLH), ctrl & NAND_CLE, byte);
	host_catch_up(chip);
}

static int legacy_dev_ready(struct nand_chip *chip)
{
	struct host_select *cs = begin(chip, T_RR);
	struct host *host = to_host(chip);

	/* The core asks for the status before it waits for a program or erase. */
	if (host->early_ready && host->last_opcode == NAND_CMD_STATUS)
		return true;

	if (host->ready_stuck_low) {
		host->t += 100 * NSEC_PER_MSEC;
		host_catch_up(chip);
		return false;
	}

	host_skip_polls(host, cs);
	host_catch_up(chip);
	return !cs->nand || sim_nand_ready_at(cs->nand, host->t) == host->t;
}

static u8 legacy_read_byte(struct nand_chip *chip)
{
	struct host_select *cs = begin(chip, T_RR);
	u8 byte;

	host_read(to_host(chip), cs, &byte, 1, false);
	host_skip_polls(to_host(chip), cs);
	host_catch_up(chip);
	return byte;
}

static void legacy_read_buf(struct nand_chip *chip, u8 *buf, int len)
{
	host_read(to_host(chip), begin(chip, T_RR), buf, len, chip->options & NAND_BUSWIDTH_16);
	host_catch_up(chip);
}

static void legacy_write_buf(struct nand_chip *chip, const u8 *buf, int len)
{
	host_write(to_host(chip), begin(chip, T_ADL), buf, len, chip->options & NAND_BUSWIDTH_16);
	host_catch_up(chip);
}

void host_legacy_init(struct nand_chip *chip)
{
	chip->legacy.select_chip = legacy_select_chip;
	chip->legacy.cmd_ctrl = legacy_cmd_ctrl;
	chip->legacy.read_byte = legacy_read_byte;
	chip->legacy.read_buf = legacy_read_buf;
	chip->legacy.write_buf = legacy_write_buf;
	chip->legacy.chip_delay = CHIP_DELAY_US;
	if (!to_host(chip)->no_ready_pin)
		chip->legacy.dev_ready = legacy_dev_ready;
}
