// SPDX-License-Identifier: GPL-2.0-only
/*
 * "Command Set": the chip's commands as SPI operations. They keep no state, and
 * return the controller's errors as they are.
 */
#include <linux/delay.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

#define F50D_RESET		0xff
#define F50D_READ_ID		0x9f
#define F50D_GET_FEATURES	0x0f
#define F50D_SET_FEATURES	0x1f
#define F50D_WRITE_ENABLE	0x06

#define F50D_T_ERS_MAX_US	10000
/* These two are the SPI-NAND core's. */
#define F50D_ERASE_POLL_US	50
#define F50D_TIMEOUT_MS		400

#define F50D_GET_FEATURES_OP(reg, buf)						\
	SPI_MEM_OP(SPI_MEM_OP_CMD(F50D_GET_FEATURES, 1), SPI_MEM_OP_ADDR(1, reg, 1),\
		   SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_DATA_IN(1, buf, 1))

static int f50d_send_opcode(struct spinand_device *spinand, u8 opcode)
{
	struct spi_mem_op op = SPI_MEM_OP(SPI_MEM_OP_CMD(opcode, 1), SPI_MEM_OP_NO_ADDR,
					  SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_NO_DATA);

	return spi_mem_exec_op(spinand->spimem, &op);
}

int f50d_send_reset(struct spinand_device *spinand)
{
	return f50d_send_opcode(spinand, F50D_RESET);
}

int f50d_send_write_enable(struct spinand_device *spinand)
{
	return f50d_send_opcode(spinand, F50D_WRITE_ENABLE);
}

int f50d_send_row(struct spinand_device *spinand, u8 opcode, unsigned int row)
{
	struct spi_mem_op op = SPI_MEM_OP(SPI_MEM_OP_CMD(opcode, 1), SPI_MEM_OP_ADDR(3, row, 1),
					  SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_NO_DATA);

	return spi_mem_exec_op(spinand->spimem, &op);
}

/* Into spinand->id. It is as long as the core's, which controllers are used to. */
int f50d_read_id(struct spinand_device *spinand)
{
	struct spi_mem_op op = SPI_MEM_OP(SPI_MEM_OP_CMD(F50D_READ_ID, 1), SPI_MEM_OP_NO_ADDR,
					  SPI_MEM_OP_DUMMY(1, 1),
					  SPI_MEM_OP_DATA_IN(SPINAND_MAX_ID_LEN,
							     spinand->scratchbuf, 1));
	int ret;

	ret = spi_mem_exec_op(spinand->spimem, &op);
	if (ret)
		return ret;

	memcpy(spinand->id.data, spinand->scratchbuf, SPINAND_MAX_ID_LEN);
	return 0;
}

bool f50d_id_matches(const struct spinand_device *spinand)
{
	return spinand->id.data[0] == F50D_MANUFACTURER_ID && spinand->id.data[1] == F50D_DEVICE_ID;
}

int f50d_get_feature(struct spinand_device *spinand, u8 reg, u8 *value)
{
	struct spi_mem_op op = F50D_GET_FEATURES_OP(reg, spinand->scratchbuf);
	int ret;

	ret = spi_mem_exec_op(spinand->spimem, &op);
	if (ret)
		return ret;

	*value = spinand->scratchbuf[0];
	return 0;
}

int f50d_set_feature(struct spinand_device *spinand, u8 reg, u8 value)
{
	struct spi_mem_op op = SPI_MEM_OP(SPI_MEM_OP_CMD(F50D_SET_FEATURES, 1),
					  SPI_MEM_OP_ADDR(1, reg, 1), SPI_MEM_OP_NO_DUMMY,
					  SPI_MEM_OP_DATA_OUT(1, spinand->scratchbuf, 1));

	spinand->scratchbuf[0] = value;
	return spi_mem_exec_op(spinand->spimem, &op);
}

/* Waits until the chip is ready, for far longer than any operation takes. */
int f50d_poll(struct spinand_device *spinand, unsigned int delay_us, unsigned int poll_us,
	      u8 *status)
{
	struct spi_mem_op op = F50D_GET_FEATURES_OP(REG_STATUS, spinand->scratchbuf);
	u8 last;
	int ret;

	/* A controller that polls by itself need not hand over the status. */
	spinand->scratchbuf[0] = STATUS_BUSY;
	ret = spi_mem_poll_status(spinand->spimem, &op, STATUS_BUSY, 0, delay_us, poll_us,
				  F50D_TIMEOUT_MS);
	if (ret)
		return ret;

	last = spinand->scratchbuf[0];
	if (last & STATUS_BUSY) {
		ret = f50d_get_feature(spinand, REG_STATUS, &last);
		if (ret)
			return ret;
	}

	if (status)
		*status = last;
	return last & STATUS_BUSY ? -ETIMEDOUT : 0;
}

/*
 * Comes before a RESET, which would spoil a program or erase that is still running.
 * If the status cannot be read, or stays busy, the longest of them is waited out.
 * Returns whether the chip has said that it is ready.
 */
bool f50d_settle(struct spinand_device *spinand)
{
	if (!f50d_poll(spinand, 0, F50D_ERASE_POLL_US, NULL))
		return true;

	fsleep(F50D_T_ERS_MAX_US);
	return false;
}

/* Whether the controller can move a page and its spare area with @op, in any pieces. */
bool f50d_can_transfer(struct spi_mem *mem, struct spi_mem_op op)
{
	unsigned int left;

	for (left = F50D_RAW_PAGE_SIZE; left; left -= op.data.nbytes) {
		op.data.nbytes = left;
		if (spi_mem_adjust_op_size(mem, &op) || !op.data.nbytes ||
		    !spi_mem_supports_op(mem, &op))
			return false;
	}

	return true;
}

/* Not through a map, since some controllers have room for only one. Returns the bytes moved. */
static ssize_t f50d_move_on_one_lane(struct f50d *chip, enum spi_mem_data_dir dir, bool ecc,
				     unsigned int column, unsigned int len)
{
	static const struct spi_mem_op read = F50D_READ_X1, load = F50D_LOAD_X1;
	struct spi_mem_op op = dir == SPI_MEM_DATA_IN ? read : load;
	struct spi_mem *mem = chip->spinand->spimem;
	int ret;

	op.addr.val = column;
	compat_spi_mem_set_op_ecc(&op, ecc);
	op.data.buf.in = chip->spinand->databuf + column;
	op.data.nbytes = len;
	ret = spi_mem_adjust_op_size(mem, &op) ?: spi_mem_exec_op(mem, &op);

	return ret ? ret : (ssize_t)op.data.nbytes;
}

/* Moves the bytes from @column up to @end between the chip's cache and spinand->databuf. */
int f50d_transfer(struct f50d *chip, const struct f50d_maps *maps, enum spi_mem_data_dir dir,
		  unsigned int column, unsigned int end)
{
	bool ecc = maps->read != chip->xfer.raw_maps.read;
	ssize_t moved;

	for (; column < end; column += moved) {
		u8 *buf = chip->spinand->databuf + column;

		if (chip->paused & BIT(F50D_WIDE_TRANSFERS))
			moved = f50d_move_on_one_lane(chip, dir, ecc, column, end - column);
		else if (dir == SPI_MEM_DATA_IN)
			moved = spi_mem_dirmap_read(maps->read, column, end - column, buf);
		else
			moved = spi_mem_dirmap_write(maps->load, column, end - column, buf);
		if (moved < 0)
			return moved;
		if (!moved || moved > end - column)
			return -EIO;
	}

	return 0;
}
