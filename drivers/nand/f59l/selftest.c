// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests two-plane read and cache read before they are used. A controller that agrees to
 * them and sends something else would return another page, with ECC that passes. Only
 * data can show that, so until the chip has some, each request is another chance.
 */
#include "f59l.h"

#define F59L_MIN_DISTANCE	(4 * SELFTEST_MIN_BITS)

/* The fewest bits in which a plane's share of two pages differs; a NULL @b is blank. */
static unsigned int f59l_distance(struct nand_chip *chip, const u8 *a, const u8 *b)
{
	unsigned int size = chip_part(chip)->id.pagesize, plane, least = UINT_MAX;

	for (plane = 0; plane < chip_planes(chip); plane++)
		least = min(least, esmt_hynix_bit_diff(a + plane * size,
						       b ? b + plane * size : NULL, size));

	return least;
}

/* Whether @page is @expected, but for bitflips, when it is read with the features in @use */
static bool f59l_reads_as(struct nand_chip *chip, unsigned int page, unsigned int use, bool more,
			  const u8 *expected)
{
	u8 *buf = to_common(chip)->scratch[1];

	return esmt_hynix_peek(chip, page, buf, use, more) >= 0 &&
	       esmt_hynix_bit_diff(buf, expected, nand_to_mtd(chip)->writesize) <
	       F59L_MIN_DISTANCE / 4;
}

static void f59l_conclude(struct nand_chip *chip, unsigned int feature, const char *what,
			  bool works)
{
	if (works) {
		to_common(chip)->untested[ACCESS_READ] &= ~feature;
		return;
	}

	chip_distrust(chip);
	esmt_hynix_drop(chip, feature, what);
}

static void f59l_test_pair_read(struct nand_chip *chip, unsigned int page, const u8 *data)
{
	unsigned int size = chip_part(chip)->id.pagesize;

	if (f59l_distance(chip, data, NULL) >= F59L_MIN_DISTANCE &&
	    esmt_hynix_bit_diff(data, data + size, size) >= F59L_MIN_DISTANCE)
		f59l_conclude(chip, FEATURE_TWO_PLANE, "two-plane read",
			      f59l_reads_as(chip, page, FEATURE_TWO_PLANE, false, data));
}

static void f59l_test_cache_read(struct nand_chip *chip, unsigned int page, const u8 *first)
{
	unsigned int use = FEATURE_CACHE_READ | (to_common(chip)->paired ? FEATURE_TWO_PLANE : 0);
	unsigned int block_end = round_up(page + 1, chip_block_pages(chip));
	u8 *second = to_common(chip)->scratch[0];

	if (block_end == to_f59l(chip)->uniform_end)
		return;

	if (esmt_hynix_peek(chip, page + 1, second, 0, false) < 0 ||
	    f59l_distance(chip, first, second) < F59L_MIN_DISTANCE) {
		to_f59l(chip)->uniform_end = block_end;
		return;
	}

	f59l_conclude(chip, FEATURE_CACHE_READ, "cache read",
		      f59l_reads_as(chip, page, use, true, first) &&
		      f59l_reads_as(chip, page + 1, use, false, second));
}

/* The whole page of @io has just been read, has passed ECC and is not blank. */
void f59l_test_reads(struct nand_chip *chip, const struct nand_page_io *io)
{
	struct common_chip *common = to_common(chip);

	if (common->features & common->untested[ACCESS_READ] & FEATURE_TWO_PLANE)
		f59l_test_pair_read(chip, io->page, io->buf);
	else if (io->more)
		f59l_test_cache_read(chip, io->page, io->buf);
}
