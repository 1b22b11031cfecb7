// SPDX-License-Identifier: GPL-2.0-only
/*
 * The way of every instruction to the controller, once a chip's operations are
 * intercepted. So this is where it is known what the chip's register holds.
 */
#include <linux/export.h>

#include "common.h"

static bool keeps_register(const struct nand_op_instr *instrs, unsigned int count)
{
	for (; count; count--, instrs++)
		if (instrs->type == NAND_OP_CMD_INSTR &&
		    instrs->ctx.cmd.opcode != NAND_CMD_RNDOUT &&
		    instrs->ctx.cmd.opcode != NAND_CMD_RNDOUTSTART)
			return false;

	return true;
}

int esmt_hynix_exec(struct nand_chip *chip, const struct nand_op_instr *instrs, unsigned int count,
		    bool check_only)
{
	struct common_chip *common = to_common(chip);
	int ret;

	ret = nand_driver_exec(chip, instrs, count, check_only);
	if (check_only)
		return ret;

	if (ret || !keeps_register(instrs, count))
		common->holds_page = false;
	if (ret && !common->bus_error)
		common->bus_error = ret;

	return ret;
}
EXPORT_SYMBOL_GPL(esmt_hynix_exec);
