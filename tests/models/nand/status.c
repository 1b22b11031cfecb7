// SPDX-License-Identifier: GPL-2.0-only
/*
 * R/B# and the status registers. A bit that the datasheet calls invalid reads
 * as whatever misleads most: a pass for a failure, a failure for a pass, and
 * busy for ever.
 */
#include "model.h"

#define SR_FAIL			BIT(0)
#define SR_FAIL_BEFORE		BIT(1)
#define SR_UNUSED		GENMASK(4, 2)
#define SR_IDLE			BIT(5)
#define SR_READY		BIT(6)
#define SR_WRITABLE		BIT(7)

/* In F1h and 71h. */
#define SR_PLANES_SHIFT		1
#define SR_PLANES_BEFORE_SHIFT	3
#define BOTH_PLANES		GENMASK(1, 0)

/* R/B# takes all of tWB to fall. */
void go_busy(struct sim_nand *nand, u64 t, u64 ready_at, u64 idle_at)
{
	nand->s.busy_at = t + nand->part->ac[T_WB];
	nand->s.ready_at = ready_at;
	nand->s.idle_at = idle_at;
	nand->s.stuck = nand->sim.stuck;
}

/* Called as each read, program or erase begins. */
void inject_faults(struct sim_nand *nand)
{
	if (due(&nand->stuck_in))
		nand->sim.stuck = true;
	nand->s.hung = due(&nand->hang_in);
}

/* An injected fault keeps the chip busy. */
bool is_held(struct sim_nand *nand)
{
	nand->s.stuck &= nand->sim.stuck;
	return nand->s.stuck || nand->s.hung;
}

bool is_ready(struct sim_nand *nand, u64 t)
{
	return t >= nand->s.ready_at && !is_held(nand);
}

bool is_idle(struct sim_nand *nand, u64 t)
{
	return t >= nand->s.idle_at && !is_held(nand);
}

static u8 result_bits(struct sim_nand *nand, bool ready, bool idle)
{
	struct state *s = &nand->s;
	/* An HY27 keeps the result of its last program or erase through a read. */
	bool valid = idle && (s->operation >= OP_PROGRAM || nand->part->sheet == HY27);
	bool valid_before = ready && s->operation == OP_CACHE_PROGRAM && s->has_before;
	u8 now = s->failed, before = s->failed_before;

	if (s->operation == OP_RESET)
		return 0;

	if (!valid)
		now = now ? 0 : BOTH_PLANES;
	if (!valid_before)
		before = before ? 0 : BOTH_PLANES;

	if (s->output == OUT_PLANE_STATUS)
		return (now ? SR_FAIL : 0) | now << SR_PLANES_SHIFT |
		       before << SR_PLANES_BEFORE_SHIFT;
	return (now ? SR_FAIL : 0) | (before ? SR_FAIL_BEFORE : 0) |
	       (nand->part->sheet == F59L4G81CA ? 0 : SR_UNUSED);
}

u8 status_register(struct sim_nand *nand, u64 t)
{
	enum operation operation = nand->s.operation;
	bool early = t < nand->s.busy_at;
	bool ready = is_ready(nand, t), idle = is_idle(nand, t);
	u8 status = result_bits(nand, ready, idle);

	/* Whoever polls on after "ready" waits for the array. */
	if (unlikely(nand->sim.stall_in) && !early && (!ready || (!idle && nand->s.seen_ready)))
		sim_found_busy(&nand->sim);
	nand->s.seen_ready = ready;

	if (nand->part->sheet == F59L2G81LA && operation != OP_CACHE_READ &&
	    operation != OP_CACHE_PROGRAM)
		idle = false;

	return status | (idle ? SR_IDLE : 0) | (ready || early ? SR_READY : 0) |
	       (nand->protect ? 0 : SR_WRITABLE);
}
