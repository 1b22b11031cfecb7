// SPDX-License-Identifier: GPL-2.0-only
/* Reading, programming and erasing, in the array and in the chip's other modes. */
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

/* "PROGRAM/READ/ERASE Characteristics", typical. The core's time-out is far past the maxima. */
#define F50D_T_RD_RAW_US	25
#define F50D_T_PROG_US		240
#define F50D_T_PROG_RAW_US	200
#define F50D_T_ERS_US		2000

/* Part of a page is read in units that suit DMA engines and FIFOs. */
#define F50D_READ_ALIGN		64

/*
 * A fuse that is set reads as a page of zeroes, without ECC. Allow for flips, but
 * not for so many that data could pass: one note denies that PROTECT has a status.
 */
#define F50D_FUSE_MAX_FLIPS	64

/* Fills the buffer before a read that a controller may drop, and still report as done. */
#define F50D_POISON		0xa5

static bool f50d_ecc_on(const struct f50d *chip)
{
	return chip->spinand->cfg_cache[0] & F50D_ECC_EN;
}

static int f50d_command(struct f50d *chip, u8 opcode, unsigned int row, unsigned int typical_us,
			u8 *status)
{
	struct spi_mem_op op = SPI_MEM_OP(SPI_MEM_OP_CMD(opcode, 1), SPI_MEM_OP_ADDR(3, row, 1),
					  SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_NO_DATA);
	ktime_t due = ktime_add_us(ktime_get(), typical_us);
	int ret;

	ret = f50d_bus(chip, spi_mem_exec_op(chip->spinand->spimem, &op));
	if (ret)
		return ret;

	/* The chip has been at work while the controller's driver was finishing. */
	return f50d_wait(chip, max_t(s64, ktime_us_delta(due, ktime_get()), 0), status);
}

static int f50d_write_enable(struct f50d *chip)
{
	struct spi_mem_op op = SPINAND_WR_EN_DIS_OP(true);

	return f50d_bus(chip, spi_mem_exec_op(chip->spinand->spimem, &op));
}

/* Runs a command that changes cells. -EIO stands for @fail_bit and nothing else. */
static int f50d_change(struct f50d *chip, u8 opcode, unsigned int row, unsigned int typical_us,
		       u8 fail_bit)
{
	u8 status;
	int ret;

	ret = f50d_command(chip, opcode, row, typical_us, &status) ?: f50d_check_supply(chip);
	if (ret)
		return ret;

	return status & fail_bit ? -EIO : 0;
}

/* Brings a page into the chip's cache. */
int f50d_load(struct f50d *chip, unsigned int row, u8 *status)
{
	return f50d_command(chip, F50D_PAGE_READ, row,
			    f50d_ecc_on(chip) ? F50D_T_RD_US : F50D_T_RD_RAW_US, status);
}

/*
 * Reads a page into chip->page, past the MTD device's ECC engine and statistics.
 * Returns -EOPNOTSUPP if the controller delivers nothing that way.
 */
int f50d_fetch(struct f50d *chip, u8 mode, unsigned int row, u8 *status)
{
	struct nand_page_io_req req = {
		.mode = MTD_OPS_RAW,
		.databuf.in = chip->page,
		.datalen = F50D_PAGE_SIZE,
		.oobbuf.in = chip->page + F50D_PAGE_SIZE,
		.ooblen = F50D_OOB_SIZE,
	};
	int ret;

	ret = f50d_set_mode(chip, mode);
	if (ret)
		return ret;

	ret = f50d_load(chip, row, status);
	if (ret)
		return ret;

	memset(chip->spinand->databuf, F50D_POISON, sizeof(chip->page));
	ret = f50d_bus(chip, spinand_read_from_cache_op(chip->spinand, &req));
	if (ret)
		return ret;

	ret = f50d_check_supply(chip);
	if (ret)
		return ret;

	return memchr_inv(chip->page, F50D_POISON, sizeof(chip->page)) ? 0 : -EOPNOTSUPP;
}

/* Programs a page in the current mode. */
int f50d_program(struct f50d *chip, unsigned int row, const struct nand_page_io_req *req)
{
	/* The core leaves this to the ECC engine, and only the on-die one does it. */
	memset(chip->spinand->oobbuf, 0xff, F50D_OOB_SIZE);

	return f50d_write_enable(chip) ?:
	       f50d_bus(chip, spinand_write_to_cache_op(chip->spinand, req)) ?:
	       f50d_change(chip, F50D_PROGRAM_EXECUTE, row,
			   f50d_ecc_on(chip) ? F50D_T_PROG_US : F50D_T_PROG_RAW_US,
			   STATUS_PROG_FAILED);
}

/* Returns 1 if the one-way bit that @mode and @row select is set, 0 if not, or an error. */
int f50d_read_fuse(struct f50d *chip, u8 mode, unsigned int row)
{
	int ret;

	ret = f50d_fetch(chip, mode, row, NULL);
	if (ret)
		return ret;

	/* The OOB counts too, since a page of the array may well hold zeroes. */
	return memweight(chip->page, sizeof(chip->page)) <= F50D_FUSE_MAX_FLIPS;
}

/* This is for ever. */
int f50d_blow_fuse(struct f50d *chip, u8 mode, u8 opcode, unsigned int row)
{
	return f50d_set_mode(chip, mode) ?: f50d_write_enable(chip) ?:
	       f50d_change(chip, opcode, row, F50D_T_PROG_US, STATUS_PROG_FAILED);
}

/* Sets the one-way bit that has @mode to itself, unless it is set, and checks it. */
int f50d_set_mode_fuse(struct f50d *chip, u8 mode, const char *purpose)
{
	int ret;

	ret = f50d_read_fuse(chip, mode, 0);
	if (ret)
		return min(ret, 0);

	ret = f50d_blow_fuse(chip, mode, F50D_PROGRAM_EXECUTE, 0);
	if (!ret || ret == -EIO)
		ret = f50d_read_fuse(chip, mode, 0);
	if (ret)
		return min(ret, 0);

	dev_err(chip->dev, "the chip failed to %s\n", purpose);
	return -EIO;
}

static int f50d_set_array_mode(struct f50d *chip, const struct nand_page_io_req *req)
{
	bool ecc = f50d_has_on_die_ecc(chip) && req->mode != MTD_OPS_RAW;

	return f50d_set_mode(chip, ecc ? F50D_ECC_EN : 0);
}

/*
 * The core always moves a whole page, which only a host's ECC engine needs. UBI's
 * headers and the ends of UBIFS's nodes are far shorter. It also polls all through
 * tRD, where this sleeps.
 */
static int f50d_read_data(struct f50d *chip, const struct nand_page_io_req *req)
{
	unsigned int column = round_down(req->dataoffs, F50D_READ_ALIGN);
	unsigned int end = round_up(req->dataoffs + req->datalen, F50D_READ_ALIGN);
	struct spinand_device *spinand = chip->spinand;
	struct mtd_info *mtd = spinand_to_mtd(spinand);
	ssize_t got;
	u8 status;
	int ret;

	ret = f50d_load(chip, nanddev_pos_to_row(spinand_to_nand(spinand), &req->pos), &status);
	if (ret)
		return ret;

	for (; column < end; column += got) {
		got = spi_mem_dirmap_read(spinand->dirmaps[0].rdesc, column, end - column,
					  spinand->databuf + column);
		if (got <= 0 || got > end - column)
			return f50d_bus(chip, got < 0 ? got : -EIO);
	}
	memcpy(req->databuf.in, spinand->databuf + req->dataoffs, req->datalen);

	ret = f50d_ecc_status(spinand, status);
	if (ret < 0)
		mtd->ecc_stats.failed++;
	else
		mtd->ecc_stats.corrected += ret;
	return ret;
}

static int f50d_read_any(struct f50d *chip, const struct nand_page_io_req *req)
{
	struct nand_page_io_req copy = *req;
	int ret;

	ret = f50d_set_array_mode(chip, req);
	if (ret)
		return ret;

	if (f50d_ecc_on(chip) && !req->ooblen)
		return f50d_read_data(chip, req);

	ret = spinand_read_page(chip->spinand, &copy);
	return ret == -EBADMSG ? ret : f50d_bus(chip, ret);
}

static int f50d_read_once(struct f50d *chip, const struct nand_page_io_req *req)
{
	struct mtd_info *mtd = spinand_to_mtd(chip->spinand);
	struct mtd_ecc_stats stats = mtd->ecc_stats;
	int ret;

	ret = f50d_begin(chip);
	if (ret)
		return ret;

	ret = f50d_read_any(chip, req);
	if (ret >= 0 || ret == -EBADMSG)
		ret = f50d_check_supply(chip) ?: ret;

	/* Those were another page's flips. */
	if (ret == -ECONNRESET)
		mtd->ecc_stats = stats;
	return f50d_end(chip, ret);
}

int f50d_read_page(struct spinand_device *spinand, const struct nand_page_io_req *req)
{
	int ret = f50d_read_once(spinand->priv, req);

	return ret == -ECONNRESET ? f50d_read_once(spinand->priv, req) : ret;
}

static int f50d_begin_change(struct f50d *chip, unsigned int block)
{
	int ret = f50d_begin(chip);

	if (ret)
		return ret;

	if (f50d_block_locked(chip, block)) {
		dev_err_ratelimited(chip->dev, "block %u is locked\n", block);
		return f50d_end(chip, -EROFS);
	}

	__clear_bit(block, chip->by_page);
	return 0;
}

/*
 * A chip that has restarted is locked, and may have left the cells half done, so
 * there is no second try. Otherwise the block was not locked, and -EIO means wear.
 */
static int f50d_end_change(struct f50d *chip, const char *what, unsigned int block, int ret)
{
	if (ret == -EIO)
		dev_err_ratelimited(chip->dev, "%s failed in block %u\n", what, block);

	return f50d_end(chip, ret == -ECONNRESET ? -EROFS : ret);
}

/*
 * Parity must not be loaded while ECC is on, and each sector's may be programmed
 * once. So a write with nothing to protect, such as JFFS2's clean marker or an
 * image's padding, goes with ECC off.
 */
static void f50d_fit_to_on_die_ecc(struct mtd_info *mtd, struct nand_page_io_req *req)
{
	unsigned int end, unprotected;

	if (req->mode == MTD_OPS_AUTO_OOB)
		req->ooboffs += F50D_PARITY - mtd->oobavail;
	req->mode = MTD_OPS_PLACE_OOB;

	end = min_t(unsigned int, req->ooboffs + req->ooblen, F50D_PARITY);
	req->ooblen = end - min(req->ooboffs, end);
	unprotected = clamp_t(int, F50D_META_I - (int)req->ooboffs, 0, req->ooblen);

	if (!memchr_inv(req->databuf.out, 0xff, req->datalen) &&
	    !memchr_inv(req->oobbuf.out + unprotected, 0xff, req->ooblen - unprotected))
		req->mode = MTD_OPS_RAW;
}

int f50d_write_page(struct spinand_device *spinand, const struct nand_page_io_req *req)
{
	struct nand_device *nand = spinand_to_nand(spinand);
	unsigned int block = req->pos.eraseblock;
	struct f50d *chip = spinand->priv;
	struct nand_page_io_req copy = *req;
	int ret;

	ret = f50d_begin_change(chip, block);
	if (ret)
		return ret;

	if (f50d_has_on_die_ecc(chip) && req->mode != MTD_OPS_RAW)
		f50d_fit_to_on_die_ecc(spinand_to_mtd(spinand), &copy);

	ret = f50d_set_array_mode(chip, &copy) ?: nand_ecc_prepare_io_req(nand, &copy);
	if (ret)
		return f50d_end(chip, ret);

	ret = f50d_program(chip, nanddev_pos_to_row(nand, &req->pos), &copy) ?:
	      nand_ecc_finish_io_req(nand, &copy);
	return f50d_end_change(chip, "program", block, ret);
}

int f50d_erase_block(struct spinand_device *spinand, const struct nand_pos *pos)
{
	struct f50d *chip = spinand->priv;
	int ret;

	ret = f50d_begin_change(chip, pos->eraseblock);
	if (ret)
		return ret;

	ret = f50d_write_enable(chip) ?:
	      f50d_change(chip, F50D_BLOCK_ERASE, pos->eraseblock * F50D_BLOCK_PAGES,
			  F50D_T_ERS_US, STATUS_ERASE_FAILED);
	return f50d_end_change(chip, "erase", pos->eraseblock, ret);
}
