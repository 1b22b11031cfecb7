// SPDX-License-Identifier: GPL-2.0-only
/* Reading, programming and erasing, in the array and in the chip's other modes. */
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

/* "PROGRAM/READ/ERASE Characteristics", typical. */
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
	return chip->cfg & F50D_ECC_EN;
}

static int f50d_command(struct f50d *chip, u8 opcode, unsigned int row, unsigned int typical_us,
			u8 *status)
{
	ktime_t due = ktime_add_us(ktime_get(), typical_us);
	int ret;

	chip->cached.valid = false;
	ret = f50d_bus(chip, f50d_send_row(chip->spinand, opcode, row));
	if (ret)
		return ret;

	/* The chip has been at work while the controller's driver was finishing. */
	return f50d_wait(chip, max_t(s64, ktime_us_delta(due, ktime_get()), 0), status);
}

static int f50d_write_enable(struct f50d *chip)
{
	return f50d_bus(chip, f50d_send_write_enable(chip->spinand));
}

static const struct f50d_maps *f50d_maps(struct f50d *chip, int mode)
{
	return mode == MTD_OPS_RAW ? &chip->raw_maps : &chip->ecc_maps;
}

static int f50d_read_cache(struct f50d *chip, int mode, unsigned int column, unsigned int end)
{
	return f50d_bus(chip, f50d_transfer(chip->spinand, f50d_maps(chip, mode)->read,
					    SPI_MEM_DATA_IN, column, end));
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
	int ret;

	ret = f50d_set_mode(chip, mode);
	if (ret)
		return ret;

	ret = f50d_load(chip, row, status);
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
	memset(spinand->databuf, 0xff, F50D_RAW_PAGE_SIZE);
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
	ret = f50d_transfer(chip->spinand, f50d_maps(chip, req->mode)->load, SPI_MEM_DATA_OUT, 0,
			    F50D_RAW_PAGE_SIZE);
	if (ret)
		return f50d_bus(chip, ret);

	return f50d_change(chip, F50D_PROGRAM_EXECUTE, row,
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

/* Moves what the request asks for from the chip's cache to its buffers. */
static int f50d_unload(struct f50d *chip, const struct nand_page_io_req *req)
{
	unsigned int column = req->datalen ? 0 : F50D_PAGE_SIZE;
	unsigned int end = req->ooblen ? F50D_RAW_PAGE_SIZE : F50D_PAGE_SIZE;
	struct spinand_device *spinand = chip->spinand;
	int ret;

	/* Only a host's ECC engine needs whole pages. UBI's headers are far shorter. */
	if (f50d_ecc_on(chip) && !req->ooblen) {
		column = round_down(req->dataoffs, F50D_READ_ALIGN);
		end = round_up(req->dataoffs + req->datalen, F50D_READ_ALIGN);
	}

	ret = f50d_read_cache(chip, req->mode, column, end);
	if (ret)
		return ret;

	if (req->datalen)
		memcpy(req->databuf.in, spinand->databuf + req->dataoffs, req->datalen);

	if (req->ooblen && req->mode == MTD_OPS_AUTO_OOB)
		mtd_ooblayout_get_databytes(spinand_to_mtd(spinand), req->oobbuf.in,
					    spinand->oobbuf, req->ooboffs, req->ooblen);
	else if (req->ooblen)
		memcpy(req->oobbuf.in, spinand->oobbuf + req->ooboffs, req->ooblen);
	return 0;
}

/* An engine may hold a lock from prepare to finish. What it makes of no data does not count. */
static int f50d_abandon_request(struct nand_device *nand, struct nand_page_io_req *req, int ret)
{
	struct mtd_info *mtd = nanddev_to_mtd(nand);
	struct mtd_ecc_stats stats = mtd->ecc_stats;

	nand_ecc_finish_io_req(nand, req);
	mtd->ecc_stats = stats;
	return ret;
}

/*
 * UBIFS's nodes straddle pages, so most of its reads begin in the page where the
 * one before ended. Whoever asks for the same bytes again doubts them, and gets
 * them from the array. So does everyone while a restart of the chip would not show.
 */
static bool f50d_is_cached(const struct f50d *chip, unsigned int row,
			   const struct nand_page_io_req *req)
{
	const struct f50d_cached *cached = &chip->cached;

	return cached->valid && cached->row == row && req->dataoffs >= cached->unread &&
	       !req->ooblen && f50d_ecc_on(chip) && chip->lock != F50D_POWER_UP_LOCK;
}

/* Returns the most bitflips in a sector, or an error. A host's ECC engine may change @req. */
static int f50d_read_array(struct f50d *chip, struct nand_page_io_req req)
{
	struct nand_device *nand = spinand_to_nand(chip->spinand);
	struct mtd_ecc_stats *stats = &nanddev_to_mtd(nand)->ecc_stats;
	unsigned int row = nanddev_pos_to_row(nand, &req.pos);
	u8 status;
	int ret;

	ret = f50d_set_array_mode(chip, &req);
	if (ret)
		return ret;

	ret = nand_ecc_prepare_io_req(nand, &req);
	if (ret)
		return f50d_bus(chip, ret);

	if (f50d_is_cached(chip, row, &req))
		status = chip->cached.status;
	else
		ret = f50d_load(chip, row, &status);
	if (!ret)
		ret = f50d_unload(chip, &req);
	if (ret)
		return f50d_abandon_request(nand, &req, ret);

	if (!f50d_ecc_on(chip)) {
		ret = nand_ecc_finish_io_req(nand, &req);
		return ret == -EBADMSG ? ret : f50d_bus(chip, ret);
	}

	ret = f50d_ecc_status(status);
	if (ret < 0)
		stats->failed++;
	else
		stats->corrected += ret;

	chip->cached = (struct f50d_cached){
		.valid = ret >= 0 && !req.ooblen,
		.status = status,
		.row = row,
		.unread = req.dataoffs + req.datalen,
	};
	return ret;
}

static int f50d_read_once(struct f50d *chip, const struct nand_page_io_req *req)
{
	struct mtd_info *mtd = spinand_to_mtd(chip->spinand);
	struct mtd_ecc_stats stats = mtd->ecc_stats;
	int ret;

	ret = f50d_begin(chip);
	if (ret)
		return ret;

	ret = f50d_read_array(chip, *req);
	if (ret >= 0 || ret == -EBADMSG)
		ret = f50d_check_supply(chip) ?: ret;

	/* Those were another page's flips. */
	if (ret == -ECONNRESET)
		mtd->ecc_stats = stats;
	return f50d_end(chip, ret);
}

int f50d_read_page(struct f50d *chip, const struct nand_page_io_req *req)
{
	int ret = f50d_read_once(chip, req);

	return ret == -ECONNRESET ? f50d_read_once(chip, req) : ret;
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

int f50d_write_page(struct f50d *chip, const struct nand_page_io_req *req)
{
	struct nand_device *nand = spinand_to_nand(chip->spinand);
	unsigned int block = req->pos.eraseblock;
	struct nand_page_io_req copy = *req;
	int ret;

	ret = f50d_begin_change(chip, block);
	if (ret)
		return ret;

	if (f50d_has_on_die_ecc(chip) && req->mode != MTD_OPS_RAW)
		f50d_fit_to_on_die_ecc(nanddev_to_mtd(nand), &copy);

	ret = f50d_set_array_mode(chip, &copy) ?: nand_ecc_prepare_io_req(nand, &copy);
	if (ret)
		return f50d_end(chip, ret);

	ret = f50d_program(chip, nanddev_pos_to_row(nand, &req->pos), &copy);
	if (ret)
		f50d_abandon_request(nand, &copy, ret);
	else
		ret = nand_ecc_finish_io_req(nand, &copy);
	return f50d_end_change(chip, "program", block, ret);
}

int f50d_erase_block(struct f50d *chip, unsigned int block)
{
	int ret;

	ret = f50d_begin_change(chip, block);
	if (ret)
		return ret;

	ret = f50d_write_enable(chip);
	if (!ret)
		ret = f50d_change(chip, F50D_BLOCK_ERASE, block * F50D_BLOCK_PAGES, F50D_T_ERS_US,
				  STATUS_ERASE_FAILED);
	return f50d_end_change(chip, "erase", block, ret);
}
