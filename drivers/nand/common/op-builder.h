/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Builds a command sequence step by step, for those that the core has no
 * helper for. Rows and columns are the chip's own, also for plane pairs.
 */
#ifndef ESMT_HYNIX_OP_BUILDER_H
#define ESMT_HYNIX_OP_BUILDER_H

#include "common.h"

/* Usually enough for a fetched page to move to the cache register */
#define CACHE_BUSY_US	5

struct op_builder {
	struct nand_chip *chip;
	const struct nand_sdr_timings *sdr;
	unsigned int ninstrs, naddrs, splits;
	struct nand_op_instr instrs[12];
	u8 addrs[8];
};

static inline void op_start(struct op_builder *op, struct nand_chip *chip)
{
	op->chip = chip;
	op->sdr = nand_get_sdr_timings(nand_get_interface_config(chip));
	op->ninstrs = 0;
	op->naddrs = 0;
	op->splits = 0;
}

/*
 * What follows goes to the controller as another operation. Some (sunxi, atmel)
 * accept any sequence, but send the first command of each hardware step before
 * its address and data, so keep to the shapes that the core itself uses.
 */
static inline void op_split(struct op_builder *op)
{
	op->splits |= BIT(op->ninstrs);
}

static inline void op_cmd(struct op_builder *op, u8 opcode)
{
	op->instrs[op->ninstrs++] = (struct nand_op_instr)NAND_OP_CMD(opcode, 0);
}

/* Leaves a gap after the latest instruction. */
static inline void op_delay(struct op_builder *op, u32 ps)
{
	op->instrs[op->ninstrs - 1].delay_ns = DIV_ROUND_UP(ps, 1000);
}

/* Sends the low @cycles bytes of @address. */
static inline void op_addr(struct op_builder *op, u64 address, unsigned int cycles)
{
	op->instrs[op->ninstrs++] =
		(struct nand_op_instr)NAND_OP_ADDR(cycles, &op->addrs[op->naddrs], 0);
	for (; cycles; cycles--, address >>= 8)
		op->addrs[op->naddrs++] = address;
}

static inline void op_row(struct op_builder *op, unsigned int row)
{
	op_addr(op, row, chip_row_cycles(op->chip));
}

static inline void op_page(struct op_builder *op, unsigned int row, unsigned int column)
{
	unsigned int cycles = chip_has_small_pages(op->chip) ? 1 : 2;

	op_addr(op, (u64)row << (8 * cycles) | column, cycles + chip_row_cycles(op->chip));
}

/* Reads a page's spare area, after its main area unless @data is NULL. */
static inline void op_data_in(struct op_builder *op, u8 *data, u8 *oob)
{
	const struct nand_flash_dev *id = &chip_part(op->chip)->id;

	if (data) {
		op->instrs[op->ninstrs++] =
			(struct nand_op_instr)NAND_OP_DATA_IN(id->pagesize, data, 0);
		op_split(op);
	}
	op->instrs[op->ninstrs++] =
		(struct nand_op_instr)NAND_OP_DATA_IN(chip_oob_bytes(op->chip), oob, 0);
}

static inline void op_data_out(struct op_builder *op, const u8 *buf, unsigned int len)
{
	op->instrs[op->ninstrs++] = (struct nand_op_instr)NAND_OP_DATA_OUT(len, buf, 0);
}

static inline void op_wait(struct op_builder *op, u64 timeout_ps)
{
	op->instrs[op->ninstrs++] =
		(struct nand_op_instr)NAND_OP_WAIT_RDY(PSEC_TO_MSEC(timeout_ps), 0);
}

/* A command that fills the cache register, and the wait until it can be read. */
static inline void op_array_read(struct op_builder *op, u8 opcode)
{
	u32 delay_us = 0;

	if (to_common(op->chip)->quirks & QUIRK_SLEEPS_IN_WAIT)
		delay_us = opcode == NAND_CMD_READSTART ? chip_part(op->chip)->read_us :
							  CACHE_BUSY_US;

	op_cmd(op, opcode);
	op_delay(op, op->sdr->tWB_max + delay_us * 1000000);
	op_wait(op, op->sdr->tR_max);
	op_delay(op, op->sdr->tRR_min);
}

/*
 * A command that ends a program or erase step; a wait of wait.c must follow.
 * Where the controller would spin, that is the only one. Without a ready line it
 * would also end its own with 00h, which these sequences prohibit.
 */
static inline void op_confirm(struct op_builder *op, u8 opcode, u64 timeout_ps)
{
	op_cmd(op, opcode);
	op_delay(op, op->sdr->tWB_max);
	if (!chip_wait_spins(op->chip))
		op_wait(op, timeout_ps);
}

static inline int op_exec(struct op_builder *op, bool check_only)
{
	unsigned int start = 0, end;
	int ret = 0;

	op_split(op);
	for (end = 1; end <= op->ninstrs && !ret; end++) {
		if (op->splits & BIT(end)) {
			ret = esmt_hynix_exec(op->chip, &op->instrs[start], end - start,
					      check_only);
			start = end;
		}
	}

	return ret;
}

#endif
