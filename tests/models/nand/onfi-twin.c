// SPDX-License-Identifier: GPL-2.0-only
/* The ONFI 1.0 parameter page of another maker's chip that shares an ID with ours. */
#include <linux/string.h>

#include "model.h"

#define PARAMETER_BYTES	256
#define CRC_AT		254
#define CRC_SEED	0x4f4e
#define CRC_POLYNOMIAL	0x8005

static void put(u8 *at, u32 value, unsigned int bytes)
{
	for (; bytes; bytes--, value >>= 8)
		*at++ = value;
}

u8 onfi_parameter(struct sim_nand *nand, unsigned int offset)
{
	const struct part *part = nand->part;
	u8 page[PARAMETER_BYTES] = "ONFI";
	u16 crc = CRC_SEED;
	int i;

	page[4] = BIT(1);				/* revision 1.0 */
	memcpy(page + 32, "TWIN        ONFI TWIN           ", 32);
	page[64] = nand->id[0];
	put(page + 80, part->main, 4);
	put(page + 84, nand->sim.page_bytes - part->main, 2);
	put(page + 92, part->block_pages, 4);
	put(page + 96, part->blocks, 4);
	page[100] = 1;					/* logical units */
	page[101] = 0x23;				/* address cycles */
	page[102] = 1;					/* bits in a cell */
	page[110] = 4;					/* programs of a page */
	page[112] = 1;					/* bits of ECC */
	page[129] = BIT(0);				/* timing modes */
	put(page + 133, part->program.max / 1000, 2);
	put(page + 135, part->erase.max / 1000, 2);
	put(page + 137, part->read.max / 1000, 2);
	put(page + 139, 500, 2);			/* tCCS */

	offset %= PARAMETER_BYTES;
	if (offset < CRC_AT)
		return page[offset];

	for (i = 0; i < CRC_AT * 8; i++) {
		if (i % 8 == 0)
			crc ^= page[i / 8] << 8;
		crc = crc << 1 ^ (crc & BIT(15) ? CRC_POLYNOMIAL : 0);
	}
	return offset == CRC_AT ? crc : crc >> 8;
}
