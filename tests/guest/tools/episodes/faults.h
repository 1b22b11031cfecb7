/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Draws a fault, and arms it. Two kernels send different numbers of bus operations,
 * so each fault is tied to what both must do: a step of the workload, a program or an
 * erase of the array, a read of one page, or a command that all of those need.
 */
#ifndef EPISODES_FAULTS_H
#define EPISODES_FAULTS_H

#include <sys/wait.h>

#include "store.h"

/* A lasting bus error ends with its step, or after so many for a step that tries for ever. */
#define LASTING		300
#define NEXT_OPERATION	-1

enum kind { WEAR, ROT, PASSING, LASTS, DIP, STALL, SUSPEND, KINDS };
static const char * const kind_names[] = {
	"wear", "rot", "passing", "lasting", "dip", "stall", "suspend",
};

enum work { READ, PROGRAM, ERASE, IDLE };
static const char * const work_names[] = { "read", "program", "erase", "idle" };

/*
 * @command runs as the array begins the @nth @work of the step, at once if that is 0,
 * or for READ as it comes to the step's data. @flips are for ROT, after the power cut.
 * A bus error may be held to one command (@by_opcode) that the chip does not see (@unsent).
 */
struct fault {
	enum kind kind;
	enum work work;
	unsigned int nth, seed, flips;
	bool by_opcode, unsent, once, small_write, ends_writes;
	bool stray_bits, unseen;
	char command[48];
};

static pid_t suspender;
static unsigned int own_strikes;

#define set_command(fault, ...)	snprintf((fault)->command, sizeof((fault)->command), __VA_ARGS__)

static int pick(const int *choices, unsigned int count)
{
	return choices[below(count)];
}

#define one_of(...) \
	pick((const int[]){ __VA_ARGS__ }, sizeof((const int[]){ __VA_ARGS__ }) / sizeof(int))

static void draw_kind(struct fault *fault, enum kind kind)
{
	*fault = (struct fault){ .kind = kind, .seed = 1 + below(INT_MAX - 1) };

	if (kind == WEAR)
		fault->work = one_of(PROGRAM, PROGRAM, ERASE);
	else if (kind == ROT)
		fault->work = one_of(IDLE, IDLE, PROGRAM, PROGRAM, ERASE);
	else if (chip.family == NOR)
		fault->work = one_of(PROGRAM, ERASE);
	else if (kind == DIP)
		fault->work = one_of(READ, READ, PROGRAM, PROGRAM, ERASE, IDLE);
	else
		fault->work = one_of(READ, PROGRAM, ERASE);
}

static void draw_wear(struct fault *fault)
{
	int marker = one_of(-1, -1, 0, 1, chip.block / chip.unit - 1);

	fault->stray_bits = chip.family == NOR && fault->work == PROGRAM && below(2);
	if (fault->stray_bits)
		set_command(fault, "a 0 bit in each sector");
	else if (chip.family == NOR || marker < 0)
		set_command(fault, "wear");
	else
		set_command(fault, "wear %d", marker);
}

static void draw_cut(struct fault *fault)
{
	if (fault->work == IDLE)
		set_command(fault, "power-off");
	else
		set_command(fault, "%s 1 %u", fault->work == ERASE ? "cut-erase" : "cut",
			    fault->seed);
}

static void draw_bus_error(struct fault *fault)
{
	bool spi = chip.family == SPI_NAND;
	int error = one_of(EIO, EIO, EIO, ETIMEDOUT), reach = below(spi ? 2 : 3);
	int count = one_of(1, 1, 1, 2, 3), opcode = NEXT_OPERATION;

	if (below(2) || fault->unsent)
		reach = 0;
	if (fault->work == PROGRAM && (below(4) || fault->by_opcode))
		opcode = spi ? one_of(0x06, 0x32, 0x10) : one_of(0x80, 0x10);
	else if (fault->work == ERASE && (below(4) || fault->by_opcode))
		opcode = spi ? 0xd8 : 0xd0;

	/* The command comes before the work that it starts. */
	if (opcode != NEXT_OPERATION)
		fault->nth--;
	if (opcode == NEXT_OPERATION || fault->once)
		count = 1;
	if (fault->kind == LASTS)
		count = LASTING;

	/*
	 * Once a failed operation has reached the chip, chance decides what the next error
	 * hits: a kernel that does not wait for the chip sends other commands, or in vain.
	 */
	if (count > 1)
		reach = 0;

	if (spi && opcode == NEXT_OPERATION)
		set_command(fault, "bus-error 0 %d %d", count, reach);
	else if (spi)
		set_command(fault, "bus-error-on %#x %d %d", opcode, count, reach);
	else if (opcode == NEXT_OPERATION)
		set_command(fault, "bus-error 1 %d %d %d", error, count, reach);
	else
		set_command(fault, "bus-error-on %#x %d %d %d", opcode, error, count, reach);
}

static void draw_dip(struct fault *fault)
{
	fault->unseen = below(2);
	if (fault->work == PROGRAM || fault->work == ERASE)
		draw_cut(fault);
	else
		set_command(fault, "dip %d %d", chip.family == RAW_NAND, fault->unseen);
}

/* The step does its @work about @times times. */
static void draw_details(struct fault *fault, unsigned int times)
{
	fault->nth = fault->work == IDLE ? 0 : fault->work == READ ? 1 : 1 + below(times);

	switch (fault->kind) {
	case WEAR:
		draw_wear(fault);
		break;
	case ROT:
		draw_cut(fault);
		fault->flips = one_of(chip.strength, chip.strength + 1, chip.strength + 1);
		break;
	case DIP:
		draw_dip(fault);
		break;
	case STALL:
		set_command(fault, "stall 1 %d", one_of(30, 30, 150, 1100, 25000));
		break;
	case SUSPEND:
		fault->nth = up_to(20000);
		set_command(fault, "microseconds into the step");
		break;
	default:
		draw_bus_error(fault);
	}
}

/* JFFS2 has found its free sectors blank, and does not look again. */
static void clear_stray_bits(unsigned int seed)
{
	unsigned int pages = chip.block / chip.main, page;
	unsigned int end = (partition.offset + partition.size) / chip.main;
	int fd = must(open(CHIP "cells", O_RDONLY), "cells");
	unsigned char cells[NOR_CELL_PAGE];

	for (page = partition.offset / chip.main; page < end; page++) {
		must(pread(fd, cells, sizeof(cells), (off_t)page * sizeof(cells)), "cells");
		if (!is_blank(cells, sizeof(cells)))
			continue;
		sim("flip %u %u %u", page, seed % NOR_CELL_PAGE, seed / NOR_CELL_PAGE % 8);
		page |= pages - 1;
		own_strikes++;
	}
	close(fd);
}

static void suspend_soon(unsigned int us)
{
	suspender = must(fork(), "fork");
	if (suspender)
		return;

	usleep(us);
	put_text("/sys/power/pm_test", "devices");
	put_text("/sys/power/state", "freeze");
	_exit(0);
}

/* @page holds the data that the step is about to read. */
static void arm(const struct fault *fault, unsigned int page)
{
	sim("seed %u", fault->seed);
	if (fault->kind == DIP && chip.family == SPI_NAND)
		sim("dip -1 %d", fault->unseen);
	if (fault->kind == DIP)
		sim("power-returns 1");
	/* The processor outlives a cut, and JFFS2 crashes on a NAND that fails every write. */
	sim("cut-unseen %d", fault->kind == ROT && chip.family != NOR);

	if (fault->kind == SUSPEND)
		suspend_soon(fault->nth);
	else if (fault->stray_bits)
		clear_stray_bits(fault->seed);
	else if (fault->work == READ && fault->nth)
		sim("when read @%u %s", page, fault->command);
	else if (fault->nth)
		sim("when %s %u %s", work_names[fault->work], fault->nth, fault->command);
	else
		sim("%s", fault->command);
}

/* Worn cells stay worn. */
static void disarm(void)
{
	int status;

	if (suspender && waitpid(suspender, &status, 0) > 0 && !status)
		own_strikes++;
	suspender = 0;

	sim("when never");
	sim("stall 0 0");
	sim("cut 0 1");
	if (chip.family == NOR)
		return;
	sim("bus-error 0 0 0");
	sim("dip -1 0");
}

/* Grows when the fault strikes. */
static unsigned int strikes(const struct fault *fault)
{
	switch (fault->kind) {
	case WEAR:
		return counter("when") + own_strikes;
	case ROT:
		return counter("cut-in-program") + counter("cut-in-erase") + counter("cut-in-idle");
	case DIP:
		return counter("dip");
	case STALL:
		return counter("stall");
	case SUSPEND:
		return own_strikes;
	default:
		return counter("bus-error");
	}
}

/* Flips bits in one ECC step of the page that holds @content. */
static void rot(const struct fault *fault, struct content content)
{
	struct place place;
	unsigned int i;

	fill(wanted, MIN_BYTES, content.seed);
	if (!find_in_cells(wanted, &place))
		return;

	trace("%u flips in page %u\n", fault->flips, place.page);
	for (i = 0; i < fault->flips; i++)
		sim("flip %u %u %u", place.page, (place.column + 4) / 4 * 4 + i / 8, i % 8);
}

#endif
