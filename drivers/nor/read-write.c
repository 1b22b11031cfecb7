// SPDX-License-Identifier: GPL-2.0-only
/* Reading and programming the F49L800. */
#include <linux/string.h>

#include "f49l800.h"

/* Bus words per f49l800_get_chip(), so that other requests wait about 0.3 ms at most. */
#define READ_CYCLES		4096
#define PROGRAM_CYCLES		32

#define COMPARE_BYTES		256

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
		if (ret)
			return ret;
		map_copy_from(map, buf + *retlen, ofs, n);
		f49l800_put_chip(chip);
	}

	return 0;
}

/* Asked to turn a 0 into a 1, the chip may report either success or failure (DQ5). */
static int f49l800_check_programmable(struct f49l800 *chip, u32 ofs, u32 len, const u8 *buf)
{
	u8 data[COMPARE_BYTES];
	u32 done, i;
	size_t n;
	int ret;

	for (done = 0; done < len; done += n) {
		ret = f49l800_read(&chip->mtd, ofs + done,
				   f49l800_chunk(ofs + done, len - done, sizeof(data)), &n, data);
		if (ret)
			return ret;
		if (!memchr_inv(data, 0xff, n))
			continue;

		for (i = 0; i < n; i++) {
			if (buf[done + i] & ~data[i]) {
				f49l800_log(err, chip, "0x%05x needs an erase before this write\n",
					    ofs + done + i);
				return -EINVAL;
			}
		}
	}

	return 0;
}

/* How many of @len bytes, in whole bus words, read back as @words. */
static u32 f49l800_verify_program(struct map_info *map, u32 ofs, u32 len, const u8 *words)
{
	u8 data[PROGRAM_CYCLES * sizeof(u16)];
	u32 i;

	map_copy_from(map, data, ofs, len);
	for (i = 0; i < len && data[i] == words[i]; i++)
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

/* Adds to @retlen what it has programmed and verified. */
static int f49l800_program_chunk(struct f49l800 *chip, u32 ofs, u32 len, const u8 *buf,
				 size_t *retlen)
{
	struct map_info *map = chip->map;
	const u32 width = map_bankwidth(map);
	u32 start = round_down(ofs, width), end = round_up(ofs + len, width);
	u8 words[PROGRAM_CYCLES * sizeof(u16)];
	u16 adjacent;
	u32 done;
	int ret;

	ret = f49l800_get_chip(chip, ofs, len);
	if (ret)
		return ret;

	/* Pad a partial word with its current contents: FFh could ask for a 0 to become 1. */
	if (end - start != len) {
		map_copy_from(map, words, start, width);
		map_copy_from(map, words + (end - width - start), end - width, width);
	}
	memcpy(words + (ofs - start), buf, len);
	adjacent = f49l800_adjacent_bytes(chip, start, end);

	ret = f49l800_program(chip, start, end - start, words, &done);
	INVALIDATE_CACHED_RANGE(map, start, end - start);

	/* A chip that stays busy shows only its status. */
	if (ret != -ETIMEDOUT) {
		done = f49l800_verify_program(map, start, done, words);
		if (start + done < end)
			ret = -EIO;
	}
	*retlen += clamp(start + done, ofs, ofs + len) - ofs;

	/* A chip in word mode passes the probe in byte mode too, but programs both lanes. */
	if (!ret && f49l800_adjacent_bytes(chip, start, end) != adjacent) {
		f49l800_log(err, chip,
			    "a program at 0x%05x changed the adjacent byte: check bank-width\n",
			    ofs);
		ret = -ENXIO;
	}

	f49l800_put_chip(chip);
	return ret;
}

int f49l800_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen, const u_char *buf)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	struct map_info *map = chip->map;
	u32 ofs, n;
	int ret;

	*retlen = 0;
	if (!len)
		return 0;

	ENABLE_VPP(map);
	ret = f49l800_check_unprotected(chip, to, len);
	if (ret)
		goto out;

	ret = f49l800_check_programmable(chip, to, len, buf);
	if (ret)
		goto out;

	while (*retlen < len) {
		ofs = to + *retlen;
		n = f49l800_chunk(ofs, len - *retlen, PROGRAM_CYCLES * map_bankwidth(map));

		ret = f49l800_program_chunk(chip, ofs, n, buf + *retlen, retlen);
		if (ret) {
			ret = f49l800_report_error(chip, "program", to + *retlen, ret);
			goto out;
		}
	}

out:
	DISABLE_VPP(map);
	return ret;
}
