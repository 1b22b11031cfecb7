// SPDX-License-Identifier: GPL-2.0-only
/*
 * The write path: every page, with or without ECC and OOB, is written here.
 */
#include <linux/export.h>
#include <linux/string.h>

#include "common.h"

static int call_accessor(struct nand_chip *chip, const struct nand_page_io *io)
{
	bool subpages = !(chip->options & NAND_NO_SUBPAGE_WRITE);
	struct nand_ecc_ctrl *ecc = &chip->ecc;

	if (!io->buf)
		return (io->raw ? ecc->write_oob_raw : ecc->write_oob)(chip, io->page);
	if (io->raw)
		return ecc->write_page_raw(chip, io->buf, io->oob, io->page);
	if (!io_is_whole(chip, io) && subpages && ecc->write_subpage)
		return ecc->write_subpage(chip, io->offset, io->len, io->buf, io->oob, io->page);

	return ecc->write_page(chip, io->buf, io->oob, io->page);
}

/* Never call this twice for the same cells: an error may have come after the confirm. */
int esmt_hynix_write_page(struct nand_chip *chip, const struct nand_page_io *io, unsigned int use)
{
	int ret;

	ret = esmt_hynix_begin(chip, ACCESS_WRITE, use);
	if (!ret)
		ret = min(call_accessor(chip, io), 0);

	return esmt_hynix_end(chip, ret);
}

static int check_writable(struct nand_chip *chip)
{
	return esmt_hynix_end(chip, esmt_hynix_begin(chip, ACCESS_READ, 0) ?:
				    esmt_hynix_check_wp(chip));
}

/* Returns -ENOTEMPTY if the bytes to be written are not blank. */
static int check_blank(struct nand_chip *chip, const struct nand_page_io *io)
{
	u8 *cells = to_common(chip)->scratch[0];
	int ret;

	ret = esmt_hynix_peek(chip, io->page, cells, 0, false);
	if (ret < 0 && ret != -EBADMSG)
		return ret;

	return ret < 0 || memchr_inv(cells + io->offset, 0xff, io->len) ? -ENOTEMPTY : 0;
}

/*
 * An image's padding would use up the one program that a small page allows. Where an
 * engine adds ECC bytes to it, a boot ROM may need those.
 */
static bool is_padding(struct nand_chip *chip, const struct nand_page_io *io)
{
	struct mtd_info *mtd = nand_to_mtd(chip);

	return chip_has_small_pages(chip) &&
	       (io->raw || chip->ecc.engine_type != NAND_ECC_ENGINE_TYPE_ON_HOST) &&
	       !memchr_inv(io->buf, 0xff, mtd->writesize) &&
	       !memchr_inv(chip->oob_poi, 0xff, mtd->oobsize);
}

static int write_data(struct nand_chip *chip, const struct nand_page_io *io)
{
	struct common_chip *common = to_common(chip);
	unsigned int use = common->features;
	int ret;

	/* A controller's raw and sub-page accessors are not known to use the core's helpers. */
	if (!io->more || !io_is_whole(chip, io) ||
	    (io->raw && chip->ecc.engine_type != NAND_ECC_ENGINE_TYPE_SOFT))
		use &= ~FEATURE_CACHE_PROGRAM;

	/* flash_erase exits with 0 whatever happened, and old bits would spoil the data. */
	if (test_bit(chip_block(chip, io->page), common->unerased)) {
		use &= ~FEATURE_CACHE_PROGRAM;
		ret = check_blank(chip, io);
		if (ret)
			return ret;
	}

	if (is_padding(chip, io))
		return common->open ? esmt_hynix_end_cache_program(chip) : 0;

	if (use & common->untested[ACCESS_WRITE])
		return esmt_hynix_test_write(chip, io, use);

	return esmt_hynix_write_page(chip, io, use);
}

/* The driver's write() */
int esmt_hynix_write(struct nand_chip *chip, struct nand_page_io *io)
{
	struct common_chip *common = to_common(chip);
	const char *cause = NULL;
	int ret;

	ret = io->first ? check_writable(chip) : 0;
	if (!ret && io->buf)
		ret = write_data(chip, io);
	else if (!ret)
		ret = esmt_hynix_write_page(chip, io,
					    chip_tested(chip, ACCESS_WRITE) & FEATURE_TWO_PLANE);

	/*
	 * A worn block is retired, so that an update can go on without it. Any other must
	 * end the update, and so must one whose marker the next probe might not heed.
	 */
	if (ret == -ENOTEMPTY && test_bit(chip_block(chip, io->page), common->worn) &&
	    !common->generic_is_blind) {
		cause = "the block's last erase failed; marking it bad";
	} else if (ret == -ENOTEMPTY) {
		cause = "the block's last erase failed; erase it again";
		ret = -EROFS;
	}

	/* A marker that gets through does not show that pages would. */
	if (io->buf)
		ret = esmt_hynix_spare_blocks(chip, ACCESS_WRITE, ret);
	if (!ret)
		return 0;

	io->lost_previous = common->open && !io->first;
	common->open = false;
	esmt_hynix_log_failure(chip, ACCESS_WRITE, io->page - io->lost_previous,
			       ret == -ENOTEMPTY ? -EIO : ret, cause);

	return ret;
}
EXPORT_SYMBOL_GPL(esmt_hynix_write);
