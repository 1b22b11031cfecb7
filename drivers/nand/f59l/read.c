// SPDX-License-Identifier: GPL-2.0-only
/*
 * F59L cache read and two-plane read. Under cache read the chip fetches the
 * next page while the host reads this one; a sequence stays within a block.
 */
#include "compat.h"
#include "f59l.h"
#include "op-builder.h"

#define F59L_PAGE_READ_INSTRS	4
/* Shorter than any sleep of the board, in which the chip may lose its supply */
#define F59L_HOLD_MS		10

/* Starts a read of one plane. */
static void f59l_op_read(struct op_builder *op, unsigned int row, unsigned int column)
{
	op_cmd(op, NAND_CMD_READ0);
	op_page(op, row, column);
	op_array_read(op, NAND_CMD_READSTART);
}

static void f59l_op_next(struct op_builder *op, bool more)
{
	op_array_read(op, more ? F59L_CMD_CACHE_READ : F59L_CMD_CACHE_READ_LAST);
}

static void f59l_op_column(struct op_builder *op, unsigned int column)
{
	op_cmd(op, NAND_CMD_RNDOUT);
	op_addr(op, column, 2);
	op_cmd(op, NAND_CMD_RNDOUTSTART);
	op_delay(op, op->sdr->tCCS_min);
}

static void f59l_op_cache_read(struct op_builder *op, unsigned int row, bool first, bool more)
{
	if (first) {
		f59l_op_read(op, row, 0);
		op_split(op);
	}
	f59l_op_next(op, more);
}

bool f59l_can_cache_read(struct nand_chip *chip)
{
	struct op_builder op;
	int page;

	for (page = 0; page < 3; page++) {
		op_start(&op, chip);
		f59l_op_cache_read(&op, page, page == 0, page < 2);
		op_data_in(&op, chip->data_buf, chip->oob_poi);
		if (op_exec(&op, true))
			return false;
	}

	return true;
}

/* In place of the core's 00h, address, 30h and wait, with or without data after them */
static int f59l_page_read(struct nand_chip *chip, const struct nand_operation *plain)
{
	const u8 *address = plain->instrs[1].ctx.addr.addrs;
	unsigned int row = address[2] | address[3] << 8 | address[4] << 16 | plain->cs << 24;
	unsigned int column = address[0] | address[1] << 8;
	struct f59l_chip *f59l = to_f59l(chip);
	struct nand_claim *claim = &f59l->common.claim;
	bool held = f59l->fetch == F59L_FETCH_HELD && f59l->common.holds_page &&
		    row == f59l->held_row;
	bool more = f59l->fetch == F59L_FETCH_MORE;
	struct op_builder op;
	int ret;

	/* An accessor that has dropped an error may go on to read its page again. */
	if (claim->open && f59l->fetch == F59L_FETCH_HELD && !held)
		return -ECOMM;

	op_start(&op, chip);
	if (held) {
		f59l_op_column(&op, column);
	} else if (more || (claim->open && f59l->fetch == F59L_FETCH_LAST)) {
		f59l_op_cache_read(&op, row, !claim->open, more);
		claim->open = more;
		if (column) {
			op_split(&op);
			f59l_op_column(&op, column);
		}
	} else {
		f59l_op_read(&op, row, column);
	}
	if (plain->ninstrs > F59L_PAGE_READ_INSTRS)
		op.instrs[op.ninstrs++] = plain->instrs[F59L_PAGE_READ_INSTRS];
	if (f59l->common.quirks & QUIRK_PAGE_IN_ONE_OP)
		op.splits = 0;

	/* Some accessors ask for their page twice, for the OOB and for the data. */
	if (f59l->fetch != F59L_FETCH_PLAIN)
		f59l->fetch = F59L_FETCH_HELD;

	ret = op_exec(&op, false);
	f59l->common.holds_page = !ret;
	f59l->held_row = row;
	f59l->held_from = UINT_MAX;

	return ret;
}

static int f59l_intercept(struct nand_chip *chip, const struct nand_operation *op)
{
	if (op_has_command(op, 0, NAND_CMD_READ0) && op_has_command(op, 2, NAND_CMD_READSTART) &&
	    op->ninstrs <= F59L_PAGE_READ_INSTRS + 1)
		return f59l_page_read(chip, op);

	return esmt_hynix_intercept(chip, op);
}

/* With @more, the next page must be read next. */
int f59l_read_page(struct nand_chip *chip, u8 *buf, int oob_required, int page, bool more)
{
	struct f59l_chip *f59l = to_f59l(chip);
	int ret;

	compat_nand_cancel_cont_read(chip);
	f59l->common.bus_error = 0;
	f59l->fetch = more ? F59L_FETCH_MORE : F59L_FETCH_LAST;
	ret = f59l->plain_read_page(chip, buf, oob_required, page);
	f59l->fetch = F59L_FETCH_PLAIN;
	if (f59l->common.bus_error)
		return f59l->common.bus_error;

	return ret;
}

/*
 * A filesystem's nodes lie end to end, so its next read starts in the page where
 * the last one ended. Only such a read is served from the register: any that is
 * tried again goes to the array.
 */
static int f59l_read_subpage_on(struct nand_chip *chip, u32 offset, u32 len, u8 *buf, int page)
{
	unsigned int failed = nand_to_mtd(chip)->ecc_stats.failed;
	struct f59l_chip *f59l = to_f59l(chip);
	ktime_t now = ktime_get_boottime();
	int ret;

	if (offset && offset >= f59l->held_from && ktime_before(now, f59l->held_until))
		f59l->fetch = F59L_FETCH_HELD;

	f59l->common.bus_error = 0;
	ret = f59l->plain_read_subpage(chip, offset, len, buf, page);
	f59l->fetch = F59L_FETCH_PLAIN;
	if (f59l->common.bus_error)
		return f59l->common.bus_error;

	if (ret >= 0 && nand_to_mtd(chip)->ecc_stats.failed == failed) {
		f59l->held_from = offset + len;
		f59l->held_until = ktime_add_ms(now, F59L_HOLD_MS);
	}

	return ret;
}

void f59l_intercept_reads(struct nand_chip *chip)
{
	to_common(chip)->claim.exec_op = f59l_intercept;
	to_f59l(chip)->plain_read_subpage = chip->ecc.read_subpage;
	chip->ecc.read_subpage = f59l_read_subpage_on;
}

/* Fetches both halves of a pair, as the start of a cache read if @cached. */
static int f59l_fetch_pair(struct nand_chip *chip, unsigned int page, bool cached,
			   bool check_only)
{
	u8 confirm = cached ? f59l_part(chip)->two_plane_cache_read : NAND_CMD_READSTART;

	return f59l_both_planes(chip, f59l_pair_row(chip, page, 0), confirm, check_only);
}

static int f59l_next_pair(struct nand_chip *chip, bool more, bool check_only)
{
	struct op_builder op;

	op_start(&op, chip);
	f59l_op_next(&op, more);

	return op_exec(&op, check_only);
}

/* Reads the halves out: from the registers if @fetched, else each on its own. */
static int f59l_read_halves(struct nand_chip *chip, u8 *data, u8 *oob, unsigned int page,
			    bool fetched, bool check_only)
{
	const struct nand_flash_dev *id = &chip_part(chip)->id;
	unsigned int column = data ? 0 : id->pagesize;
	struct op_builder op;
	int plane, ret;

	for (plane = 0; plane < F59L_PLANES; plane++) {
		unsigned int row = f59l_pair_row(chip, page, plane);

		op_start(&op, chip);
		if (fetched) {
			op_cmd(&op, NAND_CMD_READ0);
			op_page(&op, row, 0);
			op_split(&op);
			f59l_op_column(&op, column);
		} else {
			f59l_op_read(&op, row, column);
		}
		op_data_in(&op, data ? data + plane * id->pagesize : NULL,
			   oob + plane * id->oobsize);

		ret = op_exec(&op, check_only);
		if (ret)
			return ret;
	}

	return 0;
}

bool f59l_can_read_pairs(struct nand_chip *chip, bool cached)
{
	if (cached && (f59l_next_pair(chip, true, true) || f59l_next_pair(chip, false, true)))
		return false;

	return !f59l_fetch_pair(chip, 0, cached, true) &&
	       !f59l_read_halves(chip, chip->data_buf, chip->oob_poi, 0, true, true) &&
	       !f59l_read_halves(chip, NULL, chip->oob_poi, 0, true, true);
}

/* Reads a pair's spare areas and, unless @data is NULL, its main areas. */
int f59l_read_pair(struct nand_chip *chip, u8 *data, u8 *oob, unsigned int page)
{
	struct common_chip *common = to_common(chip);
	bool more = common->claim.more && common->features & FEATURE_CACHE_READ;
	bool first = !common->claim.open;
	u8 status;
	int ret;

	compat_nand_cancel_cont_read(chip);
	if (first && f59l_part(chip)->two_plane_read_needs_wp) {
		ret = nand_status_op(chip, &status);
		if (ret)
			return ret;
		if (!(status & NAND_STATUS_WP))
			return f59l_read_halves(chip, data, oob, page, false, false);
	}

	if (first) {
		ret = f59l_fetch_pair(chip, page, more, false);
		if (ret)
			return ret;
	}

	if (more || !first) {
		common->claim.open = more;
		ret = f59l_next_pair(chip, more, false);
		if (ret)
			return ret;
	}

	return f59l_read_halves(chip, data, oob, page, true, false);
}
