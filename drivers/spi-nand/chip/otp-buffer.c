// SPDX-License-Identifier: GPL-2.0-only
/* A file that waits in memory, so that it goes to the user OTP in one request. */
#include <linux/slab.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

/* The file may be a secret. */
void f50d_otp_drop_buffer(struct f50d *chip)
{
	kvfree_sensitive(chip->otp.buffer, F50D_OTP_SIZE);
	chip->otp.buffer = NULL;
	chip->otp.buffered = 0;
}

static int f50d_otp_append(struct f50d *chip, loff_t offset, const u8 *data, size_t len)
{
	if (!offset) {
		f50d_otp_drop_buffer(chip);
		WRITE_ONCE(chip->otp.ticket, chip->otp.ticket + 1);
		chip->otp.buffer = kvmalloc(F50D_OTP_SIZE, GFP_KERNEL);
		if (!chip->otp.buffer)
			return -ENOMEM;
	}

	if (offset != chip->otp.buffered) {
		dev_err(chip->dev, "otp_buffer takes one file, from its start and with no gap\n");
		f50d_otp_drop_buffer(chip);
		return -EINVAL;
	}

	memcpy(chip->otp.buffer + offset, data, len);
	chip->otp.buffered += len;
	return 0;
}

/* Collects a file in memory, where sysfs delivers it in pieces, all within F50D_OTP_SIZE. */
int f50d_otp_fill_buffer(struct f50d *chip, loff_t offset, const u8 *data, size_t len)
{
	int ret;

	if (!chip->has_modes)
		return -EOPNOTSUPP;

	/* Not f50d_get(): a fault on the bus must not leave an earlier file in its place. */
	ret = f50d_acquire(chip);
	if (ret)
		return ret;

	ret = f50d_otp_append(chip, offset, data, len);
	f50d_release(chip);
	return ret;
}

static int f50d_otp_check_buffer(struct f50d *chip, unsigned int len, const unsigned int *ticket)
{
	if (ticket && *ticket != chip->otp.ticket) {
		dev_err(chip->dev, "otp_buffer holds file %u, and the ticket is for file %u\n",
			chip->otp.ticket, *ticket);
		return -EINVAL;
	}
	if (!len || len != chip->otp.buffered) {
		dev_err(chip->dev, "otp_buffer holds %zu bytes, and otp_write asks for %u\n",
			chip->otp.buffered, len);
		return -EINVAL;
	}

	return 0;
}

/* @len shows that all of the file has arrived, and @ticket, if any, that it is the caller's. */
int f50d_otp_write_buffer(struct f50d *chip, unsigned int to, unsigned int len,
			  const unsigned int *ticket)
{
	int ret;

	ret = f50d_get_modes(chip);
	if (ret)
		return ret;

	ret = f50d_otp_check_buffer(chip, len, ticket);
	if (!ret)
		ret = f50d_otp_store(chip, to, len, chip->otp.buffer, true);
	f50d_otp_drop_buffer(chip);
	return f50d_put(chip, ret);
}
