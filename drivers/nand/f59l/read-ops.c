// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands of cache read and two-plane read. Under cache read the chip fetches
 * the next page while the host reads this one; a sequence stays within a block.
 */
#include "f59l.h"
#include "op-builder.h"

#define F59L_PAGE_READ_INSTRS	4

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

/* The first @len bytes of a physical page, without ECC */
int f59l_read_start(struct nand_chip *chip, unsigned int row, u8 *buf, unsigned int len)
{
	struct op_builder op;

	op_start(&op, chip);
	f59l_op_read(&op, row, 0);
	op.instrs[op.ninstrs++] = (struct nand_op_instr)NAND_OP_DATA_IN(len, buf, 0);

	return op_exec(&op, false);
}

/* In place of the core's 00h, address, 30h and wait, with or without data after them */
static int f59l_page_read(struct nand_chip *chip, const struct nand_operation *plain)
{
	const u8 *address = plain->instrs[1].ctx.addr.addrs;
	unsigned int row = address[2] | address[3] << 8 |
			   (chip_row_cycles(chip) > 2 ? address[4] << 16 : 0);
	unsigned int column = address[0] | address[1] << 8;
	struct f59l_chip *f59l = to_f59l(chip);
	struct common_chip *common = &f59l->common;
	struct op_builder op;
	int ret;

	op_start(&op, chip);

	/* Some accessors ask for their page twice, for the OOB and for the data. */
	if ((common->use & FEATURE_PAGE_REGISTER || (common->use && common->fetched)) &&
	    f59l_holds(chip, row)) {
		f59l_op_column(&op, column);
	} else if (common->use & FEATURE_CACHE_READ) {
		/* The sequence has moved on. */
		if (common->fetched) {
			common->claim.bus_error = -ECOMM;
			return -ECOMM;
		}

		f59l_op_cache_read(&op, row, !common->open, common->more);
		common->open = common->more;
		if (column) {
			op_split(&op);
			f59l_op_column(&op, column);
		}
	} else {
		f59l_op_read(&op, row, column);
	}
	if (plain->ninstrs > F59L_PAGE_READ_INSTRS)
		op.instrs[op.ninstrs++] = plain->instrs[F59L_PAGE_READ_INSTRS];
	if (common->quirks & QUIRK_PAGE_IN_ONE_OP)
		op.splits = 0;

	ret = op_exec(&op, false);
	common->fetched = true;
	common->holds_page = !ret;
	f59l->held_row = row | plain->cs << 24;
	f59l->held_from = UINT_MAX;

	return ret;
}

/* The driver's exec_op() */
int f59l_exec_op(struct nand_chip *chip, const struct nand_operation *op)
{
	if (to_common(chip)->features & (FEATURE_CACHE_READ | FEATURE_PAGE_REGISTER) &&
	    op_has_command(op, 0, NAND_CMD_READ0) && op_has_command(op, 2, NAND_CMD_READSTART) &&
	    op->ninstrs <= F59L_PAGE_READ_INSTRS + 1)
		return f59l_page_read(chip, op);

	return esmt_hynix_exec_op(chip, op);
}

/* Fetches both halves of a pair, as the start of a cache read if @cached. */
static int f59l_fetch_pair(struct nand_chip *chip, unsigned int page, bool cached,
			   bool check_only)
{
	u8 confirm = cached ? f59l_part(chip)->two_plane_cache_read : NAND_CMD_READSTART;

	return f59l_on_planes(chip, f59l_pair_row(chip, page, 0), F59L_PLANES, confirm, check_only);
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
	bool more = common->more && common->use & FEATURE_CACHE_READ;
	bool first = !common->open;
	u8 status;
	int ret;

	if (!(common->use & FEATURE_TWO_PLANE))
		return f59l_read_halves(chip, data, oob, page, false, false);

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
		common->open = more;
		ret = f59l_next_pair(chip, more, false);
		if (ret)
			return ret;
	}

	return f59l_read_halves(chip, data, oob, page, true, false);
}
