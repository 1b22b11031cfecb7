/* SPDX-License-Identifier: GPL-2.0-only */
/* Puts the chip model's injected faults around a controller's exec_op(). */
#ifndef SIM_NAND_OP_FAULTS_H
#define SIM_NAND_OP_FAULTS_H

#include <linux/mtd/rawnand.h>

#include "pins.h"

static inline int exec_with_faults(struct sim_nand *nand, struct nand_chip *chip,
				   const struct nand_operation *op,
				   int (*exec)(struct nand_chip *chip,
					       const struct nand_operation *op))
{
	struct sim_nand_fault fault;
	struct nand_operation sent;
	unsigned int i, count = 0;
	u8 opcodes[8];

	if (!nand || !sim_nand_fault_armed(nand))
		return exec(chip, op);

	for (i = 0; i < op->ninstrs && count < ARRAY_SIZE(opcodes); i++)
		if (op->instrs[i].type == NAND_OP_CMD_INSTR)
			opcodes[count++] = op->instrs[i].ctx.cmd.opcode;

	fault = sim_nand_begin_op(nand, opcodes, count);
	if (!fault.error)
		return exec(chip, op);

	sent = *op;
	if (fault.reach == REACHES_LAST_WAIT && sent.ninstrs &&
	    sent.instrs[sent.ninstrs - 1].type == NAND_OP_WAITRDY_INSTR)
		sent.ninstrs--;
	if (fault.reach != REACHES_NOTHING && sent.ninstrs)
		exec(chip, &sent);
	return fault.error;
}

#endif
