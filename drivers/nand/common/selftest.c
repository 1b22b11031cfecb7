// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests each feature that writes use, on a page of its own. A controller may agree to
 * a command and not send it, or the bus may not keep up with the timings. Either would
 * lose pages without an error.
 */
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/string.h>

#include "common.h"

/* The number of bits in which @a and @b differ. A NULL @b stands for erased bytes. */
unsigned int esmt_hynix_bit_diff(const u8 *a, const u8 *b, unsigned int len)
{
	unsigned int i, bits = 0;

	for (i = 0; i < len; i++)
		bits += hweight8(a[i] ^ (b ? b[i] : 0xff));

	return bits;
}
EXPORT_SYMBOL_GPL(esmt_hynix_bit_diff);

/* A bit for each plane's share of the page in @buf that has fewer than so many @zeros */
static unsigned int blank_planes(struct nand_chip *chip, const u8 *buf, unsigned int zeros)
{
	unsigned int size = chip_part(chip)->id.pagesize, plane, blank = 0;

	for (plane = 0; plane < chip_planes(chip); plane++)
		if (esmt_hynix_bit_diff(buf + plane * size, NULL, size) < zeros)
			blank |= BIT(plane);

	return blank;
}

/* It takes data that could not pass for blank, and cells that are. */
static bool suits_test(struct nand_chip *chip, const struct nand_page_io *io, u8 *cells)
{
	struct mtd_info *mtd = nand_to_mtd(chip);
	int ret;

	/* An engine would give a raw page back in another order. */
	if (mtd->oops_panic_write ||
	    (io->raw && chip->ecc.engine_type == NAND_ECC_ENGINE_TYPE_ON_HOST))
		return false;

	if (blank_planes(chip, io->buf, SELFTEST_MIN_BITS))
		return false;

	/* Some engines take an erased page for a failure. */
	ret = esmt_hynix_peek(chip, io->page, cells, 0, false);
	return (ret >= 0 || ret == -EBADMSG) && !memchr_inv(cells, 0xff, mtd->writesize);
}

/* Returns 1 if the page has the data, 0 if not, or an errno. */
static int has_arrived(struct nand_chip *chip, const struct nand_page_io *io, u8 *cells)
{
	int ret;

	ret = esmt_hynix_peek(chip, io->page, cells, 0, false);
	if (ret < 0 && ret != -EBADMSG)
		return ret;

	return esmt_hynix_bit_diff(cells, io->buf, nand_to_mtd(chip)->writesize) <
	       SELFTEST_MIN_BITS / 2;
}

static int try_write(struct nand_chip *chip, const struct nand_page_io *io, unsigned int use)
{
	struct common_chip *common = to_common(chip);
	int ret;

	ret = esmt_hynix_write_page(chip, io, use);
	if (!ret && common->open)
		ret = esmt_hynix_end_cache_program(chip);

	/* A sequence that ends with 15h, or that has lost a command, needs a reset. */
	common->open = false;
	if (use & (FEATURE_CACHE_PROGRAM | FEATURE_TWO_PLANE))
		chip_distrust(chip);

	return ret;
}

/* Writes a page that would @use a feature which is not tested yet. */
int esmt_hynix_test_write(struct nand_chip *chip, const struct nand_page_io *io, unsigned int use)
{
	struct common_chip *common = to_common(chip);
	unsigned int feature = BIT(__ffs(use & common->untested[ACCESS_WRITE]));
	u8 *cells = common->scratch[0], *data = common->scratch[1];
	struct nand_page_io copy = *io;
	unsigned int missing;
	int ret, arrived;

	use &= ~common->untested[ACCESS_WRITE];
	if (!suits_test(chip, io, cells))
		return esmt_hynix_write_page(chip, io, use);

	/* An accessor may change the core's buffer. */
	memcpy(data, io->buf, nand_to_mtd(chip)->writesize);
	copy.buf = data;

	/* A chip that did not get the command need not ever be ready. */
	ret = try_write(chip, &copy, use | feature);
	if (ret == -EROFS || (common->claim.bus_error && ret != -ETIMEDOUT))
		return ret;

	arrived = has_arrived(chip, &copy, cells);
	if (arrived < 0)
		return arrived;
	if (arrived && !ret)
		common->untested[ACCESS_WRITE] &= ~feature;

	/* Nor does its status mean anything, unless cells have changed. */
	missing = blank_planes(chip, cells, SELFTEST_MIN_BITS / 8);
	if (arrived || (ret && (!missing || feature == FEATURE_TIMINGS)))
		return ret;

	esmt_hynix_drop(chip, feature,
			feature == FEATURE_TWO_PLANE ? "two-plane program" : "cache program");
	if (missing) {
		common->skipped_planes = ~missing;
		ret = esmt_hynix_write_page(chip, &copy, 0);
		common->skipped_planes = 0;
		if (ret)
			return ret;
	}

	arrived = has_arrived(chip, &copy, cells);
	if (arrived < 0)
		return arrived;

	return arrived ? 0 : -EIO;
}
