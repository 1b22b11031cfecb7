// SPDX-License-Identifier: GPL-2.0-only
/*
 * The nonvolatile bits that protect the OTP area, lock a group of blocks permanently,
 * or disable that lock. Each can be set once and never be cleared.
 */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

#define F50D_T_PROG_MAX_US		600

/*
 * A bit that is set reads as a page of zeroes, without ECC. Allow for bitflips, but
 * not for so many that data could pass: one note denies that PROTECT has a status.
 */
#define F50D_PROTECT_MAX_BITFLIPS	64

/* Returns 1 if the bit that @mode and @row select is set, 0 if not, or an error. */
int f50d_read_protect_bit(struct f50d *chip, u8 mode, unsigned int row)
{
	int ret;

	ret = f50d_read_in_mode(chip, mode, row, NULL);
	if (ret)
		return ret;

	/* The OOB counts too, since a page of the array may well hold zeroes. */
	return memweight(chip->page, sizeof(chip->page)) <= F50D_PROTECT_MAX_BITFLIPS;
}

/*
 * Sets a bit with @opcode in @mode, and reads it back in @read_mode. That decides,
 * and not P_Fail. Returns 1 if the bit is now set, 0 if not, or an error.
 */
int f50d_program_protect_bit(struct f50d *chip, u8 mode, u8 opcode, unsigned int row, u8 read_mode)
{
	int ret;

	ret = f50d_set_mode(chip, mode);
	if (ret)
		return ret;

	ret = f50d_write_enable(chip);
	if (ret)
		return ret;

	/*
	 * "Permanent Block Lock Protection" allows a status read only after tPROG, and
	 * does not say that OIP is set. A command that failed may still have arrived.
	 */
	ret = f50d_send_row(chip->spinand, opcode, row);
	fsleep(F50D_T_PROG_MAX_US);
	if (ret)
		return f50d_bus_result(chip, ret);

	ret = f50d_wait(chip, 0, NULL);
	if (ret)
		return ret;

	ret = f50d_check_supply(chip);
	if (ret)
		return ret;

	return f50d_read_protect_bit(chip, read_mode, row);
}

/* Sets the bit that has @mode to itself, unless it is set already. */
int f50d_set_protect_bit(struct f50d *chip, u8 mode, const char *purpose)
{
	int ret;

	ret = f50d_read_protect_bit(chip, mode, 0);
	if (ret < 0)
		return ret;
	if (ret)
		return 0;

	ret = f50d_program_protect_bit(chip, mode, F50D_PROGRAM_EXECUTE, 0, mode);
	if (ret < 0)
		return ret;
	if (ret)
		return 0;

	dev_err(chip->dev, "the chip failed to %s\n", purpose);
	return -EIO;
}
