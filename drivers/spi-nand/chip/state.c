// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the chip in a known state. Between operations it is ready for plain
 * array reads with ECC on, which is what a boot ROM expects after a reset that
 * leaves the flash powered. Whenever that is in doubt it is reset and set up anew.
 */
#include <linux/async.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "f50d4g41xb.h"

#define F50D_POLLS_PER_WAIT	32
#define F50D_RESUME_TIMEOUT	(10 * HZ)

/* Takes the result of an SPI call, and returns it. */
int f50d_bus_result(struct f50d *chip, int ret)
{
	if (ret < 0) {
		chip->bus_error = ret;
		chip->stale = true;
	}
	return ret;
}

static void f50d_report_bus_error(struct f50d *chip)
{
	if (chip->bus_error == -ETIMEDOUT)
		dev_err_ratelimited(chip->dev, "timed out: check the chip's supply and wiring\n");
	else if (chip->bus_error)
		dev_err_ratelimited(chip->dev, "SPI transfer failed (%d): check the controller\n",
				    chip->bus_error);
	chip->bus_error = 0;
}

int f50d_wait(struct f50d *chip, unsigned int typical_us, u8 *status)
{
	unsigned int poll_us = max(typical_us / F50D_POLLS_PER_WAIT, F50D_MIN_POLL_US);

	return f50d_bus_result(chip, f50d_poll(chip->spinand, typical_us, poll_us, status));
}

static int f50d_reset(struct f50d *chip)
{
	int ret;

	chip->cached.valid = false;
	ret = f50d_bus_result(chip, f50d_send_reset(chip->spinand));
	if (ret)
		return ret;

	return f50d_wait(chip, F50D_T_RST_US, NULL);
}

static int f50d_read_reg(struct f50d *chip, u8 reg, u8 *value)
{
	return f50d_bus_result(chip, f50d_get_feature(chip->spinand, reg, value));
}

/* @found is what the register then holds. */
static int f50d_write_reg(struct f50d *chip, u8 reg, u8 value, u8 *found)
{
	int times = chip->late_writes ? 2 : 1;
	int ret;

	while (times--) {
		ret = f50d_set_feature(chip->spinand, reg, value);
		if (ret)
			return f50d_bus_result(chip, ret);
	}

	return f50d_read_reg(chip, reg, found);
}

/* A register does not hold what was written to it. */
static int f50d_restarted(struct f50d *chip)
{
	dev_err_ratelimited(chip->dev, "the chip has restarted: check its supply\n");
	chip->stale = true;
	return -ECONNRESET;
}

/**
 * f50d_check_supply() - find out whether the chip has restarted
 * @chip: the chip
 *
 * After a dip in its supply the chip is ready and shows no failure, whatever it
 * was doing, and has the array's first page in its cache. Only its registers
 * tell: it is back in normal mode, with every block locked.
 *
 * Return: 0, -ECONNRESET if it has restarted, or another error.
 */
int f50d_check_supply(struct f50d *chip)
{
	bool by_cfg = chip->cfg & F50D_MODE_MASK || chip->lock == F50D_POWER_UP_LOCK;
	u8 found;
	int ret;

	ret = f50d_read_reg(chip, by_cfg ? REG_CFG : REG_BLOCK_LOCK, &found);
	if (ret)
		return ret;

	return found == (by_cfg ? chip->cfg : chip->lock) ? 0 : f50d_restarted(chip);
}

/*
 * LOT_EN stays set by itself, and is not sent again: after a dip that has not been
 * noticed yet, it would freeze the power-up's lock.
 */
static int f50d_write_cfg(struct f50d *chip, u8 cfg)
{
	u8 expected = cfg | (chip->cfg & F50D_LOT_EN), found;
	int ret;

	if (expected == chip->cfg)
		return 0;

	ret = f50d_write_reg(chip, REG_CFG, cfg, &found);
	if (ret)
		return ret;
	if (found != expected)
		return f50d_restarted(chip);

	chip->cfg = found;
	return 0;
}

/**
 * f50d_set_mode() - set the bits of REG_CFG that vary between operations
 * @chip: the chip
 * @mode: an F50D_MODE_* value, F50D_ECC_EN and F50D_CONTI_RD
 *
 * "Exit OTP": the way out of a mode is through the normal one and a RESET.
 *
 * Return: 0 or an error.
 */
int f50d_set_mode(struct f50d *chip, u8 mode)
{
	int ret;

	if (chip->cfg & F50D_MODE_MASK && (chip->cfg ^ mode) & F50D_MODE_MASK) {
		ret = f50d_write_cfg(chip, chip->drive | (mode & F50D_ECC_EN));
		if (ret)
			return ret;

		ret = f50d_reset(chip);
		if (ret)
			return ret;
	}

	return f50d_write_cfg(chip, chip->drive | mode);
}

/* Switches the ECC over and back. Returns 1 if both writes landed, else 0 or an error. */
static int f50d_try_writes(struct f50d *chip)
{
	u8 idle, found, away;
	int ret;

	ret = f50d_read_reg(chip, REG_CFG, &found);
	if (ret)
		return ret;

	idle = (found & F50D_DS) | chip->idle_mode;
	ret = f50d_write_reg(chip, REG_CFG, idle ^ F50D_ECC_EN, &away);
	if (ret)
		return ret;

	ret = f50d_write_reg(chip, REG_CFG, idle, &found);
	if (ret)
		return ret;

	return (away ^ found) == F50D_ECC_EN && (found & ~F50D_LOT_EN) == idle;
}

/**
 * f50d_test_writes() - find out whether register writes land as they are sent
 * @chip: the chip
 *
 * Some versions of spi-qpic-snand send each SET FEATURES with the value of the one
 * before. A lock value would then select the OTP or set LOT_EN, which no reading
 * back can undo. Such a controller gets each value twice, and only values that are
 * harmless in both registers.
 *
 * This also ends the modes that RESET keeps, in case the probe gets no further.
 *
 * Return: 0 or an error.
 */
int f50d_test_writes(struct f50d *chip)
{
	int ret;

	ret = f50d_try_writes(chip);
	if (ret <= 0) {
		/* One glitch or dip must cost neither the probe nor the locks. */
		f50d_settle(chip->spinand);
		ret = f50d_try_writes(chip);
	}
	if (ret < 0)
		return ret;

	chip->late_writes = !ret;
	return 0;
}

/* The only place that writes the lock or freezes it */
static int f50d_restore(struct f50d *chip)
{
	u8 lock;
	int ret;

	f50d_settle(chip->spinand);
	ret = f50d_reset(chip);
	if (ret)
		return ret;

	ret = f50d_write_reg(chip, REG_BLOCK_LOCK, chip->wanted.bits, &lock);
	if (ret)
		return ret;

	ret = f50d_read_reg(chip, REG_CFG, &chip->cfg);
	if (ret)
		return ret;

	/* Only a frozen lock may differ. */
	if (lock != chip->wanted.bits && !(lock & F50D_BRWD) && !(chip->cfg & F50D_LOT_EN))
		return f50d_restarted(chip);
	chip->lock = lock;

	ret = f50d_set_mode(chip, chip->idle_mode);
	if (ret)
		return ret;

	ret = f50d_check_supply(chip);
	if (ret || !chip->wanted.tight || chip->cfg & F50D_LOT_EN)
		return ret;

	ret = f50d_write_cfg(chip, chip->cfg | F50D_LOT_EN);
	if (ret)
		return ret;

	return f50d_check_supply(chip);
}

static int f50d_recover(struct f50d *chip)
{
	int ret;

	ret = f50d_restore(chip);
	if (ret && ret != -ETIMEDOUT)
		ret = f50d_restore(chip);

	chip->stale = ret;
	return ret;
}

/* Called with spinand->lock held. If it fails, no f50d_end() follows. */
int f50d_begin(struct f50d *chip)
{
	int ret;

	cond_resched();
	if (!chip->stale)
		return 0;

	ret = f50d_recover(chip);
	f50d_report_bus_error(chip);
	return ret;
}

/* Returns @ret, the result of the operation, which nothing here can undo. */
int f50d_end(struct f50d *chip, int ret)
{
	if (!chip->stale)
		f50d_set_mode(chip, chip->idle_mode);

	if (chip->stale) {
		f50d_report_bus_error(chip);

		/* If this fails too, the next operation tries again and reports it. */
		f50d_recover(chip);
		chip->bus_error = 0;
	}
	return ret;
}

/* Another device's suspend or resume callback may use the flash, and the resume waits for it. */
static bool f50d_must_wait(const struct f50d *chip)
{
	return chip->suspender && chip->suspender != current && !current_is_async();
}

/**
 * f50d_acquire() - take spinand->lock for a request
 * @chip: the chip
 *
 * Writeback is not frozen during a suspend, and waits here for the resume. The
 * wait has an end, in case it is a callback's own worker that asks.
 *
 * Return: 0, or -ESHUTDOWN without the lock.
 */
int f50d_acquire(struct f50d *chip)
{
	unsigned long left = F50D_RESUME_TIMEOUT;

	mutex_lock(&chip->spinand->lock);
	while (f50d_must_wait(chip) && left) {
		mutex_unlock(&chip->spinand->lock);
		left = wait_for_completion_timeout(&chip->awake, left);
		mutex_lock(&chip->spinand->lock);
	}

	if (chip->shut_down) {
		mutex_unlock(&chip->spinand->lock);
		return -ESHUTDOWN;
	}

	/* The supply may have been off since the last request. */
	if (chip->suspender)
		chip->stale = true;
	return 0;
}

void f50d_release(struct f50d *chip)
{
	mutex_unlock(&chip->spinand->lock);
}

/* f50d_acquire() and f50d_begin(), for callers that are in no hurry. */
int f50d_get(struct f50d *chip)
{
	int ret;

	ret = f50d_acquire(chip);
	if (ret)
		return ret;

	/* If this fails, the chip is set up anew. */
	if (!chip->stale)
		f50d_check_supply(chip);

	ret = f50d_begin(chip);
	if (ret)
		f50d_release(chip);
	return ret;
}

/* f50d_get() for callers that need a mode other than the array's. */
int f50d_get_modes(struct f50d *chip)
{
	if (!chip->has_modes)
		return -EOPNOTSUPP;

	return f50d_get(chip);
}

int f50d_put(struct f50d *chip, int ret)
{
	f50d_end(chip, ret);
	f50d_release(chip);
	return ret;
}

int f50d_suspend(struct mtd_info *mtd)
{
	struct f50d *chip = mtd_to_f50d(mtd);

	mutex_lock(&chip->spinand->lock);
	reinit_completion(&chip->awake);
	chip->suspender = current;
	mutex_unlock(&chip->spinand->lock);
	return 0;
}

void f50d_resume(struct mtd_info *mtd)
{
	struct f50d *chip = mtd_to_f50d(mtd);

	mutex_lock(&chip->spinand->lock);
	chip->suspender = NULL;
	chip->stale = true;
	complete_all(&chip->awake);

	if (!chip->shut_down && !f50d_begin(chip) && chip->lock != chip->wanted.bits)
		dev_warn(chip->dev, "the block lock was frozen during the resume, at A0h = %02Xh\n",
			 chip->lock);
	mutex_unlock(&chip->spinand->lock);
}

/*
 * The RESET also leaves the first page in the cache, as a power-up does. By ID the
 * chip stays open, as under the unmodified kernel: pstore writes its log after this.
 */
void f50d_shutdown(struct spinand_device *spinand)
{
	struct f50d *chip = spinand->priv;

	mutex_lock(&spinand->lock);
	chip->stale = true;
	if (!chip->shut_down)
		f50d_begin(chip);
	chip->shut_down = chip->named;
	mutex_unlock(&spinand->lock);
}
