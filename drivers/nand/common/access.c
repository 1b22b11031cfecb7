// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each page or block is one access, between a begin and an end. That is where a
 * transfer's error is caught, and the chip is brought back from a failure.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/delay.h>
#include <linux/export.h>

#include "compat.h"
#include "common.h"

/* The longest erase of any of the chips */
#define SETTLE_MS	10

/*
 * A reset would abort a program or erase. Nor can the chip be asked: it may as well
 * be within a sequence that allows no READ STATUS.
 */
static void let_settle(struct nand_chip *chip)
{
	if (nand_to_mtd(chip)->oops_panic_write)
		mdelay(SETTLE_MS);
	else
		fsleep(SETTLE_MS * USEC_PER_MSEC);
}

static int recover(struct nand_chip *chip)
{
	struct common_chip *common = to_common(chip);
	u8 status;
	int ret;

	common->open = false;
	ret = nand_reset_op(chip);

	/* An HY27 ignores a reset after a reset, and R/B# then has no edge to wait for. */
	if (ret && !(ret == -ETIMEDOUT && chip_has_small_pages(chip)))
		return ret;
	common->claim.bus_error = 0;

	/* A legacy reset does not say that it timed out. */
	ret = nand_status_op(chip, &status);
	if (ret)
		return ret;
	if (!(status & NAND_STATUS_READY))
		return -ETIMEDOUT;

	__clear_bit(chip->cur_cs, &common->needs_reset);
	return 0;
}

/* The access may @use these features. esmt_hynix_end() follows even if this fails. */
int esmt_hynix_begin(struct nand_chip *chip, enum chip_access access, unsigned int use)
{
	struct common_chip *common = to_common(chip);

	chip_yield(chip);
	compat_nand_cancel_cont_read(chip);
	common->claim.bus_error = 0;
	common->accessing = true;
	common->access = access;
	common->fetched = false;
	common->use = use;

	return test_bit(chip->cur_cs, &common->needs_reset) ? recover(chip) : 0;
}

/* Takes the access's result, and returns the true one. */
int esmt_hynix_end(struct nand_chip *chip, int ret)
{
	struct common_chip *common = to_common(chip);
	struct nand_claim *claim = &common->claim;

	common->accessing = false;
	common->use = 0;

	/* With these, the chip or an accessor has answered. */
	if (!claim->bus_error && ret < 0 && ret != -EROFS && ret != -EBADMSG && ret != -EINVAL &&
	    (ret != -EIO || common->access == ACCESS_READ))
		claim->bus_error = ret;

	if (claim->bus_error || (ret < 0 && common->open))
		chip_distrust(chip);
	if (!claim->bus_error)
		return ret;

	if (common->access != ACCESS_READ)
		let_settle(chip);
	return claim->bus_error;
}

int esmt_hynix_check_wp(struct nand_chip *chip)
{
	u8 status;
	int ret;

	if (chip->options & NAND_BROKEN_XD || compat_nand_controller_wp(chip))
		return 0;

	ret = nand_status_op(chip, &status);
	if (ret)
		return ret;

	return status & NAND_STATUS_WP ? 0 : -EROFS;
}

void esmt_hynix_log_failure(struct nand_chip *chip, enum chip_access access, unsigned int page,
			    int err, const char *cause)
{
	static const char * const names[] = { "read", "write", "erase" };
	struct nand_claim *claim = &to_common(chip)->claim;

	if (err == -ETIMEDOUT)
		cause = "the chip stays busy";
	else if (claim->bus_error)
		cause = "bus error";
	else if (!cause && err == -EIO)
		cause = "the chip reports a failure";
	else if (!cause && err == -EROFS)
		cause = "WP# is low";

	if (cause)
		pr_err_ratelimited("%s: %s at 0x%llx: %s (%d)\n", claim->label, names[access],
				   (u64)chip->cur_cs << chip->chip_shift |
				   (u64)page << chip->page_shift, cause, err);
}

/*
 * Returns the errno for a write or erase. The controller's own goes up as it is, since
 * UBI and JFFS2 recover from -EIO. But they answer it by retiring one block after the
 * other. So once a fault of the bus has cost a block and goes on, it is -EBUSY.
 */
int esmt_hynix_spare_blocks(struct nand_chip *chip, enum chip_access access, int err)
{
	struct bus_fault *fault = &to_common(chip)->faults[access];
	u32 bad_blocks = nand_to_mtd(chip)->ecc_stats.badblocks;

	if (!err || !to_common(chip)->claim.bus_error) {
		fault->lasts = false;
		return err;
	}

	if (!fault->lasts)
		*fault = (struct bus_fault){ .lasts = true, .bad_blocks = bad_blocks };

	return err == -EIO && bad_blocks != fault->bad_blocks ? -EBUSY : err;
}

/* The panic may have left the chip anywhere in a sequence. */
int esmt_hynix_panic(struct nand_chip *chip)
{
	int ret;

	if (mutex_is_locked(&chip->lock)) {
		let_settle(chip);
		chip_distrust(chip);
	}

	ret = esmt_hynix_end(chip, esmt_hynix_begin(chip, ACCESS_READ, 0));

	/* The write gets its chance even so. */
	to_common(chip)->needs_reset = 0;
	return ret;
}
EXPORT_SYMBOL_GPL(esmt_hynix_panic);

/* The chip may have been without power, and few controllers send the reset that is then due. */
void esmt_hynix_resume(struct nand_chip *chip)
{
	to_common(chip)->needs_reset = ~0UL;
}
