/* SPDX-License-Identifier: GPL-2.0-only */
/* What raw images and filesystems have in common: they store numbered items. */
#ifndef EPISODES_STORE_H
#define EPISODES_STORE_H

#include "board.h"

#define MIN_BYTES	(4 * NEEDLE_BYTES)
#define MAX_BYTES	(256 << 10)

/* The first @size bytes of the stream @seed, which also picks among ways to write them. */
struct content {
	unsigned int seed, size;
};

/* What a read gave. Only REFUSED comes with an error. */
enum answer { RIGHT, WRONG, ABSENT, REFUSED };

/*
 * All but @stop and @get return false if the user is told of a failure. @churn makes
 * the flash erase blocks. With @slots, there are so many items, and @put replaces one.
 */
struct store {
	const char *name;
	unsigned int partition, slots;
	bool (*start)(void);
	void (*stop)(void);
	bool (*put)(unsigned int item, struct content content);
	bool (*remove)(unsigned int item, unsigned int seed);
	enum answer (*get)(unsigned int item, struct content content);
	bool (*churn)(unsigned int seed);
};

static unsigned char wanted[MAX_BYTES], found[MAX_BYTES + 1];

/* Pages that the latest read spoilt beyond the first, where it can tell. */
static unsigned int further_pages;

#endif
