// SPDX-License-Identifier: GPL-2.0-only
/*
 * "AC Characteristics": the output is valid 8 ns after the clock's falling edge. So
 * above 62 MHz the controller must sample late, and a board's wiring may ask for less.
 * The on-die ECC does not cover the bus, so the probe tries the clock on known data.
 */
#include <linux/slab.h>

#include "f50d4g41xb.h"

#define F50D_PARAMETERS_BYTES	(F50D_PARAMETERS_COPIES * F50D_PARAMETERS_SIZE)

/*
 * Lowers the device's clock if that makes @score greater, until it is @perfect. Where
 * it does not, the data is at fault, or the controller has kept its clock.
 */
static void f50d_prove_clock(struct spinand_device *spinand, const char *what, int perfect,
			     int (*score)(struct spinand_device *spinand))
{
	static const u32 clocks[] = { 62000000, 50000000, 37000000, 20000000 };
	struct spi_device *spi = spinand->spimem->spi;
	u32 first_hz = spi->max_speed_hz, best_hz = first_hz;
	int i, best, now;

	if (first_hz <= clocks[ARRAY_SIZE(clocks) - 1] ||
	    f50d_find_quirks(spinand->spimem) & (F50D_QUIRK_FIRST_CLOCK | F50D_QUIRK_OWN_CLOCK))
		return;

	/* An error of the controller says nothing about the clock. */
	best = score(spinand);
	now = best;
	for (i = 0; i < ARRAY_SIZE(clocks) && now >= 0 && best < perfect; i++) {
		if (clocks[i] >= first_hz)
			continue;

		now = f50d_limit_clock(spi, clocks[i]) ?: score(spinand);
		if (now > best) {
			best = now;
			best_hz = clocks[i];
		}
	}

	if (spi->max_speed_hz != best_hz) {
		spi->max_speed_hz = best_hz;
		spi_setup(spi);
	}
	if (best_hz != first_hz)
		dev_warn(&spi->dev,
			 "the %s reads wrongly at %u kHz, so the clock is now %u kHz: lower spi-max-frequency\n",
			 what, first_hz / 1000, best_hz / 1000);
}

static int f50d_score_id(struct spinand_device *spinand)
{
	return f50d_read_id(spinand) ?: f50d_id_matches(spinand);
}

/* Before a named chip's first command. One that is bound by ID has given its ID. */
int f50d_prepare_bus(struct spinand_device *spinand)
{
	int ret;

	ret = f50d_choose_clock(spinand);
	if (ret)
		return ret;

	/* A boot loader may have left a program or erase running. */
	if (f50d_settle(spinand))
		f50d_prove_clock(spinand, "ID", 1, f50d_score_id);
	return 0;
}

/* On one lane, which runs at the device's clock, as the reads of the status do. */
static int f50d_read_parameters(struct f50d *chip, u8 *buf)
{
	struct spi_mem *mem = chip->spinand->spimem;
	struct spi_mem_op op = F50D_READ_X1;
	int ret;

	ret = f50d_set_mode(chip, F50D_MODE_OTP);
	if (ret)
		return ret;

	ret = f50d_page_to_cache(chip, F50D_PARAMETERS_ROW, NULL);
	if (ret)
		return ret;

	for (; op.addr.val < F50D_PARAMETERS_BYTES; op.addr.val += op.data.nbytes) {
		op.data.buf.in = buf + op.addr.val;
		op.data.nbytes = F50D_PARAMETERS_BYTES - op.addr.val;
		if (spi_mem_adjust_op_size(mem, &op) || !op.data.nbytes ||
		    !spi_mem_supports_op(mem, &op))
			return -EOPNOTSUPP;

		ret = f50d_bus_result(chip, spi_mem_exec_op(mem, &op));
		if (ret)
			return ret;
	}

	return f50d_check_supply(chip);
}

/* Returns how many copies of the parameter page pass their CRC, or an error. */
static int f50d_score_parameters(struct spinand_device *spinand)
{
	struct f50d *chip = spinand->priv;
	int ret, copy, valid = 0;
	u8 *buf;

	buf = kzalloc(F50D_PARAMETERS_BYTES, GFP_KERNEL);
	if (!buf)
		return -ENOMEM;

	ret = f50d_get(chip);
	if (!ret)
		ret = f50d_put(chip, f50d_read_parameters(chip, buf));

	for (copy = 0; copy < F50D_PARAMETERS_COPIES; copy++)
		valid += f50d_parameters_valid(buf + copy * F50D_PARAMETERS_SIZE);
	kfree(buf);
	return ret ?: valid;
}

/* Before the transfers are chosen. The probe goes on whatever comes of it. */
void f50d_prove_read_clock(struct f50d *chip)
{
	if (!chip->late_writes && !f50d_has_pipelined_ecc(chip))
		f50d_prove_clock(chip->spinand, "parameter page", F50D_PARAMETERS_COPIES,
				 f50d_score_parameters);
}
