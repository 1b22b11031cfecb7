// SPDX-License-Identifier: GPL-2.0-only
/* Read cycles: data, status or auto-select codes. Undefined bits carry noise. */
#include <linux/export.h>
#include <linux/string.h>

#include "chip.h"

/* Table 7. */
static u16 status(struct nor *nor, u32 addr, u64 now)
{
	u16 defined = DQ7 | DQ6 | DQ5 | DQ2, bits = 0;

	if (nor->mode != SUSPENDED)
		nor->toggles ^= DQ6;
	if (nor->mode != PROGRAMMING && is_selected(nor, addr))
		nor->toggles ^= DQ2;

	if (nor->mode == SUSPENDED) {
		bits = DQ7;
	} else if (nor->mode == PROGRAMMING) {
		bits = ~nor->program_data & DQ7;
		if (addr != nor->program_addr)
			defined &= ~DQ7;
		if (nor->selected)
			defined &= ~DQ2;
	} else {
		defined |= DQ3;
		bits = nor->mode == ERASING ? DQ3 : 0;
		if (!is_selected(nor, addr))
			defined &= ~DQ7;
	}

	if (nor->exceeded) {
		bits |= DQ5;
	} else if (nor->mode != SUSPENDED && nor->race_reads && now >= nor->end && !is_stuck(nor)) {
		nor->race_reads--;
		bits |= DQ5;
	}

	return ((bits | nor->toggles) & defined) | (noise(nor) & ~defined);
}

/* Tables 4 and 6. */
static u16 autoselect_code(struct nor *nor, u32 addr)
{
	/* In byte mode, the tables have no code at an odd address. */
	if (addr & 1)
		return noise(nor);
	if (nor->table_6 && nor->byte_mode && addr == 4)
		return 0x7f;

	switch (addr >> 1 & 0x4f) {
	case 0:
		return nor->maker;
	case 4: case 8: case 12:
		return (noise(nor) & 0xff00) | 0x7f;
	case 1: case 5: case 9: case 13:
		return nor->device;
	case 2: case 6: case 10: case 14:
		return (noise(nor) & 0xff00) | is_protected(nor, addr);
	default:
		return noise(nor);
	}
}

/*
 * Following each of the 150 polls of a program is what a write costs the host.
 * So the third one is stretched until shortly before the end, unless the case
 * is about timing. Guest time stays the same.
 */
static void skip_polls(struct nor *nor)
{
	if (nor->mode == PROGRAMMING && ++nor->polls == 3 && !nor->every_poll && !nor->sim.slow)
		nor->bus_free = max(nor->bus_free, nor->end - 2 * T_CYCLE);
}

static u16 read_cycle(struct nor *nor, u32 addr, u64 now)
{
	bool polling = nor->mode == PROGRAMMING && addr == nor->program_addr;

	/* Short cuts for the polls of a program, to keep them near their true rate. */
	if (polling && now < nor->end) {
		nor->toggles ^= DQ6;
		return (~nor->program_data & DQ7) | nor->toggles | (noise(nor) & 0xff1b);
	}
	nor_advance(nor, now);
	nor->end_unseen = false;
	if (polling && nor->mode != PROGRAMMING) {
		if (nor->early_dq7)
			return (nor->program_result & DQ7) | (nor->program_data & ~DQ7);
		return nor->program_result;
	}

	if (nor->mode == AUTOSELECT)
		return autoselect_code(nor, addr);
	if (nor->mode == READING || (nor->mode == SUSPENDED && !is_selected(nor, addr)))
		return cells(nor, addr);
	return status(nor, addr, now);
}

/* Out of line: each instruction of a poll shows in the write speed. */
static noinline void unlock_and_stall(struct nor *nor)
{
	if (nor->mode == PROGRAMMING || nor->mode == ERASE_WINDOW || nor->mode == ERASING)
		sim_found_busy(&nor->sim);
	mutex_unlock(&nor->sim.lock);
	sim_stall_if_due(&nor->sim);
}

u16 nor_read(struct nor *nor, u32 addr)
{
	u16 data = 0xffff;
	u64 now;

	mutex_lock(&nor->sim.lock);
	skip_polls(nor);
	now = bus_cycle(nor);
	if (nor->power_returns || sim_powered(&nor->sim))
		data = read_cycle(nor, on_pins(nor, addr), now);
	if (unlikely(nor->sim.stall_in))
		unlock_and_stall(nor);
	else
		mutex_unlock(&nor->sim.lock);

	return nor->byte_mode ? data & 0xff : data;
}
EXPORT_SYMBOL_GPL(nor_read);

void nor_read_array(struct nor *nor, u32 addr, u8 *buf, u32 len)
{
	u32 cycles = nor->byte_mode ? len : DIV_ROUND_UP(addr + len, 2) - addr / 2;
	u64 now;
	u32 n;

	if (!len)
		return;

	mutex_lock(&nor->sim.lock);
	now = bus_cycle(nor);
	nor->bus_free += (u64)(cycles - 1) * T_CYCLE;
	if (sim_powered(&nor->sim))
		nor_advance(nor, now);
	nor->end_unseen = false;

	for (; len; addr += n, buf += n, len -= n) {
		n = min(len, PAGE_BYTES - addr % PAGE_BYTES);
		if (!sim_powered(&nor->sim)) {
			memset(buf, 0xff, n);
		} else if (addr >= nor->bytes) {
			sim_violation(&nor->sim, "address", "read at %x", addr);
		} else if (nor->mode == READING ||
			   (nor->mode == SUSPENDED && !is_selected(nor, addr))) {
			sim_read(&nor->sim, addr / PAGE_BYTES, addr % PAGE_BYTES, buf, n);
			if (nor->mode == SUSPENDED && sim_spoils(&nor->sim, "erase-suspend"))
				*buf ^= 1;
		} else {
			sim_violation(&nor->sim, "status-as-data", "read at %05x in %s mode", addr,
				      nor_mode_names[nor->mode]);
			memset(buf, read_cycle(nor, on_pins(nor, addr), now), n);
		}
	}

	/* The CPU is held for as long as the bus works, so this may not sleep. */
	sim_spin_until(nor->bus_free);
	mutex_unlock(&nor->sim.lock);
}
EXPORT_SYMBOL_GPL(nor_read_array);
