/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What all chip models share: the cell array, faults, time and counters.
 *
 * A chip depends on no MTD module, so it keeps its contents while its
 * controller is unbound and while the cores are exchanged under it.
 */
#ifndef FLASHSIM_H
#define FLASHSIM_H

#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/prandom.h>
#include <linux/xarray.h>

#if __has_include("linux/hex.h")
#include <linux/hex.h>
#endif

#define SIM_MAX_COUNTERS	64
#define SIM_NEVER		U64_MAX

struct dentry;
struct device_node;
struct sim_chip;

/**
 * struct sim_page - a page that is not blank
 * @marks: free for the family; zero after an erase that ran to its end
 * @data: the cells, main and spare
 */
struct sim_page {
	u32 marks[2];
	u8 data[];
};

/**
 * struct sim_family - a kind of chip
 * @create: allocates a chip, freed with kfree(), and sets its geometry;
 *	    ERR_PTR(-ENODEV) if @part belongs to another family
 * @power_on: puts the chip's volatile state as it is at power-up
 * @command: runs a control command; -ENOENT passes it to the common ones
 * @list: private
 */
struct sim_family {
	struct sim_chip *(*create)(const char *part);
	void (*power_on)(struct sim_chip *chip);
	int (*command)(struct sim_chip *chip, const char *line);
	struct list_head list;
};

/* What the array does, for the "when" command. */
enum sim_work { SIM_READ, SIM_PROGRAM, SIM_ERASE };

/**
 * struct sim_trigger - a command that waits for the array
 * @work: what the array must begin
 * @in: so many times; 0 if nothing waits
 * @page: on this page, or on any if negative
 * @line: the command
 */
struct sim_trigger {
	enum sim_work work;
	unsigned int in;
	int page;
	char line[64];
};

struct sim_counter {
	const char *name;
	bool violation;
	unsigned long count;
};

/**
 * struct sim_chip - the common part of a chip, first in the family's struct
 * @page_bytes: main plus spare
 * @block_pages: pages in a block
 * @blocks: blocks in the chip
 * @lock: held around every bus access and control command
 * @slow: busy times are the datasheet's maximum instead of the typical ones
 * @stuck: whatever makes the chip busy does not end while this is set
 * @spoilt: the fast path that silently goes wrong, by the drivers' word for it
 * @interruptible: set by a family that calls sim_interrupt()
 * @stall_in: polls that find the chip busy, to go until the one that stalls
 * @name: the name that the case gave it
 * @family: its kind
 * @pages: private, as is all that follows
 * @saved_pages: @pages as the "save" command found them
 * @bad_pages: pages whose program fails
 * @bad_blocks: blocks whose erase fails
 * @cut_in: programs and erases to go until the one that loses power
 * @cut_erase: only erases count towards @cut_in
 * @cut_at: when power is lost
 * @cut_unseen: the chip then goes on answering, but its cells no longer change
 * @last_start: when the latest program or erase began
 * @changes: what programs and erases that may not be over have replaced
 * @stall_ms: how long a stall lasts
 * @stall_due: the latest poll is followed by one
 * @trigger: set by the "when" command
 * @random: decides what an interrupted operation leaves behind
 * @counters: events and violations by name
 * @dir: the debugfs folder
 * @list: all chips
 */
struct sim_chip {
	unsigned int page_bytes;
	unsigned int block_pages;
	unsigned int blocks;
	struct mutex lock; /* see above */
	bool slow;
	bool stuck;
	char spoilt[16];
	bool interruptible;
	unsigned int stall_in;
	char name[16];
	const struct sim_family *family;

	struct xarray pages;
	struct xarray saved_pages;
	struct xarray bad_pages;
	struct xarray bad_blocks;
	unsigned int cut_in;
	bool cut_erase;
	u64 cut_at;
	bool cut_unseen;
	u64 last_start;
	struct list_head changes;
	unsigned int stall_ms;
	bool stall_due;
	struct sim_trigger trigger;
	struct rnd_state random;
	struct sim_counter counters[SIM_MAX_COUNTERS];
	struct dentry *dir;
	struct list_head list;
};

static inline bool sim_spoils(const struct sim_chip *chip, const char *path)
{
	return *chip->spoilt && !strcmp(chip->spoilt, path);
}

/* chip.c */
void sim_register_family(struct sim_family *family);
int sim_new_chip(const char *name, const char *part);
struct sim_chip *sim_find_name(const char *name, const struct sim_family *family);
struct sim_chip *sim_find(const struct device_node *np, const struct sim_family *family);
void sim_power_on(struct sim_chip *chip);
int sim_command(struct sim_chip *chip, const char *line);
void sim_count(struct sim_chip *chip, const char *name);
__printf(3, 4)
void sim_violation(struct sim_chip *chip, const char *kind, const char *fmt, ...);

/*
 * array.c. A program or erase takes effect at once, as it will stand at @end
 * or at the power cut, whichever is earlier. Operations with the same @start
 * are one operation on several planes. They return false if the cells failed.
 */
struct sim_page *sim_page(struct sim_chip *chip, unsigned int page);
struct sim_page *sim_page_create(struct sim_chip *chip, unsigned int page);
void sim_read(struct sim_chip *chip, unsigned int page, unsigned int col, u8 *buf,
	      unsigned int len);
bool sim_program(struct sim_chip *chip, unsigned int page, unsigned int col, const u8 *buf,
		 unsigned int len, u64 start, u64 end);
bool sim_erase(struct sim_chip *chip, unsigned int block, unsigned int nblocks, u64 start,
	       u64 end);
void sim_interrupt(struct sim_chip *chip, u64 t);
void sim_wear_page(struct sim_chip *chip, unsigned int page);
void sim_wear_block(struct sim_chip *chip, unsigned int block);
int sim_array_command(struct sim_chip *chip, const char *line);

/* triggers.c. All but sim_stall() need the lock. */
void sim_fire(struct sim_chip *chip, enum sim_work work, unsigned int page, unsigned int pages);
void sim_found_busy(struct sim_chip *chip);
void sim_stall(struct sim_chip *chip);
int sim_trigger_command(struct sim_chip *chip, const char *line);

/* The array begins to work on these pages. */
static inline void sim_begins(struct sim_chip *chip, enum sim_work work, unsigned int page,
			      unsigned int pages)
{
	if (unlikely(chip->trigger.in))
		sim_fire(chip, work, page, pages);
}

/* After a bus access, without the lock: the caller may lose the CPU here. */
static inline void sim_stall_if_due(struct sim_chip *chip)
{
	if (unlikely(chip->stall_due))
		sim_stall(chip);
}

/* clock.c. Times are guest nanoseconds. */
void sim_clock_init(void);
void sim_spin(u32 ns);
void sim_spin_until(u64 deadline);
void sim_wait_until(u64 deadline);

/* socket.c */
int sim_plug(const void *fdt, size_t len);
void sim_socket_init(struct dentry *root);

static inline u64 sim_now(void)
{
	return ktime_get_ns();
}

static inline bool sim_is_cut(const struct sim_chip *chip)
{
	return chip->cut_at != SIM_NEVER && sim_now() >= chip->cut_at;
}

/* As the bus sees it. */
static inline bool sim_powered(const struct sim_chip *chip)
{
	return !sim_is_cut(chip) || chip->cut_unseen;
}

#endif
