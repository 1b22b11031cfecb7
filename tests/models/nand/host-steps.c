// SPDX-License-Identifier: GPL-2.0-only
/*
 * A controller with a sequencer, as Allwinner's and Atmel's are. The core's
 * parser cuts an operation into steps, and data into pieces that fit a buffer.
 * The hardware has two command registers and sends the first one first, so a
 * step that begins with an address or with data goes out in the wrong order.
 */
#include "host.h"

#define BUFFER_BYTES	1024
#define MAX_ADDRESS	8
#define MAX_INSTRS	5

static int run_step(struct nand_chip *chip, const struct nand_subop *subop)
{
	struct nand_op_instr step[MAX_INSTRS];
	unsigned int i, first;

	for (i = 0; i < subop->ninstrs; i++) {
		step[i] = subop->instrs[i];
		if (step[i].type == NAND_OP_DATA_IN_INSTR ||
		    step[i].type == NAND_OP_DATA_OUT_INSTR) {
			step[i].ctx.data.buf.in += nand_subop_get_data_start_off(subop, i);
			step[i].ctx.data.len = nand_subop_get_data_len(subop, i);
		}
	}

	for (first = 0; first < subop->ninstrs; first++)
		if (step[first].type == NAND_OP_CMD_INSTR)
			break;
	for (; first && first < subop->ninstrs; first--)
		swap(step[first], step[first - 1]);

	return host_run(chip, subop->cs, step, subop->ninstrs);
}

#define COMMAND		NAND_OP_PARSER_PAT_CMD_ELEM(true)
#define ADDRESS		NAND_OP_PARSER_PAT_ADDR_ELEM(true, MAX_ADDRESS)
#define WAIT		NAND_OP_PARSER_PAT_WAITRDY_ELEM(true)
#define DATA_IN		NAND_OP_PARSER_PAT_DATA_IN_ELEM(true, BUFFER_BYTES)
#define DATA_OUT	NAND_OP_PARSER_PAT_DATA_OUT_ELEM(true, BUFFER_BYTES)
#define READ_STEP	NAND_OP_PARSER_PATTERN(run_step, COMMAND, ADDRESS, COMMAND, WAIT, DATA_IN)
#define WRITE_STEP	NAND_OP_PARSER_PATTERN(run_step, COMMAND, ADDRESS, DATA_OUT, COMMAND, WAIT)

static const struct nand_op_parser parser = NAND_OP_PARSER(READ_STEP, WRITE_STEP);

int host_run_steps(struct nand_chip *chip, const struct nand_operation *op)
{
	return nand_op_parser_exec_op(chip, &parser, op, false);
}
