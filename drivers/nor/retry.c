// SPDX-License-Identifier: GPL-2.0-only
/*
 * Repeating a program or erase that has failed, as the datasheet asks after a reset (7.2).
 *
 * Nothing above does it for a NOR: JFFS2 abandons a sector after one failed erase, and
 * UBI turns read-only. So this tries as often and as long as cfi_cmdset_0002, and like
 * that gives -EIO in the end.
 */
#include "f49l800.h"

bool f49l800_has_failed(const struct f49l800_retry *retry, u32 ofs)
{
	return retry->failures && ofs == retry->ofs;
}

/* Counts a failure at @ofs. Each word and each sector gets all the tries. */
bool f49l800_may_retry(struct f49l800_retry *retry, u32 ofs)
{
	if (ofs != retry->ofs)
		retry->failures = 0;
	retry->ofs = ofs;

	return ++retry->failures < F49L800_TRIES;
}

/* After @err at @ofs, returns 0 once the chip is ready for another try, or else the final error. */
int f49l800_prepare_retry(struct f49l800 *chip, struct f49l800_retry *retry, u32 ofs, int err)
{
	int ret;

	if (err == -ETIMEDOUT)
		f49l800_log(err, chip, "%s at 0x%05x timed out\n", retry->what, ofs);
	else if (err != -EIO && err != -ENOTEMPTY)
		return err;

	/* The cells are to blame only if the chip responds and the sector is still unprotected. */
	ret = f49l800_check_unprotected(chip, ofs, 1, retry->patience_us);
	if (ret)
		return ret;

	if (f49l800_may_retry(retry, ofs)) {
		if (err == -EIO && retry->failures == 1)
			f49l800_log(warn, chip, "repeating the %s at 0x%05x\n", retry->what, ofs);
		return 0;
	}

	if (err == -ENOTEMPTY)
		f49l800_log(err, chip, "0x%05x needs an erase before this write\n", ofs);
	else
		f49l800_log(err, chip, "%s at 0x%05x failed\n", retry->what, ofs);
	return -EIO;
}
