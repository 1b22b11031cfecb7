/* SPDX-License-Identifier: GPL-2.0-only */
/* The NOR model's state, and what its files share. */
#ifndef FLASHSIM_NOR_CHIP_H
#define FLASHSIM_NOR_CHIP_H

#include <linux/bitops.h>
#include <linux/sizes.h>

#include "flashsim.h"
#include "nor.h"

#define PAGE_BYTES	512
#define BLOCK_BYTES	SZ_8K
#define MAX_SECTORS	31

#define T_CYCLE		70
#define T_ERASE_WINDOW	(50 * NSEC_PER_USEC)
#define T_SUSPEND	(20 * NSEC_PER_USEC)
#define T_NO_PROGRAM	(2 * NSEC_PER_USEC)
#define T_NO_ERASE	(100 * NSEC_PER_USEC)
/* Not in the datasheet: like its relatives, the chip needs a while to pick an erase up. */
#define T_RESUME	(100 * NSEC_PER_USEC)

#define DQ7		BIT(7)
#define DQ6		BIT(6)
#define DQ5		BIT(5)
#define DQ3		BIT(3)
#define DQ2		BIT(2)

enum mode { READING, AUTOSELECT, PROGRAMMING, ERASE_WINDOW, ERASING, SUSPENDED };

/* The cycle of a command sequence that the chip waits for. */
enum cycle { UNLOCK1, UNLOCK2, COMMAND, PROGRAM_DATA, ERASE_UNLOCK1, ERASE_UNLOCK2, ERASE_TARGET };

struct nor {
	struct sim_chip sim;
	const u16 *starts;
	unsigned int sectors;
	u32 bytes;
	u16 maker;
	u16 device;
	bool byte_mode;
	unsigned long protected;
	unsigned int vid_for;
	u64 suspend_ns;
	bool rom, intel, silent, dq5_race, early_dq7, table_6, stuck_program, every_poll;
	bool power_returns, allow_busy_commands;
	/* The host has begun nothing since a dip, and cannot know of it. */
	bool dipped;

	enum mode mode;
	enum cycle cycle;
	u64 bus_free;
	u16 toggles;
	u16 noise;

	/* The embedded algorithm at work. */
	u64 end;
	bool fails;
	bool exceeded;
	unsigned int polls;
	unsigned int race_reads;
	u32 program_addr;
	u16 program_data;
	u16 program_result;

	/* The erase, running or suspended. */
	unsigned long selected;
	bool whole_chip;
	bool erase_fails;
	bool end_unseen;
	u64 erase_left;
	u64 suspend_at;
};

/* algorithms.c */
void nor_become_idle(struct nor *nor);
void nor_become_busy(struct nor *nor, enum mode mode, u64 end);
void nor_start_program(struct nor *nor, u32 addr, u16 data, u64 now);
void nor_start_erase(struct nor *nor, u64 start);
void nor_advance(struct nor *nor, u64 now);

/* chip.c */
void nor_dip_if_due(struct nor *nor, u64 now);

/* commands.c */
void nor_write_cycle(struct nor *nor, u32 addr, u16 data);

/* control.c */
extern const char *const nor_mode_names[];
int nor_control(struct sim_chip *sim, const char *line);

static inline struct nor *to_nor(struct sim_chip *sim)
{
	return container_of(sim, struct nor, sim);
}

static inline unsigned int sector_of(const struct nor *nor, u32 addr)
{
	unsigned int sector = 0;

	while (addr >= nor->starts[sector + 1] * SZ_1K)
		sector++;
	return sector;
}

static inline bool is_selected(const struct nor *nor, u32 addr)
{
	return nor->selected && (nor->selected & BIT(sector_of(nor, addr)));
}

static inline unsigned long protected_now(const struct nor *nor)
{
	return nor->vid_for ? 0 : nor->protected;
}

static inline bool is_protected(const struct nor *nor, u32 addr)
{
	return protected_now(nor) && (protected_now(nor) & BIT(sector_of(nor, addr)));
}

static inline u16 noise(struct nor *nor)
{
	nor->noise = nor->noise * 25173 + 13849;
	return ror16(nor->noise, 5);
}

static inline u16 cells(struct nor *nor, u32 addr)
{
	u8 bytes[2] = {};

	sim_read(&nor->sim, addr / PAGE_BYTES, addr % PAGE_BYTES, bytes, nor->byte_mode ? 1 : 2);
	return bytes[1] << 8 | bytes[0];
}

static inline bool is_stuck(const struct nor *nor)
{
	return nor->sim.stuck || (nor->stuck_program && nor->mode == PROGRAMMING);
}

/* Waits for the cycle before to end, and returns the time at which this one does. */
static inline u64 bus_cycle(struct nor *nor)
{
	u64 now = sim_now();

	if (now < nor->bus_free) {
		sim_spin_until(nor->bus_free);
		now = nor->bus_free;
	}
	if (unlikely(nor->power_returns))
		nor_dip_if_due(nor, now);
	nor->bus_free = now + T_CYCLE;
	return nor->bus_free;
}

static inline u32 on_pins(const struct nor *nor, u32 addr)
{
	return addr & (nor->bytes - (nor->byte_mode ? 1 : 2));
}

#endif
