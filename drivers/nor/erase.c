// SPDX-License-Identifier: GPL-2.0-only
/* Erasing the F49L800's sectors, and verifying that they are blank. */
#include <linux/delay.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "f49l800.h"

#define VERIFY_BYTES		256

/* cfi_cmdset_0002 gives each of its tries 20 s. */
#define ERASE_PATIENCE_US	((F49L800_TRIES - 1) * F49L800_ERASE_US)

/* An erase that the chip ignored, or that RESET# aborted, also reports success. */
static int f49l800_verify_erase(struct f49l800 *chip, u32 ofs, u32 size)
{
	struct map_info *map = chip->map;
	u8 data[VERIFY_BYTES];
	u32 done;
	int ret;

	/* Whenever the lock was dropped, a program elsewhere may have timed out. */
	ret = f49l800_recover(chip);
	if (ret)
		return ret;

	/* Without power or with RESET# low, a floating bus may read as erased. */
	if (!f49l800_takes_commands(chip))
		return -EIO;

	for (done = 0; done < size; done += sizeof(data)) {
		mutex_unlock(&chip->lock);
		cond_resched();
		mutex_lock(&chip->lock);

		ret = f49l800_recover(chip);
		if (ret)
			return ret;

		map_copy_from(map, data, ofs + done, sizeof(data));
		if (memchr_inv(data, 0xff, sizeof(data)))
			return -EIO;
	}

	return 0;
}

/* Erases and verifies one sector. */
static int f49l800_erase_sector(struct f49l800 *chip, u32 ofs, u32 size)
{
	struct f49l800_erase *erase = &chip->erase;
	struct map_info *map = chip->map;
	int ret;

	/* Asking for the whole chip waits for any other erase. */
	ret = f49l800_get_chip(chip, 0, chip->mtd.size);
	if (ret)
		return ret;

	f49l800_cmd_sector_erase(chip, ofs);
	erase->ofs = ofs;
	erase->size = size;
	erase->running = true;
	erase->resumed = ktime_get();
	erase->deadline = ktime_add_us(erase->resumed, F49L800_ERASE_US);

	while (erase->running) {
		mutex_unlock(&chip->lock);
		usleep_range(F49L800_ERASE_POLL_US / 2, F49L800_ERASE_POLL_US);
		mutex_lock(&chip->lock);
		f49l800_poll_erase(chip);
	}

	/* A failed erase has changed the contents too. */
	INVALIDATE_CACHED_RANGE(map, ofs, size);
	ret = erase->result;
	if (!ret)
		ret = f49l800_verify_erase(chip, ofs, size);

	erase->size = 0;
	wake_up_all(&chip->wait);
	f49l800_put_chip(chip);
	return ret;
}

static bool f49l800_on_boundary(struct f49l800 *chip, u32 ofs)
{
	return !ofs || f49l800_sector_end(chip, ofs - 1) == ofs;
}

/* Sector by sector: a chip erase is no quicker, and cannot be suspended. */
int f49l800_erase(struct mtd_info *mtd, struct erase_info *instr)
{
	struct f49l800_retry retry = { .what = "erase", .patience_us = ERASE_PATIENCE_US };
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
	ret = f49l800_check_unprotected(chip, ofs, end - ofs, retry.patience_us);
	while (!ret && ofs < end) {
		size = f49l800_sector_end(chip, ofs) - ofs;

		ret = f49l800_erase_sector(chip, ofs, size);
		if (ret)
			ret = f49l800_prepare_retry(chip, &retry, ofs, ret);
		else
			ofs += size;
	}
	DISABLE_VPP(map);

	if (ret == -EIO)
		instr->fail_addr = ofs;
	return ret;
}
