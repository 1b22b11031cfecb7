// SPDX-License-Identifier: GPL-2.0-only
/* Reading: from the cells to the cache, and from there to the bus. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "chip.h"

#define T_RD_RAW	25
#define T_RD		90
#define T_RD_MAX	170
#define T_CUT_SHORT	6

/* Corrects the cache. Returns the flips of its worst sector. */
static unsigned int correct_cache(struct snand *s)
{
	unsigned int sector, flips, worst = 0;

	for (sector = 0; sector < SECTORS; sector++) {
		if (s->eager_parity == 2 && snand_sector_blank(s->cache, sector))
			continue;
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

void snand_load_first_page(struct snand *s)
{
	s->status = 0;
	s->row = 0;
	s->cache_spoilt = false;
	set_eccs(s, load_array_page(s, 0));
}

void snand_page_read(struct snand *s, const struct request *r)
{
	unsigned int row = r->address, flips = 0;
	u8 mode = s->config & CFG;

	if (!snand_row_is(s, r, 0, mode == CFG_OTP ? OTP_PAGES - 1 :
				   mode & CFG_OTP ? 0 : BLOCKS * BLOCK_PAGES - 1))
		return;

	sim_count(&s->sim, "page-read");
	sim_begins(&s->sim, SIM_READ, row, 1);
	if (s->config & ECC_EN)
		snand_go_busy(s, READING, r->end, T_RD, T_RD_MAX);
	else
		snand_go_busy(s, READING, r->end, T_RD_RAW, T_RD_RAW + 5);

	switch (mode) {
	case CFG_GROUPS:
		if (s->no_group_status)
			flips = load_array_page(s, row);
		else
			memset(s->cache, snand_protected(s, row / BLOCK_PAGES) ? 0 : 0xff,
			       PAGE_BYTES);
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
	s->cache_was_read = false;
	set_eccs(s, flips);
}

bool snand_continuous(struct snand *s)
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
		if (row != s->row)
			sim_begins(&s->sim, SIM_READ, row, 1);
		memcpy(f->in + done, s->cache, len);
		done += len;
	}

	if (done < f->len)
		violation(s, "address", "continuous read past the end of its block");
	if (done < (last + 1 - s->row) * MAIN_BYTES)
		snand_go_busy(s, READING, r->end, T_CUT_SHORT, T_CUT_SHORT);
	s->cache_spoilt = true;
	set_eccs(s, worst);
}

static bool read_goes_wrong(struct snand *s, const struct request *r)
{
	if (snand_continuous(s))
		return sim_spoils(&s->sim, "continuous-read");

	return r->address < MAIN_BYTES &&
	       ((sim_spoils(&s->sim, "wide-transfers") && r->frame->lanes > 1) ||
		(sim_spoils(&s->sim, "short-read") && r->frame->len < MAIN_BYTES) ||
		(sim_spoils(&s->sim, "page-register") && s->cache_was_read));
}

void snand_read_cache(struct snand *s, const struct request *r)
{
	static const char * const events[] = { [1] = "read-x1", [2] = "read-x2", [4] = "read-x4" };

	sim_count(&s->sim, events[r->frame->lanes]);

	/* No such column is addressed, and nobody takes what the pins then give. */
	if (r->address + r->frame->len + r->frame->prefetch > PAGE_BYTES)
		sim_count(&s->sim, "prefetch-past-page");

	if (s->cache_spoilt)
		violation(s, "cache", "read of a cache that a continuous read has spoilt");
	else if (snand_continuous(s))
		read_continuously(s, r);
	else if (snand_columns_exist(s, r))
		memcpy(r->frame->in, s->cache + r->address, r->frame->len);

	if (*s->sim.spoilt && r->frame->len && read_goes_wrong(s, r))
		r->frame->in[r->frame->len - 1] ^= 1;
	s->cache_was_read = true;
}
