// SPDX-License-Identifier: GPL-2.0-only
/* Continuous read: several pages of a block with one READ FROM CACHE. */
#include <linux/string.h>

#include "f50d4g41xb.h"

/* Busy time after a continuous read that stops inside its block */
#define F50D_T_STOP_US		6

/*
 * Returns 1 if all pages came without a bitflip, else 0 or an error. This
 * avoids the direct mapping, whose reads may raise CS# at any time.
 */
static int f50d_cont_read_op(struct f50d *chip, unsigned int row, unsigned int npages)
{
	struct spi_mem_op op = chip->cont.op;
	u8 first, all;
	int ret;

	op.data.buf.in = chip->spinand->databuf;
	op.data.nbytes = npages * F50D_PAGE_SIZE;

	ret = f50d_set_mode(chip, F50D_ECC_EN | F50D_CONTI_RD);
	if (ret)
		return ret;

	ret = f50d_page_to_cache(chip, row, &first);
	if (ret)
		return ret;

	if (first & F50D_ECCS)
		return f50d_check_supply(chip);

	ret = spi_mem_exec_op(chip->spinand->spimem, &op);
	if (ret)
		return f50d_bus_result(chip, ret);

	ret = f50d_wait(chip, F50D_T_STOP_US, &all);
	if (ret)
		return ret;

	ret = f50d_check_supply(chip);
	if (ret)
		return ret;

	return !(all & F50D_ECCS);
}

/*
 * Some controllers serve a long read from a memory window, in several commands,
 * and do not tell. That is harmless where each has an address, but here it gives
 * wrong data. So a read longer than any before must end in the same bytes as a
 * page read does, and bytes that could not have come out right by chance.
 */
static int f50d_cont_read_verify(struct f50d *chip, unsigned int row, unsigned int npages)
{
	const u8 *first = chip->spinand->databuf;
	const u8 *last = first + (npages - 1) * F50D_PAGE_SIZE;
	u8 status;
	int ret;

	ret = f50d_read_in_mode(chip, F50D_ECC_EN, row + npages - 1, &status);
	if (ret)
		return ret;
	if (status & F50D_ECCS || !memchr_inv(chip->page, chip->page[0], F50D_PAGE_SIZE))
		return 0;

	ret = f50d_cont_read_op(chip, row, npages);
	if (ret <= 0)
		return ret;

	if (memcmp(last, chip->page, F50D_PAGE_SIZE)) {
		dev_warn(chip->dev,
			 "the controller splits long reads, so pages are read singly; remove esmt,continuous-read\n");
		chip->cont.min = 0;
		chip->cont.off = "the controller splits long reads";
		return 0;
	}

	if (!memcmp(first, last, F50D_PAGE_SIZE))
		return 0;

	chip->cont.verified = npages;
	return 1;
}

/*
 * Reads up to @npages pages of one block into spinand->databuf, data only and with
 * ECC. Returns how many it has read, all free of bitflips, or an error.
 *
 * The ECC status does not say which page it is about, and may cover pages that
 * were not asked for. If it is not clean, the block is read page by page,
 * now and until it is next changed.
 */
int f50d_cont_read(struct f50d *chip, const struct nand_pos *pos, unsigned int npages)
{
	unsigned int row = nanddev_pos_to_row(spinand_to_nand(chip->spinand), pos);
	int ret;

	if (!chip->cont.min || npages < chip->cont.min || f50d_is_off(chip, F50D_CONTINUOUS_READ) ||
	    test_bit(pos->eraseblock, chip->cont.by_page))
		return 0;

	npages = f50d_fit_pages(chip->spinand->spimem, chip->cont.op, npages);
	if (npages < chip->cont.min)
		return 0;

	ret = f50d_begin(chip);
	if (ret)
		return ret;

	if (npages <= chip->cont.verified)
		ret = f50d_cont_read_op(chip, row, npages);
	else
		ret = f50d_cont_read_verify(chip, row, npages);
	if (!ret)
		__set_bit(pos->eraseblock, chip->cont.by_page);

	return f50d_end(chip, ret > 0 ? npages : ret);
}
