/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Builds a command sequence step by step, for those that the core has no
 * helper for. Rows and columns are the chip's own, also for plane pairs.
 */
#ifndef EHN_OP_H
#define EHN_OP_H

#include "ehn.h"

/* Usually enough for a fetched page to move to the cache register */
#define EHN_CACHE_BUSY_US	5

struct ehn_op {
	struct nand_chip *chip;
	const struct nand_sdr_timings *sdr;
	unsigned int ninstrs, naddrs, cuts;
	struct nand_op_instr instrs[12];
	u8 addrs[8];
};

static inline void ehn_op_start(struct ehn_op *op, struct nand_chip *chip)
{
	op->chip = chip;
	op->sdr = nand_get_sdr_timings(nand_get_interface_config(chip));
	op->ninstrs = 0;
	op->naddrs = 0;
	op->cuts = 0;
}

/*
 * What follows goes to the controller as another operation. Some (sunxi, atmel)
 * accept any sequence, but send the first command of each hardware step before
 * its address and data, so keep to the shapes that the core itself uses.
 */
static inline void ehn_op_cut(struct ehn_op *op)
{
	op->cuts |= BIT(op->ninstrs);
}

static inline void ehn_op_cmd(struct ehn_op *op, u8 opcode)
{
	op->instrs[op->ninstrs++] = (struct nand_op_instr)NAND_OP_CMD(opcode, 0);
}

/* Leaves a gap after the latest instruction. */
static inline void ehn_op_delay(struct ehn_op *op, u32 ps)
{
	op->instrs[op->ninstrs - 1].delay_ns = DIV_ROUND_UP(ps, 1000);
}

/* Sends the low @cycles bytes of @address. */
static inline void ehn_op_addr(struct ehn_op *op, u64 address, unsigned int cycles)
{
	op->instrs[op->ninstrs++] =
		(struct nand_op_instr)NAND_OP_ADDR(cycles, &op->addrs[op->naddrs], 0);
	for (; cycles; cycles--, address >>= 8)
		op->addrs[op->naddrs++] = address;
}

static inline void ehn_op_row(struct ehn_op *op, unsigned int row)
{
	ehn_op_addr(op, row, 3);
}

static inline void ehn_op_page(struct ehn_op *op, unsigned int row, unsigned int column)
{
	unsigned int cycles = ehn_has_small_pages(op->chip) ? 1 : 2;

	ehn_op_addr(op, (u64)row << (8 * cycles) | column, cycles + 3);
}

/* Reads a page's spare area, after its main area unless @data is NULL. */
static inline void ehn_op_in(struct ehn_op *op, u8 *data, u8 *oob)
{
	const struct nand_flash_dev *id = &ehn_part(op->chip)->id;

	if (data) {
		op->instrs[op->ninstrs++] =
			(struct nand_op_instr)NAND_OP_DATA_IN(id->pagesize, data, 0);
		ehn_op_cut(op);
	}
	op->instrs[op->ninstrs++] =
		(struct nand_op_instr)NAND_OP_DATA_IN(ehn_spare_bytes(op->chip), oob, 0);
}

static inline void ehn_op_out(struct ehn_op *op, const u8 *buf, unsigned int len)
{
	op->instrs[op->ninstrs++] = (struct nand_op_instr)NAND_OP_DATA_OUT(len, buf, 0);
}

static inline void ehn_op_wait(struct ehn_op *op, u64 timeout_ps)
{
	op->instrs[op->ninstrs++] =
		(struct nand_op_instr)NAND_OP_WAIT_RDY(PSEC_TO_MSEC(timeout_ps), 0);
}

/* A command that fills the cache register, and the wait until it can be read. */
static inline void ehn_op_fetch(struct ehn_op *op, u8 opcode)
{
	u32 delay_us = 0;

	if (to_ehn(op->chip)->quirks & EHN_QUIRK_SLEEPS_IN_WAIT)
		delay_us = opcode == NAND_CMD_READSTART ? ehn_part(op->chip)->read_us :
							  EHN_CACHE_BUSY_US;

	ehn_op_cmd(op, opcode);
	ehn_op_delay(op, op->sdr->tWB_max + delay_us * 1000000);
	ehn_op_wait(op, op->sdr->tR_max);
	ehn_op_delay(op, op->sdr->tRR_min);
}

/*
 * A command that ends a program or erase step; ehn_wait_status() must follow.
 * A controller without a ready line would end its wait with 00h, which these
 * sequences prohibit, and spin meanwhile, so there all the waiting is ours.
 */
static inline void ehn_op_confirm(struct ehn_op *op, u8 opcode, u64 timeout_ps)
{
	ehn_op_cmd(op, opcode);
	ehn_op_delay(op, op->sdr->tWB_max);
	if (!(op->chip->options & NAND_POLLS_STATUS))
		ehn_op_wait(op, timeout_ps);
}

static inline int ehn_op_run(struct ehn_op *op, bool check_only)
{
	unsigned int start = 0, end;
	int ret = 0;

	ehn_op_cut(op);
	for (end = 1; end <= op->ninstrs && !ret; end++) {
		if (op->cuts & BIT(end)) {
			ret = ehn_exec(op->chip, &op->instrs[start], end - start, check_only);
			start = end;
		}
	}

	return ret;
}

#endif
