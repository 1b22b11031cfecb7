// SPDX-License-Identifier: GPL-2.0-only
/*
 * The way of every operation to the controller. Page accessors, the core's and most
 * controllers', make theirs with the core's helpers. So cache program needs no accessor
 * of its own: the PAGE PROGRAM with which one ends is exchanged here.
 */
#include <linux/export.h>
#include <linux/string.h>

#include "compat.h"
#include "common.h"

/* The pointer, 80h, the address, the data, 10h and the wait */
#define PROGRAM_INSTRS	6

static bool keeps_register(const struct nand_operation *op)
{
	unsigned int i;

	for (i = 0; i < op->ninstrs; i++)
		if (op->instrs[i].type == NAND_OP_CMD_INSTR &&
		    !op_has_command(op, i, NAND_CMD_RNDOUT) &&
		    !op_has_command(op, i, NAND_CMD_RNDOUTSTART))
			return false;

	return true;
}

static int run(struct nand_chip *chip, const struct nand_operation *op)
{
	struct common_chip *common = to_common(chip);
	int ret;

	/* An accessor that has dropped an error would go on, and program half a page. */
	if (common->accessing && common->claim.bus_error)
		return common->claim.bus_error;

	chip_yield(chip);
	ret = chip->controller->ops->exec_op(chip, op, false);
	if (common->holds_page && !keeps_register(op))
		common->holds_page = false;

	/* A refusal has not touched the bus. */
	if (ret && ret != -ENOTSUPP && ret != -EOPNOTSUPP) {
		common->claim.bus_error = ret;
		chip_distrust(chip);
	}

	return ret;
}

int esmt_hynix_exec(struct nand_chip *chip, const struct nand_op_instr *instrs, unsigned int count,
		    bool check_only)
{
	const struct nand_operation op = { .cs = chip->cur_cs, .instrs = instrs, .ninstrs = count };

	return check_only ? chip->controller->ops->exec_op(chip, &op, true) : run(chip, &op);
}
EXPORT_SYMBOL_GPL(esmt_hynix_exec);

static int end_program(struct nand_chip *chip, const struct nand_operation *op)
{
	struct nand_op_instr instrs[PROGRAM_INSTRS];
	unsigned int count = op->ninstrs;
	int ret;

	memcpy(instrs, op->instrs, count * sizeof(*instrs));
	instrs[count - 2].ctx.cmd.opcode = chip_confirm(chip);

	/* As in op_confirm() */
	if (chip_wait_spins(chip))
		count--;

	ret = esmt_hynix_exec(chip, instrs, count, false);
	if (ret)
		return ret;

	return esmt_hynix_finish_program(chip);
}

/* And with the wait that follows it */
static bool ends_with_confirm(const struct nand_operation *op)
{
	return op_has_command(op, op->ninstrs - 2, NAND_CMD_PAGEPROG) ||
	       op_has_command(op, op->ninstrs - 2, NAND_CMD_ERASE2);
}

static int run_change(struct nand_chip *chip, const struct nand_operation *plain)
{
	bool cached = chip_confirm(chip) == NAND_CMD_CACHEDPROG;
	bool open = to_common(chip)->open;
	struct nand_operation op = *plain;
	int ret;

	compat_nand_mend_erase(chip, plain);

	/* A small page's pointer stands before the sequence, not before each page. */
	if (open && op_has_command(&op, 0, NAND_CMD_READ0) &&
	    op_has_command(&op, 1, NAND_CMD_SEQIN)) {
		op.instrs++;
		op.ninstrs--;
	}

	if ((cached || open) && op.ninstrs <= PROGRAM_INSTRS &&
	    op_has_command(&op, op.ninstrs - 2, NAND_CMD_PAGEPROG))
		return end_program(chip, &op);

	if (chip_wait_spins(chip) && ends_with_confirm(&op)) {
		op.ninstrs--;
		ret = run(chip, &op) ?: esmt_hynix_wait_done(chip);

		/* An accessor may drop a time-out. */
		if (ret == -ETIMEDOUT)
			to_common(chip)->claim.bus_error = ret;
		return min(ret, 0);
	}

	ret = run(chip, &op);

	/* The core looks at this bit, which means nothing until the sequence has ended. */
	if (!ret && cached && op.ninstrs == 2 && op_has_command(&op, 0, NAND_CMD_STATUS))
		*(u8 *)op.instrs[1].ctx.data.buf.in &= ~NAND_STATUS_FAIL;

	return ret;
}

/* The driver's exec_op() */
int esmt_hynix_exec_op(struct nand_chip *chip, const struct nand_operation *op)
{
	/* Most operations only move data, and a small page cannot afford more for each. */
	if (to_common(chip)->access == ACCESS_READ || op->ninstrs < 2)
		return run(chip, op);

	return run_change(chip, op);
}
EXPORT_SYMBOL_GPL(esmt_hynix_exec_op);
