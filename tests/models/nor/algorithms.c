// SPDX-License-Identifier: GPL-2.0-only
/* The embedded program and erase algorithms: what they do to the cells, and when. */
#include "chip.h"

void nor_become_idle(struct nor *nor)
{
	nor->mode = nor->selected ? SUSPENDED : READING;
	nor->cycle = UNLOCK1;
	nor->exceeded = false;
}

void nor_become_busy(struct nor *nor, enum mode mode, u64 end)
{
	nor->mode = mode;
	nor->dipped = false;
	nor->cycle = UNLOCK1;
	nor->end = end;
	nor->polls = 0;
	nor->race_reads = nor->dq5_race ? 2 : 0;
	nor->suspend_at = SIM_NEVER;
}

void nor_start_program(struct nor *nor, u32 addr, u16 data, u64 now)
{
	unsigned int us = nor->byte_mode ? (nor->sim.slow ? 300 : 9) : (nor->sim.slow ? 360 : 11);
	u8 bytes[2] = { data, data >> 8 };

	nor->program_addr = addr;
	nor->program_data = data;
	nor->fails = false;

	if (is_selected(nor, addr)) {
		sim_violation(&nor->sim, "suspended-sector", "program at %05x", addr);
		nor_become_idle(nor);
	} else if (is_protected(nor, addr)) {
		sim_count(&nor->sim, "protected-program");
		nor_become_busy(nor, PROGRAMMING, now + T_NO_PROGRAM);
	} else {
		if (data & ~cells(nor, addr))
			sim_violation(&nor->sim, "zero-to-one", "%04x at %05x", data, addr);
		sim_count(&nor->sim, "program");
		nor_become_busy(nor, PROGRAMMING, now + us * NSEC_PER_USEC);
		nor->fails = !sim_program(&nor->sim, addr / PAGE_BYTES, addr % PAGE_BYTES, bytes,
					  nor->byte_mode ? 1 : 2, now, nor->end) && !nor->silent;
	}
	nor->program_result = cells(nor, addr);

	if (nor->vid_for)
		nor->vid_for--;
}

void nor_start_erase(struct nor *nor, u64 start)
{
	unsigned long sectors = nor->selected & ~protected_now(nor);
	u64 each = (nor->sim.slow ? 15000 : 700) * (u64)NSEC_PER_MSEC;
	unsigned int sector, first, last;

	if (sectors != nor->selected)
		sim_count(&nor->sim, "protected-erase");
	nor_become_busy(nor, ERASING, start + (hweight_long(sectors) * each ?: T_NO_ERASE));

	nor->erase_fails = false;
	for_each_set_bit(sector, &sectors, nor->sectors) {
		first = nor->starts[sector] * SZ_1K / BLOCK_BYTES;
		last = nor->starts[sector + 1] * SZ_1K / BLOCK_BYTES;
		sim_count(&nor->sim, "erase");
		if (!sim_erase(&nor->sim, first, last - first, start, nor->end))
			nor->erase_fails = !nor->silent;
	}
	nor->fails = nor->erase_fails;
	nor->erase_left = nor->end - start;

	if (nor->vid_for)
		nor->vid_for--;
}

/* Lets the embedded algorithms catch up with the clock. */
void nor_advance(struct nor *nor, u64 now)
{
	if (nor->mode == ERASE_WINDOW && now >= nor->end)
		nor_start_erase(nor, nor->end);
	if ((nor->mode != PROGRAMMING && nor->mode != ERASING) || is_stuck(nor))
		return;

	if (nor->suspend_at < nor->end && now >= nor->suspend_at) {
		nor->erase_left = min(nor->erase_left, nor->end - nor->suspend_at);
		nor_become_idle(nor);
	} else if (now >= nor->end && nor->fails) {
		nor->exceeded = true;
	} else if (now >= nor->end && !nor->race_reads) {
		if (nor->mode == ERASING) {
			nor->selected = 0;
			nor->end_unseen = true;
		}
		nor_become_idle(nor);
	}
}
