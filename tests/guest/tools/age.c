// SPDX-License-Identifier: GPL-2.0-only
/*
 * age SEED FIRST COUNT HEEDED MAIN SPARE PAGES MARKER STRENGTH: flips bits in
 * COUNT blocks of the NAND chip "flash", from block FIRST, and prints the pages
 * there that hold data or flips, counted from that block. The last five
 * arguments are the chip's geometry, the marker's offset in the OOB, and the
 * bits that the ECC corrects.
 *
 * With HEEDED "-", anything goes. Otherwise all data stays readable to a kernel
 * that looks for markers in the pages that HEEDED lists ("0", "1", "L" for the
 * last, "n" for none): no page gets more than STRENGTH flips, over all runs, and
 * a block with data gets none in those markers.
 */
#include "workload.h"

#define CHIP		"/sys/kernel/debug/flashsim/flash/"
#define HISTORY		"/tmp/age-history"
#define MAX_PAGES	(2048 * 64)
#define STEP		256
#define SAMPLE_BYTES	64

/* What earlier runs have done to a page, whether or not it was erased since. */
static struct {
	unsigned char flips : 7;
	unsigned char marker_flipped : 1;
} history[MAX_PAGES];

static unsigned int first, count, main_bytes, spare_bytes, pages, marker, strength;
static bool written[MAX_PAGES], harsh;
static const char *heeded;
static int control;

/* Headers, nodes and images all start with bytes that no flips could pass for. */
static void find_written_pages(void)
{
	int cells = must(open(CHIP "cells", O_RDONLY), "cells");
	unsigned char sample[SAMPLE_BYTES];
	unsigned int page, i, used;

	for (page = first * pages; page < (first + count) * pages; page++) {
		must(pread(cells, sample, sizeof(sample), (off_t)page * (main_bytes + spare_bytes)),
		     "cells");
		for (used = 0, i = 0; i < sizeof(sample); i++)
			used += sample[i] != 0xff;
		written[page] = used > sizeof(sample) / 4;
	}
	close(cells);
}

/* UBI and JFFS2 write the first page of a free block too. */
static bool holds_data(unsigned int block)
{
	return written[block * pages + 1];
}

static bool flip_bit(unsigned int page, unsigned int column)
{
	if (!harsh && history[page].flips >= strength)
		return false;

	history[page].flips++;
	must(dprintf(control, "flip %u %u %u", page, column, below(8)), "control");
	return true;
}

/* One bit only, so that no marker comes to look like one that was written. */
static void flip_marker(unsigned int block, char which)
{
	unsigned int page = block * pages + (which == 'L' ? pages - 1 : which == '1');

	if (history[page].marker_flipped || (strchr(heeded, which) && holds_data(block)))
		return;
	history[page].marker_flipped = flip_bit(page, main_bytes + marker);
}

/* In some block with data, or in some block without, if there is one. */
static void flip_some_marker(bool with_data, char which)
{
	unsigned int start = below(count), i, block;

	for (i = 0; i < count; i++) {
		block = first + (start + i) % count;
		if (holds_data(block) == with_data) {
			flip_marker(block, which);
			return;
		}
	}
}

static void flip_markers(void)
{
	unsigned int block;
	const char *which;

	for (which = "01L"; *which; which++) {
		flip_some_marker(true, *which);
		flip_some_marker(false, *which);
		if (harsh || strchr(heeded, *which))
			continue;

		for (block = first; block < first + count; block++)
			if (!below(3))
				flip_marker(block, *which);
	}
}

/* ECC bytes and free bytes alike. On a 16-bit bus the marker is a word. */
static unsigned int oob_column(void)
{
	unsigned int offset;

	do {
		offset = below(spare_bytes);
	} while (offset / 2 == marker / 2);

	return main_bytes + offset;
}

/* The flips in the data share an ECC step, and often reach the limit or pass it. */
static void flip_page(unsigned int page)
{
	unsigned int step = below(main_bytes / STEP) * STEP;
	unsigned int flips = below(2) ? up_to(strength) : strength + below(2);

	while (flips--)
		flip_bit(page, below(3) ? step + below(STEP) : oob_column());
}

int main(int argc, char **argv)
{
	unsigned int page;
	int fd;

	require(argc == 10, "usage: age SEED FIRST COUNT HEEDED MAIN SPARE PAGES MARKER STRENGTH");
	first = atoi(argv[2]);
	count = atoi(argv[3]);
	heeded = argv[4];
	main_bytes = atoi(argv[5]);
	spare_bytes = atoi(argv[6]);
	pages = atoi(argv[7]);
	marker = atoi(argv[8]);
	strength = atoi(argv[9]);
	harsh = !strcmp(heeded, "-");
	random_state = mix(mix(atoi(argv[1])) + first);
	require(count && (first + count) * pages <= MAX_PAGES, "no such blocks");

	control = must(open(CHIP "control", O_WRONLY), "control");
	fd = must(open(HISTORY, O_RDWR | O_CREAT, 0600), HISTORY);
	must(read(fd, history, sizeof(history)), HISTORY);

	find_written_pages();
	flip_markers();
	for (page = first * pages; page < (first + count) * pages; page++) {
		if (!below(written[page] ? 4 : 2 * pages))
			flip_page(page);
		if (written[page] || history[page].flips)
			printf("%u%s\n", page - first * pages,
			       history[page].marker_flipped ? " marker" : "");
	}

	must(pwrite(fd, history, sizeof(history), 0), HISTORY);
	return 0;
}
