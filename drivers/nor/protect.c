// SPDX-License-Identifier: GPL-2.0-only
/* The F49L800's sector protection, which software can read but not change. */
#include <linux/delay.h>

#include "f49l800.h"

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
static int __f49l800_find_sector(struct f49l800 *chip, u32 ofs, u32 len, bool protected, u32 *found)
{
	u32 sector, end;
	int ret;

	/* Auto-select works even in a sector whose erase is suspended. */
	ret = f49l800_get_chip(chip, 0, 0);
	if (ret)
		return ret;

	f49l800_autoselect(chip);
	for (sector = 0; sector < ofs + len; sector = end) {
		end = f49l800_sector_end(chip, sector);
		if (end > ofs && f49l800_is_protected(chip, sector) == protected) {
			*found = sector;
			ret = 1;
			break;
		}
	}

	/* Check last, or a dip in the supply could pass for protection. */
	if (!f49l800_shows_id(chip))
		ret = -ENXIO;

	f49l800_reset(chip);
	f49l800_put_chip(chip);
	return ret;
}

/* The same, but gives a chip that is busy or does not respond @patience_us to come back. */
static int f49l800_find_sector(struct f49l800 *chip, u32 ofs, u32 len, bool protected, u32 *found,
			       u32 patience_us)
{
	u32 waited_us, delay_us;
	int ret;

	for (waited_us = 0; ; waited_us += delay_us) {
		ret = __f49l800_find_sector(chip, ofs, len, protected, found);
		if (ret != -ETIMEDOUT && ret != -ENXIO)
			return ret;
		if (waited_us >= patience_us)
			break;

		delay_us = clamp_t(u32, waited_us, USEC_PER_MSEC, USEC_PER_SEC);
		fsleep(delay_us);
	}

	if (ret == -ETIMEDOUT)
		f49l800_log(err_ratelimited, chip, "still busy after a time-out\n");
	else
		f49l800_log(err_ratelimited, chip, "the chip does not respond to commands\n");
	return -EIO;
}

/* The chip silently ignores a program or erase in a protected sector. */
int f49l800_check_unprotected(struct f49l800 *chip, u32 ofs, u32 len, u32 patience_us)
{
	u32 sector;
	int ret;

	ret = f49l800_find_sector(chip, ofs, len, true, &sector, patience_us);
	if (ret <= 0)
		return ret;

	f49l800_log(err, chip, "the sector at 0x%05x is protected\n", sector);
	return -EROFS;
}

/* Returns 1 if the range touches a sector whose protection is @protected, 0 or an error. */
static int f49l800_any_sector(struct mtd_info *mtd, loff_t ofs, u64 len, bool protected)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	struct map_info *map = chip->map;
	u32 sector;
	int ret;

	ENABLE_VPP(map);
	ret = f49l800_find_sector(chip, ofs, len, protected, &sector, F49L800_PATIENCE_US);
	DISABLE_VPP(map);

	return ret;
}

/* As with the CFI command sets, a range is locked if any of its sectors is. */
int f49l800_is_locked(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	return f49l800_any_sector(mtd, ofs, len, true);
}

/*
 * Changing protection takes 10 V, so a lock or unlock succeeds only if there is
 * nothing to change. Tools such as fw_setenv lock after every write and ignore
 * the result, so a refusal is not logged.
 */
int f49l800_lock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	int ret;

	ret = f49l800_any_sector(mtd, ofs, len, false);
	if (ret > 0)
		return -EOPNOTSUPP;

	return ret;
}

/* Not -EOPNOTSUPP, which tools take to mean that nothing can be locked. */
int f49l800_unlock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	struct map_info *map = chip->map;
	int ret;

	ENABLE_VPP(map);
	ret = f49l800_check_unprotected(chip, ofs, len, F49L800_PATIENCE_US);
	DISABLE_VPP(map);

	return ret;
}
