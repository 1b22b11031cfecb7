// SPDX-License-Identifier: GPL-2.0-only
/*
 * The read path: every page, with or without ECC and OOB, is read here.
 */
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/string.h>

#include "common.h"

/* Enough for any marker */
#define SHORT_OOB_BYTES	8

/* The bad block scan asks for a byte or two. It gets those and the marker, in whole words. */
static bool is_short_oob_read(struct nand_chip *chip, const struct nand_page_io *io)
{
	return !io->buf && io->len && io->len <= SHORT_OOB_BYTES &&
	       (io->raw ? chip->ecc.read_oob_raw : chip->ecc.read_oob) == nand_read_oob_std;
}

static int call_accessor(struct nand_chip *chip, const struct nand_page_io *io)
{
	struct nand_ecc_ctrl *ecc = &chip->ecc;

	if (is_short_oob_read(chip, io))
		return nand_read_oob_op(chip, io->page, 0, chip->oob_poi,
					round_up(max(io->len, chip->badblockpos + 1), 4));
	if (!io->buf)
		return (io->raw ? ecc->read_oob_raw : ecc->read_oob)(chip, io->page);
	if (io->raw)
		return ecc->read_page_raw(chip, io->buf, io->oob, io->page);
	if (io_is_subpage_read(chip, io))
		return ecc->read_subpage(chip, io->offset, io->len, io->buf, io->page);

	return ecc->read_page(chip, io->buf, io->oob, io->page);
}

static int wait_alone(struct nand_chip *chip)
{
	const struct nand_op_instr wait = NAND_OP_WAIT_RDY(1, 0);

	return esmt_hynix_exec(chip, &wait, 1, false);
}

/*
 * A chip with sequential row read is busy after a page. Some controllers have no
 * operation that only waits, and others time out unless they see R/B# rise. Try it
 * twice, since an edge may be left over from the reset.
 */
void esmt_hynix_prepare_reads(struct nand_chip *chip)
{
	struct common_chip *common = to_common(chip);

	common->waits_after_read = chip->options & NAND_NEED_READRDY;
	chip->options &= ~NAND_NEED_READRDY;
	if (common->waits_after_read && chip_has_exec_op(chip))
		common->can_wait_alone = !wait_alone(chip) && !wait_alone(chip);
}

static int wait_after_read(struct nand_chip *chip)
{
	if (to_common(chip)->can_wait_alone)
		return wait_alone(chip);

	if (!chip_has_exec_op(chip) && chip->legacy.dev_ready)
		nand_wait_ready(chip);
	else
		udelay(chip->legacy.chip_delay);
	return 0;
}

/* One try, which may @use these features. Returns the most bitflips in a step, or an errno. */
int esmt_hynix_read_page(struct nand_chip *chip, const struct nand_page_io *io, unsigned int use)
{
	struct mtd_info *mtd = nand_to_mtd(chip);
	struct mtd_ecc_stats stats = mtd->ecc_stats;
	int ret;

	to_common(chip)->more = io->more;
	ret = esmt_hynix_begin(chip, ACCESS_READ, use);
	if (!ret)
		ret = call_accessor(chip, io);
	if (ret >= 0 && to_common(chip)->waits_after_read && !is_short_oob_read(chip, io))
		ret = wait_after_read(chip) ?: ret;

	ret = esmt_hynix_end(chip, ret);

	/* What ECC made of the bytes that were in the buffer does not count. */
	if (to_common(chip)->claim.bus_error)
		mtd->ecc_stats = stats;

	return ret;
}
EXPORT_SYMBOL_GPL(esmt_hynix_read_page);

/*
 * The plain way. A read is safe to repeat, and the unmodified kernel gets past some
 * failures by not noticing them.
 */
int esmt_hynix_read(struct nand_chip *chip, struct nand_page_io *io)
{
	int ret;

	ret = esmt_hynix_read_page(chip, io, 0);
	if (to_common(chip)->claim.bus_error)
		ret = esmt_hynix_read_page(chip, io, 0);
	if (ret < 0)
		esmt_hynix_log_failure(chip, ACCESS_READ, io->page, ret, NULL);

	return ret;
}
EXPORT_SYMBOL_GPL(esmt_hynix_read);

/**
 * esmt_hynix_peek() - read a page with ECC, unnoticed by the request under way
 * @chip: the chip
 * @page: the page
 * @buf: one of the chip's scratch buffers, which gets the page and its OOB
 * @use: the features to use
 * @more: the next page will be read next
 *
 * Return: the most bitflips in a step, -EBADMSG if ECC fails, or another errno.
 */
int esmt_hynix_peek(struct nand_chip *chip, unsigned int page, u8 *buf, unsigned int use, bool more)
{
	struct mtd_info *mtd = nand_to_mtd(chip);
	struct nand_page_io io = {
		.page = page, .buf = buf, .len = mtd->writesize, .oob = true, .more = more,
	};
	struct mtd_ecc_stats stats = mtd->ecc_stats;
	u8 *saved = to_common(chip)->saved;
	int ret;

	/* Accessors use the core's buffer, which the request may be in. Its OOB follows it. */
	memcpy(saved, chip->data_buf, mtd->writesize + mtd->oobsize);
	ret = use ? esmt_hynix_read_page(chip, &io, use) : esmt_hynix_read(chip, &io);
	memcpy(buf + mtd->writesize, chip->oob_poi, mtd->oobsize);
	memcpy(chip->data_buf, saved, mtd->writesize + mtd->oobsize);

	if (ret >= 0 && mtd->ecc_stats.failed != stats.failed)
		ret = -EBADMSG;
	mtd->ecc_stats = stats;

	return ret;
}
EXPORT_SYMBOL_GPL(esmt_hynix_peek);
