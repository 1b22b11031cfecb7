// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command set. Whatever the datasheet forbids or leaves undefined is a
 * violation. The cache reads 30h and 3Fh are not modelled, and count as one too.
 */
#include <linux/export.h>
#include <linux/string.h>

#include "chip.h"

#define MHZ		1000000
#define T_V_NS		8
#define MARGINAL_BYTES	700

bool snand_row_is(struct snand *s, const struct request *r, u32 first, u32 last)
{
	if (r->address >= first && r->address <= last)
		return true;

	violation(s, "address", "%02Xh to row %Xh with B0h = %02Xh", r->frame->head[0],
		  r->address, s->config);
	return false;
}

bool snand_columns_exist(struct snand *s, const struct request *r)
{
	if (r->address + r->frame->len <= PAGE_BYTES)
		return true;

	violation(s, "address", "%u bytes from column %u", r->frame->len, r->address);
	return false;
}

/* Hosts probe with and without the dummy byte, so this one is a plain stream. */
static void read_id(struct snand *s, const struct snand_frame *f)
{
	unsigned int i, at;

	for (i = 0, at = f->head_len; f->in && i < f->len; i++, at++)
		if (at >= 2)
			f->in[i] = at < 4 ? s->id[at - 2] : s->id_tail;
}

enum direction { NO_DATA, DATA_IN, DATA_OUT };

/* "Command Set", with the clocks of "AC Characteristics" and of continuous read mode */
static const struct command {
	u8 opcode;
	void (*run)(struct snand *s, const struct request *r);
	u8 address_bytes, dummy_bytes, address_lanes;
	enum direction direction;
	u8 data_lanes;
	u8 mhz, continuous_mhz;
} commands[] = {
	{ 0x0f, snand_get_feature,	1, 0, 1, DATA_IN,  1, 83, 83 },
	{ 0x1f, snand_set_feature,	1, 0, 1, DATA_OUT, 1, 83, 83 },
	{ 0xff, snand_reset,		0, 0, 1, NO_DATA,  0, 83, 83 },
	{ 0x13, snand_page_read,	3, 0, 1, NO_DATA,  0, 83, 83 },
	{ 0x03, snand_read_cache,	2, 1, 1, DATA_IN,  1, 83, 83 },
	{ 0x0b, snand_read_cache,	2, 1, 1, DATA_IN,  1, 83, 83 },
	{ 0x3b, snand_read_cache,	2, 1, 1, DATA_IN,  2, 74, 60 },
	{ 0xbb, snand_read_cache,	2, 1, 2, DATA_IN,  2, 74, 60 },
	{ 0x6b, snand_read_cache,	2, 1, 1, DATA_IN,  4, 37, 30 },
	{ 0xeb, snand_read_cache,	2, 2, 4, DATA_IN,  4, 37, 30 },
	{ 0x06, snand_write_enable,	0, 0, 1, NO_DATA,  0, 83, 83 },
	{ 0x04, snand_write_disable,	0, 0, 1, NO_DATA,  0, 83, 83 },
	{ 0xd8, snand_block_erase,	3, 0, 1, NO_DATA,  0, 83, 83 },
	{ 0x10, snand_program_execute,	3, 0, 1, NO_DATA,  0, 83, 83 },
	{ 0x02, snand_load,		2, 0, 1, DATA_OUT, 1, 83, 83 },
	{ 0xa2, snand_load,		2, 0, 1, DATA_OUT, 2, 83, 83 },
	{ 0x32, snand_load,		2, 0, 1, DATA_OUT, 4, 83, 83 },
	{ 0x84, snand_load_random,	2, 0, 1, DATA_OUT, 1, 83, 83 },
	{ 0x44, snand_load_random,	2, 0, 1, DATA_OUT, 2, 83, 83 },
	{ 0x34, snand_load_random,	2, 0, 1, DATA_OUT, 4, 83, 83 },
	{ 0x2c, snand_protect_group,	3, 0, 1, NO_DATA,  0, 83, 83 },
};

#define READ_ID		0x9f
#define READ_ID_MHZ	83

static const struct command *find_command(u8 opcode)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].opcode == opcode)
			return &commands[i];
	return NULL;
}

/* For controllers that see only a stream of bytes: how many come before the data. */
unsigned int snand_head_len(u8 opcode)
{
	const struct command *c = find_command(opcode);

	return c ? 1 + c->address_bytes + c->dummy_bytes : 1;
}
EXPORT_SYMBOL_GPL(snand_head_len);

static bool well_formed(const struct command *c, const struct snand_frame *f)
{
	enum direction direction = !f->len ? NO_DATA : f->in ? DATA_IN : DATA_OUT;
	unsigned int i;

	if (f->head_len != 1 + c->address_bytes + c->dummy_bytes || f->head_lanes[0] != 1)
		return false;
	for (i = 1; i < f->head_len; i++)
		if (f->head_lanes[i] != c->address_lanes)
			return false;
	return direction == c->direction && (!f->len || f->lanes == c->data_lanes);
}

/* Before tV is over, the line still has the bit before. At the margin that is so now and then. */
static void sample_early(struct snand *s, const struct snand_frame *f)
{
	unsigned int i = f->len;

	sim_count(&s->sim, "sampled-early");
	while (i--) {
		if (!s->marginal)
			f->in[i] = ((i ? f->in[i - 1] : 0xff) << 8 | f->in[i]) >> f->lanes;
		else if (i % MARGINAL_BYTES == MARGINAL_BYTES - 1)
			f->in[i] ^= 1;
	}
}

void snand_execute(struct snand *s, const struct snand_frame *f, u64 start, u64 end)
{
	const struct command *c = find_command(f->head[0]);
	struct request r = { f, 0, start, end };
	unsigned int mhz = READ_ID_MHZ, i;

	if (f->in)
		memset(f->in, 0xff, f->len);

	if (c)
		mhz = snand_continuous(s) ? c->continuous_mhz : c->mhz;
	if (f->hz > mhz * MHZ)
		violation(s, "clock", "%02Xh at %u Hz, rated %u MHz", f->head[0], f->hz, mhz);

	if (start < s->silent_until)
		violation(s, "too-soon", "%02Xh within tPROG of a permanent setting", f->head[0]);
	if (s->needs_reset && c && c->address_bytes == 3)
		violation(s, "exit", "%02Xh without the RESET that ends the OTP mode", f->head[0]);

	if (snand_busy(s, start) &&
	    !(c && (c->run == snand_get_feature || c->run == snand_reset))) {
		violation(s, "busy", "%02Xh while OIP is set", f->head[0]);
	} else if (f->head[0] == READ_ID) {
		read_id(s, f);
	} else if (!c) {
		violation(s, "command", "%02Xh", f->head[0]);
	} else if (!well_formed(c, f)) {
		violation(s, "format", "%02Xh with the wrong bytes or lanes", f->head[0]);
	} else {
		for (i = 1; i <= c->address_bytes; i++)
			r.address = r.address << 8 | f->head[i];
		c->run(s, &r);
	}

	if (f->in && (u64)f->hz * 2 * (T_V_NS - s->sample_delay) > NSEC_PER_SEC)
		sample_early(s, f);
}

/* One single-lane command that reads nothing, as a boot loader might have sent it. */
int snand_send(struct snand *s, const u8 *bytes, unsigned int len)
{
	const struct command *c = find_command(bytes[0]);
	struct snand_frame f = { .hz = MHZ, .lanes = 1 };
	u64 now = sim_now();

	if (!c || len < 1 + c->address_bytes)
		return -EINVAL;

	f.head_len = 1 + c->address_bytes;
	memcpy(f.head, bytes, f.head_len);
	memset(f.head_lanes, 1, f.head_len);
	f.out = bytes + f.head_len;
	f.len = len - f.head_len;
	snand_execute(s, &f, now, now);
	return 0;
}
