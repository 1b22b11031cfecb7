// SPDX-License-Identifier: GPL-2.0-only
/*
 * Page program and cache program. Under cache program the chip takes a page
 * while it programs the one before, and so reports each result a page late.
 */
#include <linux/export.h>
#include <linux/string.h>

#include "op-builder.h"

/*
 * A small page goes in one piece, since with sequential row read CE# must not
 * rise while it loads. The core keeps the spare area right behind its buffer.
 */
static void op_data_out_small(struct op_builder *op, const struct page_program *prog)
{
	const struct nand_flash_dev *id = &chip_part(op->chip)->id;

	if (!prog->data) {
		op_data_out(op, prog->oob, id->oobsize);
		return;
	}

	if (prog->oob && to_common(op->chip)->quirks & QUIRK_DMA_BURSTS) {
		op_data_out(op, prog->data, id->pagesize);
		op_data_out(op, prog->oob, id->oobsize);
		return;
	}

	if (prog->data != op->chip->data_buf)
		memcpy(nand_get_data_buf(op->chip), prog->data, id->pagesize);
	op_data_out(op, op->chip->data_buf, id->pagesize + (prog->oob ? id->oobsize : 0));
}

static void op_data_out_large(struct op_builder *op, const struct page_program *prog)
{
	const struct nand_flash_dev *id = &chip_part(op->chip)->id;

	if (prog->data) {
		op_data_out(op, prog->data, id->pagesize);
		op_split(op);
	}
	if (prog->oob) {
		op_data_out(op, prog->oob, chip_oob_bytes(op->chip));
		op_split(op);
	}
}

int esmt_hynix_send_page(struct nand_chip *chip, const struct page_program *prog, bool check_only)
{
	bool small = chip_has_small_pages(chip);
	struct op_builder op;

	op_start(&op, chip);
	if (small && !to_common(chip)->open) {
		/* A pointer picks the area, and stays where the last access left it. */
		op_cmd(&op, prog->data ? NAND_CMD_READ0 : NAND_CMD_READOOB);
		op_split(&op);
	}
	op_cmd(&op, prog->setup);
	op_page(&op, prog->row, prog->data || small ? 0 : chip_part(chip)->id.pagesize);
	op_delay(&op, op.sdr->tADL_min);
	if (small)
		op_data_out_small(&op, prog);
	else
		op_data_out_large(&op, prog);
	op_confirm(&op, prog->confirm, op.sdr->tPROG_max);

	return op_exec(&op, check_only);
}
EXPORT_SYMBOL_GPL(esmt_hynix_send_page);

/* Whether the controller accepts such a program, with and without the spare area. */
bool esmt_hynix_can_program(struct nand_chip *chip, u8 setup, u8 confirm)
{
	struct page_program prog = { setup, confirm, .data = chip->data_buf };

	if (esmt_hynix_send_page(chip, &prog, true))
		return false;

	prog.oob = chip->oob_poi;
	return !esmt_hynix_send_page(chip, &prog, true);
}
EXPORT_SYMBOL_GPL(esmt_hynix_can_program);

/**
 * esmt_hynix_program_result() - judge a program by the status that followed it
 * @chip: the chip
 * @status: the status, read once the chip was ready
 * @previous_failed: the bits of @status that tell of the page before
 *
 * Return: 0 or an errno. An error that leaves the sequence open is blamed on the
 * page before.
 */
int esmt_hynix_program_result(struct nand_chip *chip, u8 status, u8 previous_failed)
{
	bool cached = chip_confirm(chip) == NAND_CMD_CACHEDPROG;
	struct common_chip *common = to_common(chip);

	if (!(status & NAND_STATUS_WP))
		return -EROFS;

	if (common->open && status & previous_failed) {
		/* A reboot may come next, so end the sequence, once this page is done. */
		if (cached && !esmt_hynix_wait_status(chip, NAND_STATUS_TRUE_READY, &status))
			nand_reset_op(chip);
		return -EIO;
	}

	common->open = cached;

	return !cached && status & NAND_STATUS_FAIL ? -EIO : 0;
}
EXPORT_SYMBOL_GPL(esmt_hynix_program_result);

int esmt_hynix_finish_program(struct nand_chip *chip)
{
	int status = esmt_hynix_wait_done(chip);

	return status < 0 ? status : esmt_hynix_program_result(chip, status, NAND_STATUS_FAIL_N1);
}

/* An access that ends the sequence without another page */
int esmt_hynix_end_cache_program(struct nand_chip *chip)
{
	u8 status;
	int ret;

	ret = esmt_hynix_begin(chip, ACCESS_WRITE, 0) ?:
	      esmt_hynix_wait_status(chip, NAND_STATUS_TRUE_READY, &status);
	if (!ret && !(status & NAND_STATUS_WP))
		ret = -EROFS;
	else if (!ret && status & NAND_STATUS_FAIL)
		ret = -EIO;
	else if (!ret)
		to_common(chip)->open = false;

	return esmt_hynix_end(chip, ret);
}

/* For the accessors of a chip that the core's do not suit */
int esmt_hynix_program_row(struct nand_chip *chip, unsigned int row, const u8 *data, const u8 *oob)
{
	const struct page_program prog = { NAND_CMD_SEQIN, chip_confirm(chip), row, data, oob };

	return esmt_hynix_send_page(chip, &prog, false) ?: esmt_hynix_finish_program(chip);
}
EXPORT_SYMBOL_GPL(esmt_hynix_program_row);
