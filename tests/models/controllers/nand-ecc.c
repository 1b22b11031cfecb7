// SPDX-License-Identifier: GPL-2.0-only
/* The codes behind the stand-ins' ECC engines. */
#include <linux/bch.h>
#include <linux/minmax.h>
#include <linux/module.h>

#include "nand-bus.h"

#define STEP		512
#define ADDRESS_MASK	0xfff
#define FIELD_ORDER	13
#define MAX_STRENGTH	64

static struct bch_control *codes[MAX_STRENGTH + 1];

static unsigned int parity(u8 byte)
{
	return 0x6996 >> ((byte ^ byte >> 4) & 0xf) & 1;
}

void hamming_add(struct hamming *h, const u8 *buf, unsigned int len)
{
	unsigned int at = h->count, end = min_t(unsigned int, at + len, STEP);
	unsigned int rows = h->rows, columns = h->columns;

	for (; at < end; at++, buf++) {
		columns ^= *buf;
		rows ^= at * parity(*buf);
	}

	*h = (struct hamming){ end, rows, columns };
}
EXPORT_SYMBOL_GPL(hamming_add);

u32 hamming_odd(const struct hamming *h)
{
	return h->rows << 3 | parity(h->columns & 0xf0) << 2 | parity(h->columns & 0xcc) << 1 |
	       parity(h->columns & 0xaa);
}
EXPORT_SYMBOL_GPL(hamming_odd);

u32 hamming_even(const struct hamming *h)
{
	return hamming_odd(h) ^ (parity(h->columns) ? ADDRESS_MASK : 0);
}
EXPORT_SYMBOL_GPL(hamming_even);

struct bch_control *bch_engine(unsigned int strength)
{
	if (!codes[strength])
		codes[strength] = bch_init(FIELD_ORDER, strength, 0, false);

	return codes[strength];
}
EXPORT_SYMBOL_GPL(bch_engine);

static void __exit free_codes(void)
{
	int strength;

	for (strength = 0; strength <= MAX_STRENGTH; strength++)
		bch_free(codes[strength]);
}
module_exit(free_codes);
