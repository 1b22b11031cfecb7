/* SPDX-License-Identifier: GPL-2.0-only */
/* The inside of the parallel NAND model. */
#ifndef SIM_NAND_MODEL_H
#define SIM_NAND_MODEL_H

#include "pins.h"

#define MAX_PAGE_BYTES	4352
#define MAX_BLOCKS	4096
#define ID_BYTES	8
#define PLANES		2

/* A host that cannot know of a dip in the supply is not to blame for what it sends. */
#define violation(nand, ...)							\
	({									\
		struct sim_nand *accused = (nand);				\
										\
		if (!accused->s.dipped)						\
			sim_violation(&accused->sim, __VA_ARGS__);		\
	})
#define event(nand, name)	sim_count(&(nand)->sim, name)

enum datasheet { F59L2G81LA, F59L4G81CA, HY27 };

/* Nanoseconds. Where a datasheet gives a maximum alone, that is typical too. */
struct busy_time {
	u32 typical;
	u32 max;
};

/**
 * struct part - a datasheet's numbers
 * @name: as a case asks for it
 * @sheet: whose rules hold
 * @id: the ID bytes that the datasheet defines
 * @id_len: how many they are
 * @one_plane: it lacks the two-plane commands of its datasheet
 * @x16: has a 16-bit bus
 * @main: bytes in a page's main area
 * @spare: bytes in its spare area
 * @marker: the bad block marker's place in the spare area
 * @block_pages: pages in a block
 * @blocks: blocks in the chip
 * @ac: AC parameters in nanoseconds, by enum sim_nand_timing
 * @id_access: tREA while the ID is read
 * @read: tR
 * @program: tPROG
 * @erase: tBERS
 * @cache_read: busy time after 31h or 3Fh
 * @next_plane: busy time after 11h
 */
struct part {
	const char *name;
	enum datasheet sheet;
	u8 id[ID_BYTES];
	unsigned int id_len;
	bool one_plane;
	bool x16;
	unsigned int main;
	unsigned int spare;
	unsigned int marker;
	unsigned int block_pages;
	unsigned int blocks;
	const u16 *ac;
	unsigned int id_access;
	struct busy_time read;
	struct busy_time program;
	struct busy_time erase;
	struct busy_time cache_read;
	struct busy_time next_plane;
};

/* The command whose address, data or second cycle the chip is waiting for. */
enum phase { IDLE, READ_SETUP, COLUMN_OUT, ROW_SETUP, LOAD, COLUMN_IN, ID_SETUP, PARAM_SETUP };
/* What RE# puts on the bus. */
enum output { OUT_NONE, OUT_PAGE, OUT_STATUS, OUT_PLANE_STATUS, OUT_ID, OUT_PARAM };
/* The latest operation, which decides what the status bits mean. */
enum operation { OP_RESET, OP_READ, OP_CACHE_READ, OP_PROGRAM, OP_CACHE_PROGRAM, OP_ERASE };

/**
 * struct load - a page on its way in
 * @row: where it goes
 * @from: the first column loaded
 * @to: the column after the last one loaded
 * @data: the cache register
 */
struct load {
	unsigned int row;
	unsigned int from;
	unsigned int to;
	u8 data[MAX_PAGE_BYTES] __aligned(8);
};

/**
 * struct block - what the programming rules need to know
 * @top_page: the highest page programmed since the last erase
 * @factory_bad: was marked before shipping
 * @failed: a program or the last erase failed
 */
struct block {
	u8 top_page;
	bool factory_bad;
	bool failed;
};

/* All that is lost with the power. */
struct state {
	enum phase phase;
	enum output output;
	enum operation operation;
	bool was_reset;
	/* No command but READ STATUS has followed that reset. */
	bool still_reset;
	/* Since a dip there has been no reset and no read; the registers hold junk or FFh. */
	bool dipped;
	bool junk;
	/* The status has said "ready" since the latest other command. */
	bool seen_ready;

	u8 address[5];
	unsigned int address_cycles;
	u64 address_at;
	unsigned int column;
	/* Small pages: the first column of the area pointed to, now and as the read began. */
	unsigned int pointer;
	unsigned int read_area;

	/* Rows latched by 60h, or pages loaded by 80h and 81h. */
	unsigned int queued;
	unsigned int queued_rows[PLANES];
	bool between_planes;

	/* Rows in the page buffers, or being programmed or erased. */
	unsigned int planes;
	unsigned int rows[PLANES];
	/* Rows in the cache registers, and the one that RE# reads, or -1. */
	bool readable;
	unsigned int cached_rows[PLANES];
	int out_row;
	bool may_cache_read;
	bool in_cache_read;
	bool in_cache_program;
	bool in_row_read;

	/* A bit a plane. */
	u8 failed;
	u8 failed_before;
	bool has_before;

	/* R/B# is low from busy_at to ready_at; the array works until idle_at. */
	u64 busy_at;
	u64 ready_at;
	u64 idle_at;
	bool stuck;
	bool hung;
};

/**
 * struct bus_fault - operations that the controller fails
 * @after: so many pass first
 * @count: then so many fail, or all if negative
 * @opcode: only those with this opcode count, or all if negative
 * @result: how they fail
 */
struct bus_fault {
	unsigned int after;
	int count;
	int opcode;
	struct sim_nand_fault result;
};

struct sim_nand {
	struct sim_chip sim;
	const struct part *part;
	struct state s;

	/* The host's timings, and a bit for each that the chip cannot take. */
	struct sim_nand_timings timings;
	unsigned long timing_faults;

	/* Set by control commands. */
	u8 id[ID_BYTES];
	bool onfi;
	bool row_read;
	bool ignores_15h;
	bool noise;
	bool protect;
	bool protect_fails;
	unsigned int protect_in;
	unsigned int wear_page;
	unsigned int wear_plane;
	unsigned int stuck_in;
	unsigned int hang_in;
	struct bus_fault bus_fault;
	unsigned int dip_in;
	int dip_junk;
	bool power_returns;

	struct load loads[PLANES];
	struct block blocks[MAX_BLOCKS];
	struct block saved_blocks[MAX_BLOCKS];
};

static inline unsigned int row_cycles(struct sim_nand *nand)
{
	return nand->part->blocks * nand->part->block_pages > 0x10000 ? 3 : 2;
}

/* Of a column and a row */
static inline unsigned int address_cycles(struct sim_nand *nand)
{
	return (nand->part->sheet == HY27 ? 1 : 2) + row_cycles(nand);
}

static inline unsigned int block_of(const struct sim_nand *nand, unsigned int row)
{
	return row >> __ffs(nand->part->block_pages);
}

static inline unsigned int page_of(const struct sim_nand *nand, unsigned int row)
{
	return row & (nand->part->block_pages - 1);
}

static inline unsigned int plane_of(const struct sim_nand *nand, unsigned int row)
{
	return block_of(nand, row) & 1;
}

static inline u32 busy_ns(const struct sim_nand *nand, const struct busy_time *time)
{
	return nand->sim.slow ? time->max : time->typical;
}

/* Counts down to an injected fault: true once, when it is due. */
static inline bool due(unsigned int *countdown)
{
	return *countdown && !--*countdown;
}

/* cells.c */
void cells_read(struct sim_nand *nand, u64 t, const unsigned int *rows, unsigned int planes);
void cells_begin_load(struct sim_nand *nand, unsigned int row);
void cells_program(struct sim_nand *nand, u64 t, bool cached);
void cells_erase(struct sim_nand *nand, u64 t);
void cells_reset(struct sim_nand *nand, u64 t);
int cells_mark_factory_bad(struct sim_nand *nand, unsigned int block, unsigned int page, u16 mark);

/* faults.c */
void dip(struct sim_nand *nand, u64 t);
int fault_command(struct sim_nand *nand, const char *line);

/* Takes the lock for a cycle at @t. */
static inline void lock_at(struct sim_nand *nand, u64 t)
{
	mutex_lock(&nand->sim.lock);
	if (nand->power_returns && t >= nand->sim.cut_at)
		dip(nand, t);
}

/* large-page.c, small-page.c */
void large_page_command(struct sim_nand *nand, u64 t, u8 opcode);
void large_page_address(struct sim_nand *nand);
void small_page_command(struct sim_nand *nand, u64 t, u8 opcode);
void small_page_address(struct sim_nand *nand, u64 t);
void small_page_end(struct sim_nand *nand, u64 t);

/* onfi-twin.c */
u8 onfi_parameter(struct sim_nand *nand, unsigned int offset);

/* parts.c */
const struct part *find_part(const char *name);

/* pins.c */
void expect(struct sim_nand *nand, enum phase phase);
bool confirms(struct sim_nand *nand, u8 opcode, enum phase phase, unsigned int cycles);
unsigned int latched_row(struct sim_nand *nand, unsigned int first_cycle);

/* status.c */
void go_busy(struct sim_nand *nand, u64 t, u64 ready_at, u64 idle_at);
void inject_faults(struct sim_nand *nand);
bool is_held(struct sim_nand *nand);
bool is_ready(struct sim_nand *nand, u64 t);
bool is_idle(struct sim_nand *nand, u64 t);
u8 status_register(struct sim_nand *nand, u64 t);

/* timings.c */
void judge_timings(struct sim_nand *nand);
void check_timings(struct sim_nand *nand, bool identifying);
void check_id_access(struct sim_nand *nand);

#endif
