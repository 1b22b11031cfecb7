// SPDX-License-Identifier: GPL-2.0-only
/* What the factory writes into the OTP area: the unique ID and the parameter page. */
#include <linux/string.h>

#include "chip.h"

#define ID_BYTES	16
#define ID_COPIES	16
#define TABLE_BYTES	256
#define TABLE_COPIES	8

static const u8 unique_id[ID_BYTES] = {
	0x5e, 0x01, 0xa2, 0x13, 0xc4, 0x25, 0xe6, 0x37,
	0x08, 0x49, 0x2a, 0x5b, 0x4c, 0x6d, 0x6e, 0x7f,
};

static const u8 parameters[TABLE_BYTES] = {
	[0] = 'O', 'N', 'F', 'I',
	[8] = 0x06,
	[32] = 'M', 'I', 'C', 'R', 'O', 'N', ' ', ' ', ' ', ' ', ' ', ' ',
	[44] = 'M', 'T', '2', '9', 'F', '4', 'G', '0', '1', 'A',
	[54] = 'B', 'B', 'F', 'D', '3', 'W', ' ', ' ', ' ', ' ',
	[64] = 0x2c,
	[80] = 0x00, 0x10, 0x00, 0x00, 0x00, 0x01,
	[86] = 0x00, 0x04, 0x00, 0x00, 0x40, 0x00,
	[92] = 0x40, 0x00, 0x00, 0x00, 0x00, 0x08, 0x00, 0x00,
	[100] = 0x01, 0x00, 0x01, 0x28, 0x00, 0x01, 0x05, 0x08,
	[110] = 0x04,
	[128] = 0x09,
	[133] = 0x58, 0x02, 0x10, 0x27, 0x9b, 0x00,
	[248] = 0x08,
};

/* ONFI's integrity CRC, a bit at a time. */
static u16 integrity_crc(const u8 *table)
{
	unsigned int bit;
	u16 crc = 0x4f4e;

	for (bit = 0; bit < 8 * (TABLE_BYTES - 2); bit++)
		if ((crc >> 15 ^ table[bit / 8] >> (7 - bit % 8)) & 1)
			crc = crc << 1 ^ 0x8005;
		else
			crc <<= 1;
	return crc;
}

void snand_write_identity(struct snand *s)
{
	u16 crc = integrity_crc(parameters);
	unsigned int copy, i;
	u8 *at;

	for (copy = 0; copy < ID_COPIES; copy++) {
		at = s->otp[UNIQUE_ID_PAGE] + copy * 2 * ID_BYTES;
		for (i = 0; i < ID_BYTES; i++) {
			at[i] = unique_id[i];
			at[ID_BYTES + i] = ~unique_id[i];
		}
	}

	for (copy = 0; copy < TABLE_COPIES; copy++) {
		at = s->otp[PARAMETER_PAGE] + copy * TABLE_BYTES;
		memcpy(at, parameters, TABLE_BYTES);
		at[TABLE_BYTES - 2] = crc;
		at[TABLE_BYTES - 1] = crc >> 8;
	}
}
