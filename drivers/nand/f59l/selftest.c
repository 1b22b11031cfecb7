// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests cache read and two-plane erase on their first use. A controller that
 * agrees to them and sends something else would return another page, with ECC
 * that passes, or leave a block unerased. Only data can show that, so until the
 * chip has some, each request is another chance.
 */
#include <linux/slab.h>
#include <linux/string.h>

#include "f59l.h"

/* Of a block's first page, enough to hold a header. */
#define F59L_SAMPLE_BYTES	256

/* Whether the next page of a cache read is @expected, but for bitflips. */
static bool f59l_reads_as(struct nand_chip *chip, u8 *buf, unsigned int page, bool more,
			  const u8 *expected, unsigned int max_distance)
{
	return f59l_read_page(chip, buf, 1, page, more) >= 0 &&
	       esmt_hynix_bit_diff(buf, expected, chip_part(chip)->id.pagesize) < max_distance;
}

/* @first is @page as a plain read gave it. @buf has room for two pages. */
static int f59l_test_cache_read(struct nand_chip *chip, const u8 *first, unsigned int page,
				u8 *buf)
{
	unsigned int size = chip_part(chip)->id.pagesize, distance;
	u8 *second = buf, *cached = buf + size;
	int ret;

	ret = f59l_read_page(chip, second, 0, page + 1, false);
	if (ret < 0)
		return ret;

	distance = esmt_hynix_bit_diff(first, second, size);
	if (distance < 4 * SELFTEST_MIN_BITS) {
		to_f59l(chip)->uniform_end = round_up(page + 1, f59l_block_pages(chip));
		return 0;
	}

	if (f59l_reads_as(chip, cached, page, true, first, distance / 4) &&
	    f59l_reads_as(chip, cached, page + 1, false, second, distance / 4)) {
		to_common(chip)->tested |= FEATURE_CACHE_READ;
		return 0;
	}

	to_common(chip)->claim.open = false;
	esmt_hynix_drop_feature(chip, FEATURE_CACHE_READ, "cache read");
	return nand_reset_op(chip);
}

/* The chip's read_page_raw(), or under a controller's engine its read_page(). */
int f59l_checked_read_page(struct nand_chip *chip, u8 *buf, int oob_required, int page)
{
	struct mtd_info *mtd = nand_to_mtd(chip);
	struct common_chip *common = to_common(chip);
	struct mtd_ecc_stats stats;
	int bitflips, ret;
	u8 *scratch, *oob;

	if (common->tested & FEATURE_CACHE_READ)
		return f59l_read_page(chip, buf, oob_required, page, common->claim.more);

	bitflips = f59l_read_page(chip, buf, oob_required, page, false);
	if (bitflips < 0 || !common->claim.more || !feature_is_untested(chip, FEATURE_CACHE_READ) ||
	    round_up(page + 1, f59l_block_pages(chip)) == to_f59l(chip)->uniform_end ||
	    !memchr_inv(buf, 0xff, mtd->writesize))
		return bitflips;

	/* An accessor may use the core's buffer, which may be @buf as well. */
	scratch = kmalloc(3 * mtd->writesize + mtd->oobsize, GFP_NOIO | __GFP_NOWARN);
	if (!scratch)
		return bitflips;

	oob = scratch + 3 * mtd->writesize;
	memcpy(scratch, buf, mtd->writesize);
	memcpy(oob, chip->oob_poi, mtd->oobsize);
	stats = mtd->ecc_stats;

	ret = f59l_test_cache_read(chip, scratch, page, scratch + mtd->writesize);

	mtd->ecc_stats = stats;
	memcpy(chip->oob_poi, oob, mtd->oobsize);
	memcpy(buf, scratch, mtd->writesize);
	kfree(scratch);

	return ret < 0 ? ret : bitflips;
}

/* How many of @block and the next one start with programmed bytes, or an errno. */
static int f59l_count_written(struct nand_chip *chip, unsigned int block)
{
	u8 *buf = nand_get_data_buf(chip);
	int plane, ret, written = 0;

	for (plane = 0; plane < F59L_PLANES; plane++) {
		ret = nand_read_page_op(chip, (block + plane) * f59l_block_pages(chip), 0, buf,
					F59L_SAMPLE_BYTES);
		if (ret)
			return ret;

		written += esmt_hynix_bit_diff(buf, NULL, F59L_SAMPLE_BYTES) >= SELFTEST_MIN_BITS;
	}

	return written;
}

/* The driver's erase(). */
int f59l_checked_erase(struct nand_chip *chip, unsigned int block, bool more, unsigned int *done)
{
	int before, ret;

	if (!more || block % F59L_PLANES || !feature_is_untested(chip, FEATURE_TWO_PLANE_ERASE))
		return f59l_erase(chip, block, more, done);

	before = f59l_count_written(chip, block);
	if (before < 0)
		return before;

	ret = f59l_erase(chip, block, more, done);
	if (ret || !before)
		return ret;

	ret = f59l_count_written(chip, block);
	if (ret < 0) {
		*done = 0;
		return ret;
	}

	if (ret) {
		esmt_hynix_drop_feature(chip, FEATURE_TWO_PLANE_ERASE, "two-plane erase");
		to_common(chip)->claim.two_planes = false;
		return f59l_erase(chip, block, false, done);
	}

	if (before == F59L_PLANES)
		to_common(chip)->tested |= FEATURE_TWO_PLANE_ERASE;

	return 0;
}
