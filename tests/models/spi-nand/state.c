// SPDX-License-Identifier: GPL-2.0-only
/* Busy time, power-up, RESET and the feature registers. */
#include <linux/string.h>
#include <linux/time64.h>

#include "chip.h"

#define T_POR		2000

static const unsigned int t_rst[][2] = {
	[POWERING_UP] = { T_POR, T_POR },
	[READING] = { 30, 140 },
	[PROGRAMMING] = { 35, 145 },
	[ERASING] = { 525, 635 },
};

bool snand_busy(struct snand *s, u64 now)
{
	if (!s->sim.stuck)
		s->hung = false;
	return s->hung || now < s->busy_until;
}

void snand_go_busy(struct snand *s, enum snand_work work, u64 from, unsigned int typical,
		   unsigned int longest)
{
	s->work = work;
	s->otp_in_work = NULL;
	s->busy_until = from + (s->sim.slow ? longest : typical) * NSEC_PER_USEC;
	s->hung = s->sim.stuck;
}

bool snand_volatile_locked(struct snand *s, unsigned int block)
{
	unsigned int bp = s->lock >> BP_SHIFT & 0xf;

	if (!bp || bp > 10)
		return bp;
	return (s->lock & TB ? block : BLOCKS - 1 - block) < BIT(bp);
}

bool snand_protected(struct snand *s, unsigned int block)
{
	return block < GROUPS * GROUP_BLOCKS && s->protected_groups & BIT(block / GROUP_BLOCKS);
}

void snand_power_on(struct snand *s)
{
	if (s->otp_in_work)
		snand_spoil_otp(s);

	s->needs_reset = false;
	s->silent_until = 0;
	s->lock = BP_TB;
	s->config = ECC_EN;
	snand_go_busy(s, POWERING_UP, sim_now(), T_POR, T_POR);
	snand_load_first_page(s);
}

void snand_reset(struct snand *s, const struct request *r)
{
	enum snand_work work = snand_busy(s, r->start) ? s->work : READING;
	unsigned int us = t_rst[work][!!(s->config & ECC_EN)];

	if (work == POWERING_UP && !s->hung)
		violation(s, "busy", "RESET before the end of the power-up");
	else if (work != READING && !s->hung)
		violation(s, "aborted", "RESET spoils a program or erase");

	sim_count(&s->sim, "reset");
	s->config &= ~CFG;
	s->needs_reset = false;
	snand_go_busy(s, READING, r->end, us, T_POR);
	snand_load_first_page(s);
}

void snand_get_feature(struct snand *s, const struct request *r)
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

	if (r->address == 0xc0 && value & OIP)
		sim_found_busy(&s->sim);
	else if (r->address == 0xc0)
		s->otp_in_work = NULL;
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
	if (s->watched_block >= 0 && !snand_volatile_locked(s, s->watched_block))
		violation(s, "unlocked", "block %d is no longer locked", s->watched_block);
}

static void set_config(struct snand *s, u8 value)
{
	u8 from = s->config & CFG, to = value & CFG;

	/* "Exit OTP" */
	if (to && to != from && (from || s->needs_reset))
		violation(s, "exit", "B0h = %02Xh without an exit from the mode before", value);
	if (from & CFG_OTP && !to)
		s->needs_reset = true;

	switch (to) {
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

void snand_set_feature(struct snand *s, const struct request *r)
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

void snand_write_enable(struct snand *s, const struct request *r)
{
	s->status |= WEL;
}

void snand_write_disable(struct snand *s, const struct request *r)
{
	s->status &= ~WEL;
}
