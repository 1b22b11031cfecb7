// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the chip in a known state. Between operations it is ready for plain
 * array reads with ECC on, which is what a boot ROM expects after a reset that
 * leaves the flash powered. Whenever that is in doubt it is reset and set up anew.
 */
#include <linux/minmax.h>

#include "f50d4g41xb.h"

#define F50D_POLLS_PER_WAIT	32

/*
 * Takes the result of an SPI call. Controllers report their faults as -EIO,
 * -EBUSY or -EAGAIN, on which UBI would retire a good block or retry for ever.
 */
int f50d_bus_result(struct f50d *chip, int ret)
{
	if (ret >= 0)
		return ret;

	chip->bus_error = ret;
	chip->stale = true;
	return ret == -ETIMEDOUT || ret == -ENOMEM ? ret : -ECOMM;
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
	u8 mode = chip->cfg & F50D_MODE_MASK, found;
	int ret;

	ret = f50d_get_feature(chip->spinand, mode ? REG_CFG : REG_BLOCK_LOCK, &found);
	if (ret)
		return f50d_bus_result(chip, ret);
	if (mode ? (found & F50D_MODE_MASK) == mode : found == chip->lock)
		return 0;

	dev_err_ratelimited(chip->dev, "the chip has restarted: check its supply\n");
	chip->stale = true;
	return -ECONNRESET;
}

int f50d_write_cfg(struct f50d *chip, u8 cfg)
{
	int ret;

	if (cfg == chip->cfg)
		return 0;

	ret = f50d_set_feature(chip->spinand, REG_CFG, cfg);
	if (ret)
		return ret;

	chip->cfg = cfg;
	return 0;
}

/**
 * f50d_set_mode() - set the bits of REG_CFG that vary between operations
 * @chip: the chip
 * @mode: an F50D_MODE_* value, F50D_ECC_EN and F50D_CONTI_RD
 *
 * Return: 0 or an error.
 */
int f50d_set_mode(struct f50d *chip, u8 mode)
{
	u8 cfg = chip->config | mode, found;
	int ret;

	ret = f50d_bus_result(chip, f50d_write_cfg(chip, cfg));
	if (ret || !(mode & F50D_MODE_MASK))
		return ret;

	/* In the wrong one of these modes, the same command destroys something else. */
	ret = f50d_get_feature(chip->spinand, REG_CFG, &found);
	if (!ret && (found ^ cfg) & F50D_MODE_MASK)
		ret = -EPROTO;
	return f50d_bus_result(chip, ret);
}

/* The register may be frozen, so chip->lock says what came of it. */
int f50d_write_lock(struct f50d *chip, u8 value)
{
	int ret;

	if (!(chip->cfg & F50D_LOT_EN)) {
		ret = f50d_set_feature(chip->spinand, REG_BLOCK_LOCK, value);
		if (ret)
			return f50d_bus_result(chip, ret);
	}

	ret = f50d_get_feature(chip->spinand, REG_BLOCK_LOCK, &chip->lock);
	return f50d_bus_result(chip, ret);
}

static int f50d_recover(struct f50d *chip)
{
	struct spinand_device *spinand = chip->spinand;
	int ret;

	/* RESET would spoil a program or erase that is still running. */
	ret = f50d_poll(spinand, 0, SPINAND_ERASE_POLL_DELAY_US, NULL);
	if (ret && ret != -ETIMEDOUT)
		return f50d_bus_result(chip, ret);

	ret = f50d_reset(chip);
	if (ret)
		return ret;

	ret = f50d_bus_result(chip, f50d_get_feature(spinand, REG_CFG, &chip->cfg));
	if (ret)
		return ret;

	/* The lock comes first, since LOT_EN freezes it. */
	chip->config |= chip->cfg & F50D_LOT_EN;
	ret = f50d_write_lock(chip, chip->lock);
	if (ret)
		return ret;

	ret = f50d_set_mode(chip, chip->idle_mode);
	if (ret)
		return ret;

	chip->stale = false;
	return 0;
}

static int f50d_prepare(struct f50d *chip, bool check)
{
	int ret = 0;

	wait_for_completion(&chip->awake);
	if (chip->shut_down)
		return -ESHUTDOWN;

	if (check && !chip->stale)
		ret = f50d_check_supply(chip);
	if (ret && ret != -ECONNRESET)
		return f50d_end(chip, ret);
	if (!chip->stale)
		return 0;

	ret = f50d_recover(chip);
	f50d_report_bus_error(chip);
	return ret;
}

/*
 * Called with spinand->lock held. If it fails, no f50d_end() follows. Operations
 * check the supply when they are done. That is too late with LOT_EN, which any
 * change of mode would by then have set on top of the power-up's lock.
 */
int f50d_begin(struct f50d *chip)
{
	return f50d_prepare(chip, chip->config & F50D_LOT_EN);
}

/* Returns @ret, the result of the operation, which nothing here can undo. */
int f50d_end(struct f50d *chip, int ret)
{
	bool special = chip->cfg & F50D_MODE_MASK;

	/* "Exit OTP" asks for a RESET after the mode bits are cleared. */
	if (!chip->stale && !f50d_set_mode(chip, chip->idle_mode) && special)
		f50d_reset(chip);

	if (chip->stale) {
		f50d_report_bus_error(chip);

		/* If this fails too, the next operation tries again and reports it. */
		f50d_recover(chip);
		chip->bus_error = 0;
	}
	return ret;
}

/* f50d_begin() for callers that do not hold the lock yet, and are in no hurry. */
int f50d_get(struct f50d *chip)
{
	int ret;

	mutex_lock(&chip->spinand->lock);
	ret = f50d_prepare(chip, true);
	if (ret)
		mutex_unlock(&chip->spinand->lock);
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
	mutex_unlock(&chip->spinand->lock);
	return ret;
}

/* Writeback is not frozen, so requests may still come. They wait for the resume. */
int f50d_suspend(struct mtd_info *mtd)
{
	struct f50d *chip = mtd_to_f50d(mtd);

	mutex_lock(&chip->spinand->lock);
	reinit_completion(&chip->awake);
	chip->stale = true;
	mutex_unlock(&chip->spinand->lock);
	return 0;
}

void f50d_resume(struct mtd_info *mtd)
{
	struct f50d *chip = mtd_to_f50d(mtd);
	u8 lock = chip->lock;

	/* A waiting request holds the mutex, and will restore the chip itself. */
	complete_all(&chip->awake);
	if (f50d_get(chip))
		return;

	if (chip->lock != lock)
		dev_warn(chip->dev, "the block lock was frozen during the resume, at A0h = %02Xh\n",
			 chip->lock);
	f50d_put(chip, 0);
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
	f50d_begin(chip);
	chip->shut_down = chip->named;
	mutex_unlock(&spinand->lock);
}
