// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command set. Whatever the datasheet forbids or leaves undefined is a
 * violation. The cache reads 30h and 3Fh are not modelled, and count as one too.
 */
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "chip.h"

#define MHZ		1000000
#define MAX_PROGRAMS	4

/* "PROGRAM/READ/ERASE Characteristics", in microseconds */
#define T_POR		2000
#define T_RD_RAW	25
#define T_RD		90
#define T_RD_MAX	170
#define T_PROG_RAW	200
#define T_PROG		240
#define T_PROG_MAX	600
#define T_ERS		2000
#define T_ERS_MAX	10000
#define T_CUT_SHORT	6

static const unsigned int t_rst[][2] = {
	[POWERING_UP] = { T_POR, T_POR },
	[READING] = { 30, 140 },
	[PROGRAMMING] = { 35, 145 },
	[ERASING] = { 525, 635 },
};

#define violation(s, kind, ...)	sim_violation(&(s)->sim, kind, __VA_ARGS__)

/* A frame, decoded. CS# falls at @start and rises at @end. */
struct request {
	const struct snand_frame *frame;
	u32 address;
	u64 start, end;
};

bool snand_busy(struct snand *s, u64 now)
{
	if (!s->sim.stuck)
		s->hung = false;
	return s->hung || now < s->busy_until;
}

static void go_busy(struct snand *s, enum snand_work work, u64 from, unsigned int typical,
		    unsigned int longest)
{
	s->work = work;
	s->busy_until = from + (s->sim.slow ? longest : typical) * NSEC_PER_USEC;
	s->hung = s->sim.stuck;
}

static bool volatile_locked(struct snand *s, unsigned int block)
{
	unsigned int bp = s->lock >> BP_SHIFT & 0xf;

	if (!bp || bp > 10)
		return bp;
	return (s->lock & TB ? block : BLOCKS - 1 - block) < BIT(bp);
}

static bool protected(struct snand *s, unsigned int block)
{
	return block < GROUPS * GROUP_BLOCKS && s->protected_groups & BIT(block / GROUP_BLOCKS);
}

/* Corrects the cache. Returns the flips of its worst sector. */
static unsigned int correct_cache(struct snand *s)
{
	unsigned int sector, flips, worst = 0;

	for (sector = 0; sector < SECTORS; sector++) {
		flips = snand_ecc_correct(s->cache, sector);
		worst = max(worst, flips);
	}
	return worst;
}

static unsigned int load_array_page(struct snand *s, unsigned int row)
{
	struct sim_page *page = sim_page(&s->sim, row);

	sim_read(&s->sim, row, 0, s->cache, PAGE_BYTES);
	if (s->config & ECC_EN && page && page->marks[MARK_FLAGS] & PAGE_SUSPECT)
		return correct_cache(s);
	return 0;
}

static void set_eccs(struct snand *s, unsigned int flips)
{
	static const u8 codes[ECC_BITS + 2] = { 0, 1, 1, 1, 3, 3, 3, 5, 5, 2 };
	u8 code = s->forced_eccs < 0 ? codes[flips] : s->forced_eccs;

	/* Without ECC the status is invalid; let it mislead whoever looks. */
	if (!(s->config & ECC_EN))
		code = 2;
	s->status = (s->status & ~ECCS) | code << ECCS_SHIFT;
}

static void load_first_page(struct snand *s)
{
	s->status = 0;
	s->row = 0;
	s->cache_spoilt = false;
	set_eccs(s, load_array_page(s, 0));
}

void snand_power_on(struct snand *s)
{
	s->lock = BP_TB;
	s->config = ECC_EN;
	go_busy(s, POWERING_UP, sim_now(), T_POR, T_POR);
	load_first_page(s);
}

static void reset(struct snand *s, const struct request *r)
{
	enum snand_work work = snand_busy(s, r->start) ? s->work : READING;
	unsigned int us = t_rst[work][!!(s->config & ECC_EN)];

	if (work == POWERING_UP && !s->hung)
		violation(s, "busy", "RESET before the end of the power-up");
	else if (work != READING && !s->hung)
		violation(s, "aborted", "RESET spoils a program or erase");

	sim_count(&s->sim, "reset");
	s->config &= ~CFG;
	go_busy(s, READING, r->end, us, T_POR);
	load_first_page(s);
}

static void get_feature(struct snand *s, const struct request *r)
{
	u8 value = 0xff;

	if (r->address == 0xa0)
		value = s->lock;
	else if (r->address == 0xb0)
		value = s->config;
	else if (r->address != 0xc0)
		violation(s, "address", "there is no feature %02Xh", r->address);
	else if (snand_busy(s, r->start))
		value = (s->status & WEL) | OIP;
	else
		value = s->status;

	memset(r->frame->in, value, r->frame->len);
}

static void set_lock(struct snand *s, u8 value)
{
	bool by_pin = s->wp_low && (s->lock & (BRWD | WP_DISABLE)) == BRWD;
	u8 frozen = by_pin || s->config & LOT_EN ? BRWD | BP_TB : 0;

	if (by_pin)
		frozen |= WP_DISABLE;
	if (value & 1)
		violation(s, "reserved", "bit 0 of A0h is set");

	s->lock = (s->lock & frozen) | (value & ~frozen);
	if (s->watched_block >= 0 && !volatile_locked(s, s->watched_block))
		violation(s, "unlocked", "block %d is no longer locked", s->watched_block);
}

static void set_config(struct snand *s, u8 value)
{
	switch (value & CFG) {
	case CFG_NORMAL:
	case CFG_GROUPS:
	case CFG_OTP:
	case CFG_OTP_LOCK:
	case CFG_NO_PROTECT:
		break;
	default:
		violation(s, "reserved", "B0h = %02Xh is no mode", value);
	}

	s->config = value | (s->config & LOT_EN);
}

static void set_feature(struct snand *s, const struct request *r)
{
	if (r->frame->len != 1)
		violation(s, "format", "SET FEATURES with %u bytes", r->frame->len);
	else if (r->address == 0xa0)
		set_lock(s, r->frame->out[0]);
	else if (r->address == 0xb0)
		set_config(s, r->frame->out[0]);
	else
		violation(s, "address", "feature %02Xh cannot be set", r->address);
}

/* Hosts probe with and without the dummy byte, so this one is a plain stream. */
static void read_id(struct snand *s, const struct snand_frame *f)
{
	unsigned int i, at;

	for (i = 0, at = f->head_len; f->in && i < f->len; i++, at++)
		if (at >= 2)
			f->in[i] = at < 4 ? s->id[at - 2] : s->id_tail;
}

static void write_enable(struct snand *s, const struct request *r)
{
	s->status |= WEL;
}

static void write_disable(struct snand *s, const struct request *r)
{
	s->status &= ~WEL;
}

static bool row_is(struct snand *s, const struct request *r, u32 first, u32 last)
{
	if (r->address >= first && r->address <= last)
		return true;

	violation(s, "address", "%02Xh to row %Xh with B0h = %02Xh", r->frame->head[0],
		  r->address, s->config);
	return false;
}

static void page_read(struct snand *s, const struct request *r)
{
	unsigned int row = r->address, flips = 0;
	u8 mode = s->config & CFG;

	if (!row_is(s, r, 0, mode == CFG_OTP ? OTP_PAGES - 1 :
			     mode & CFG_OTP ? 0 : BLOCKS * BLOCK_PAGES - 1))
		return;

	sim_count(&s->sim, "page-read");
	if (s->config & ECC_EN)
		go_busy(s, READING, r->end, T_RD, T_RD_MAX);
	else
		go_busy(s, READING, r->end, T_RD_RAW, T_RD_RAW + 5);

	switch (mode) {
	case CFG_GROUPS:
		memset(s->cache, protected(s, row / BLOCK_PAGES) ? 0 : 0xff, PAGE_BYTES);
		break;
	case CFG_OTP_LOCK:
		memset(s->cache, s->otp_locked ? 0 : 0xff, PAGE_BYTES);
		break;
	case CFG_NO_PROTECT:
		memset(s->cache, s->protect_disabled ? 0 : 0xff, PAGE_BYTES);
		break;
	case CFG_OTP:
		/* The factory's pages have no parity, and so fail with ECC on. */
		memcpy(s->cache, s->otp[row], PAGE_BYTES);
		if (s->config & ECC_EN)
			flips = correct_cache(s);
		break;
	default:
		flips = load_array_page(s, row);
	}

	s->row = row;
	s->cache_spoilt = false;
	set_eccs(s, flips);
}

static bool continuous(struct snand *s)
{
	return (s->config & (CONTI_RD | ECC_EN)) == (CONTI_RD | ECC_EN);
}

/* The chip works a page ahead of the bus, and that page shows in the status too. */
static void read_continuously(struct snand *s, const struct request *r)
{
	unsigned int last = s->row | (BLOCK_PAGES - 1), done = 0, worst = 0, flips, len, row;
	const struct snand_frame *f = r->frame;

	if (s->config & CFG)
		violation(s, "mode", "continuous read with B0h = %02Xh", s->config);

	sim_count(&s->sim, "continuous-read");
	for (row = s->row; row <= last; row++) {
		flips = load_array_page(s, row);
		worst = max(worst, flips);
		len = min_t(unsigned int, f->len - done, MAIN_BYTES);
		if (!len)
			break;
		memcpy(f->in + done, s->cache, len);
		done += len;
	}

	if (done < f->len)
		violation(s, "address", "continuous read past the end of its block");
	if (done < (last + 1 - s->row) * MAIN_BYTES)
		go_busy(s, READING, r->end, T_CUT_SHORT, T_CUT_SHORT);
	s->cache_spoilt = true;
	set_eccs(s, worst);
}

static bool columns_exist(struct snand *s, const struct request *r)
{
	if (r->address + r->frame->len <= PAGE_BYTES)
		return true;

	violation(s, "address", "%u bytes from column %u", r->frame->len, r->address);
	return false;
}

static void read_cache(struct snand *s, const struct request *r)
{
	static const char * const events[] = { [1] = "read-x1", [2] = "read-x2", [4] = "read-x4" };

	sim_count(&s->sim, events[r->frame->lanes]);
	if (s->cache_spoilt)
		violation(s, "cache", "read of a cache that a continuous read has spoilt");
	else if (continuous(s))
		read_continuously(s, r);
	else if (columns_exist(s, r))
		memcpy(r->frame->in, s->cache + r->address, r->frame->len);
}

static bool enabled(struct snand *s, const struct request *r)
{
	if (!(s->status & WEL))
		violation(s, "write-enable", "%02Xh without WRITE ENABLE", r->frame->head[0]);
	return s->status & WEL;
}

static void load_random(struct snand *s, const struct request *r)
{
	static const char * const events[] = { [1] = "load-x1", [2] = "load-x2", [4] = "load-x4" };

	sim_count(&s->sim, events[r->frame->lanes]);
	if (enabled(s, r) && columns_exist(s, r))
		memcpy(s->cache + r->address, r->frame->out, r->frame->len);
}

static void load(struct snand *s, const struct request *r)
{
	memset(s->cache, 0xff, PAGE_BYTES);
	load_random(s, r);
}

/* Applies the rules of partial programming, and adds the parity to the cache. */
static void prepare_program(struct snand *s, unsigned int row, u32 *marks)
{
	unsigned int sector;
	u32 used = 0;

	if (++marks[MARK_PROGRAMS] > MAX_PROGRAMS)
		violation(s, "partial-programs", "program %u of page %u", marks[MARK_PROGRAMS],
			  row);

	if (!(s->config & ECC_EN)) {
		marks[MARK_FLAGS] |= PAGE_SUSPECT;
		return;
	}

	if (memchr_inv(s->cache + PARITY_AT, 0xff, SECTORS * PARITY_BYTES))
		violation(s, "parity-written", "page %u, with ECC on", row);

	for (sector = 0; sector < SECTORS; sector++) {
		if (snand_sector_blank(s->cache, sector))
			continue;
		snand_ecc_encode(s->cache, sector);
		used |= SECTOR_USED(sector);
	}

	/* The datasheet does not say that a blank page gets blank parity. */
	if (!used && s->eager_parity)
		used = GENMASK(SECTORS - 1, 0);

	if (marks[MARK_FLAGS] & used) {
		violation(s, "sector-twice", "page %u, sectors %02Xh", row,
			  marks[MARK_FLAGS] & used);
		marks[MARK_FLAGS] |= PAGE_SUSPECT;
	}
	marks[MARK_FLAGS] |= used;
}

static bool may_change(struct snand *s, unsigned int block)
{
	if (test_bit(block, s->factory_bad))
		violation(s, "bad-block", "block %u was marked bad at the factory", block);

	if (!volatile_locked(s, block) && !protected(s, block))
		return true;

	sim_count(&s->sim, "refused");
	return false;
}

static bool program_array(struct snand *s, const struct request *r)
{
	struct sim_page *page;
	bool good;

	if (!row_is(s, r, 0, BLOCKS * BLOCK_PAGES - 1) || !may_change(s, r->address / BLOCK_PAGES))
		return false;

	sim_count(&s->sim, "program");
	page = sim_page_create(&s->sim, r->address);
	prepare_program(s, r->address, page->marks);
	good = sim_program(&s->sim, r->address, 0, s->cache, PAGE_BYTES, r->end, s->busy_until);
	if (!good || s->sim.cut_at < s->busy_until)
		page->marks[MARK_FLAGS] |= PAGE_SUSPECT;

	/* A program that lost power at once leaves no trace that a host could go by. */
	if (s->sim.cut_at < s->busy_until && !memchr_inv(page->data, 0xff, PAGE_BYTES))
		memset(page->marks, 0, sizeof(page->marks));
	return good;
}

static bool program_otp(struct snand *s, const struct request *r)
{
	unsigned int i;

	if (!row_is(s, r, FIRST_USER_PAGE, OTP_PAGES - 1) || s->otp_locked || s->otp_worn)
		return false;

	sim_count(&s->sim, "one-way-otp-program");
	prepare_program(s, r->address, s->otp_marks[r->address]);
	for (i = 0; i < PAGE_BYTES; i++)
		s->otp[r->address][i] &= s->cache[i];
	return true;
}

static bool blow_fuse(struct snand *s, const struct request *r, bool *fuse, const char *event)
{
	if (!row_is(s, r, 0, 0) || s->otp_worn)
		return false;

	sim_count(&s->sim, event);
	*fuse = true;
	return true;
}

/* Only an operation that succeeds clears WEL. */
static void set_result(struct snand *s, u8 fail_bit, bool good)
{
	s->status = good ? s->status & ~(fail_bit | WEL) : s->status | fail_bit;
}

static void program_execute(struct snand *s, const struct request *r)
{
	bool good = false;

	if (!enabled(s, r))
		return;

	go_busy(s, PROGRAMMING, r->end, s->config & ECC_EN ? T_PROG : T_PROG_RAW, T_PROG_MAX);
	switch (s->config & CFG) {
	case CFG_NORMAL:
		good = program_array(s, r);
		break;
	case CFG_OTP:
		good = program_otp(s, r);
		break;
	case CFG_OTP_LOCK:
		good = blow_fuse(s, r, &s->otp_locked, "one-way-otp-lock");
		break;
	case CFG_NO_PROTECT:
		good = blow_fuse(s, r, &s->protect_disabled, "one-way-protect-disable");
		break;
	default:
		violation(s, "mode", "PROGRAM EXECUTE with B0h = %02Xh", s->config);
	}
	set_result(s, P_FAIL, good);
}

static bool in_normal_mode(struct snand *s, const struct request *r)
{
	if (s->config & CFG)
		violation(s, "mode", "%02Xh with B0h = %02Xh", r->frame->head[0], s->config);
	return !(s->config & CFG);
}

static void block_erase(struct snand *s, const struct request *r)
{
	unsigned int block = r->address / BLOCK_PAGES, i;
	struct sim_page *page;

	if (!enabled(s, r) || !in_normal_mode(s, r) || !row_is(s, r, 0, BLOCKS * BLOCK_PAGES - 1))
		return;

	go_busy(s, ERASING, r->end, T_ERS, T_ERS_MAX);
	if (!may_change(s, block)) {
		set_result(s, E_FAIL, false);
		return;
	}

	sim_count(&s->sim, "erase");
	set_result(s, E_FAIL, sim_erase(&s->sim, block, 1, r->end, s->busy_until));

	/* What an unfinished erase leaves behind */
	for (i = 0; i < BLOCK_PAGES; i++) {
		page = sim_page(&s->sim, block * BLOCK_PAGES + i);
		if (page)
			page->marks[MARK_FLAGS] |= PAGE_SUSPECT;
	}
}

static void protect_group(struct snand *s, const struct request *r)
{
	if (!enabled(s, r) || !in_normal_mode(s, r) ||
	    !row_is(s, r, 0, GROUPS * GROUP_BLOCKS * BLOCK_PAGES - 1) || s->protect_disabled)
		return;

	go_busy(s, PROGRAMMING, r->end, T_PROG, T_PROG_MAX);
	s->status = s->otp_worn ? P_FAIL : 0;
	if (s->otp_worn)
		return;

	sim_count(&s->sim, "one-way-protect");
	s->protected_groups |= BIT(r->address >> 8);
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
	{ 0x0f, get_feature,	 1, 0, 1, DATA_IN,  1, 83, 83 },
	{ 0x1f, set_feature,	 1, 0, 1, DATA_OUT, 1, 83, 83 },
	{ 0xff, reset,		 0, 0, 1, NO_DATA,  0, 83, 83 },
	{ 0x13, page_read,	 3, 0, 1, NO_DATA,  0, 83, 83 },
	{ 0x03, read_cache,	 2, 1, 1, DATA_IN,  1, 83, 83 },
	{ 0x0b, read_cache,	 2, 1, 1, DATA_IN,  1, 83, 83 },
	{ 0x3b, read_cache,	 2, 1, 1, DATA_IN,  2, 74, 60 },
	{ 0xbb, read_cache,	 2, 1, 2, DATA_IN,  2, 74, 60 },
	{ 0x6b, read_cache,	 2, 1, 1, DATA_IN,  4, 37, 30 },
	{ 0xeb, read_cache,	 2, 2, 4, DATA_IN,  4, 37, 30 },
	{ 0x06, write_enable,	 0, 0, 1, NO_DATA,  0, 83, 83 },
	{ 0x04, write_disable,	 0, 0, 1, NO_DATA,  0, 83, 83 },
	{ 0xd8, block_erase,	 3, 0, 1, NO_DATA,  0, 83, 83 },
	{ 0x10, program_execute, 3, 0, 1, NO_DATA,  0, 83, 83 },
	{ 0x02, load,		 2, 0, 1, DATA_OUT, 1, 83, 83 },
	{ 0xa2, load,		 2, 0, 1, DATA_OUT, 2, 83, 83 },
	{ 0x32, load,		 2, 0, 1, DATA_OUT, 4, 83, 83 },
	{ 0x84, load_random,	 2, 0, 1, DATA_OUT, 1, 83, 83 },
	{ 0x44, load_random,	 2, 0, 1, DATA_OUT, 2, 83, 83 },
	{ 0x34, load_random,	 2, 0, 1, DATA_OUT, 4, 83, 83 },
	{ 0x2c, protect_group,	 3, 0, 1, NO_DATA,  0, 83, 83 },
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

void snand_execute(struct snand *s, const struct snand_frame *f, u64 start, u64 end)
{
	const struct command *c = find_command(f->head[0]);
	struct request r = { f, 0, start, end };
	unsigned int mhz = READ_ID_MHZ, i;

	if (f->in)
		memset(f->in, 0xff, f->len);

	if (c)
		mhz = continuous(s) ? c->continuous_mhz : c->mhz;
	if (f->hz > mhz * MHZ)
		violation(s, "clock", "%02Xh at %u Hz, rated %u MHz", f->head[0], f->hz, mhz);

	if (snand_busy(s, start) && !(c && (c->run == get_feature || c->run == reset))) {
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
