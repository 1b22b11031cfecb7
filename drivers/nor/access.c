// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sharing the F49L800 between an erase, other requests and power management.
 *
 * An erase takes most of a second and runs with the lock dropped. Whoever needs
 * another sector meanwhile suspends it for one short claim; whoever needs the
 * same sector waits for its end.
 */
#include <linux/delay.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "f49l800.h"

/*
 * An erase that is suspended as soon as it is resumed gets nowhere. The
 * datasheet names no least time to let it run; this one keeps a reader's wait
 * below a millisecond.
 */
#define ERASE_SLICE_US		500

#define VERIFY_BYTES		256

/* Sleeps, without the lock, until the next wake-up. */
static void f49l800_sleep(struct f49l800 *chip)
{
	DEFINE_WAIT(wait);

	prepare_to_wait(&chip->wait, &wait, TASK_UNINTERRUPTIBLE);
	mutex_unlock(&chip->lock);
	schedule();
	finish_wait(&chip->wait, &wait);
	mutex_lock(&chip->lock);
}

/* The state of the chip, as the sector of the latest erase shows it. */
static enum f49l800_state f49l800_erase_state(struct f49l800 *chip)
{
	if (chip->no_toggle)
		return f49l800_poll_dq7(chip, chip->erase.ofs);
	return f49l800_state(chip, chip->erase.ofs);
}

/* Notes the end of the erase, or else sees that it runs. */
static void f49l800_tend_erase(struct f49l800 *chip)
{
	struct f49l800_erase *erase = &chip->erase;
	enum f49l800_state state;
	bool late;

	if (!erase->running)
		return;

	/* The clock comes first, so that being preempted cannot cause a time-out. */
	late = ktime_after(ktime_get(), erase->deadline);
	state = f49l800_erase_state(chip);
	if (state == F49L800_FAILED) {
		f49l800_reset(chip);
		/* If the erase lives, what failed was a program that had timed out. */
		if (f49l800_state(chip, erase->ofs) == F49L800_SUSPENDED)
			state = F49L800_SUSPENDED;
	}

	if (state == F49L800_READY) {
		erase->result = 0;
	} else if (state == F49L800_FAILED) {
		erase->result = -EIO;
	} else if (late) {
		erase->result = -ETIMEDOUT;
		chip->stuck = true;
	} else {
		if (state == F49L800_SUSPENDED) {
			f49l800_erase_resume(chip, erase->ofs);
			erase->resumed = ktime_get();
		}
		return;
	}
	erase->running = false;
}

/* Returns false if an erase is running and will not stop. */
static bool f49l800_pause_erase(struct f49l800 *chip)
{
	struct f49l800_erase *erase = &chip->erase;
	s64 owed_us;

	if (!erase->running)
		return true;

	/* Only DQ2 tells a suspended erase from one that has ended. */
	if (chip->no_toggle)
		return false;

	owed_us = ERASE_SLICE_US - ktime_us_delta(ktime_get(), erase->resumed);
	if (owed_us > 0)
		usleep_range(owed_us, owed_us + ERASE_SLICE_US / 10);

	/* The suspend command is valid only during an erase. */
	f49l800_tend_erase(chip);
	if (!erase->running)
		return true;

	erase->suspended = ktime_get();
	f49l800_erase_suspend(chip, erase->ofs);
	if (f49l800_wait(chip, erase->ofs, 0, F49L800_SUSPEND_US) == F49L800_SUSPENDED)
		return true;

	f49l800_tend_erase(chip);
	return !erase->running;
}

static bool f49l800_erase_overlaps(const struct f49l800_erase *erase, u32 ofs, u32 len)
{
	return max(ofs, erase->ofs) < min(ofs + len, erase->ofs + erase->size);
}

/* After a time-out, requests fail at once for as long as the chip stays busy. */
static int f49l800_recover(struct f49l800 *chip)
{
	if (!chip->stuck || chip->erase.running)
		return 0;

	if (f49l800_erase_state(chip) == F49L800_BUSY) {
		f49l800_log(err_ratelimited, chip, "still busy after a time-out\n");
		return -ETIMEDOUT;
	}

	return f49l800_settle(chip);
}

static int f49l800_take_turn(struct f49l800 *chip, u32 ofs, u32 len, bool read_only)
{
	int ret;

	mutex_lock(&chip->lock);
	for (;;) {
		if (chip->gone)
			ret = -ENODEV;
		else if (chip->halted && !read_only)
			ret = -ESHUTDOWN;
		else if (chip->asleep || f49l800_erase_overlaps(&chip->erase, ofs, len) ||
			 !f49l800_pause_erase(chip))
			ret = -EAGAIN;
		else
			ret = f49l800_recover(chip);

		if (ret != -EAGAIN)
			break;
		f49l800_sleep(chip);
	}

	if (ret)
		mutex_unlock(&chip->lock);
	return ret;
}

/* Takes the lock, with the given range readable. Others wait, so be brief. */
int f49l800_claim_read(struct f49l800 *chip, u32 ofs, u32 len)
{
	return f49l800_take_turn(chip, ofs, len, true);
}

/* The same for a caller that will send commands. */
int f49l800_claim(struct f49l800 *chip, u32 ofs, u32 len)
{
	return f49l800_take_turn(chip, ofs, len, false);
}

void f49l800_release(struct f49l800 *chip)
{
	struct f49l800_erase *erase = &chip->erase;

	if (erase->running) {
		/* The erase has lost this time, and some more until it is under way again. */
		s64 lost_us = ktime_us_delta(ktime_get(), erase->suspended) + ERASE_SLICE_US / 2;

		erase->deadline = ktime_add_us(erase->deadline, lost_us);
		f49l800_tend_erase(chip);
	}
	mutex_unlock(&chip->lock);
	cond_resched();
}

/* An erase that was refused, or cut short by RESET#, ends like a good one. */
static int f49l800_verify_erase(struct f49l800 *chip, u32 ofs, u32 size)
{
	struct map_info *map = chip->map;
	u8 cells[VERIFY_BYTES];
	u32 done;
	int ret;

	/* Whenever the lock was dropped, a program elsewhere may have timed out. */
	ret = f49l800_recover(chip);
	if (ret)
		return ret;

	/* Without power or with RESET# low, the bus may float to a blank look. */
	ret = f49l800_autoselect_checked(chip);
	f49l800_reset(chip);
	if (ret)
		return ret;

	for (done = 0; done < size; done += sizeof(cells)) {
		mutex_unlock(&chip->lock);
		cond_resched();
		mutex_lock(&chip->lock);

		ret = f49l800_recover(chip);
		if (ret)
			return ret;

		map_copy_from(map, cells, ofs + done, sizeof(cells));
		if (memchr_inv(cells, 0xff, sizeof(cells)))
			return -EIO;
	}

	return 0;
}

/* Erases and verifies one sector. */
int f49l800_run_erase(struct f49l800 *chip, u32 ofs, u32 size)
{
	struct f49l800_erase *erase = &chip->erase;
	struct map_info *map = chip->map;
	int ret;

	/* Claiming every sector waits for any other erase. */
	ret = f49l800_claim(chip, 0, F49L800_SIZE);
	if (ret)
		return ret;

	f49l800_sector_erase(chip, ofs);
	erase->ofs = ofs;
	erase->size = size;
	erase->running = true;
	erase->resumed = ktime_get();
	erase->deadline = ktime_add_us(erase->resumed, F49L800_ERASE_US);

	while (erase->running) {
		mutex_unlock(&chip->lock);
		usleep_range(F49L800_ERASE_POLL_US / 2, F49L800_ERASE_POLL_US);
		mutex_lock(&chip->lock);
		f49l800_tend_erase(chip);
	}

	/* A failed erase has changed the cells too. */
	INVALIDATE_CACHED_RANGE(map, ofs, size);
	ret = erase->result ?: f49l800_verify_erase(chip, ofs, size);

	erase->size = 0;
	wake_up_all(&chip->wait);
	f49l800_release(chip);
	return ret;
}

/* Raises a flag that keeps new commands away, and waits for read mode. */
static int f49l800_stop(struct f49l800 *chip, bool *flag)
{
	int ret = 0;

	mutex_lock(&chip->lock);
	*flag = true;
	wake_up_all(&chip->wait);
	while (chip->erase.size)
		f49l800_sleep(chip);
	if (chip->stuck)
		ret = f49l800_settle(chip);
	mutex_unlock(&chip->lock);

	return ret;
}

int f49l800_suspend(struct mtd_info *mtd)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	int ret;

	ret = f49l800_stop(chip, &chip->asleep);
	if (ret)
		f49l800_resume(mtd);
	return ret;
}

void f49l800_resume(struct mtd_info *mtd)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);

	mutex_lock(&chip->lock);
	/* Firmware may have had the chip. A stuck one is left to the next request. */
	if (!chip->stuck && !chip->gone)
		f49l800_settle(chip);
	chip->asleep = false;
	wake_up_all(&chip->wait);
	mutex_unlock(&chip->lock);
}

/* Without a reset line, the boot ROM finds the chip as we leave it. */
void f49l800_reboot(struct mtd_info *mtd)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);

	f49l800_stop(chip, &chip->halted);
}

/* After this the map is not touched, though the device may still be open. */
void f49l800_detach(struct mtd_info *mtd)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);

	f49l800_stop(chip, &chip->gone);

	/* An open partition is still suspended with the system: leave it no work. */
	mutex_lock(&chip->lock);
	chip->stuck = false;
	mutex_unlock(&chip->lock);
}
