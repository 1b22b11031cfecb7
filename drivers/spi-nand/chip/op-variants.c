// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the quickest variants of READ FROM CACHE and PROGRAM LOAD, and maps them.
 *
 * Reads on more lanes are rated for lower clocks, and continuous reads for lower
 * ones still, so the widest is not always the best.
 * The cache reads 30h and 3Fh gain nothing: with ECC on they take as long as tRD.
 */
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/time64.h>

#include "f50d4g41xb.h"

/* The busy time after a continuous read, two SET FEATURES and a status read */
#define F50D_CONT_OVERHEAD_US	15

/* "AC Characteristics", note 1, and "Continuous Read Mode MAX Clock Frequency" */
static const struct f50d_read_variant {
	struct spi_mem_op op;
	u32 page_hz, cont_hz;
} f50d_reads[] = {
	{ F50D_READ_X1,		F50D_MAX_HZ, F50D_MAX_HZ },
	{ F50D_READ_X1_SLOW,	F50D_MAX_HZ, F50D_MAX_HZ },
	{ F50D_READ_X2,		74000000, 60000000 },
	{ F50D_READ_DUAL_IO,	74000000, 60000000 },
	{ F50D_READ_X4,		37000000, 30000000 },
	{ F50D_READ_QUAD_IO,	37000000, 30000000 },
};

/* Holds @op to @hz. Returns false if it would run faster than that. */
static bool f50d_limit_op_freq(struct f50d *chip, struct spi_mem_op *op, u32 hz)
{
	struct spi_mem *mem = chip->spinand->spimem;

	if (mem->spi->max_speed_hz <= hz)
		return true;

	if (!f50d_has_op_clocks(mem, chip->quirks))
		return false;

	compat_spi_mem_set_op_freq(op, hz);
	return true;
}

/* How many of @len bytes the controller reads with one @op; 0 if it cannot. */
static unsigned int f50d_fit_bytes(struct spi_mem *mem, struct spi_mem_op op, size_t len)
{
	size_t head = op.cmd.nbytes + op.addr.nbytes + op.dummy.nbytes;

	op.data.nbytes = min3(len, spi_max_transfer_size(mem->spi),
			      spi_max_message_size(mem->spi) - head);
	return spi_mem_adjust_op_size(mem, &op) ? 0 : op.data.nbytes;
}

/* How many of @npages pages it reads without raising CS#. */
unsigned int f50d_fit_pages(struct spi_mem *mem, struct spi_mem_op op, unsigned int npages)
{
	npages = f50d_fit_bytes(mem, op, npages * F50D_PAGE_SIZE) / F50D_PAGE_SIZE;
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
	       div_u64(clocks * NSEC_PER_SEC, compat_spi_mem_op_freq(mem, op) ?: F50D_MAX_HZ);
}

static u64 f50d_cont_ns(struct spi_mem *mem, const struct spi_mem_op *op, unsigned int npages)
{
	return F50D_CONT_OVERHEAD_US * NSEC_PER_USEC + f50d_read_ns(mem, op, npages, 1);
}

static bool f50d_may_use_lanes(const struct spi_mem_op *op)
{
	return op->data.buswidth == 1 || !f50d_disabled(F50D_WIDE_TRANSFERS);
}

static bool f50d_can_read(struct spi_mem *mem, struct spi_mem_op op, unsigned int quirks)
{
	return !(op.data.buswidth == 2 && quirks & F50D_QUIRK_NO_DUAL_READ) &&
	       f50d_may_use_lanes(&op) && f50d_can_transfer(mem, op);
}

/* A lower clock leaves the board more margin, which is worth up to a percent of speed. */
static bool f50d_is_better(struct spi_mem *mem, const struct spi_mem_op *op, u64 ns,
			   const struct spi_mem_op *best_op, u64 best_ns)
{
	if (compat_spi_mem_op_freq(mem, op) < compat_spi_mem_op_freq(mem, best_op))
		ns -= ns >> 7;
	return ns < best_ns;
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

		piece = f50d_fit_bytes(mem, op, F50D_PAGE_SIZE);
		if (!piece)
			continue;

		ns = f50d_read_ns(mem, &op, 1, DIV_ROUND_UP(F50D_PAGE_SIZE, piece));
		if (f50d_is_better(mem, &op, ns, &chip->page_op, best)) {
			best = ns;
			chip->page_op = op;
		}
	}

	return best;
}

static void f50d_choose_cont_op(struct f50d *chip, u64 page_ns)
{
	struct spi_mem *mem = chip->spinand->spimem;
	unsigned int i, npages;
	u64 ns, best = page_ns;
	struct spi_mem_op op;

	for (i = 0; i < ARRAY_SIZE(f50d_reads); i++) {
		op = f50d_reads[i].op;
		if (!f50d_limit_op_freq(chip, &op, f50d_reads[i].cont_hz) ||
		    !f50d_may_use_lanes(&op))
			continue;

		npages = f50d_fit_pages(mem, op, F50D_BLOCK_PAGES);
		if (npages < 2)
			continue;

		ns = div_u64(f50d_cont_ns(mem, &op, npages), npages);
		if (ns < page_ns && f50d_is_better(mem, &op, ns, &chip->cont_op, best)) {
			best = ns;
			chip->cont_op = op;
			chip->cont_min = npages;
		}
	}

	while (chip->cont_min > 2 &&
	       f50d_cont_ns(mem, &chip->cont_op, chip->cont_min - 1) <
	       (chip->cont_min - 1) * page_ns)
		chip->cont_min--;
}

static bool f50d_wants_cont_read(struct device_node *np)
{
	return of_property_read_bool(np, "esmt,continuous-read") &&
	       !of_property_read_bool(np, "esmt,no-continuous-read") &&
	       !f50d_disabled(F50D_CONTINUOUS_READ);
}

/*
 * If CS# rises within a continuous read, the rest is wrong data with a clean ECC
 * status. A controller may do that once in many reads, so no trial rules it out.
 *
 * Returns why there must be no such reads, or NULL.
 */
static const char *f50d_why_not_continuous(struct f50d *chip)
{
	if (!f50d_wants_cont_read(chip->dev->of_node))
		return "the device tree does not ask for it";

	if (chip->quirks & F50D_QUIRK_SPLITS) {
		dev_warn(chip->dev,
			 "ignoring esmt,continuous-read: the controller may raise CS# within a read\n");
		return "the controller may raise CS# within a read";
	}

	if (!f50d_has_on_die_ecc(chip))
		return "it needs the on-die ECC";
	if (!f50d_op_freq(chip, &chip->page_op))
		return "the clock is unknown";
	if (chip->late_writes)
		return "the controller's register writes land late";
	return NULL;
}

static int f50d_choose_load(struct spinand_device *spinand, bool named, struct spi_mem_op *op)
{
	static const struct spi_mem_op loads[] = { F50D_LOAD_X4, F50D_LOAD_X2, F50D_LOAD_X1 };
	const struct nand_ecc_props *ecc = &spinand->base.ecc.user_conf;
	unsigned int i;

	/*
	 * The unmodified kernel never loads on two lanes, so a board that works has not
	 * shown that it can, and the on-die ECC would vouch for whatever arrived.
	 * Controllers with an ECC engine agree to that opcode without knowing it.
	 */
	bool two_lanes = named && ecc->engine_type != NAND_ECC_ENGINE_TYPE_ON_HOST;

	for (i = 0; i < ARRAY_SIZE(loads); i++) {
		*op = loads[i];
		if ((two_lanes || loads[i].data.buswidth != 2) && f50d_may_use_lanes(op) &&
		    f50d_can_transfer(spinand->spimem, loads[i]))
			return 0;
	}

	return -EOPNOTSUPP;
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
	bool cont;

	of_get_nand_ecc_user_config(nand);
	engine = nand->ecc.user_conf.engine_type;
	cont = f50d_wants_cont_read(mem->spi->dev.of_node) && !(quirks & F50D_QUIRK_SPLITS) &&
	       (engine == NAND_ECC_ENGINE_TYPE_INVALID || engine == NAND_ECC_ENGINE_TYPE_ON_DIE);

	if (f50d_choose_load(spinand, named, &load))
		return best_hz;

	for (read = f50d_reads; read < f50d_reads + ARRAY_SIZE(f50d_reads); read++) {
		if (!f50d_can_read(mem, read->op, quirks))
			continue;

		hz = cont && f50d_fit_pages(mem, read->op, 2) == 2 ? read->cont_hz : read->page_hz;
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
static int f50d_choose_reads(struct f50d *chip)
{
	u64 page_ns = f50d_choose_page_op(chip);

	if (page_ns == U64_MAX)
		return -EOPNOTSUPP;

	chip->cont_off = f50d_why_not_continuous(chip);
	if (!chip->cont_off)
		f50d_choose_cont_op(chip, page_ns);
	return 0;
}

static int f50d_create_map(struct f50d *chip, struct spi_mem_dirmap_desc **map,
			   struct spi_mem_op op, bool ecc)
{
	struct spi_mem_dirmap_info info = { .length = F50D_RAW_PAGE_SIZE };

	compat_spi_mem_set_op_ecc(&op, ecc);
	compat_dirmap_set_op(&info, &op);
	*map = devm_spi_mem_dirmap_create(chip->dev, chip->spinand->spimem, &info);
	return PTR_ERR_OR_ZERO(*map);
}

static int f50d_create_maps(struct f50d *chip, struct f50d_maps *maps, bool ecc)
{
	int ret;

	ret = f50d_create_map(chip, &maps->load, chip->load_op, ecc);
	if (ret)
		return ret;

	return f50d_create_map(chip, &maps->read, chip->page_op, ecc);
}

int f50d_choose_transfers(struct f50d *chip)
{
	int ret;

	ret = f50d_choose_load(chip->spinand, chip->named, &chip->load_op);
	if (ret)
		return ret;

	ret = f50d_choose_reads(chip);
	if (ret)
		return ret;

	ret = f50d_create_maps(chip, &chip->raw_maps, false);
	if (ret)
		return ret;

	chip->ecc_maps = chip->raw_maps;
	if (!f50d_has_pipelined_ecc(chip))
		return 0;

	return f50d_create_maps(chip, &chip->ecc_maps, true);
}
