// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of the ESMT F49L800UA and BA, speed grade -70. Bits that the
 * datasheet leaves undefined carry noise.
 *
 * To the common commands, a page is 512 bytes and a block 8 KiB. Its own are:
 *
 *   protect ADDR 0|1   the protection of the sector that holds ADDR
 *   vid 0|1            10 V on RESET#, which lifts all protection
 *   vid-for N          the same, until N more programs or erases have begun
 *   id MAKER DEVICE    other auto-select codes, 16 bits each
 *   rom 0|1            writes have no effect
 *   cycle ADDR DATA    one write cycle, as from a boot loader; a further ADDR
 *                      repeats it there at once
 *   expect MODE        fails unless the chip is in that one of mode_names[]
 *   silent 0|1         worn cells fail without raising DQ5
 *   dq5-race 0|1       a good operation shows DQ5 in its last two status reads
 *   stuck-program 0|1  like "stuck", but an erase still runs and suspends
 *   suspend-us N       how long Erase Suspend takes
 *   every-poll 0|1     see skip_polls()
 */
#include <linux/bitops.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "flashsim.h"
#include "nor.h"

#define CHIP_BYTES	SZ_1M
#define PAGE_BYTES	512
#define BLOCK_BYTES	SZ_8K
#define SECTORS		19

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

/* Tables 1 and 2: where each sector starts, in KiB. */
static const u16 upper_boot[SECTORS + 1] = {
	0, 64, 128, 192, 256, 320, 384, 448, 512, 576, 640, 704, 768, 832, 896,
	960, 992, 1000, 1008, 1024,
};

static const u16 bottom_boot[SECTORS + 1] = {
	0, 16, 24, 32,
	64, 128, 192, 256, 320, 384, 448, 512, 576, 640, 704, 768, 832, 896, 960, 1024,
};

enum mode { READING, AUTOSELECT, PROGRAMMING, ERASE_WINDOW, ERASING, SUSPENDED };

static const char *const mode_names[] = {
	"read", "autoselect", "program", "erase-window", "erase", "suspended",
};

/* The cycle of a command sequence that the chip waits for. */
enum cycle { UNLOCK1, UNLOCK2, COMMAND, PROGRAM_DATA, ERASE_UNLOCK1, ERASE_UNLOCK2, ERASE_TARGET };

struct nor {
	struct sim_chip sim;
	const u16 *starts;
	u16 maker;
	u16 device;
	bool byte_mode;
	unsigned long protected;
	unsigned int vid_for;
	u64 suspend_ns;
	bool rom, silent, dq5_race, stuck_program, every_poll;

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

static struct nor *to_nor(struct sim_chip *sim)
{
	return container_of(sim, struct nor, sim);
}

static unsigned int sector_of(const struct nor *nor, u32 addr)
{
	unsigned int sector = 0;

	while (addr >= nor->starts[sector + 1] * SZ_1K)
		sector++;
	return sector;
}

static bool is_selected(const struct nor *nor, u32 addr)
{
	return nor->selected && (nor->selected & BIT(sector_of(nor, addr)));
}

static unsigned long protected_now(const struct nor *nor)
{
	return nor->vid_for ? 0 : nor->protected;
}

static bool is_protected(const struct nor *nor, u32 addr)
{
	return protected_now(nor) && (protected_now(nor) & BIT(sector_of(nor, addr)));
}

static u16 noise(struct nor *nor)
{
	nor->noise = nor->noise * 25173 + 13849;
	return ror16(nor->noise, 5);
}

static u16 cells(struct nor *nor, u32 addr)
{
	u8 bytes[2] = {};

	sim_read(&nor->sim, addr / PAGE_BYTES, addr % PAGE_BYTES, bytes, nor->byte_mode ? 1 : 2);
	return bytes[1] << 8 | bytes[0];
}

static void become_idle(struct nor *nor)
{
	nor->mode = nor->selected ? SUSPENDED : READING;
	nor->cycle = UNLOCK1;
	nor->exceeded = false;
}

static void become_busy(struct nor *nor, enum mode mode, u64 end)
{
	nor->mode = mode;
	nor->cycle = UNLOCK1;
	nor->end = end;
	nor->polls = 0;
	nor->race_reads = nor->dq5_race ? 2 : 0;
	nor->suspend_at = SIM_NEVER;
}

static void start_program(struct nor *nor, u32 addr, u16 data, u64 now)
{
	unsigned int us = nor->byte_mode ? (nor->sim.slow ? 300 : 9) : (nor->sim.slow ? 360 : 11);
	u8 bytes[2] = { data, data >> 8 };

	nor->program_addr = addr;
	nor->program_data = data;
	nor->fails = false;

	if (is_selected(nor, addr)) {
		sim_violation(&nor->sim, "suspended-sector", "program at %05x", addr);
		become_idle(nor);
	} else if (is_protected(nor, addr)) {
		sim_count(&nor->sim, "protected-program");
		become_busy(nor, PROGRAMMING, now + T_NO_PROGRAM);
	} else {
		if (data & ~cells(nor, addr))
			sim_violation(&nor->sim, "zero-to-one", "%04x at %05x", data, addr);
		sim_count(&nor->sim, "program");
		become_busy(nor, PROGRAMMING, now + us * NSEC_PER_USEC);
		nor->fails = !sim_program(&nor->sim, addr / PAGE_BYTES, addr % PAGE_BYTES, bytes,
					  nor->byte_mode ? 1 : 2, now, nor->end) && !nor->silent;
	}
	nor->program_result = cells(nor, addr);

	if (nor->vid_for)
		nor->vid_for--;
}

static void start_erase(struct nor *nor, u64 start)
{
	unsigned long sectors = nor->selected & ~protected_now(nor);
	u64 each = (nor->sim.slow ? 15000 : 700) * (u64)NSEC_PER_MSEC;
	unsigned int sector, first, last;

	if (sectors != nor->selected)
		sim_count(&nor->sim, "protected-erase");
	become_busy(nor, ERASING, start + (hweight_long(sectors) * each ?: T_NO_ERASE));

	nor->erase_fails = false;
	for_each_set_bit(sector, &sectors, SECTORS) {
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

static bool is_stuck(const struct nor *nor)
{
	return nor->sim.stuck || (nor->stuck_program && nor->mode == PROGRAMMING);
}

/* Lets the embedded algorithms catch up with the clock. */
static void advance(struct nor *nor, u64 now)
{
	if (nor->mode == ERASE_WINDOW && now >= nor->end)
		start_erase(nor, nor->end);
	if ((nor->mode != PROGRAMMING && nor->mode != ERASING) || is_stuck(nor))
		return;

	if (nor->suspend_at < nor->end && now >= nor->suspend_at) {
		nor->erase_left = min(nor->erase_left, nor->end - nor->suspend_at);
		become_idle(nor);
	} else if (now >= nor->end && nor->fails) {
		nor->exceeded = true;
	} else if (now >= nor->end && !nor->race_reads) {
		if (nor->mode == ERASING) {
			nor->selected = 0;
			nor->end_unseen = true;
		}
		become_idle(nor);
	}
}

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

/* Waits for the cycle before to end, and returns the time at which this one does. */
static u64 bus_cycle(struct nor *nor)
{
	u64 now = sim_now();

	if (now < nor->bus_free) {
		sim_spin_until(nor->bus_free);
		now = nor->bus_free;
	}
	nor->bus_free = now + T_CYCLE;
	return nor->bus_free;
}

static u32 on_pins(const struct nor *nor, u32 addr)
{
	return addr & (CHIP_BYTES - (nor->byte_mode ? 1 : 2));
}

static u16 read_cycle(struct nor *nor, u32 addr, u64 now)
{
	bool polling = nor->mode == PROGRAMMING && addr == nor->program_addr;

	/* Short cuts for the polls of a program, to keep them near their true rate. */
	if (polling && now < nor->end) {
		nor->toggles ^= DQ6;
		return (~nor->program_data & DQ7) | nor->toggles | (noise(nor) & 0xff1b);
	}
	advance(nor, now);
	nor->end_unseen = false;
	if (polling && nor->mode != PROGRAMMING)
		return nor->program_result;

	if (nor->mode == AUTOSELECT)
		return autoselect_code(nor, addr);
	if (nor->mode == READING || (nor->mode == SUSPENDED && !is_selected(nor, addr)))
		return cells(nor, addr);
	return status(nor, addr, now);
}

u16 nor_read(struct nor *nor, u32 addr)
{
	u16 data = 0xffff;
	u64 now;

	mutex_lock(&nor->sim.lock);
	skip_polls(nor);
	now = bus_cycle(nor);
	if (sim_powered(&nor->sim))
		data = read_cycle(nor, on_pins(nor, addr), now);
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
		advance(nor, now);

	for (; len; addr += n, buf += n, len -= n) {
		n = min(len, PAGE_BYTES - addr % PAGE_BYTES);
		if (!sim_powered(&nor->sim)) {
			memset(buf, 0xff, n);
		} else if (addr >= CHIP_BYTES) {
			sim_violation(&nor->sim, "address", "read at %x", addr);
		} else if (nor->mode == READING ||
			   (nor->mode == SUSPENDED && !is_selected(nor, addr))) {
			sim_read(&nor->sim, addr / PAGE_BYTES, addr % PAGE_BYTES, buf, n);
		} else {
			sim_violation(&nor->sim, "status-as-data", "read at %05x in %s mode", addr,
				      mode_names[nor->mode]);
			memset(buf, read_cycle(nor, on_pins(nor, addr), now), n);
		}
	}

	/* The CPU is held for as long as the bus works, so this may not sleep. */
	sim_spin_until(nor->bus_free);
	mutex_unlock(&nor->sim.lock);
}
EXPORT_SYMBOL_GPL(nor_read_array);

static void write_while_busy(struct nor *nor, u32 addr, u8 code, u64 now)
{
	if (nor->exceeded && code == 0xf0) {
		if (nor->mode == ERASING)
			nor->selected = 0;
		become_idle(nor);
	} else if (nor->mode == ERASE_WINDOW && code == 0x30) {
		nor->selected |= BIT(sector_of(nor, addr));
		nor->end = now + T_ERASE_WINDOW;
	} else if (nor->mode == ERASE_WINDOW && code == 0xb0) {
		start_erase(nor, now);
		become_idle(nor);
	} else if (nor->mode == ERASE_WINDOW) {
		sim_violation(&nor->sim, "busy", "%02x cancels the erase", code);
		nor->selected = 0;
		become_idle(nor);
	} else if (code == 0xb0) {
		/* The datasheet says in so many words where this one is ignored. */
		if (nor->mode == ERASING && !nor->whole_chip && nor->suspend_at == SIM_NEVER) {
			sim_count(&nor->sim, "suspend");
			nor->suspend_at = now + nor->suspend_ns;
		}
	} else if (nor->mode != ERASING || code != 0x30) {
		sim_violation(&nor->sim, "busy", "%02x in %s mode", code, mode_names[nor->mode]);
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
			become_busy(nor, ERASING, now + T_RESUME + nor->erase_left);
			nor->fails = nor->erase_fails;
			return true;
		}
		/* No host can help it if the erase ends as it asks for a suspend. */
		if (code == 0xb0 && nor->end_unseen)
			return true;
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
			become_busy(nor, ERASE_WINDOW, now + T_ERASE_WINDOW);
		} else if (code == 0x10 && at_first) {
			nor->selected = BIT(SECTORS) - 1;
			start_erase(nor, now);
		} else {
			return false;
		}
		return true;
	}
}

static void write_cycle(struct nor *nor, u32 addr, u16 data)
{
	u64 now = bus_cycle(nor);
	u8 code = data;

	if (nor->rom || !sim_powered(&nor->sim))
		return;

	addr = on_pins(nor, addr);
	advance(nor, now);

	if (nor->mode == PROGRAMMING || nor->mode == ERASE_WINDOW || nor->mode == ERASING) {
		write_while_busy(nor, addr, code, now);
	} else if (nor->cycle == PROGRAM_DATA) {
		start_program(nor, addr, nor->byte_mode ? code : data, now);
	} else if (code == 0xf0) {
		sim_count(&nor->sim, "reset");
		become_idle(nor);
	} else if (!write_sequence(nor, addr, code, now)) {
		sim_violation(&nor->sim, "sequence", "%02x at %05x in %s mode", code, addr,
			      mode_names[nor->mode]);
		become_idle(nor);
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
	write_cycle(nor, addr, data);
	mutex_unlock(&nor->sim.lock);
}
EXPORT_SYMBOL_GPL(nor_write);

static int expect_mode(struct nor *nor, const char *name)
{
	advance(nor, sim_now());
	if (!strcmp(name, mode_names[nor->mode]) && nor->cycle == UNLOCK1)
		return 0;

	pr_info("flashsim %s: in %s mode, at cycle %d\n", nor->sim.name, mode_names[nor->mode],
		nor->cycle);
	return -EBUSY;
}

static int nor_command(struct sim_chip *sim, const char *line)
{
	struct nor *nor = to_nor(sim);
	char name[16];
	int a, b, c;

	if (sscanf(line, "protect %i %i", &a, &b) == 2) {
		if (a < 0 || a >= CHIP_BYTES)
			return -ERANGE;
		__assign_bit(sector_of(nor, a), &nor->protected, b);
	} else if (sscanf(line, "vid-for %i", &a) == 1) {
		nor->vid_for = a;
	} else if (sscanf(line, "vid %i", &a) == 1) {
		nor->vid_for = a ? UINT_MAX : 0;
	} else if (sscanf(line, "id %i %i", &a, &b) == 2) {
		nor->maker = a;
		nor->device = b;
	} else if (sscanf(line, "rom %i", &a) == 1) {
		nor->rom = a;
	} else if (sscanf(line, "cycle %i %i", &a, &b) == 2) {
		write_cycle(nor, a, b);
		if (sscanf(line, "cycle %i %i %i", &a, &b, &c) == 3)
			write_cycle(nor, c, b);
	} else if (sscanf(line, "expect %15s", name) == 1) {
		return expect_mode(nor, name);
	} else if (sscanf(line, "silent %i", &a) == 1) {
		nor->silent = a;
	} else if (sscanf(line, "dq5-race %i", &a) == 1) {
		nor->dq5_race = a;
	} else if (sscanf(line, "stuck-program %i", &a) == 1) {
		nor->stuck_program = a;
	} else if (sscanf(line, "suspend-us %i", &a) == 1) {
		nor->suspend_ns = (u64)a * NSEC_PER_USEC;
	} else if (sscanf(line, "every-poll %i", &a) == 1) {
		nor->every_poll = a;
	} else {
		return -ENOENT;
	}

	return 0;
}

static void nor_power_on(struct sim_chip *sim)
{
	struct nor *nor = to_nor(sim);
	unsigned int sector, page;

	/*
	 * The array takes an erase as done when it starts. If power failed during
	 * something else while it was suspended, make it the half-done job it is.
	 */
	if (nor->mode != ERASE_WINDOW && nor->mode != ERASING) {
		for_each_set_bit(sector, &nor->selected, SECTORS) {
			page = nor->starts[sector] * SZ_1K / PAGE_BYTES;
			page += noise(nor) % (BLOCK_BYTES / PAGE_BYTES);
			memset(sim_page_create(sim, page)->data, noise(nor) & 0x7f, PAGE_BYTES);
		}
	}

	nor->selected = 0;
	become_idle(nor);
}

static struct sim_chip *nor_create(const char *part)
{
	bool upper = !strcmp(part, "f49l800ua");
	struct nor *nor;

	if (!upper && strcmp(part, "f49l800ba"))
		return ERR_PTR(-ENODEV);

	nor = kzalloc(sizeof(*nor), GFP_KERNEL);
	if (!nor)
		return ERR_PTR(-ENOMEM);

	nor->sim.page_bytes = PAGE_BYTES;
	nor->sim.block_pages = BLOCK_BYTES / PAGE_BYTES;
	nor->sim.blocks = CHIP_BYTES / BLOCK_BYTES;
	nor->starts = upper ? upper_boot : bottom_boot;
	nor->maker = 0x5a8c;
	nor->device = upper ? 0x22da : 0x225b;
	nor->suspend_ns = T_SUSPEND;
	return &nor->sim;
}

static struct sim_family nor_family = {
	.create = nor_create,
	.power_on = nor_power_on,
	.command = nor_command,
};

struct nor *nor_connect(const struct device_node *np, bool byte_mode)
{
	struct sim_chip *sim = sim_find(np, &nor_family);

	if (!sim)
		return NULL;

	to_nor(sim)->byte_mode = byte_mode;
	return to_nor(sim);
}
EXPORT_SYMBOL_GPL(nor_connect);

static int __init nor_init(void)
{
	sim_register_family(&nor_family);
	return 0;
}
module_init(nor_init);

MODULE_DESCRIPTION("Model of the ESMT F49L800UA and F49L800BA");
MODULE_LICENSE("GPL");
