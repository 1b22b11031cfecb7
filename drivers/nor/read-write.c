// SPDX-License-Identifier: GPL-2.0-only
/* Reading and programming the F49L800. */
#include <linux/string.h>

#include "f49l800.h"

/* Bus words per f49l800_get_chip(), so that other requests wait about 0.3 ms at most. */
#define READ_CYCLES		4096
#define PROGRAM_CYCLES		32

/* How much of @len bytes at @ofs lies before the next multiple of @chunk. */
static u32 f49l800_chunk(u32 ofs, u32 len, u32 chunk)
{
	return min(len, chunk - (ofs & (chunk - 1)));
}

int f49l800_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u_char *buf)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	struct map_info *map = chip->map;
	u32 ofs, n;
	int ret;

	for (*retlen = 0; *retlen < len; *retlen += n) {
		ofs = from + *retlen;
		n = f49l800_chunk(ofs, len - *retlen, READ_CYCLES * map_bankwidth(map));

		ret = f49l800_get_chip_for_read(chip, ofs, n);
		if (ret == -ETIMEDOUT)
			f49l800_log(err_ratelimited, chip, "still busy after a time-out\n");
		if (ret)
			return ret;
		map_copy_from(map, buf + *retlen, ofs, n);
		f49l800_put_chip(chip);
	}

	return 0;
}

/*
 * Turns the @cells into what must be programmed to make them @words: all ones for a word
 * that is right already, unless it is the first and @again is set. Returns the bytes before
 * a word that needs a 0 to become 1, for which the chip may report success or failure (DQ5).
 */
static u32 f49l800_plan_program(struct map_info *map, u8 *cells, const u8 *words, u32 len,
				bool again)
{
	const u32 width = map_bankwidth(map);
	u32 i;

	if (!memchr_inv(cells, 0xff, len)) {
		memcpy(cells, words, len);
		return len;
	}

	for (i = 0; i < len; i += width, again = false) {
		unsigned long old = map_word_load(map, cells + i).x[0];
		unsigned long new = map_word_load(map, words + i).x[0];

		if (new & ~old)
			break;
		if (new == old && !again)
			memset(cells + i, 0xff, width);
		else
			memcpy(cells + i, words + i, width);
	}

	return i;
}

/* How many of @len bytes, in whole bus words, read back as @words. */
static u32 f49l800_verify_program(struct map_info *map, u32 ofs, u32 len, const u8 *words)
{
	u8 data[PROGRAM_CYCLES * sizeof(u16)];
	u32 i;

	map_copy_from(map, data, ofs, len);
	if (!memcmp(data, words, len))
		return len;

	for (i = 0; data[i] == words[i]; i++)
		;
	return round_down(i, map_bankwidth(map));
}

/* In byte mode, the bytes outside a range that share a word of the chip with it. */
static u16 f49l800_adjacent_bytes(struct f49l800 *chip, u32 start, u32 end)
{
	u8 before = start & 1 ? f49l800_read_code(chip, start - 1) : 0;
	u8 after = end & 1 ? f49l800_read_code(chip, end) : 0;

	return before << 8 | after;
}

/*
 * Adds to @retlen what lies before the first failure: JFFS2 steps over a bad word only
 * if it is told that the write got somewhere. Returns -ENOTEMPTY for a word that needs
 * an erase. With @again, the first word has failed before, and may be weak even if it
 * reads right.
 */
static int f49l800_program_chunk(struct f49l800 *chip, u32 ofs, u32 len, const u8 *buf,
				 size_t *retlen, bool again)
{
	struct map_info *map = chip->map;
	const u32 width = map_bankwidth(map);
	u32 start = round_down(ofs, width), size = round_up(ofs + len, width) - start;
	u8 words[PROGRAM_CYCLES * sizeof(u16)], cells[sizeof(words)];
	u32 programmable, done;
	u16 adjacent;
	int ret;

	/* Pad a partial word with its current contents: FFh could ask for a 0 to become 1. */
	map_copy_from(map, cells, start, size);
	memcpy(words, cells, size);
	memcpy(words + (ofs - start), buf, len);
	programmable = f49l800_plan_program(map, cells, words, size, again);
	adjacent = f49l800_adjacent_bytes(chip, start, start + size);

	ret = f49l800_program(chip, start, programmable, cells, &done);
	INVALIDATE_CACHED_RANGE(map, start, size);

	/* A chip that stays busy or has no power does not show its cells. */
	if (!ret || (ret == -EIO && f49l800_takes_commands(chip)))
		done = f49l800_verify_program(map, start, done, words);
	*retlen += clamp(start + done, ofs, ofs + len) - ofs;
	if (done < programmable)
		return ret ?: -EIO;
	if (done < size)
		return -ENOTEMPTY;

	/* A chip in word mode passes the probe in byte mode too, but programs both lanes. */
	if (adjacent & ~f49l800_adjacent_bytes(chip, start, start + size)) {
		f49l800_log(err, chip,
			    "a program at 0x%05x changed the adjacent byte: check bank-width\n",
			    ofs);
		return -ENXIO;
	}

	return 0;
}

int f49l800_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen, const u_char *buf)
{
	struct f49l800_retry retry = { .what = "program", .patience_us = F49L800_PATIENCE_US };
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	struct map_info *map = chip->map;
	int ret, err;
	u32 ofs, n;

	*retlen = 0;
	if (!len)
		return 0;

	ENABLE_VPP(map);
	ret = f49l800_check_unprotected(chip, to, len, retry.patience_us);
	while (!ret && *retlen < len) {
		ofs = to + *retlen;
		n = f49l800_chunk(ofs, len - *retlen, PROGRAM_CYCLES * map_bankwidth(map));

		err = f49l800_get_chip(chip, ofs, n);
		if (!err) {
			err = f49l800_program_chunk(chip, ofs, n, buf + *retlen, retlen,
						    f49l800_has_failed(&retry, ofs));
			f49l800_put_chip(chip);
		}
		if (err)
			ret = f49l800_prepare_retry(chip, &retry, to + *retlen, err);
	}
	DISABLE_VPP(map);

	return ret;
}

/*
 * The panic may have interrupted any command, and its task may hold the lock. An erase
 * runs to its end first, which also leaves the chip readable for the boot ROM.
 */
int f49l800_panic_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen,
			const u_char *buf)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	struct map_info *map = chip->map;
	struct f49l800_retry retry = {};
	u32 ofs, n;
	int ret;

	if (chip->removed)
		return -ENODEV;

	ENABLE_VPP(map);
	ret = f49l800_enter_read_mode(chip);
	while (!ret && *retlen < len) {
		ofs = to + *retlen;
		n = f49l800_chunk(ofs, len - *retlen, PROGRAM_CYCLES * map_bankwidth(map));

		ret = f49l800_program_chunk(chip, ofs, n, buf + *retlen, retlen,
					    f49l800_has_failed(&retry, ofs));
		if (ret && f49l800_may_retry(&retry, to + *retlen))
			ret = f49l800_enter_read_mode(chip);
	}
	DISABLE_VPP(map);

	return ret ? -EIO : 0;
}
