/* SPDX-License-Identifier: GPL-2.0-only */
/* The chip model, its probe, and the partition that an episode works on. */
#ifndef EPISODES_BOARD_H
#define EPISODES_BOARD_H

#include <sys/klog.h>
#include <time.h>

#include "../workload.h"

#define CHIP		"/sys/kernel/debug/flashsim/flash/"
#define MAX_CELL_PAGE	4352
#define NOR_CELL_PAGE	512
#define NOR_UNIT	128
#define BOOT_US		10000
#define NEEDLE_BYTES	16
#define READ_AND_CLEAR	4

/* JFFS2 picks the block to collect by jiffies % 128. */
#define BEAT_NS		1280000000LL
#define MAX_BEATS	20

enum family { RAW_NAND, SPI_NAND, NOR };

/*
 * @unit is a page, or on a NOR what stands for one. @main and @spare are the bytes
 * of one of the model's pages.
 */
static struct {
	enum family family;
	unsigned int block, unit, main, spare, strength;
} chip;

static struct {
	unsigned int number, offset, size;
} partition;

static bool verbose;

static const char *text_of(const char *format, ...)
{
	static char texts[4][120];
	static unsigned int next;
	char *text = texts[next++ % 4];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(texts[0]), format, args);
	va_end(args);
	return text;
}

/* Goes into the kernel's log, which a replay prints. */
#define trace(...)	(verbose ? put_text("/dev/kmsg", text_of(__VA_ARGS__)) : (void)0)
#define sim(...)	put_text(CHIP "control", text_of(__VA_ARGS__))

static unsigned int attribute(const char *name)
{
	return atoi(get_text(text_of("/sys/class/mtd/mtd%u/%s", partition.number, name)));
}

static void use_partition(unsigned int number)
{
	partition.number = number;
	partition.offset = attribute("offset");
	partition.size = attribute("size");
}

static void identify_chip(enum family family, unsigned int spare)
{
	chip.family = family;
	chip.block = attribute("erasesize");
	chip.unit = family == NOR ? NOR_UNIT : attribute("writesize");
	chip.main = family == NOR ? NOR_CELL_PAGE : chip.unit;
	chip.spare = spare;
	chip.strength = attribute("ecc_strength");
	driver_file("bind");
	device_name();
}

static unsigned int counter(const char *name)
{
	const char *line = strstr(get_text(CHIP "counters"), text_of("event %s ", name));

	return line ? atoi(line + strlen("event ") + strlen(name)) : 0;
}

static bool powered(void)
{
	return counter("powered");
}

static void await_beat(void)
{
	struct timespec now;
	long long ns;

	clock_gettime(CLOCK_MONOTONIC, &now);
	ns = ((now.tv_sec * 1000000000LL + now.tv_nsec) / BEAT_NS + 1) * BEAT_NS;
	now = (struct timespec){ ns / 1000000000, ns % 1000000000 };
	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &now, NULL);
}

/*
 * Lets the background threads finish, so that a quicker kernel does the same things
 * in the same order as a slower one.
 */
static void settle(void)
{
	unsigned int beats = 0;
	char before[1024];

	do {
		snprintf(before, sizeof(before), "%.1023s", get_text(CHIP "counters"));
		await_beat();
	} while (strncmp(before, get_text(CHIP "counters"), sizeof(before) - 1) &&
		 ++beats < MAX_BEATS && powered());
}

static bool is_probed(void)
{
	return !access(MTD_SYSFS, F_OK);
}

static void switch_off(void)
{
	if (is_probed())
		control_driver("unbind");
}

static bool probe(void)
{
	int fd = must(open(driver_file("bind"), O_WRONLY), "bind");
	bool bound = write(fd, device_name(), strlen(device_name())) > 0;

	close(fd);
	return bound && is_probed();
}

static void power_on(void)
{
	sim("power-on");
	usleep(BOOT_US);
}

static bool is_blank(const unsigned char *bytes, size_t len)
{
	while (len && bytes[len - 1] == 0xff)
		len--;
	return !len;
}

struct place {
	unsigned int page, column;
};

/*
 * Looks in the partition's cells, behind the kernel's back, for one of two pieces of
 * @data; the other may cross the end of a page. A block is filled from its start.
 */
static bool find_in_cells(const unsigned char *data, struct place *place)
{
	unsigned int pages = chip.block / chip.main, bytes = chip.main + chip.spare;
	unsigned int page, end = (partition.offset + partition.size) / chip.main;
	int fd = must(open(CHIP "cells", O_RDONLY), "cells");
	unsigned char cells[MAX_CELL_PAGE], *found = NULL;

	for (page = partition.offset / chip.main; page < end && !found; page++) {
		must(pread(fd, cells, chip.main, (off_t)page * bytes), "cells");
		found = memmem(cells, chip.main, data, NEEDLE_BYTES) ?:
			memmem(cells, chip.main, data + 2 * NEEDLE_BYTES, NEEDLE_BYTES);
		if (found)
			*place = (struct place){ page, found - cells };
		else if (page % pages >= 2 && is_blank(cells, chip.main))
			page |= pages - 1;
	}
	close(fd);
	return found;
}

/* Empties the kernel's log. */
static bool kernel_warned(void)
{
	static const char * const signs[] = {
		"[ cut here ]", "WARNING: possible", "WARNING: inconsistent", "BUG: ",
		"UBIFS assert",
	};
	static char log[2 << 20];
	bool warned = false;
	unsigned int i;

	log[must(klogctl(READ_AND_CLEAR, log, sizeof(log) - 1), "klogctl")] = '\0';
	for (i = 0; i < sizeof(signs) / sizeof(*signs); i++)
		warned |= !!strstr(log, signs[i]);
	if (verbose)
		fputs(log, stderr);
	return warned;
}

#endif
