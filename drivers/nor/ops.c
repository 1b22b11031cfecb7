// SPDX-License-Identifier: GPL-2.0-only
/* The F49L800's MTD operations. */
#include <linux/string.h>

#include "f49l800.h"

/* The work of one claim, sized to hold others up for about 0.3 ms. */
#define READ_CYCLES		4096
#define PROGRAM_CYCLES		32

#define COMPARE_BYTES		256

/* How much of @len bytes at @ofs lies before the next multiple of @chunk. */
static u32 f49l800_chunk(u32 ofs, u32 len, u32 chunk)
{
	return min(len, chunk - (ofs & (chunk - 1)));
}

static int f49l800_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen,
			u_char *buf)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	struct map_info *map = chip->map;
	u32 ofs, n;
	int ret;

	for (*retlen = 0; *retlen < len; *retlen += n) {
		ofs = from + *retlen;
		n = f49l800_chunk(ofs, len - *retlen, READ_CYCLES * map_bankwidth(map));

		ret = f49l800_claim_read(chip, ofs, n);
		if (ret)
			return ret;
		map_copy_from(map, buf + *retlen, ofs, n);
		f49l800_release(chip);
	}

	return 0;
}

/* In auto-select mode. For byte mode, table 6 also has a continuation code at 04h. */
static bool f49l800_is_protected(struct f49l800 *chip, u32 sector)
{
	u8 code = f49l800_read_code(chip, sector + F49L800_ID_PROTECT);

	return code != F49L800_CONTINUATION && (code & 1);
}

/*
 * Returns 1, and the sector in @found, if the range touches a sector whose
 * protection is @protected. The chip is asked every time, since 10 V on RESET#
 * lifts protection.
 */
static int f49l800_find_sector(struct f49l800 *chip, u32 ofs, u32 len, bool protected, u32 *found)
{
	u32 sector, end;
	int ret;

	/* Auto-select works even in a sector whose erase is suspended. */
	ret = f49l800_claim(chip, 0, 0);
	if (ret)
		return ret;

	ret = f49l800_autoselect_checked(chip);
	for (sector = 0; !ret && sector < ofs + len; sector = end) {
		end = f49l800_sector_end(chip, sector);
		if (end > ofs)
			ret = f49l800_is_protected(chip, sector) == protected;
		*found = sector;
	}

	f49l800_reset(chip);
	f49l800_release(chip);
	return ret;
}

/* The chip ignores a program or erase in a protected sector without a sign. */
static int f49l800_check_unprotected(struct f49l800 *chip, u32 ofs, u32 len)
{
	u32 sector;
	int ret;

	ret = f49l800_find_sector(chip, ofs, len, true, &sector);
	if (ret <= 0)
		return ret;

	f49l800_log(err, chip, "the sector at 0x%05x is protected\n", sector);
	return -EROFS;
}

/* Turns the error of a program or erase into the caller's, with one log line. */
static int f49l800_failed(struct f49l800 *chip, const char *what, u32 ofs, int err)
{
	if (err == -ETIMEDOUT)
		f49l800_log(err, chip, "%s at 0x%05x timed out\n", what, ofs);
	if (err != -EIO)
		return err;

	/* Blame the cells only if the chip is there and protection has not returned. */
	err = f49l800_check_unprotected(chip, ofs, 1);
	if (err)
		return err;

	f49l800_log(err, chip, "%s at 0x%05x failed\n", what, ofs);
	return -EIO;
}

/* Asked to turn a 0 into a 1, the chip may report either success or wear. */
static int f49l800_check_programmable(struct f49l800 *chip, u32 ofs, u32 len, const u8 *buf)
{
	u8 cells[COMPARE_BYTES];
	u32 done, i;
	size_t n;
	int ret;

	for (done = 0; done < len; done += n) {
		ret = f49l800_read(&chip->mtd, ofs + done,
				   f49l800_chunk(ofs + done, len - done, sizeof(cells)), &n, cells);
		if (ret)
			return ret;
		if (!memchr_inv(cells, 0xff, n))
			continue;

		for (i = 0; i < n; i++) {
			if (buf[done + i] & ~cells[i]) {
				f49l800_log(err, chip, "0x%05x needs an erase before this write\n",
					    ofs + done + i);
				return -EINVAL;
			}
		}
	}

	return 0;
}

/* How many of @len bytes, in whole bus words, read back as @words. */
static u32 f49l800_verified(struct map_info *map, u32 ofs, u32 len, const u8 *words)
{
	u8 cells[PROGRAM_CYCLES * sizeof(u16)];
	u32 i;

	map_copy_from(map, cells, ofs, len);
	for (i = 0; i < len && cells[i] == words[i]; i++)
		;
	return round_down(i, map_bankwidth(map));
}

/* In byte mode, the bytes outside a range that share a word of the chip with it. */
static u16 f49l800_neighbours(struct f49l800 *chip, u32 start, u32 end)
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
	u16 neighbours;
	u32 done;
	int ret;

	ret = f49l800_claim(chip, ofs, len);
	if (ret)
		return ret;

	/* Half a word keeps its other half as it is: FFh there could be 0 to 1. */
	if (end - start != len) {
		map_copy_from(map, words, start, width);
		map_copy_from(map, words + (end - width - start), end - width, width);
	}
	memcpy(words + (ofs - start), buf, len);
	neighbours = f49l800_neighbours(chip, start, end);

	ret = f49l800_program(chip, start, end - start, words, &done);
	INVALIDATE_CACHED_RANGE(map, start, end - start);

	/* A chip that stays busy shows only its status. */
	if (ret != -ETIMEDOUT) {
		done = f49l800_verified(map, start, done, words);
		if (start + done < end)
			ret = -EIO;
	}
	*retlen += clamp(start + done, ofs, ofs + len) - ofs;

	/* A chip in word mode passes the probe in byte mode too, but programs both lanes. */
	if (!ret && f49l800_neighbours(chip, start, end) != neighbours) {
		f49l800_log(err, chip,
			    "a program at 0x%05x changed the byte beside it: check bank-width\n",
			    ofs);
		ret = -ENXIO;
	}

	f49l800_release(chip);
	return ret;
}

static int f49l800_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen,
			 const u_char *buf)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	struct map_info *map = chip->map;
	u32 ofs, n;
	int ret;

	*retlen = 0;
	if (!len)
		return 0;

	ENABLE_VPP(map);
	ret = f49l800_check_unprotected(chip, to, len) ?:
	      f49l800_check_programmable(chip, to, len, buf);

	while (!ret && *retlen < len) {
		ofs = to + *retlen;
		n = f49l800_chunk(ofs, len - *retlen, PROGRAM_CYCLES * map_bankwidth(map));

		ret = f49l800_program_chunk(chip, ofs, n, buf + *retlen, retlen);
		if (ret)
			ret = f49l800_failed(chip, "program", to + *retlen, ret);
	}
	DISABLE_VPP(map);

	return ret;
}

static bool f49l800_on_boundary(struct f49l800 *chip, u32 ofs)
{
	return !ofs || f49l800_sector_end(chip, ofs - 1) == ofs;
}

/* Sector by sector: a chip erase is no quicker, and cannot be suspended. */
static int f49l800_erase(struct mtd_info *mtd, struct erase_info *instr)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	u32 ofs = instr->addr, end = ofs + instr->len;
	struct map_info *map = chip->map;
	u32 size;
	int ret;

	if (!f49l800_on_boundary(chip, ofs) || !f49l800_on_boundary(chip, end)) {
		f49l800_log(err, chip, "cannot erase 0x%05x-0x%05x: not whole sectors\n", ofs,
			    end - 1);
		return -EINVAL;
	}

	ENABLE_VPP(map);
	ret = f49l800_check_unprotected(chip, ofs, end - ofs);

	for (; !ret && ofs < end; ofs += size) {
		size = f49l800_sector_end(chip, ofs) - ofs;

		ret = f49l800_run_erase(chip, ofs, size);
		if (ret)
			ret = f49l800_failed(chip, "erase", ofs, ret);
		if (ret == -EIO)
			instr->fail_addr = ofs;
	}
	DISABLE_VPP(map);

	return ret;
}

/* As with the CFI command sets, a range is locked if any of its sectors is. */
static int f49l800_is_locked(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	struct map_info *map = chip->map;
	u32 sector;
	int ret;

	ENABLE_VPP(map);
	ret = f49l800_find_sector(chip, ofs, len, true, &sector);
	DISABLE_VPP(map);

	return ret;
}

/*
 * Changing protection takes 10 V, so a lock or unlock succeeds only if there is
 * nothing to change. Tools such as fw_setenv lock after every write and ignore
 * the result, so a refusal is not logged.
 */
static int f49l800_lock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	struct map_info *map = chip->map;
	u32 sector;
	int ret;

	ENABLE_VPP(map);
	ret = f49l800_find_sector(chip, ofs, len, false, &sector);
	DISABLE_VPP(map);

	return ret > 0 ? -EOPNOTSUPP : ret;
}

/* Not -EOPNOTSUPP, which tools take to mean that nothing can be locked. */
static int f49l800_unlock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	struct map_info *map = chip->map;
	int ret;

	ENABLE_VPP(map);
	ret = f49l800_check_unprotected(chip, ofs, len);
	DISABLE_VPP(map);

	return ret;
}

void f49l800_set_ops(struct mtd_info *mtd)
{
	mtd->_read = f49l800_read;
	mtd->_write = f49l800_write;
	mtd->_erase = f49l800_erase;
	mtd->_is_locked = f49l800_is_locked;
	mtd->_lock = f49l800_lock;
	mtd->_unlock = f49l800_unlock;
	mtd->_suspend = f49l800_suspend;
	mtd->_resume = f49l800_resume;
	mtd->_reboot = f49l800_reboot;
}
