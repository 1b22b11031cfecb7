// SPDX-License-Identifier: GPL-2.0-only
/*
 * Access to the F49L800 while it erases, by Erase Suspend and Erase Resume.
 *
 * A sector erase takes most of a second and runs with the lock dropped. A request
 * for another sector suspends it from f49l800_get_chip() to f49l800_put_chip().
 * A request for the same sector waits until the erase has ended.
 */
#include <linux/delay.h>
#include <linux/sched.h>

#include "f49l800.h"
#include "params.h"

/*
 * An erase that is suspended as soon as it is resumed makes no progress. The
 * datasheet gives no minimum time between the two; this one keeps the read
 * latency below a millisecond.
 */
#define RESUME_TO_SUSPEND_US	500

static struct word_param disable = { .words = (const char * const []){ "erase-suspend", NULL } };
module_param_words(disable, disable);
MODULE_PARM_DESC(disable, "Fast paths to turn off: erase-suspend, or all");

/* Returns NULL if erases are suspended. */
const char *f49l800_why_no_erase_suspend(const struct f49l800 *chip)
{
	if (disable.given)
		return "by disable=";

	/* Only DQ2 tells a suspended erase from one that has ended. */
	if (chip->no_toggle)
		return "DQ6 does not toggle on this bus";

	return chip->suspend_paused ? "paused" : NULL;
}

/* Takes a list as for disable=. */
int f49l800_pause(struct f49l800 *chip, const char __user *buf, size_t len)
{
	long paths = word_param_from_user(&disable, buf, len);

	if (paths < 0)
		return paths;

	mutex_lock(&chip->lock);
	chip->suspend_paused = paths;
	mutex_unlock(&chip->lock);

	return 0;
}

/* Sleeps, without the lock, until the next wake-up. */
void f49l800_sleep(struct f49l800 *chip)
{
	DEFINE_WAIT(wait);

	prepare_to_wait(&chip->wait, &wait, TASK_UNINTERRUPTIBLE);
	mutex_unlock(&chip->lock);
	schedule();
	finish_wait(&chip->wait, &wait);
	mutex_lock(&chip->lock);
}

/* Records the result of an erase that has ended, and resumes one that is suspended. */
void f49l800_poll_erase(struct f49l800 *chip)
{
	struct f49l800_erase *erase = &chip->erase;
	enum f49l800_state state;
	bool late;

	if (!erase->running)
		return;

	/* Read the time before the status, so that preemption cannot cause a time-out. */
	late = ktime_after(ktime_get(), erase->deadline);
	if (chip->no_toggle)
		state = f49l800_poll_dq7(chip, erase->ofs);
	else
		state = f49l800_state(chip, erase->ofs);

	if (state == F49L800_FAILED) {
		f49l800_reset(chip);
		/* If the erase is still suspended, DQ5 came from a timed-out program. */
		if (f49l800_state(chip, erase->ofs) == F49L800_SUSPENDED)
			state = F49L800_SUSPENDED;
	}

	if (state == F49L800_READY) {
		erase->result = 0;
	} else if (state == F49L800_FAILED) {
		erase->result = -EIO;
	} else if (late) {
		erase->result = -ETIMEDOUT;
		chip->timed_out = true;
	} else {
		if (state == F49L800_SUSPENDED) {
			f49l800_cmd_erase_resume(chip, erase->ofs);
			erase->resumed = ktime_get();
		}
		return;
	}
	erase->running = false;
}

/* Returns false if an erase is running and cannot be suspended. */
static bool f49l800_suspend_erase(struct f49l800 *chip)
{
	struct f49l800_erase *erase = &chip->erase;
	s64 remaining_us;

	if (!erase->running)
		return true;

	if (f49l800_why_no_erase_suspend(chip))
		return false;

	remaining_us = RESUME_TO_SUSPEND_US - ktime_us_delta(ktime_get(), erase->resumed);
	if (remaining_us > 0)
		usleep_range(remaining_us, remaining_us + RESUME_TO_SUSPEND_US / 10);

	/* The suspend command is valid only during an erase. */
	f49l800_poll_erase(chip);
	if (!erase->running)
		return true;

	erase->suspended = ktime_get();
	f49l800_cmd_erase_suspend(chip, erase->ofs);
	if (f49l800_wait(chip, erase->ofs, F49L800_SUSPEND_US) == F49L800_SUSPENDED)
		return true;

	f49l800_poll_erase(chip);
	return !erase->running;
}

static bool f49l800_erase_overlaps(const struct f49l800_erase *erase, u32 ofs, u32 len)
{
	return max(ofs, erase->ofs) < min(ofs + len, erase->ofs + erase->size);
}

/* After a time-out, this fails at once for as long as the chip stays busy. */
int f49l800_recover(struct f49l800 *chip)
{
	if (!chip->timed_out || chip->erase.running)
		return 0;

	if (f49l800_busy(chip))
		return -ETIMEDOUT;

	return f49l800_enter_read_mode(chip);
}

static int __f49l800_get_chip(struct f49l800 *chip, u32 ofs, u32 len, bool read_only)
{
	int ret;

	mutex_lock(&chip->lock);
	for (;;) {
		if (chip->removed)
			ret = -ENODEV;
		else if (chip->shutdown && !read_only)
			ret = -ESHUTDOWN;
		else if (chip->suspended || f49l800_erase_overlaps(&chip->erase, ofs, len) ||
			 !f49l800_suspend_erase(chip))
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

/* Takes the lock and makes the range readable, suspending an erase if necessary. */
int f49l800_get_chip_for_read(struct f49l800 *chip, u32 ofs, u32 len)
{
	return __f49l800_get_chip(chip, ofs, len, true);
}

/* Like f49l800_get_chip_for_read(), for a caller that will send commands. */
int f49l800_get_chip(struct f49l800 *chip, u32 ofs, u32 len)
{
	return __f49l800_get_chip(chip, ofs, len, false);
}

/* Resumes a suspended erase and drops the lock. */
void f49l800_put_chip(struct f49l800 *chip)
{
	struct f49l800_erase *erase = &chip->erase;

	if (erase->running) {
		/* Extend the time-out by the time suspended, plus a margin for resuming. */
		s64 suspended_us = ktime_us_delta(ktime_get(), erase->suspended) +
				   RESUME_TO_SUSPEND_US / 2;

		erase->deadline = ktime_add_us(erase->deadline, suspended_us);
		f49l800_poll_erase(chip);
	}
	mutex_unlock(&chip->lock);
	cond_resched();
}
