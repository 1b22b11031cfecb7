// SPDX-License-Identifier: GPL-2.0-only
/*
 * F59L erase, on one plane or both, and the status of each plane.
 */
#include "f59l.h"
#include "op-builder.h"

#define F59L_STATUS_PLANE0_FAIL	BIT(1)
#define F59L_STATUS_PLANE1_FAIL	BIT(2)

/* Of a page, enough to hold a header */
#define F59L_SAMPLE_BYTES	256
/* UBI's two headers leave the second half of a pair's first pages blank. */
#define F59L_SECOND_SAMPLE_PAGE	2
/* So that looking at a blank chip does not slow its erase down */
#define F59L_SAMPLE_INTERVAL	32

static int f59l_read_plane_status(struct nand_chip *chip, u8 *status, bool check_only)
{
	const struct nand_sdr_timings *sdr = nand_get_sdr_timings(nand_get_interface_config(chip));
	const struct nand_op_instr instrs[] = {
		NAND_OP_CMD(f59l_part(chip)->plane_status, PSEC_TO_NSEC(sdr->tWHR_min)),
		NAND_OP_8BIT_DATA_IN(1, status, 0),
	};

	return esmt_hynix_exec(chip, instrs, ARRAY_SIZE(instrs), check_only);
}

/* Waits for the end of a two-plane program or erase, and returns the status or an errno. */
int f59l_plane_status(struct nand_chip *chip)
{
	u8 status;
	int ret;

	ret = esmt_hynix_wait_done(chip);
	if (ret < 0)
		return ret;

	return f59l_read_plane_status(chip, &status, false) ?: status;
}

/* Erases or reads, as @confirm says, @row and with two @planes that of the next block. */
int f59l_on_planes(struct nand_chip *chip, unsigned int row, unsigned int planes, u8 confirm,
		   bool check_only)
{
	struct op_builder op;
	unsigned int plane;

	op_start(&op, chip);
	for (plane = 0; plane < planes; plane++) {
		op_split(&op);
		op_cmd(&op, F59L_CMD_TWO_PLANE_ADDRESS);
		op_row(&op, row + plane * chip_block_pages(chip));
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

	return !f59l_on_planes(chip, 0, F59L_PLANES, NAND_CMD_ERASE2, true) &&
	       !f59l_read_plane_status(chip, &status, true);
}

/* Returns 0 or an errno. On -EIO, @first_done tells whether only the second block failed. */
static int f59l_erase_planes(struct nand_chip *chip, unsigned int row, unsigned int planes,
			     bool *first_done)
{
	int ret, status;

	ret = f59l_on_planes(chip, row, planes, NAND_CMD_ERASE2, false);
	if (ret)
		return ret;

	status = planes > 1 ? f59l_plane_status(chip) : esmt_hynix_wait_done(chip);
	if (status < 0)
		return status;
	if (!(status & NAND_STATUS_WP))
		return -EROFS;
	if (!(status & NAND_STATUS_FAIL))
		return 0;

	*first_done = !(status & F59L_STATUS_PLANE0_FAIL) && status & F59L_STATUS_PLANE1_FAIL;
	return -EIO;
}

/* Of @row and the same page of the next block, how many start with data, or an errno */
static int f59l_count_written(struct nand_chip *chip, unsigned int row)
{
	u8 *buf = to_common(chip)->scratch[0];
	int plane, ret, written = 0;

	for (plane = 0; plane < F59L_PLANES; plane++) {
		ret = f59l_read_start(chip, row + plane * chip_block_pages(chip), buf,
				      F59L_SAMPLE_BYTES);
		if (ret)
			return ret;

		written += esmt_hynix_bit_diff(buf, NULL, F59L_SAMPLE_BYTES) >= SELFTEST_MIN_BITS;
	}

	return written;
}

/*
 * A controller may agree to a two-plane erase and leave a block out. Only two blocks with
 * data can show that. Returns 1 if it has erased them and the test has passed, 0 if they
 * are still to be erased, or an errno.
 */
static int f59l_test_erase(struct nand_chip *chip, unsigned int row)
{
	struct f59l_chip *f59l = to_f59l(chip);
	unsigned int sample = row;
	bool first_done;
	int ret;

	if (f59l->erases_to_sample && --f59l->erases_to_sample)
		return 0;

	ret = f59l_count_written(chip, sample);
	if (ret == 1 && f59l->common.paired) {
		sample += F59L_SECOND_SAMPLE_PAGE;
		ret = f59l_count_written(chip, sample);
	}
	if (ret < F59L_PLANES) {
		f59l->erases_to_sample = F59L_SAMPLE_INTERVAL;
		return min(ret, 0);
	}

	/* If cells fail, only an erase of each block can be trusted to say whose. */
	ret = f59l_erase_planes(chip, row, F59L_PLANES, &first_done);
	if (ret)
		return ret == -EIO && !f59l->common.claim.bus_error ? 0 : ret;

	ret = f59l_count_written(chip, sample);
	if (ret > 0)
		esmt_hynix_drop(chip, FEATURE_TWO_PLANE, "two-plane erase");
	if (ret)
		return min(ret, 0);

	f59l->common.untested[ACCESS_ERASE] &= ~FEATURE_TWO_PLANE;
	return 1;
}

int f59l_erase(struct nand_chip *chip, unsigned int block, bool more, unsigned int *done)
{
	unsigned int pages = chip_block_pages(chip), row = block * chip_planes(chip) * pages;
	struct common_chip *common = to_common(chip);
	bool both = common->paired || (more && block % F59L_PLANES == 0);
	bool first_done = false;
	int ret = 0;

	if (both && chip_tested(chip, ACCESS_ERASE) & FEATURE_TWO_PLANE)
		ret = f59l_erase_planes(chip, row, F59L_PLANES, &first_done) ?: 1;
	else if (both && common->features & FEATURE_TWO_PLANE)
		ret = f59l_test_erase(chip, row);

	if (common->paired) {
		if (!ret)
			ret = f59l_erase_planes(chip, row, 1, &first_done) ?:
			      f59l_erase_planes(chip, row + pages, 1, &first_done);
		*done = ret >= 0;
	} else {
		*done = ret > 0 ? F59L_PLANES : first_done;
	}

	return min(ret, 0);
}
