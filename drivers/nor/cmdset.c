// SPDX-License-Identifier: GPL-2.0-only
/*
 * The F49L800's command set (table 5) and write operation status (table 7).
 *
 * Commands, codes and status travel on DQ7-DQ0, wherever the board has wired
 * those, and so are swapped as the map says. Data is never swapped: it is read
 * on the same byte lanes that it was written on.
 */
#include <linux/iopoll.h>
#include <linux/mtd/cfi_endian.h>
#include <linux/sched.h>

#include "f49l800.h"

/* Table 5. Word mode drops A-1, which turns these into 555h and 2AAh. */
#define ADDR_UNLOCK1		0xaaa
#define ADDR_UNLOCK2		0x555

#define CMD_UNLOCK1		0xaa
#define CMD_UNLOCK2		0x55
#define CMD_RESET		0xf0
#define CMD_AUTOSELECT		0x90
#define CMD_PROGRAM		0xa0
#define CMD_ERASE_SETUP		0x80
#define CMD_SECTOR_ERASE	0x30
#define CMD_ERASE_SUSPEND	0xb0
#define CMD_ERASE_RESUME	0x30

#define DQ7_POLLING		BIT(7)
#define DQ6_TOGGLE		BIT(6)
#define DQ5_EXCEEDED		BIT(5)
#define DQ2_TOGGLE		BIT(2)

/* At 70 ns a read, these outlast a typical program of 11 us. */
#define QUICK_POLLS		256

/* A little over the slowest program, 360 us, which worn cells can take. */
#define NO_TOGGLE_PROGRAM_US	500

#define PANIC_POLL_US		500

/* Converts between the chip's byte order and the bus's, in either direction. */
static u16 f49l800_swap(struct map_info *map, u16 code)
{
	if (!map_bankwidth_is_2(map) || cfi_host(map->swap))
		return code;
	if (cfi_be(map->swap))
		return be16_to_cpu((__force __be16)code);
	return le16_to_cpu((__force __le16)code);
}

static map_word f49l800_code(struct map_info *map, u8 code)
{
	return (map_word){ { f49l800_swap(map, code) } };
}

static void f49l800_write_code(struct f49l800 *chip, u32 ofs, u8 code)
{
	struct map_info *map = chip->map;

	map_write(map, f49l800_code(map, code), round_down(ofs, map_bankwidth(map)));
}

/* One read cycle, with DQ0 in bit 0. */
u16 f49l800_read_code(struct f49l800 *chip, u32 ofs)
{
	struct map_info *map = chip->map;

	return f49l800_swap(map, map_read(map, ofs).x[0]);
}

static void f49l800_command(struct f49l800 *chip, u32 ofs, u8 command)
{
	f49l800_write_code(chip, ADDR_UNLOCK1, CMD_UNLOCK1);
	f49l800_write_code(chip, ADDR_UNLOCK2, CMD_UNLOCK2);
	f49l800_write_code(chip, ofs, command);
}

/* Leaves auto-select mode or a failure. A suspended erase stays suspended. */
void f49l800_reset(struct f49l800 *chip)
{
	f49l800_write_code(chip, 0, CMD_RESET);
}

/*
 * Ends any unfinished sequence: as a program's data it changes no cell, and
 * anywhere else it is an incorrect cycle (7.2). To a chip with Intel's command
 * set it is Read Array.
 */
void f49l800_write_ones(struct f49l800 *chip)
{
	struct map_info *map = chip->map;

	map_write(map, map_word_ff(map), 0);
}

void f49l800_autoselect(struct f49l800 *chip)
{
	f49l800_command(chip, ADDR_UNLOCK1, CMD_AUTOSELECT);
}

/* Whether the chip is in auto-select mode, which it leaves if the supply dips. */
bool f49l800_shows_id(struct f49l800 *chip)
{
	return (u8)f49l800_read_code(chip, F49L800_ID_MFR) == F49L800_MFR_ESMT &&
	       f49l800_read_code(chip, F49L800_ID_DEVICE) == f49l800_device_code(chip, chip->part);
}

bool f49l800_takes_commands(struct f49l800 *chip)
{
	bool ret;

	f49l800_autoselect(chip);
	ret = f49l800_shows_id(chip);
	f49l800_reset(chip);

	return ret;
}

void f49l800_cmd_erase_suspend(struct f49l800 *chip, u32 ofs)
{
	f49l800_write_code(chip, ofs, CMD_ERASE_SUSPEND);
}

void f49l800_cmd_erase_resume(struct f49l800 *chip, u32 ofs)
{
	f49l800_write_code(chip, ofs, CMD_ERASE_RESUME);
}

static bool f49l800_toggles(struct f49l800 *chip, u32 ofs, u16 bit)
{
	u16 first = f49l800_read_code(chip, ofs);

	return (first ^ f49l800_read_code(chip, ofs)) & bit;
}

/* Toggle bit algorithm (figure 20). A suspended erase shows only if @ofs lies in its sector. */
enum f49l800_state f49l800_state(struct f49l800 *chip, u32 ofs)
{
	u16 first = f49l800_read_code(chip, ofs);
	u16 second = f49l800_read_code(chip, ofs);

	if ((first ^ second) & DQ6_TOGGLE) {
		if (!(second & DQ5_EXCEEDED))
			return F49L800_BUSY;
		/* The chip may have finished just as DQ5 went high. */
		if (f49l800_toggles(chip, ofs, DQ6_TOGGLE))
			return F49L800_FAILED;
	}

	/* Read again: the pair above may have been half status and half data. */
	return f49l800_toggles(chip, ofs, DQ2_TOGGLE) ? F49L800_SUSPENDED : F49L800_READY;
}

/* Data polling (figure 19) for an erase. One that ends with DQ7 still 0 looks busy. */
enum f49l800_state f49l800_poll_dq7(struct f49l800 *chip, u32 ofs)
{
	u16 status = f49l800_read_code(chip, ofs);

	if (status & DQ7_POLLING)
		return F49L800_READY;
	if (!(status & DQ5_EXCEEDED))
		return F49L800_BUSY;
	return f49l800_read_code(chip, ofs) & DQ7_POLLING ? F49L800_READY : F49L800_FAILED;
}

/*
 * DQ6 toggles with each pulse on OE# or CE#. On a bus that gives none or two for
 * a read, a busy chip would look ready, and its status would be taken for data.
 */
void f49l800_cmd_sector_erase(struct f49l800 *chip, u32 ofs)
{
	u16 data = f49l800_read_code(chip, ofs);

	f49l800_command(chip, ADDR_UNLOCK1, CMD_ERASE_SETUP);
	f49l800_command(chip, ofs, CMD_SECTOR_ERASE);

	if (chip->no_toggle || f49l800_toggles(chip, ofs, DQ6_TOGGLE))
		return;

	/* If this task was preempted, the chip may have finished or ignored the erase. */
	if (f49l800_poll_dq7(chip, ofs) != F49L800_BUSY || f49l800_read_code(chip, ofs) == data)
		return;

	f49l800_log(warn, chip, "DQ6 does not toggle on this bus: erases will not be suspended\n");
	chip->no_toggle = true;
}

/* A run of slow words must not keep other tasks from the CPU. */
static enum f49l800_state f49l800_yield_for_state(struct f49l800 *chip, u32 ofs)
{
	if (!chip->mtd.oops_panic_write)
		cond_resched();

	return f49l800_state(chip, ofs);
}

/* Spins, and returns F49L800_BUSY on a time-out. */
enum f49l800_state f49l800_wait(struct f49l800 *chip, u32 ofs, unsigned int timeout_us)
{
	enum f49l800_state state;

	if (read_poll_timeout_atomic(f49l800_yield_for_state, state, state != F49L800_BUSY, 1,
				     timeout_us, false, chip, ofs))
		return F49L800_BUSY;
	return state;
}

static bool f49l800_reads_as(struct map_info *map, u32 ofs, map_word datum)
{
	return map_read(map, ofs).x[0] == datum.x[0];
}

/* Waits for the end of a program, and catches nearly every failure. */
static int f49l800_program_result(struct f49l800 *chip, u32 ofs, map_word datum)
{
	struct map_info *map = chip->map;
	enum f49l800_state state;
	unsigned int i;
	bool done;

	/* Status has DQ7 inverted and so never equals the datum. */
	for (i = 0; i < QUICK_POLLS; i++)
		if (f49l800_reads_as(map, ofs, datum))
			return 0;

	state = f49l800_wait(chip, ofs, F49L800_PROGRAM_US);
	if (state == F49L800_BUSY)
		return -ETIMEDOUT;

	/* If the bus hides the toggling, the chip may still be busy. */
	if (state != F49L800_FAILED &&
	    !read_poll_timeout_atomic(f49l800_reads_as, done, done, 1, NO_TOGGLE_PROGRAM_US, false,
				      map, ofs, datum))
		return 0;

	f49l800_reset(chip);
	return -EIO;
}

/*
 * Programs whole bus words, and counts the bytes that succeed in @done. The
 * chip idles from one word to the next, so the commands are prepared beforehand.
 *
 * The caller must read the words back. DQ7 may change before the other bits are
 * valid (7.3), so the read that ends a wait can match the datum by chance.
 */
int f49l800_program(struct f49l800 *chip, u32 ofs, u32 len, const u8 *buf, u32 *done)
{
	struct map_info *map = chip->map;
	const map_word unlock1 = f49l800_code(map, CMD_UNLOCK1);
	const map_word unlock2 = f49l800_code(map, CMD_UNLOCK2);
	const map_word program = f49l800_code(map, CMD_PROGRAM);
	const map_word blank = map_word_ff(map);
	const u32 width = map_bankwidth(map);
	int ret = 0;
	u32 i;

	for (i = 0; i < len; i += width) {
		map_word datum = map_word_load(map, buf + i);

		if (datum.x[0] == blank.x[0])
			continue;

		map_write(map, unlock1, ADDR_UNLOCK1);
		map_write(map, unlock2, round_down(ADDR_UNLOCK2, width));
		map_write(map, program, ADDR_UNLOCK1);
		map_write(map, datum, ofs + i);
		ret = f49l800_program_result(chip, ofs + i, datum);
		if (ret)
			break;
	}

	if (ret == -ETIMEDOUT)
		chip->timed_out = true;
	*done = i;
	return ret;
}

/* How many sectors an erase, running or suspended, has selected. */
static unsigned int f49l800_erasing_sectors(struct f49l800 *chip)
{
	unsigned int count = 0;
	u32 ofs;

	for (ofs = 0; ofs < chip->mtd.size; ofs = f49l800_sector_end(chip, ofs))
		count += f49l800_toggles(chip, ofs, DQ2_TOGGLE);
	return count;
}

/*
 * Without toggle bits, no read tells an erase's status from the data that it leaves
 * when it is cut short. But only a busy chip ignores commands (7.2).
 */
bool f49l800_busy(struct f49l800 *chip)
{
	struct map_info *map = chip->map;
	bool busy;

	if (!chip->no_toggle)
		return f49l800_state(chip, 0) == F49L800_BUSY;

	ENABLE_VPP(map);
	f49l800_write_ones(chip);
	f49l800_reset(chip);
	busy = !f49l800_takes_commands(chip);
	DISABLE_VPP(map);

	return busy;
}

/* Waits for the end of any embedded program or erase algorithm. */
static int f49l800_wait_ready(struct f49l800 *chip)
{
	u64 timeout_us = (u64)max(f49l800_erasing_sectors(chip), 1U) * F49L800_ERASE_US;
	bool busy;
	int ret;

	if (chip->mtd.oops_panic_write)
		ret = read_poll_timeout_atomic(f49l800_busy, busy, !busy, PANIC_POLL_US, timeout_us,
					       false, chip);
	else
		ret = read_poll_timeout(f49l800_busy, busy, !busy, F49L800_ERASE_POLL_US,
					timeout_us, false, chip);
	if (ret)
		return ret;

	if (f49l800_state(chip, 0) == F49L800_FAILED)
		f49l800_reset(chip);
	return 0;
}

/* No command aborts an erase, so one that is running or suspended has to run to its end. */
static int __f49l800_enter_read_mode(struct f49l800 *chip)
{
	int ret;

	ret = f49l800_wait_ready(chip);
	if (ret)
		return ret;

	/* A chip that was left before a program's last cycle would take a reset for data. */
	f49l800_write_ones(chip);
	ret = f49l800_wait_ready(chip);
	if (ret)
		return ret;

	f49l800_reset(chip);
	if (!f49l800_erasing_sectors(chip))
		return 0;

	f49l800_cmd_erase_resume(chip, 0);
	return f49l800_wait_ready(chip);
}

/* Brings the chip to read mode from an unknown state. */
int f49l800_enter_read_mode(struct f49l800 *chip)
{
	struct map_info *map = chip->map;
	int ret;

	ENABLE_VPP(map);
	ret = __f49l800_enter_read_mode(chip);
	DISABLE_VPP(map);

	chip->timed_out = ret;
	if (ret)
		f49l800_log(err, chip, "cannot reach read mode: the chip stays busy\n");
	return ret;
}
