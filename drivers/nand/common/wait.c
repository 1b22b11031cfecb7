// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting for the chip. Where the controller's own wait would keep the CPU busy, that of a
 * program or erase is left out, and the task sleeps through most of it here.
 */
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/iopoll.h>

#include "common.h"

#define SPIN_US		2
#define POLL_US		20
#define MAX_MARGIN_US	100
/* Twice the longest erase of any of the chips. */
#define TIMEOUT_US	20000

/* Without high-resolution timers, every sleep lasts until the next tick. */
static bool may_sleep(struct nand_chip *chip)
{
	return !nand_to_mtd(chip)->oops_panic_write && hrtimer_resolution <= NSEC_PER_USEC;
}

/* Reads the status until its @ready bit is set, at first without sleeping. */
int esmt_hynix_wait_status(struct nand_chip *chip, u8 ready, u8 *status)
{
	const struct nand_sdr_timings *sdr = nand_get_sdr_timings(nand_get_interface_config(chip));
	int ret, err;

	/* Until tWB is over, the chip may still say that it is ready. */
	if (chip_wait_spins(chip))
		ndelay(PSEC_TO_NSEC(sdr->tWB_max));

	if (!may_sleep(chip)) {
		ret = read_poll_timeout_atomic(nand_status_op, err, err || *status & ready,
					       SPIN_US, TIMEOUT_US, false, chip, status);
		return err ?: ret;
	}

	ret = read_poll_timeout(nand_status_op, err, err || *status & ready,
				0, chip_part(chip)->program_us, false, chip, status);
	if (ret)
		ret = read_poll_timeout(nand_status_op, err, err || *status & ready,
					POLL_US, TIMEOUT_US, false, chip, status);

	return err ?: ret;
}
EXPORT_SYMBOL_GPL(esmt_hynix_wait_status);

/*
 * A chip may be quicker than its datasheet says, and a board slow to wake. So the sleep is
 * as long as would have left a small margin to wait out the last time.
 */
static int sleep_then_wait(struct nand_chip *chip, int (*wait)(struct nand_chip *chip))
{
	struct common_chip *common = to_common(chip);
	const struct common_part *part = chip_part(chip);
	int typical = common->access == ACCESS_ERASE ? part->erase_us : part->program_us;
	int margin = min(typical / 8, MAX_MARGIN_US);
	bool cached = chip_confirm(chip) == NAND_CMD_CACHEDPROG;
	int *sleep_us = cached ? &common->cached_sleep_us : &common->sleep_us[common->access];
	ktime_t awake;
	int ret;

	/* The first page of a sequence has none before it to wait for. */
	if (!chip_wait_spins(chip) || !may_sleep(chip) || (cached && !common->open))
		return wait(chip);

	if (*sleep_us >= POLL_US)
		usleep_range(*sleep_us, *sleep_us);

	awake = ktime_get();
	ret = wait(chip);
	*sleep_us = clamp_t(s64, *sleep_us + ktime_us_delta(ktime_get(), awake) - margin,
			    0, typical - margin);

	return ret;
}

static int ready_status(struct nand_chip *chip)
{
	u8 status;

	return esmt_hynix_wait_status(chip, NAND_STATUS_READY, &status) ?: status;
}

/* After the confirm command of a program or erase. Returns the status, or an errno. */
int esmt_hynix_wait_done(struct nand_chip *chip)
{
	return sleep_then_wait(chip, ready_status);
}
EXPORT_SYMBOL_GPL(esmt_hynix_wait_done);

static int legacy_wait_done(struct nand_chip *chip)
{
	return sleep_then_wait(chip, to_common(chip)->legacy_wait);
}

void esmt_hynix_prepare_waits(struct nand_chip *chip)
{
	if (chip_has_exec_op(chip) || !chip_wait_spins(chip))
		return;

	to_common(chip)->legacy_wait = chip->legacy.waitfunc;
	chip->legacy.waitfunc = legacy_wait_done;
}
