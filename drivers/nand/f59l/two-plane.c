// SPDX-License-Identifier: GPL-2.0-only
/*
 * F59L two-plane addressing and erase, and the status of each plane.
 */
#include "f59l.h"
#include "op-builder.h"

#define F59L_STATUS_PLANE0_FAIL	BIT(1)
#define F59L_STATUS_PLANE1_FAIL	BIT(2)

static int f59l_read_plane_status(struct nand_chip *chip, u8 *status, bool check_only)
{
	const struct nand_sdr_timings *sdr = nand_get_sdr_timings(nand_get_interface_config(chip));
	const struct nand_op_instr instrs[] = {
		NAND_OP_CMD(f59l_part(chip)->plane_status, PSEC_TO_NSEC(sdr->tWHR_min)),
		NAND_OP_8BIT_DATA_IN(1, status, 0),
	};

	return esmt_hynix_exec(chip, instrs, ARRAY_SIZE(instrs), check_only);
}

/* Waits for the end of a two-plane program or erase, and reads its result. */
int f59l_plane_status(struct nand_chip *chip, u8 *status)
{
	int ret;

	ret = esmt_hynix_wait_status(chip, NAND_STATUS_READY, status);
	if (ret)
		return ret;

	return f59l_read_plane_status(chip, status, false);
}

/* Erases or reads, as @confirm says, @row and the same page of the next block. */
int f59l_both_planes(struct nand_chip *chip, unsigned int row, u8 confirm, bool check_only)
{
	struct op_builder op;
	int plane;

	op_start(&op, chip);
	for (plane = 0; plane < F59L_PLANES; plane++) {
		op_split(&op);
		op_cmd(&op, F59L_CMD_TWO_PLANE_ADDRESS);
		op_row(&op, row + plane * f59l_block_pages(chip));
	}
	if (confirm == NAND_CMD_ERASE2)
		op_confirm(&op, confirm, op.sdr->tBERS_max);
	else
		op_array_read(&op, confirm);

	/* Only the whole shows a controller that two planes are meant. */
	if (check_only && esmt_hynix_exec(chip, op.instrs, op.ninstrs, true))
		return -EOPNOTSUPP;

	return op_exec(&op, check_only);
}

bool f59l_can_erase_planes(struct nand_chip *chip)
{
	u8 status;

	return !f59l_both_planes(chip, 0, NAND_CMD_ERASE2, true) &&
	       !f59l_read_plane_status(chip, &status, true);
}

int f59l_erase(struct nand_chip *chip, unsigned int block, bool more, unsigned int *done)
{
	unsigned int features = to_common(chip)->features;
	bool paired = features & FEATURE_PLANE_PAIRS;
	u8 status;
	int ret;

	if (!paired && !(features & FEATURE_TWO_PLANE_ERASE && more && block % F59L_PLANES == 0)) {
		ret = nand_erase_op(chip, block);
		*done = !ret;
		return ret;
	}

	if (paired)
		block *= F59L_PLANES;

	ret = f59l_both_planes(chip, block * f59l_block_pages(chip), NAND_CMD_ERASE2, false);
	if (ret)
		return ret;

	ret = f59l_plane_status(chip, &status);
	if (ret)
		return ret;

	if (!(status & NAND_STATUS_WP))
		return -EROFS;

	if (status & NAND_STATUS_FAIL) {
		*done = !paired && !(status & F59L_STATUS_PLANE0_FAIL) &&
			status & F59L_STATUS_PLANE1_FAIL;
		return -EIO;
	}

	*done = paired ? 1 : F59L_PLANES;
	return 0;
}
