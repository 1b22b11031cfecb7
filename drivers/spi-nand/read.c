// SPDX-License-Identifier: GPL-2.0-only
/*
 * The quickest way to read. More lanes are rated for lower clocks, and
 * continuous reads for lower ones still, so the widest is not always the best.
 * The cache reads 30h and 3Fh gain nothing: with ECC on they take as long as tRD.
 */
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "compat.h"
#include "f50d4g41xb.h"

/* Busy time after a continuous read that stops inside its block */
#define F50D_T_STOP_US		6

/* That, two SET FEATURES and a status read */
#define F50D_RUN_OVERHEAD_US	15

/* "AC Characteristics", note 1, and "Continuous Read Mode MAX Clock Frequency" */
static const struct f50d_read_variant {
	struct spi_mem_op op;
	u32 page_hz, run_hz;
} f50d_reads[] = {
	{ F50D_READ_X1,		F50D_MAX_HZ, F50D_MAX_HZ },
	{ F50D_READ_X1_SLOW,	F50D_MAX_HZ, F50D_MAX_HZ },
	{ F50D_READ_X2,		74000000, 60000000 },
	{ F50D_READ_DUAL_IO,	74000000, 60000000 },
	{ F50D_READ_X4,		37000000, 30000000 },
	{ F50D_READ_QUAD_IO,	37000000, 30000000 },
};

/* How many of @len bytes the controller reads with one @op; 0 if it cannot. */
static unsigned int f50d_fit(struct spi_mem *mem, struct spi_mem_op op, size_t len)
{
	size_t head = op.cmd.nbytes + op.addr.nbytes + op.dummy.nbytes;

	op.data.nbytes = min3(len, spi_max_transfer_size(mem->spi),
			      spi_max_message_size(mem->spi) - head);
	return spi_mem_adjust_op_size(mem, &op) ? 0 : op.data.nbytes;
}

/* How many of @npages pages it reads without raising CS#. */
static unsigned int f50d_fit_run(struct spi_mem *mem, struct spi_mem_op op, unsigned int npages)
{
	npages = f50d_fit(mem, op, npages * F50D_PAGE_SIZE) / F50D_PAGE_SIZE;
	op.data.nbytes = npages * F50D_PAGE_SIZE;

	return npages && spi_mem_supports_op(mem, &op) ? npages : 0;
}

/* Time for PAGE READ, and for @npages pages over the bus in so many pieces. */
static u64 f50d_read_ns(struct spi_mem *mem, const struct spi_mem_op *op, unsigned int npages,
			unsigned int pieces)
{
	u64 clocks = npages * F50D_PAGE_SIZE * BITS_PER_BYTE / op->data.buswidth;

	clocks += pieces * (BITS_PER_BYTE + (op->addr.nbytes + op->dummy.nbytes) * BITS_PER_BYTE /
					    op->addr.buswidth);
	return F50D_T_RD_US * NSEC_PER_USEC +
	       div_u64(clocks * NSEC_PER_SEC, compat_spi_mem_op_freq(mem, op));
}

static u64 f50d_run_ns(struct spi_mem *mem, const struct spi_mem_op *op, unsigned int npages)
{
	return F50D_RUN_OVERHEAD_US * NSEC_PER_USEC + f50d_read_ns(mem, op, npages, 1);
}

static bool f50d_can_read(struct spi_mem *mem, struct spi_mem_op op, unsigned int quirks)
{
	return !(op.data.buswidth == 2 && quirks & F50D_QUIRK_NO_DUAL_READ) &&
	       f50d_can_transfer(mem, op);
}

/* Returns the time that a page then takes, or U64_MAX if it cannot be read. */
static u64 f50d_choose_page_op(struct f50d *chip)
{
	struct spi_mem *mem = chip->spinand->spimem;
	u64 ns, best = U64_MAX;
	unsigned int i, piece;
	struct spi_mem_op op;

	for (i = 0; i < ARRAY_SIZE(f50d_reads); i++) {
		op = f50d_reads[i].op;
		if (!f50d_limit_op_freq(chip, &op, f50d_reads[i].page_hz) ||
		    !f50d_can_read(mem, op, chip->quirks))
			continue;

		piece = f50d_fit(mem, op, F50D_PAGE_SIZE);
		if (!piece)
			continue;

		ns = f50d_read_ns(mem, &op, 1, DIV_ROUND_UP(F50D_PAGE_SIZE, piece));
		if (ns < best) {
			best = ns;
			chip->page_op = op;
		}
	}

	return best;
}

static void f50d_choose_run_op(struct f50d *chip, u64 page_ns)
{
	struct spi_mem *mem = chip->spinand->spimem;
	unsigned int i, npages;
	u64 ns, best = page_ns;
	struct spi_mem_op op;

	for (i = 0; i < ARRAY_SIZE(f50d_reads); i++) {
		op = f50d_reads[i].op;
		if (!f50d_limit_op_freq(chip, &op, f50d_reads[i].run_hz))
			continue;

		npages = f50d_fit_run(mem, op, F50D_BLOCK_PAGES);
		if (npages < 2)
			continue;

		ns = div_u64(f50d_run_ns(mem, &op, npages), npages);
		if (ns < best) {
			best = ns;
			chip->run_op = op;
			chip->min_run = npages;
		}
	}

	while (chip->min_run > 2 &&
	       f50d_run_ns(mem, &chip->run_op, chip->min_run - 1) < (chip->min_run - 1) * page_ns)
		chip->min_run--;
}

static bool f50d_wants_runs(struct device_node *np)
{
	return of_property_read_bool(np, "esmt,continuous-read") &&
	       !of_property_read_bool(np, "esmt,no-continuous-read");
}

/*
 * If CS# rises within a continuous read, the rest is wrong data with a clean ECC
 * status. A controller may do that once in many reads, so no trial rules it out.
 */
static bool f50d_may_read_continuously(struct f50d *chip)
{
	if (!f50d_wants_runs(chip->dev->of_node))
		return false;

	if (chip->quirks & F50D_QUIRK_SPLITS) {
		dev_warn(chip->dev,
			 "ignoring esmt,continuous-read: the controller may raise CS# within a read\n");
		return false;
	}

	return true;
}

/**
 * f50d_best_single_clock() - choose a clock that all operations must share
 * @spinand: the device, which need not have been identified
 * @quirks: the controller's F50D_QUIRK_* bits
 * @named: the board names the part
 *
 * A lower clock may allow a read on more lanes, but it slows the loads down.
 *
 * Return: the clock, up to the device's, that moves a page out and in soonest.
 */
u32 f50d_best_single_clock(struct spinand_device *spinand, unsigned int quirks, bool named)
{
	struct nand_device *nand = spinand_to_nand(spinand);
	struct spi_mem *mem = spinand->spimem;
	u32 hz, best_hz = mem->spi->max_speed_hz;
	const struct f50d_read_variant *read;
	enum nand_ecc_engine_type engine;
	u64 bytes, time, best = U64_MAX;
	struct spi_mem_op load;
	bool runs;

	of_get_nand_ecc_user_config(nand);
	engine = nand->ecc.user_conf.engine_type;
	runs = f50d_wants_runs(mem->spi->dev.of_node) && !(quirks & F50D_QUIRK_SPLITS) &&
	       (engine == NAND_ECC_ENGINE_TYPE_INVALID || engine == NAND_ECC_ENGINE_TYPE_ON_DIE);

	if (f50d_choose_load(spinand, named, &load))
		return best_hz;

	for (read = f50d_reads; read < f50d_reads + ARRAY_SIZE(f50d_reads); read++) {
		if (!f50d_can_read(mem, read->op, quirks))
			continue;

		hz = runs && f50d_fit_run(mem, read->op, 2) == 2 ? read->run_hz : read->page_hz;
		hz = min(hz, mem->spi->max_speed_hz);
		bytes = F50D_PAGE_SIZE / read->op.data.buswidth +
			F50D_RAW_PAGE_SIZE / load.data.buswidth;
		time = div_u64(bytes * BITS_PER_BYTE * NSEC_PER_SEC, hz);
		if (time < best) {
			best = time;
			best_hz = hz;
		}
	}

	return best_hz;
}

/*
 * By now the device's own clock cannot be changed to suit a variant: some controllers
 * accept a new spi_setup() and keep the clock that they have.
 */
int f50d_choose_reads(struct f50d *chip)
{
	u64 page_ns = f50d_choose_page_op(chip);

	if (page_ns == U64_MAX)
		return -EOPNOTSUPP;

	if (f50d_may_read_continuously(chip) && f50d_has_on_die_ecc(chip))
		f50d_choose_run_op(chip, page_ns);
	return 0;
}

/*
 * Returns 1 if all pages came without a bit flip, else 0 or an error. This
 * avoids the direct mapping, whose reads may raise CS# at any time.
 */
static int f50d_read_run(struct f50d *chip, unsigned int row, unsigned int npages)
{
	struct spi_mem_op op = chip->run_op;
	u8 first, all;
	int ret;

	op.data.buf.in = chip->spinand->databuf;
	op.data.nbytes = npages * F50D_PAGE_SIZE;

	ret = f50d_set_mode(chip, F50D_ECC_EN | F50D_CONTI_RD) ?: f50d_load(chip, row, &first);
	if (ret || first & F50D_ECCS)
		return ret ?: f50d_check_supply(chip);

	ret = f50d_bus(chip, spi_mem_exec_op(chip->spinand->spimem, &op)) ?:
	      f50d_wait(chip, F50D_T_STOP_US, &all) ?: f50d_check_supply(chip);
	return ret ?: !(all & F50D_ECCS);
}

/*
 * Some controllers serve a long read from a memory window, in several commands,
 * and do not tell. That is harmless where each has an address, but here it gives
 * wrong data. So a run longer than any before must end in the same bytes as a
 * page read does, and bytes that could not have come out right by chance.
 */
static int f50d_read_unproven_run(struct f50d *chip, unsigned int row, unsigned int npages)
{
	const u8 *first = chip->spinand->databuf;
	const u8 *last = first + (npages - 1) * F50D_PAGE_SIZE;
	u8 status;
	int ret;

	ret = f50d_fetch(chip, F50D_ECC_EN, row + npages - 1, &status);
	if (ret || status & F50D_ECCS || !memchr_inv(chip->page, chip->page[0], F50D_PAGE_SIZE))
		return ret;

	ret = f50d_read_run(chip, row, npages);
	if (ret <= 0)
		return ret;

	if (memcmp(last, chip->page, F50D_PAGE_SIZE)) {
		dev_warn(chip->dev,
			 "the controller splits long reads, so pages are read singly; remove esmt,continuous-read\n");
		chip->min_run = 0;
		return 0;
	}

	if (!memcmp(first, last, F50D_PAGE_SIZE))
		return 0;

	chip->proven_run = npages;
	return 1;
}

/*
 * Reads up to @npages pages of one block into spinand->databuf, data only and with
 * ECC. Returns how many it has read, all free of bitflips, or an error.
 *
 * The ECC status of a run does not say which page it is about, and may cover
 * pages that were not asked for. If it is not clean, the block is read page by
 * page, now and until it is next changed.
 */
int f50d_read_pages(struct f50d *chip, const struct nand_pos *pos, unsigned int npages)
{
	unsigned int row = nanddev_pos_to_row(spinand_to_nand(chip->spinand), pos);
	int ret;

	if (!chip->min_run || npages < chip->min_run || test_bit(pos->eraseblock, chip->by_page))
		return 0;

	npages = f50d_fit_run(chip->spinand->spimem, chip->run_op, npages);
	if (npages < chip->min_run)
		return 0;

	ret = f50d_begin(chip);
	if (ret)
		return ret;

	if (npages <= chip->proven_run)
		ret = f50d_read_run(chip, row, npages);
	else
		ret = f50d_read_unproven_run(chip, row, npages);
	if (!ret)
		__set_bit(pos->eraseblock, chip->by_page);
	else if (ret == -ECONNRESET)
		ret = 0;

	return f50d_end(chip, ret > 0 ? npages : ret);
}
