// SPDX-License-Identifier: GPL-2.0-only
/* One page or block of the main array, with its ECC engine, statistics and lock. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

/* Part of a page is read in units that suit DMA engines and FIFOs. */
#define F50D_READ_ALIGN		64
#define F50D_MARKER_READ	8

/* An erased page has fewer zero bits than this, even if it is past correction. */
#define F50D_DATA_ZEROES	128

static int f50d_set_array_mode(struct f50d *chip, const struct nand_page_io_req *req)
{
	bool ecc = f50d_has_on_die_ecc(chip) && req->mode != MTD_OPS_RAW;

	return f50d_set_mode(chip, ecc ? F50D_ECC_EN : 0);
}

/* Moves what the request asks for from the chip's cache to its buffers. */
static int f50d_cache_to_req(struct f50d *chip, const struct nand_page_io_req *req)
{
	unsigned int column = req->datalen ? 0 : F50D_PAGE_SIZE;
	unsigned int end = req->ooblen ? F50D_RAW_PAGE_SIZE : F50D_PAGE_SIZE;
	struct spinand_device *spinand = chip->spinand;
	int ret;

	/* Only a host's ECC engine needs whole pages. UBI's headers are far shorter. */
	if (f50d_ecc_on(chip) && !req->ooblen && !f50d_is_off(chip, F50D_SHORT_READ)) {
		column = round_down(req->dataoffs, F50D_READ_ALIGN);
		end = round_up(req->dataoffs + req->datalen, F50D_READ_ALIGN);
	} else if (!req->datalen && req->mode == MTD_OPS_RAW && !f50d_has_pipelined_ecc(chip) &&
		   req->ooboffs + req->ooblen <= F50D_MARKER_READ &&
		   !f50d_is_off(chip, F50D_SHORT_READ)) {
		end = column + F50D_MARKER_READ;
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

/*
 * In MTD_OPS_AUTO_OOB, the unmodified kernel and release 1.1.0 drop the parity of an
 * engine on the host. Whether the page in spinand->databuf was written like that.
 */
static bool f50d_lacks_parity(struct spinand_device *spinand)
{
	struct mtd_info *mtd = spinand_to_mtd(spinand);
	struct mtd_oob_region region;
	unsigned int i, zeroes = 0;

	for (i = 0; !mtd_ooblayout_ecc(mtd, i, &region); i++)
		zeroes += f50d_zero_bits(spinand->oobbuf + region.offset, region.length);

	return zeroes <= mtd->ecc_strength &&
	       f50d_zero_bits(spinand->databuf, F50D_PAGE_SIZE) >= F50D_DATA_ZEROES;
}

static int f50d_finish_host_ecc(struct f50d *chip, struct nand_page_io_req *req)
{
	struct nand_device *nand = spinand_to_nand(chip->spinand);
	struct mtd_ecc_stats *stats = &nanddev_to_mtd(nand)->ecc_stats;
	u32 failed = stats->failed;
	int ret;

	ret = nand_ecc_finish_io_req(nand, req);
	if (ret < 0)
		return ret == -EBADMSG ? ret : f50d_bus_result(chip, ret);

	/* The software engines only count a failure. */
	return stats->failed == failed || f50d_lacks_parity(chip->spinand) ? ret : -EBADMSG;
}

/*
 * Between a begin and an end. Returns the most bitflips in a sector, or an error.
 * A host's ECC engine may change @req.
 */
int f50d_read_array(struct f50d *chip, struct nand_page_io_req req)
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
		return f50d_bus_result(chip, ret);

	if (f50d_is_cached(chip, row, &req)) {
		status = chip->cached.status;
	} else {
		ret = f50d_page_to_cache(chip, row, &status);
		if (ret)
			return f50d_abandon_request(nand, &req, ret);
	}

	ret = f50d_cache_to_req(chip, &req);
	if (ret)
		return f50d_abandon_request(nand, &req, ret);

	if (!f50d_ecc_on(chip))
		return f50d_finish_host_ecc(chip, &req);

	ret = f50d_ecc_status(status);
	if (ret < 0)
		stats->failed++;
	else
		stats->corrected += ret;

	chip->cached = (struct f50d_cached){
		.valid = ret >= 0 && !req.ooblen && !f50d_is_off(chip, F50D_PAGE_REGISTER),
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
	if (ret >= 0 || ret == -EBADMSG) {
		int err = f50d_check_supply(chip);

		if (err)
			ret = err;
	}

	/* Those may have been another page's bitflips. */
	if (ret < 0 && ret != -EBADMSG)
		mtd->ecc_stats = stats;
	return f50d_end(chip, ret);
}

/*
 * An engine that is not in the data's path takes the spare bytes to be in place,
 * whatever the mode. So it gets all of them, in chip->page.
 */
static bool f50d_place_oob(struct f50d *chip, struct nand_page_io_req *req)
{
	if (req->mode != MTD_OPS_AUTO_OOB || !req->datalen || f50d_has_on_die_ecc(chip) ||
	    f50d_has_pipelined_ecc(chip))
		return false;

	req->mode = MTD_OPS_PLACE_OOB;
	req->oobbuf.in = memset(chip->page + F50D_PAGE_SIZE, 0xff, F50D_OOB_SIZE);
	req->ooboffs = 0;
	req->ooblen = F50D_OOB_SIZE;
	return true;
}

/* Returns the most bitflips in a sector, or an error. A read is safe to repeat. */
int f50d_read_page(struct f50d *chip, const struct nand_page_io_req *req)
{
	struct nand_page_io_req copy = *req;
	bool placed = f50d_place_oob(chip, &copy);
	int ret;

	ret = f50d_read_once(chip, &copy);
	if (ret < 0 && ret != -EBADMSG)
		ret = f50d_read_once(chip, &copy);

	if (placed && req->ooblen)
		mtd_ooblayout_get_databytes(spinand_to_mtd(chip->spinand), req->oobbuf.in,
					    copy.oobbuf.in, req->ooboffs, req->ooblen);
	return ret;
}

static int f50d_begin_change(struct f50d *chip, unsigned int block)
{
	int ret;

	ret = f50d_begin(chip);
	if (ret)
		return ret;

	ret = f50d_check_unlocked(chip, block);
	if (ret)
		return f50d_end(chip, ret);

	__clear_bit(block, chip->cont.by_page);
	return 0;
}

/* The block was not locked, and the chip has not restarted, so a failure means wear. */
static int f50d_end_change(struct f50d *chip, const char *what, unsigned int block, int ret)
{
	if (ret == F50D_FAILED)
		dev_err_ratelimited(chip->dev, "%s failed in block %u\n", what, block);

	return f50d_end(chip, ret);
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

/* Returns 0, F50D_FAILED or an error. A program is never repeated: it may be half done. */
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
	else if (f50d_place_oob(chip, &copy) && req->ooblen)
		mtd_ooblayout_set_databytes(nanddev_to_mtd(nand), req->oobbuf.out, copy.oobbuf.in,
					    req->ooboffs, req->ooblen);

	ret = f50d_set_array_mode(chip, &copy);
	if (ret)
		return f50d_end(chip, ret);

	ret = nand_ecc_prepare_io_req(nand, &copy);
	if (ret)
		return f50d_end(chip, ret);

	ret = f50d_program(chip, nanddev_pos_to_row(nand, &req->pos), &copy);
	if (ret)
		f50d_abandon_request(nand, &copy, ret);
	else
		ret = nand_ecc_finish_io_req(nand, &copy);
	return f50d_end_change(chip, "program", block, ret);
}

static int f50d_erase_once(struct f50d *chip, unsigned int block)
{
	int ret;

	ret = f50d_begin_change(chip, block);
	if (ret)
		return ret;

	ret = f50d_erase_op(chip, block);
	return f50d_end_change(chip, "erase", block, ret);
}

/* Returns 0, F50D_FAILED or an error. */
int f50d_erase_block(struct f50d *chip, unsigned int block)
{
	int ret;

	ret = f50d_erase_once(chip, block);
	if (ret == -ECONNRESET)
		ret = f50d_erase_once(chip, block);
	return ret;
}
