// SPDX-License-Identifier: GPL-2.0-only
/*
 * Page program and cache program. Under cache program the chip takes a page
 * while it programs the one before, and so reports each result a page late.
 */
#include <linux/export.h>
#include <linux/iopoll.h>
#include <linux/string.h>

#include "op.h"

#define POLL_US		20
/* Twice the longest erase of any of the chips. */
#define TIMEOUT_US	20000

/* Reads the status until its @ready bit is set. */
int ehn_wait_status(struct nand_chip *chip, u8 ready, u8 *status)
{
	const struct nand_interface_config *conf = nand_get_interface_config(chip);
	int ret, err;

	/* Until tWB is over, the chip may still say that it is ready. */
	if (chip->options & NAND_POLLS_STATUS)
		ndelay(NAND_COMMON_TIMING_NS(conf, tWB_max));

	if (nand_to_mtd(chip)->oops_panic_write)
		ret = read_poll_timeout_atomic(nand_status_op, err, err || *status & ready,
					       POLL_US, TIMEOUT_US, false, chip, status);
	else
		ret = read_poll_timeout(nand_status_op, err, err || *status & ready,
					POLL_US, TIMEOUT_US, false, chip, status);

	return err ?: ret;
}
EXPORT_SYMBOL_GPL(ehn_wait_status);

/*
 * A small page goes in one piece, since with sequential row read CE# must not
 * rise while it loads. The core keeps the spare area right behind its buffer.
 */
static void ehn_op_out_small(struct ehn_op *op, const struct ehn_load *load)
{
	const struct nand_flash_dev *id = &ehn_part(op->chip)->id;

	if (!load->data) {
		ehn_op_out(op, load->oob, id->oobsize);
		return;
	}

	if (load->oob && to_ehn(op->chip)->quirks & EHN_QUIRK_DMA_BURSTS) {
		ehn_op_out(op, load->data, id->pagesize);
		ehn_op_out(op, load->oob, id->oobsize);
		return;
	}

	if (load->data != op->chip->data_buf)
		memcpy(nand_get_data_buf(op->chip), load->data, id->pagesize);
	ehn_op_out(op, op->chip->data_buf, id->pagesize + (load->oob ? id->oobsize : 0));
}

static void ehn_op_out_large(struct ehn_op *op, const struct ehn_load *load)
{
	const struct nand_flash_dev *id = &ehn_part(op->chip)->id;

	if (load->data) {
		ehn_op_out(op, load->data, id->pagesize);
		ehn_op_cut(op);
	}
	if (load->oob) {
		ehn_op_out(op, load->oob, ehn_spare_bytes(op->chip));
		ehn_op_cut(op);
	}
}

int ehn_load_page(struct nand_chip *chip, const struct ehn_load *load, bool check_only)
{
	bool small = ehn_has_small_pages(chip);
	struct ehn_op op;

	ehn_op_start(&op, chip);
	if (small) {
		/* A pointer picks the area, and stays where the last access left it. */
		ehn_op_cmd(&op, load->data ? NAND_CMD_READ0 : NAND_CMD_READOOB);
		ehn_op_cut(&op);
	}
	ehn_op_cmd(&op, load->setup);
	ehn_op_page(&op, load->row, load->data || small ? 0 : ehn_part(chip)->id.pagesize);
	ehn_op_delay(&op, op.sdr->tADL_min);
	if (small)
		ehn_op_out_small(&op, load);
	else
		ehn_op_out_large(&op, load);
	ehn_op_confirm(&op, load->confirm, op.sdr->tPROG_max);

	return ehn_op_run(&op, check_only);
}
EXPORT_SYMBOL_GPL(ehn_load_page);

/* Whether the controller carries such a load, with and without the spare area. */
bool ehn_can_load(struct nand_chip *chip, u8 setup, u8 confirm)
{
	struct ehn_load load = { setup, confirm, .data = chip->data_buf };

	if (ehn_load_page(chip, &load, true))
		return false;

	load.oob = chip->oob_poi;
	return !ehn_load_page(chip, &load, true);
}
EXPORT_SYMBOL_GPL(ehn_can_load);

/* The command that ends the page which the core is writing. */
u8 ehn_confirm(struct nand_chip *chip)
{
	struct ehn_chip *ehn = to_ehn(chip);

	return ehn->claim.more && ehn->features & EHN_CACHE_PROGRAM ?
	       NAND_CMD_CACHEDPROG : NAND_CMD_PAGEPROG;
}
EXPORT_SYMBOL_GPL(ehn_confirm);

/**
 * ehn_program_result() - judge a program by the status that followed it
 * @chip: the chip
 * @confirm: the command that started it
 * @status: the status, read once the chip was ready
 * @previous_failed: the bits of @status that tell of the page before
 *
 * Return: 0 or an errno. An error that leaves the sequence open is laid to the
 * page before.
 */
int ehn_program_result(struct nand_chip *chip, u8 confirm, u8 status, u8 previous_failed)
{
	struct nand_claim *claim = &to_ehn(chip)->claim;
	bool cached = confirm == NAND_CMD_CACHEDPROG;

	if (!(status & NAND_STATUS_WP))
		return -EROFS;

	if (claim->open && status & previous_failed) {
		/* A reboot may come next, so end the sequence, once this page is done. */
		if (cached && !ehn_wait_status(chip, NAND_STATUS_TRUE_READY, &status))
			nand_reset_op(chip);
		return -EIO;
	}

	claim->open = cached;

	return !cached && status & NAND_STATUS_FAIL ? -EIO : 0;
}
EXPORT_SYMBOL_GPL(ehn_program_result);

int ehn_finish_program(struct nand_chip *chip, u8 confirm)
{
	u8 status;
	int ret;

	ret = ehn_wait_status(chip, NAND_STATUS_READY, &status);
	if (ret)
		return ret;

	return ehn_program_result(chip, confirm, status, NAND_STATUS_FAIL_N1);
}

/* intercept.c sees to the command and the result. */
static int program_through_engine(struct nand_chip *chip, const u8 *buf, int oob_required,
				  int page, u8 confirm)
{
	struct ehn_chip *ehn = to_ehn(chip);
	int ret;

	ehn->bus_error = 0;
	ehn->cached = confirm == NAND_CMD_CACHEDPROG;
	ret = ehn->engine_write_page(chip, buf, oob_required, page);
	ehn->cached = false;

	return ehn->bus_error ?: ret;
}

int ehn_program_page(struct nand_chip *chip, const u8 *buf, int oob_required, int page,
		     u8 confirm)
{
	const struct ehn_load load = {
		.setup = NAND_CMD_SEQIN,
		.confirm = confirm,
		.row = page,
		.data = buf,
		.oob = oob_required ? chip->oob_poi : NULL,
	};
	int ret;

	if (to_ehn(chip)->engine_write_page)
		return program_through_engine(chip, buf, oob_required, page, confirm);

	ret = ehn_load_page(chip, &load, false);
	if (ret)
		return ret;

	return ehn_finish_program(chip, confirm);
}
EXPORT_SYMBOL_GPL(ehn_program_page);
