// SPDX-License-Identifier: GPL-2.0-only
/* The SPI device's clock: within the chip's rating, and the best if there is only one. */
#include <linux/minmax.h>
#include <linux/of.h>

#include "f50d4g41xb.h"

static u32 f50d_best_clock(struct spinand_device *spinand, bool named)
{
	struct spi_mem *mem = spinand->spimem;
	unsigned int quirks = f50d_find_quirks(mem);

	if (quirks & F50D_QUIRK_OWN_CLOCK || f50d_has_op_clocks(mem, quirks))
		return mem->spi->max_speed_hz;

	return f50d_best_single_clock(spinand, quirks, named);
}

int f50d_limit_clock(struct spi_device *spi, u32 hz)
{
	if (spi->max_speed_hz && spi->max_speed_hz <= hz)
		return 0;

	spi->max_speed_hz = hz;
	return spi_setup(spi);
}

/* Before a named chip's first command, since some controllers set their clock only once. */
int f50d_choose_clock(struct spinand_device *spinand)
{
	struct spi_device *spi = spinand->spimem->spi;
	int ret;

	ret = f50d_limit_clock(spi, F50D_MAX_HZ);
	if (ret || compat_spi_was_used(spi))
		return ret;

	return f50d_limit_clock(spi, f50d_best_clock(spinand, true));
}

/* spi->max_speed_hz has been lowered, perhaps by an earlier probe, and no longer tells. */
static u32 f50d_board_clock(struct f50d *chip)
{
	u32 hz = 0;

	of_property_read_u32(chip->dev->of_node, "spi-max-frequency", &hz);
	return min_not_zero(hz, chip->spinand->spimem->spi->controller->max_speed_hz);
}

/* Returns true if it has told the user to write @best_hz. */
static bool f50d_check_board_clock(struct f50d *chip, u32 best_hz)
{
	struct spi_mem *mem = chip->spinand->spimem;
	u32 hz = f50d_board_clock(chip);

	if ((!chip->dev->of_node && mem->spi->max_speed_hz < F50D_MAX_HZ) ||
	    (hz && hz <= F50D_MAX_HZ))
		return false;

	dev_warn(chip->dev,
		 "lowering the clock from %u Hz, since the chip's limit is %u Hz; correct spi-max-frequency\n",
		 hz, F50D_MAX_HZ);

	/* By ID, the commands that found the chip came before that. */
	if (chip->named || !hz)
		return false;

	if (chip->quirks & F50D_QUIRK_FIRST_CLOCK)
		chip->kept_hz = hz;
	else if (compat_spi_mem_has_op_freq(mem))
		return false;

	dev_warn(chip->dev,
		 "the controller %s its first clock, %u kHz, which is above the chip's rating: set spi-max-frequency to <%u>\n",
		 chip->kept_hz ? "keeps" : "may keep", hz / 1000, best_hz);
	return true;
}

int f50d_clock_init(struct f50d *chip)
{
	struct spi_mem *mem = chip->spinand->spimem;
	u32 best_hz;
	int ret;

	/* Only by ID. The board works like this, and any clock of ours might be a higher one. */
	if (!mem->spi->max_speed_hz) {
		dev_notice(chip->dev,
			   "the clock is unknown, so reads may exceed their rating: state it in spi-max-frequency\n");
		return 0;
	}

	ret = f50d_limit_clock(mem->spi, F50D_MAX_HZ);
	if (ret)
		return ret;

	if (chip->quirks & F50D_QUIRK_OWN_CLOCK) {
		chip->kept_hz = f50d_board_clock(chip);
		dev_notice(chip->dev,
			   "the controller does not set its clock: spi-max-frequency must state the true one, at most <%u>\n",
			   F50D_MAX_HZ);
		return 0;
	}

	best_hz = f50d_best_clock(chip->spinand, chip->named);
	if (!f50d_check_board_clock(chip, best_hz) && best_hz < mem->spi->max_speed_hz)
		dev_notice(chip->dev,
			   "a lower clock would read faster, on more lanes: set spi-max-frequency to <%u>\n",
			   best_hz);
	return 0;
}

/* The clock at which @op runs, or 0 if nobody says */
u32 f50d_op_freq(struct f50d *chip, const struct spi_mem_op *op)
{
	if (chip->kept_hz || chip->quirks & F50D_QUIRK_OWN_CLOCK)
		return chip->kept_hz;

	return compat_spi_mem_op_freq(chip->spinand->spimem, op);
}
