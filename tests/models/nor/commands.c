// SPDX-License-Identifier: GPL-2.0-only
/* Write cycles: the command sequences, and which of them each mode allows. */
#include <linux/export.h>

#include "chip.h"

static void write_while_busy(struct nor *nor, u32 addr, u8 code, u64 now)
{
	if (nor->exceeded && code == 0xf0) {
		if (nor->mode == ERASING)
			nor->selected = 0;
		nor_become_idle(nor);
	} else if (nor->mode == ERASE_WINDOW && code == 0x30) {
		nor->selected |= BIT(sector_of(nor, addr));
		nor->end = now + T_ERASE_WINDOW;
	} else if (nor->mode == ERASE_WINDOW && code == 0xb0) {
		nor_start_erase(nor, now);
		nor_become_idle(nor);
	} else if (nor->mode == ERASE_WINDOW) {
		sim_violation(&nor->sim, "busy", "%02x cancels the erase", code);
		nor->selected = 0;
		nor_become_idle(nor);
	} else if (code == 0xb0) {
		/* The datasheet says in so many words where this one is ignored. */
		if (nor->mode == ERASING && !nor->whole_chip && nor->suspend_at == SIM_NEVER) {
			sim_count(&nor->sim, "suspend");
			nor->suspend_at = now + nor->suspend_ns;
		}
	} else if ((nor->mode != ERASING || code != 0x30) && !nor->allow_busy_commands) {
		sim_violation(&nor->sim, "busy", "%02x in %s mode", code,
			      nor_mode_names[nor->mode]);
	}
}

/* Table 5. Returns false for a cycle that it does not have. */
static bool write_sequence(struct nor *nor, u32 addr, u8 code, u64 now)
{
	u32 low = nor->byte_mode ? addr & 0xfff : addr >> 1 & 0x7ff;
	bool at_first = low == (nor->byte_mode ? 0xaaa : 0x555);
	bool at_second = low == (nor->byte_mode ? 0x555 : 0x2aa);

	switch (nor->cycle) {
	case UNLOCK1:
		if (code == 0x30 && nor->mode == SUSPENDED) {
			nor_become_busy(nor, ERASING, now + T_RESUME + nor->erase_left);
			nor->fails = nor->erase_fails;
			return true;
		}
		/* No host can help it if the erase ends as it asks for a suspend. */
		if (code == 0xb0 && nor->end_unseen) {
			nor->end_unseen = false;
			return true;
		}
		fallthrough;
	case ERASE_UNLOCK1:
		nor->cycle++;
		return nor->mode != AUTOSELECT && at_first && code == 0xaa;
	case UNLOCK2:
	case ERASE_UNLOCK2:
		nor->cycle++;
		return at_second && code == 0x55;
	case COMMAND:
		if (code == 0x90) {
			nor->mode = AUTOSELECT;
			nor->cycle = UNLOCK1;
		} else if (code == 0xa0) {
			nor->cycle = PROGRAM_DATA;
		} else if (code == 0x80 && nor->mode == READING) {
			nor->cycle = ERASE_UNLOCK1;
		} else {
			return false;
		}
		return at_first;
	default:
		nor->whole_chip = code == 0x10;
		if (code == 0x30) {
			nor->selected = BIT(sector_of(nor, addr));
			nor_become_busy(nor, ERASE_WINDOW, now + T_ERASE_WINDOW);
		} else if (code == 0x10 && at_first) {
			nor->selected = BIT(nor->sectors) - 1;
			nor_start_erase(nor, now);
		} else {
			return false;
		}
		return true;
	}
}

void nor_write_cycle(struct nor *nor, u32 addr, u16 data)
{
	u64 now = bus_cycle(nor);
	u8 code = data;

	if (nor->rom || !sim_powered(&nor->sim))
		return;

	addr = on_pins(nor, addr);
	nor_advance(nor, now);

	if (nor->mode == PROGRAMMING || nor->mode == ERASE_WINDOW || nor->mode == ERASING) {
		write_while_busy(nor, addr, code, now);
	} else if (nor->cycle == PROGRAM_DATA) {
		nor_start_program(nor, addr, nor->byte_mode ? code : data, now);
	} else if (nor->intel && nor->mode == AUTOSELECT) {
		if (code == 0xff)
			nor_become_idle(nor);
	} else if (code == 0xff) {
		/* Incorrect data ends a sequence (7.2), but only a reset ends auto-select. */
		nor->cycle = UNLOCK1;
	} else if (code == 0xf0) {
		sim_count(&nor->sim, "reset");
		nor_become_idle(nor);
	} else if (!write_sequence(nor, addr, code, now)) {
		if (!nor->dipped)
			sim_violation(&nor->sim, "sequence", "%02x at %05x in %s mode", code, addr,
				      nor_mode_names[nor->mode]);
		nor_become_idle(nor);
	}
}

/*
 * The full model needs twice a cycle's time for a cycle, which would show in
 * the write speed. So the three that lead up to a program have a short cut.
 */
static bool program_preamble(struct nor *nor, u32 addr, u16 data)
{
	static const struct { u16 addr, data; } cycles[] = {
		[UNLOCK1] = { 0xaaa, 0xaa },
		[UNLOCK2] = { 0x555, 0x55 },
		[COMMAND] = { 0xaaa, 0xa0 },
	};

	if (nor->mode != READING || nor->cycle > COMMAND || nor->rom ||
	    data != cycles[nor->cycle].data || addr != on_pins(nor, cycles[nor->cycle].addr))
		return false;

	/* The next cycle that reads the clock waits for these. */
	nor->bus_free += T_CYCLE;
	nor->cycle++;
	return true;
}

void nor_write(struct nor *nor, u32 addr, u16 data)
{
	if (program_preamble(nor, addr, data))
		return;

	mutex_lock(&nor->sim.lock);
	nor_write_cycle(nor, addr, data);
	mutex_unlock(&nor->sim.lock);
}
EXPORT_SYMBOL_GPL(nor_write);
