// SPDX-License-Identifier: GPL-2.0-only
/* An SPI controller with four lanes, which runs at the clock that it is given. */
#include "board.h"

#include <dm.h>
#include <spi.h>
#include <spi-mem.h>

static uint clock_hz;

static void add_head(struct wires_cycle *cycle, u64 value, int bytes, u8 lanes)
{
	while (bytes--) {
		cycle->head[cycle->head_len] = value >> 8 * bytes;
		cycle->head_lanes[cycle->head_len++] = lanes;
	}
}

static int exec_op(struct spi_slave *slave, const struct spi_mem_op *op)
{
	struct wires_cycle cycle = {
		.buf = op->data.buf.in,
		.len = op->data.nbytes,
		.value = clock_hz,
		.width = op->data.buswidth,
	};

	add_head(&cycle, op->cmd.opcode, 1, op->cmd.buswidth);
	add_head(&cycle, op->addr.val, op->addr.nbytes, op->addr.buswidth);
	add_head(&cycle, 0, op->dummy.nbytes, op->dummy.buswidth);

	return wires_drive(cycle.len && op->data.dir == SPI_MEM_DATA_IN ? WIRES_SPI_READ :
			   WIRES_SPI_WRITE, &cycle);
}

static int set_speed(struct udevice *bus, uint hz)
{
	clock_hz = hz;
	return 0;
}

static int set_mode(struct udevice *bus, uint mode)
{
	return 0;
}

static const struct spi_controller_mem_ops mem_ops = { .exec_op = exec_op };

static const struct dm_spi_ops ops = {
	.set_speed = set_speed,
	.set_mode = set_mode,
	.mem_ops = &mem_ops,
};

static const struct udevice_id ids[] = {
	{ .compatible = "sim,spi" },
	{ }
};

U_BOOT_DRIVER(sim_spi) = {
	.name = "sim_spi",
	.id = UCLASS_SPI,
	.of_match = ids,
	.ops = &ops,
};
