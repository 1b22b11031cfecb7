// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cache program under a controller's ECC engine. The controller's own accessor
 * loads the page, and ends with the core's PAGE PROGRAM, which is exchanged here.
 */
#include <linux/export.h>
#include <linux/string.h>

#include "common.h"

/* The pointer, 80h, the address, the data, 10h and the wait */
#define PROGRAM_INSTRS	6

static int end_program(struct nand_chip *chip, const struct nand_operation *op)
{
	struct nand_op_instr instrs[PROGRAM_INSTRS];
	struct common_chip *common = to_common(chip);
	unsigned int count = op->ninstrs;
	int ret;

	memcpy(instrs, op->instrs, count * sizeof(*instrs));
	instrs[count - 2].ctx.cmd.opcode = common->cached ? NAND_CMD_CACHEDPROG : NAND_CMD_PAGEPROG;

	/* As in op_confirm() */
	if (chip->options & NAND_POLLS_STATUS)
		count--;

	ret = esmt_hynix_exec(chip, instrs, count, false);
	if (ret)
		return ret;

	return esmt_hynix_finish_program(chip, instrs[op->ninstrs - 2].ctx.cmd.opcode);
}

int esmt_hynix_intercept(struct nand_chip *chip, const struct nand_operation *op)
{
	struct common_chip *common = to_common(chip);
	int ret;

	if ((common->cached || common->claim.open) && op->ninstrs <= PROGRAM_INSTRS &&
	    op_has_command(op, op->ninstrs - 2, NAND_CMD_PAGEPROG))
		return end_program(chip, op);

	ret = esmt_hynix_exec(chip, op->instrs, op->ninstrs, false);

	/* The core looks at this bit, which means nothing until the sequence has ended. */
	if (!ret && common->cached && op->ninstrs == 2 && op_has_command(op, 0, NAND_CMD_STATUS))
		*(u8 *)op->instrs[1].ctx.data.buf.in &= ~NAND_STATUS_FAIL;

	return ret;
}
EXPORT_SYMBOL_GPL(esmt_hynix_intercept);

void esmt_hynix_intercept_writes(struct nand_chip *chip)
{
	struct common_chip *common = to_common(chip);

	common->features |= FEATURE_CACHE_PROGRAM;
	common->claim.exec_op = esmt_hynix_intercept;
	common->engine_write_page = chip->ecc.write_page;
	chip->ecc.write_page = esmt_hynix_write_page;
}
EXPORT_SYMBOL_GPL(esmt_hynix_intercept_writes);
