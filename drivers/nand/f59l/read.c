// SPDX-License-Identifier: GPL-2.0-only
/*
 * The F59L's read path: which fast path a page takes, and whether to believe it.
 */
#include <linux/string.h>

#include "f59l.h"

/* Shorter than any sleep of the board, in which the chip may lose its supply */
#define F59L_HOLD_MS		10

/*
 * A filesystem's nodes lie end to end, so its next read starts in the page where
 * the last one ended. Only such a read is served from the register: any that is
 * tried again goes to the array.
 */
static bool f59l_reads_on(struct nand_chip *chip, const struct nand_page_io *io)
{
	struct f59l_chip *f59l = to_f59l(chip);

	return io_is_subpage_read(chip, io) && io->offset >= f59l->held_from &&
	       f59l_holds(chip, io->page) && ktime_before(ktime_get_boottime(), f59l->held_until);
}

static unsigned int f59l_choose_path(struct nand_chip *chip, const struct nand_page_io *io)
{
	unsigned int use = to_common(chip)->paired ? FEATURE_TWO_PLANE : 0;

	/* Without ECC, nothing would show that the chip has lost its place. */
	if (!io->buf || io->raw || to_f59l(chip)->wary)
		return 0;

	if (to_common(chip)->open || io->more)
		use |= FEATURE_CACHE_READ;
	else if (f59l_reads_on(chip, io))
		use |= FEATURE_PAGE_REGISTER;

	return chip_tested(chip, ACCESS_READ) & use;
}

/*
 * After a dip in its supply the chip has lost its registers, and says nothing. What it
 * then puts out is blank or fails ECC, though Hamming takes half of it for one bitflip.
 */
static bool f59l_is_doubtful(struct nand_chip *chip, const struct nand_page_io *io, int bitflips,
			     const struct mtd_ecc_stats *before)
{
	unsigned int plane, len = to_common(chip)->paired ? chip_part(chip)->id.pagesize : io->len;
	const u8 *data = to_common(chip)->paired ? io->buf : io->buf + io->offset;

	/* Each half of a pair has its own ECC bytes, so either may be blank alone. */
	for (plane = 0; plane < chip_planes(chip); plane++)
		if (!memchr_inv(data + plane * len, 0xff, len))
			return true;

	/* A chip that has got the second address only has one page to give. */
	if (to_common(chip)->paired && !memcmp(data, data + len, len))
		return true;

	return nand_to_mtd(chip)->ecc_stats.failed != before->failed ||
	       (bitflips && chip->ecc.strength == 1);
}

/* Returns -EAGAIN if the page is to be read the plain way. */
static int f59l_read_fast(struct nand_chip *chip, const struct nand_page_io *io, unsigned int use)
{
	struct mtd_info *mtd = nand_to_mtd(chip);
	struct mtd_ecc_stats stats = mtd->ecc_stats;
	int ret;

	/* A page that the core served from its cache would break the sequence. */
	if (use & FEATURE_CACHE_READ)
		chip->pagecache.page = -1;

	ret = esmt_hynix_read_page(chip, io, use);
	if (ret >= 0 && !f59l_is_doubtful(chip, io, ret, &stats))
		return ret;

	mtd->ecc_stats = stats;
	chip_distrust(chip);
	return -EAGAIN;
}

/* The driver's read() */
int f59l_read(struct nand_chip *chip, struct nand_page_io *io)
{
	struct mtd_ecc_stats stats = nand_to_mtd(chip)->ecc_stats;
	unsigned int use = f59l_choose_path(chip, io);
	struct f59l_chip *f59l = to_f59l(chip);
	int ret = -EAGAIN;

	if (f59l_is_foreign_bbt(chip, io))
		return f59l_read_foreign_bbt(chip, io);

	if (use)
		ret = f59l_read_fast(chip, io, use);
	if (ret == -EAGAIN)
		ret = esmt_hynix_read(chip, io);
	if (ret < 0 || !io->buf || io->raw)
		return ret;

	f59l->wary = f59l_is_doubtful(chip, io, ret, &stats);
	if (f59l->wary)
		return ret;

	if (io_is_subpage_read(chip, io)) {
		f59l->held_from = io->offset + io->len;
		f59l->held_until = ktime_add_ms(ktime_get_boottime(), F59L_HOLD_MS);
	} else if (f59l->common.features & f59l->common.untested[ACCESS_READ]) {
		f59l_test_reads(chip, io);
	}

	return ret;
}
