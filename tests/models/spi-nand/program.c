// SPDX-License-Identifier: GPL-2.0-only
/* Whatever changes cells: loads, programs, erases and the one-way bits. */
#include <linux/string.h>

#include "chip.h"

#define MAX_PROGRAMS	4

#define T_PROG_RAW	200
#define T_PROG		240
#define T_PROG_MAX	600
#define T_ERS		2000
#define T_ERS_MAX	10000

static bool enabled(struct snand *s, const struct request *r)
{
	if (!(s->status & WEL))
		violation(s, "write-enable", "%02Xh without WRITE ENABLE", r->frame->head[0]);
	return s->status & WEL;
}

void snand_load_random(struct snand *s, const struct request *r)
{
	static const char * const events[] = { [1] = "load-x1", [2] = "load-x2", [4] = "load-x4" };

	sim_count(&s->sim, events[r->frame->lanes]);
	if (enabled(s, r) && snand_columns_exist(s, r))
		memcpy(s->cache + r->address, r->frame->out, r->frame->len);
}

void snand_load(struct snand *s, const struct request *r)
{
	memset(s->cache, 0xff, PAGE_BYTES);
	snand_load_random(s, r);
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

	if (!snand_volatile_locked(s, block) && !snand_protected(s, block))
		return true;

	sim_count(&s->sim, "refused");
	return false;
}

static bool program_array(struct snand *s, const struct request *r)
{
	struct sim_page *page;
	bool good;

	if (!snand_row_is(s, r, 0, BLOCKS * BLOCK_PAGES - 1) ||
	    !may_change(s, r->address / BLOCK_PAGES))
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

	if (!snand_row_is(s, r, FIRST_USER_PAGE, OTP_PAGES - 1) || s->otp_locked || s->otp_worn)
		return false;

	sim_count(&s->sim, "one-way-otp-program");
	prepare_program(s, r->address, s->otp_marks[r->address]);
	for (i = 0; i < SECTORS && s->eager_parity == 2; i++)
		if (snand_sector_blank(s->cache, i))
			memset(s->cache + PARITY_AT + i * PARITY_BYTES, 0, PARITY_BYTES);

	if (s->dip_in_otp && !--s->dip_in_otp)
		s->dip_in = 1;

	s->otp_in_work = s->otp[r->address];
	memcpy(s->otp_before, s->otp_in_work, PAGE_BYTES);
	for (i = 0; i < PAGE_BYTES; i++)
		s->otp_in_work[i] &= s->cache[i];
	return true;
}

/* The supply has failed within that: half of its bits are in, and the sectors are not done. */
void snand_spoil_otp(struct snand *s)
{
	unsigned int i;

	sim_count(&s->sim, "otp-cut-short");
	for (i = 0; i < PAGE_BYTES; i++)
		s->otp_in_work[i] |= s->otp_before[i] & 0x55;
	s->otp_marks[(s->otp_in_work - s->otp[0]) / PAGE_BYTES][MARK_FLAGS] = 0;
}

/* The datasheet has the host wait for tPROG, and does not say that OIP is set. */
static void keep_silent(struct snand *s, const struct request *r)
{
	s->busy_until = 0;
	s->silent_until = r->end + T_PROG_MAX * NSEC_PER_USEC;
}

static bool blow_fuse(struct snand *s, const struct request *r, bool *fuse, const char *event)
{
	if (!snand_row_is(s, r, 0, 0) || s->otp_worn)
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

void snand_program_execute(struct snand *s, const struct request *r)
{
	bool good = false;

	if (!enabled(s, r))
		return;

	snand_go_busy(s, PROGRAMMING, r->end, s->config & ECC_EN ? T_PROG : T_PROG_RAW,
		      T_PROG_MAX);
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
		keep_silent(s, r);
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

void snand_block_erase(struct snand *s, const struct request *r)
{
	unsigned int block = r->address / BLOCK_PAGES, i;
	struct sim_page *page;

	if (!enabled(s, r) || !in_normal_mode(s, r) ||
	    !snand_row_is(s, r, 0, BLOCKS * BLOCK_PAGES - 1))
		return;

	snand_go_busy(s, ERASING, r->end, T_ERS, T_ERS_MAX);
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

void snand_protect_group(struct snand *s, const struct request *r)
{
	if (!enabled(s, r) || !in_normal_mode(s, r) ||
	    !snand_row_is(s, r, 0, GROUPS * GROUP_BLOCKS * BLOCK_PAGES - 1) || s->protect_disabled)
		return;

	keep_silent(s, r);
	s->status = s->otp_worn ? P_FAIL : 0;
	if (s->otp_worn)
		return;

	sim_count(&s->sim, "one-way-protect");
	s->protected_groups |= BIT(r->address >> 8);
}
