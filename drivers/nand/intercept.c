// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cache program under a controller's ECC engine. The controller's own accessor
 * loads the page, and ends with the core's PAGE PROGRAM, which is exchanged here.
 */
#include <linux/export.h>
#include <linux/string.h>

#include "ehn.h"

/* The pointer, 80h, the address, the data, 10h and the wait */
#define PROGRAM_INSTRS	6

static int end_program(struct nand_chip *chip, const struct nand_operation *op)
{
	struct nand_op_instr instrs[PROGRAM_INSTRS];
	struct ehn_chip *ehn = to_ehn(chip);
	unsigned int count = op->ninstrs;
	int ret;

	memcpy(instrs, op->instrs, count * sizeof(*instrs));
	instrs[count - 2].ctx.cmd.opcode = ehn->cached ? NAND_CMD_CACHEDPROG : NAND_CMD_PAGEPROG;

	/* As in ehn_op_confirm() */
	if (chip->options & NAND_POLLS_STATUS)
		count--;

	ret = ehn_exec(chip, instrs, count, false);
	if (ret)
		return ret;

	return ehn_finish_program(chip, instrs[op->ninstrs - 2].ctx.cmd.opcode);
}

int ehn_intercept(struct nand_chip *chip, const struct nand_operation *op)
{
	struct ehn_chip *ehn = to_ehn(chip);
	int ret;

	if ((ehn->cached || ehn->claim.open) && op->ninstrs <= PROGRAM_INSTRS &&
	    ehn_is_command(op, op->ninstrs - 2, NAND_CMD_PAGEPROG))
		return end_program(chip, op);

	ret = ehn_exec(chip, op->instrs, op->ninstrs, false);

	/* The core looks at this bit, which means nothing until the sequence has ended. */
	if (!ret && ehn->cached && op->ninstrs == 2 && ehn_is_command(op, 0, NAND_CMD_STATUS))
		*(u8 *)op->instrs[1].ctx.data.buf.in &= ~NAND_STATUS_FAIL;

	return ret;
}
EXPORT_SYMBOL_GPL(ehn_intercept);

void ehn_intercept_writes(struct nand_chip *chip)
{
	struct ehn_chip *ehn = to_ehn(chip);

	ehn->features |= EHN_CACHE_PROGRAM;
	ehn->claim.exec_op = ehn_intercept;
	ehn->engine_write_page = chip->ecc.write_page;
	chip->ecc.write_page = ehn_write_page;
}
EXPORT_SYMBOL_GPL(ehn_intercept_writes);
