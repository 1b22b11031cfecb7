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

/**
 * struct f50d_bus - what a choice of reads depends on
 * @mem: the device
 * @quirks: its controller's
 * @hz: the device's clock, or one that it might get; 0 if unknown
 */
struct f50d_bus {
	struct spi_mem *mem;
	unsigned int quirks;
	u32 hz;
};

/**
 * struct f50d_read - a way to read
 * @op: its operation
 * @hz: the clock of that
 * @npages: the most pages that it reads at once
 * @page_ns: the time for a page then; U64_MAX if there is no way
 */
struct f50d_read {
	struct spi_mem_op op;
	u32 hz;
	unsigned int npages;
	u64 page_ns;
};

/* The time for @bytes over the bus, in so many @pieces */
static u64 f50d_bus_ns(const struct spi_mem_op *op, u32 hz, unsigned int bytes, unsigned int pieces)
{
	u64 clocks = bytes * BITS_PER_BYTE / op->data.buswidth;

	clocks += pieces * (BITS_PER_BYTE + (op->addr.nbytes + op->dummy.nbytes) * BITS_PER_BYTE /
					    op->addr.buswidth);
	return div_u64(clocks * NSEC_PER_SEC, hz ?: F50D_MAX_HZ);
}

/* The time for one PAGE READ, and @npages pages after it */
static u64 f50d_read_ns(struct spi_mem *mem, const struct f50d_read *read, unsigned int npages)
{
	unsigned int bytes = npages * F50D_PAGE_SIZE;
	unsigned int piece = f50d_fit_bytes(mem, read->op, bytes) ?: 1;

	return (F50D_T_RD_US + (npages > 1 ? F50D_CONT_OVERHEAD_US : 0)) * NSEC_PER_USEC +
	       f50d_bus_ns(&read->op, read->hz, bytes, DIV_ROUND_UP(bytes, piece));
}

static bool f50d_may_use_lanes(const struct spi_mem_op *op)
{
	return op->data.buswidth == 1 || !f50d_disabled(F50D_WIDE_TRANSFERS);
}

/* The quickest page read, or continuous read, that stays within its rating */
static struct f50d_read f50d_best_read(const struct f50d_bus *bus, bool continuous)
{
	struct f50d_read read, best = { .page_ns = U64_MAX };
	const struct f50d_read_variant *variant;

	for (variant = f50d_reads; variant < f50d_reads + ARRAY_SIZE(f50d_reads); variant++) {
		read.op = variant->op;
		read.hz = min(bus->hz, continuous ? variant->cont_hz : variant->page_hz);
		if ((read.hz < bus->hz && !f50d_has_op_clocks(bus->mem, bus->quirks)) ||
		    (read.op.data.buswidth == 2 && bus->quirks & F50D_QUIRK_NO_DUAL_READ) ||
		    !f50d_may_use_lanes(&read.op))
			continue;
		if (read.hz < bus->hz)
			compat_spi_mem_set_op_freq(&read.op, read.hz);

		read.npages = continuous ? f50d_fit_pages(bus->mem, read.op, F50D_BLOCK_PAGES) : 1;
		if (continuous ? read.npages < 2 : !f50d_can_transfer(bus->mem, read.op))
			continue;

		/* A lower clock leaves the board more margin, which is worth a percent of speed. */
		read.page_ns = div_u64(f50d_read_ns(bus->mem, &read, read.npages), read.npages);
		if (read.page_ns - (read.hz < best.hz ? read.page_ns >> 7 : 0) < best.page_ns)
			best = read;
	}

	return best;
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
	if (!f50d_op_freq(chip, &chip->xfer.read))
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

/* The clock, up to the device's, that moves a page out and in soonest; 0 if none can */
static u32 f50d_try_clocks(struct f50d_bus bus, const struct spi_mem_op *load, bool continuous)
{
	u32 most_hz = bus.hz, best_hz = 0;
	u64 ns, best = U64_MAX;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(f50d_reads); i++) {
		bus.hz = min(most_hz, continuous ? f50d_reads[i].cont_hz : f50d_reads[i].page_hz);
		ns = f50d_best_read(&bus, continuous).page_ns;
		if (ns != U64_MAX)
			ns += f50d_bus_ns(load, bus.hz, F50D_RAW_PAGE_SIZE, 1);
		if (ns < best) {
			best = ns;
			best_hz = bus.hz;
		}
	}

	return best_hz;
}

/*
 * For a controller that has one clock for all operations. A lower one may allow a read on more
 * lanes, but it slows the loads down. The device need not have been identified.
 */
u32 f50d_best_single_clock(struct spinand_device *spinand, unsigned int quirks, bool named)
{
	struct f50d_bus bus = { spinand->spimem, quirks, spinand->spimem->spi->max_speed_hz };
	struct nand_device *nand = spinand_to_nand(spinand);
	enum nand_ecc_engine_type engine;
	struct spi_mem_op load;
	u32 hz = 0;

	of_get_nand_ecc_user_config(nand);
	engine = nand->ecc.user_conf.engine_type;
	if (f50d_choose_load(spinand, named, &load))
		return bus.hz;

	if (f50d_wants_cont_read(bus.mem->spi->dev.of_node) && !(quirks & F50D_QUIRK_SPLITS) &&
	    (engine == NAND_ECC_ENGINE_TYPE_INVALID || engine == NAND_ECC_ENGINE_TYPE_ON_DIE))
		hz = f50d_try_clocks(bus, &load, true);

	return hz ?: f50d_try_clocks(bus, &load, false) ?: bus.hz;
}

/*
 * By now the device's own clock cannot be changed to suit a variant: some controllers
 * accept a new spi_setup() and keep the clock that they have.
 */
static int f50d_choose_reads(struct f50d *chip)
{
	struct spi_mem *mem = chip->spinand->spimem;
	struct f50d_bus bus = { mem, chip->quirks, mem->spi->max_speed_hz };
	struct f50d_read cont, page = f50d_best_read(&bus, false);

	if (page.page_ns == U64_MAX)
		return -EOPNOTSUPP;

	chip->xfer.read = page.op;
	chip->cont.off = f50d_why_not_continuous(chip);
	cont = f50d_best_read(&bus, true);
	if (chip->cont.off || cont.page_ns >= page.page_ns)
		return 0;

	chip->cont.op = cont.op;
	chip->cont.min = 2;
	while (chip->cont.min < cont.npages &&
	       f50d_read_ns(mem, &cont, chip->cont.min) >= chip->cont.min * page.page_ns)
		chip->cont.min++;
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

	ret = f50d_create_map(chip, &maps->load, chip->xfer.load, ecc);
	if (ret)
		return ret;

	return f50d_create_map(chip, &maps->read, chip->xfer.read, ecc);
}

int f50d_choose_transfers(struct f50d *chip)
{
	int ret;

	ret = f50d_choose_load(chip->spinand, chip->named, &chip->xfer.load);
	if (ret)
		return ret;

	ret = f50d_choose_reads(chip);
	if (ret)
		return ret;

	ret = f50d_create_maps(chip, &chip->xfer.raw_maps, false);
	if (ret)
		return ret;

	chip->xfer.ecc_maps = chip->xfer.raw_maps;
	if (!f50d_has_pipelined_ecc(chip))
		return 0;

	return f50d_create_maps(chip, &chip->xfer.ecc_maps, true);
}
