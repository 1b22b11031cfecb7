// SPDX-License-Identifier: GPL-2.0-only
/*
 * Faults that wait for their moment, in every model:
 *
 * when WORK N COMMAND      runs COMMAND as the array begins its Nth read, program or
 *                          erase from now; a two-plane operation is two
 * when WORK @PAGE COMMAND  the same, as it next begins one on that page
 * when never               calls that off
 * wear [PAGE]              as such a COMMAND: that program or erase fails from now on, and
 *                          so do programs of that page of its block
 * stall N MS               after the Nth status poll from now that finds the chip busy,
 *                          the task loses the CPU for MS ms; 0 calls it off
 */
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "flashsim.h"

static const char * const work_names[] = {
	[SIM_READ] = "read", [SIM_PROGRAM] = "program", [SIM_ERASE] = "erase",
};

static int spoil(struct sim_chip *chip, enum sim_work work, unsigned int page, const char *line)
{
	unsigned int block = page / chip->block_pages, other;

	if (work == SIM_ERASE)
		sim_wear_block(chip, block);
	else
		sim_wear_page(chip, page);

	if (sscanf(line, "wear %u", &other) != 1)
		return 0;
	if (other >= chip->block_pages)
		return -ERANGE;

	sim_wear_page(chip, block * chip->block_pages + other);
	return 0;
}

void sim_fire(struct sim_chip *chip, enum sim_work work, unsigned int page, unsigned int pages)
{
	struct sim_trigger *trigger = &chip->trigger;
	char line[sizeof(trigger->line)];
	int ret;

	if (work != trigger->work || (trigger->page >= 0 && trigger->page - page >= pages) ||
	    --trigger->in)
		return;

	/* The command may be another "when". */
	strscpy(line, trigger->line, sizeof(line));
	sim_count(chip, "when");
	if (!strcmp(line, "wear") || str_has_prefix(line, "wear "))
		ret = spoil(chip, work, page, line);
	else
		ret = sim_command(chip, line);
	WARN(ret, "the model refused '%s'\n", line);
}
EXPORT_SYMBOL_GPL(sim_fire);

void sim_found_busy(struct sim_chip *chip)
{
	if (!chip->stall_in || --chip->stall_in)
		return;

	sim_count(chip, "stall");
	chip->stall_due = true;
}
EXPORT_SYMBOL_GPL(sim_found_busy);

void sim_stall(struct sim_chip *chip)
{
	chip->stall_due = false;
	msleep(chip->stall_ms);
}
EXPORT_SYMBOL_GPL(sim_stall);

static int set_trigger(struct sim_chip *chip, const char *line)
{
	struct sim_trigger trigger = { .in = 1, .page = -1 };
	int work, rest = 0;
	char name[8];

	if (sscanf(line, "when %7s @%i %n", name, &trigger.page, &rest) != 2 &&
	    sscanf(line, "when %7s %u %n", name, &trigger.in, &rest) != 2)
		return -EINVAL;

	work = match_string(work_names, ARRAY_SIZE(work_names), name);
	if (work < 0 || !rest || strscpy(trigger.line, line + rest, sizeof(trigger.line)) <= 0)
		return -EINVAL;

	trigger.work = work;
	chip->trigger = trigger;
	return 0;
}

int sim_trigger_command(struct sim_chip *chip, const char *line)
{
	unsigned int polls, ms;

	if (!strcmp(line, "when never")) {
		chip->trigger.in = 0;
	} else if (str_has_prefix(line, "when ")) {
		return set_trigger(chip, line);
	} else if (sscanf(line, "stall %u %u", &polls, &ms) == 2) {
		chip->stall_in = polls;
		chip->stall_ms = ms;
	} else {
		return -ENOENT;
	}

	return 0;
}
