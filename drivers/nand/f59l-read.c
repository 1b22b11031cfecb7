// SPDX-License-Identifier: GPL-2.0-only
/*
 * F59L cache read and two-plane read. Under cache read the chip fetches the
 * next page while the host reads this one; a sequence stays within a block.
 */
#include "compat.h"
#include "f59l.h"
#include "op.h"

/* Starts a read of one plane. */
static void f59l_op_read(struct ehn_op *op, unsigned int row, unsigned int column)
{
	ehn_op_cmd(op, NAND_CMD_READ0);
	ehn_op_page(op, row, column);
	ehn_op_fetch(op, NAND_CMD_READSTART);
}

static void f59l_op_next(struct ehn_op *op, bool more)
{
	ehn_op_fetch(op, more ? F59L_CMD_CACHE_READ : F59L_CMD_CACHE_READ_LAST);
}

int f59l_cache_read(struct nand_chip *chip, u8 *data, u8 *oob, unsigned int page, bool first,
		    bool more, bool check_only)
{
	struct ehn_op op;

	ehn_op_start(&op, chip);
	if (first) {
		f59l_op_read(&op, page, 0);
		ehn_op_cut(&op);
	}
	f59l_op_next(&op, more);
	ehn_op_in(&op, data, oob);

	return ehn_op_run(&op, check_only);
}

bool f59l_can_cache_read(struct nand_chip *chip)
{
	u8 *data = chip->data_buf, *oob = chip->oob_poi;

	return !f59l_cache_read(chip, data, oob, 0, true, true, true) &&
	       !f59l_cache_read(chip, data, oob, 1, false, true, true) &&
	       !f59l_cache_read(chip, data, oob, 2, false, false, true);
}

int f59l_read_page(struct nand_chip *chip, u8 *buf, int oob_required, int page)
{
	struct nand_claim *claim = &to_ehn(chip)->claim;
	bool first = !claim->open;

	if (first && !claim->more)
		return nand_read_page_raw(chip, buf, oob_required, page);

	claim->open = claim->more;

	return f59l_cache_read(chip, buf, chip->oob_poi, page, first, claim->more, false);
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
	struct ehn_op op;

	ehn_op_start(&op, chip);
	f59l_op_next(&op, more);

	return ehn_op_run(&op, check_only);
}

/* Reads the halves out: from the registers if @fetched, else each on its own. */
static int f59l_read_halves(struct nand_chip *chip, u8 *data, u8 *oob, unsigned int page,
			    bool fetched, bool check_only)
{
	const struct nand_flash_dev *id = &ehn_part(chip)->id;
	unsigned int column = data ? 0 : id->pagesize;
	struct ehn_op op;
	int plane, ret;

	for (plane = 0; plane < F59L_PLANES; plane++) {
		unsigned int row = f59l_pair_row(chip, page, plane);

		ehn_op_start(&op, chip);
		if (fetched) {
			ehn_op_cmd(&op, NAND_CMD_READ0);
			ehn_op_page(&op, row, 0);
			ehn_op_cut(&op);
			ehn_op_cmd(&op, NAND_CMD_RNDOUT);
			ehn_op_addr(&op, column, 2);
			ehn_op_cmd(&op, NAND_CMD_RNDOUTSTART);
			ehn_op_delay(&op, op.sdr->tCCS_min);
		} else {
			f59l_op_read(&op, row, column);
		}
		ehn_op_in(&op, data ? data + plane * id->pagesize : NULL,
			  oob + plane * id->oobsize);

		ret = ehn_op_run(&op, check_only);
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
	struct ehn_chip *ehn = to_ehn(chip);
	bool more = ehn->claim.more && ehn->features & EHN_CACHE_READ;
	bool first = !ehn->claim.open;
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
		ehn->claim.open = more;
		ret = f59l_next_pair(chip, more, false);
		if (ret)
			return ret;
	}

	return f59l_read_halves(chip, data, oob, page, true, false);
}
