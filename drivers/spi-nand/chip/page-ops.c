// SPDX-License-Identifier: GPL-2.0-only
/* The command sequences that read, program and erase, in any of the chip's modes. */
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

/* "PROGRAM/READ/ERASE Characteristics", typical. */
#define F50D_T_RD_RAW_US	25
#define F50D_T_PROG_RAW_US	200
#define F50D_T_PROG_US		240
#define F50D_T_ERS_US		2000

/* Fills the buffer before a read that a controller may drop, and still report as done. */
#define F50D_POISON		0xa5

static int f50d_command(struct f50d *chip, u8 opcode, unsigned int row, unsigned int typical_us,
			u8 *status)
{
	ktime_t due = ktime_add_us(ktime_get(), typical_us);
	int ret;

	chip->cached.valid = false;
	ret = f50d_bus_result(chip, f50d_send_row(chip->spinand, opcode, row));
	if (ret)
		return ret;

	/* The chip has been at work while the controller's driver was finishing. */
	return f50d_wait(chip, max_t(s64, ktime_us_delta(due, ktime_get()), 0), status);
}

int f50d_write_enable(struct f50d *chip)
{
	return f50d_bus_result(chip, f50d_send_write_enable(chip->spinand));
}

static const struct f50d_maps *f50d_maps(struct f50d *chip, int mode)
{
	return mode == MTD_OPS_RAW ? &chip->xfer.raw_maps : &chip->xfer.ecc_maps;
}

int f50d_read_cache(struct f50d *chip, int mode, unsigned int column, unsigned int end)
{
	int ret;

	ret = f50d_transfer(chip, f50d_maps(chip, mode), SPI_MEM_DATA_IN, column, end);
	return f50d_bus_result(chip, ret);
}

/* Sends a command that changes cells. Returns 0, F50D_FAILED for @fail_bit, or an error. */
static int f50d_execute(struct f50d *chip, u8 opcode, unsigned int row, unsigned int typical_us,
			u8 fail_bit)
{
	u8 status;
	int ret;

	ret = f50d_command(chip, opcode, row, typical_us, &status);
	if (ret)
		return ret;

	ret = f50d_check_supply(chip);
	if (ret)
		return ret;

	return status & fail_bit ? F50D_FAILED : 0;
}

/* Brings a page into the chip's cache. */
int f50d_page_to_cache(struct f50d *chip, unsigned int row, u8 *status)
{
	return f50d_command(chip, F50D_PAGE_READ, row,
			    f50d_ecc_on(chip) ? F50D_T_RD_US : F50D_T_RD_RAW_US, status);
}

/*
 * Reads a page into chip->page, past the MTD device's ECC engine and statistics.
 * Returns -EOPNOTSUPP if the controller delivers nothing that way.
 */
int f50d_read_in_mode(struct f50d *chip, u8 mode, unsigned int row, u8 *status)
{
	int ret;

	ret = f50d_set_mode(chip, mode);
	if (ret)
		return ret;

	ret = f50d_page_to_cache(chip, row, status);
	if (ret)
		return ret;

	memset(chip->spinand->databuf, F50D_POISON, sizeof(chip->page));
	ret = f50d_read_cache(chip, MTD_OPS_RAW, 0, sizeof(chip->page));
	if (ret)
		return ret;
	memcpy(chip->page, chip->spinand->databuf, sizeof(chip->page));

	ret = f50d_check_supply(chip);
	if (ret)
		return ret;

	return memchr_inv(chip->page, F50D_POISON, sizeof(chip->page)) ? 0 : -EOPNOTSUPP;
}

/* Lays the request out as a whole page: the cache still holds the one before. */
static void f50d_fill_buffer(struct spinand_device *spinand, const struct nand_page_io_req *req)
{
	unsigned int from = req->datalen == F50D_PAGE_SIZE ? F50D_PAGE_SIZE : 0;

	memset(spinand->databuf + from, 0xff, F50D_RAW_PAGE_SIZE - from);
	if (req->datalen)
		memcpy(spinand->databuf + req->dataoffs, req->databuf.out, req->datalen);

	if (req->ooblen && req->mode == MTD_OPS_AUTO_OOB)
		mtd_ooblayout_set_databytes(spinand_to_mtd(spinand), req->oobbuf.out,
					    spinand->oobbuf, req->ooboffs, req->ooblen);
	else if (req->ooblen)
		memcpy(spinand->oobbuf + req->ooboffs, req->oobbuf.out, req->ooblen);
}

/* Programs a page in the current mode. */
int f50d_program(struct f50d *chip, unsigned int row, const struct nand_page_io_req *req)
{
	int ret;

	ret = f50d_write_enable(chip);
	if (ret)
		return ret;

	f50d_fill_buffer(chip->spinand, req);
	ret = f50d_transfer(chip, f50d_maps(chip, req->mode), SPI_MEM_DATA_OUT, 0,
			    F50D_RAW_PAGE_SIZE);
	if (ret)
		return f50d_bus_result(chip, ret);

	return f50d_execute(chip, F50D_PROGRAM_EXECUTE, row,
			    f50d_ecc_on(chip) ? F50D_T_PROG_US : F50D_T_PROG_RAW_US,
			    STATUS_PROG_FAILED);
}

int f50d_erase_op(struct f50d *chip, unsigned int block)
{
	int ret;

	ret = f50d_write_enable(chip);
	if (ret)
		return ret;

	return f50d_execute(chip, F50D_BLOCK_ERASE, block * F50D_BLOCK_PAGES, F50D_T_ERS_US,
			    STATUS_ERASE_FAILED);
}
