// SPDX-License-Identifier: GPL-2.0-only
/* spi-rockchip-sfc, as in the RK3568, with its DMA. */
#include <linux/spi/spi.h>

#include "soc.h"
#include "soc-dma.h"
#include "spi-bus.h"

/*
 * The remove function takes the controller from drvdata, which in 6.12 the probe never sets.
 * In 6.18 it unregisters a controller that devres then unregisters again.
 */
static int register_removable(struct spi_controller *host)
{
	if (!dev_get_drvdata(host->dev.parent))
		dev_set_drvdata(host->dev.parent, host);
	return spi_register_controller(host);
}

#define spi_register_controller			register_removable
#define devm_spi_register_controller(dev, host)	((void)(dev), register_removable(host))

#include "spi/spi-rockchip-sfc.c"

#define REGS		0x10000000
#define FIFO_WORDS	16

static u32 regs[SZ_512 / 4];
static u8 fifo[SZ_16K];
static unsigned int fifo_at;
static bool pending;

#define REG(offset)	regs[(offset) / 4]

static void soc_attach(struct device *dev)
{
	wires_attach(dev);
	REG(SFC_VER) = SFC_VER_5;
	REG(SFC_FSR) = FIFO_WORDS << SFC_FSR_TXLV_SHIFT | FIFO_WORDS << SFC_FSR_RXLV_SHIFT;
}

static bool writing(void)
{
	return REG(SFC_CMD) >> SFC_CMD_DIR_SHIFT & SFC_CMD_DIR_WR;
}

static unsigned int lanes(unsigned int shift)
{
	return 1 << (REG(SFC_CTRL) >> shift & 3);
}

static struct snand_frame take_command(u8 *data)
{
	const unsigned int address_bytes[] = { 0, 3, 4, (REG(SFC_ABIT) + 1) / 8 };
	u32 command = REG(SFC_CMD);
	struct snand_frame frame = {
		.hz = soc_clock("clk_sfc")->hz,
		.in = writing() ? NULL : data,
		.out = writing() ? data : NULL,
		.len = REG(SFC_LEN_EXT),
		.lanes = lanes(SFC_CTRL_DATA_BITS_SHIFT),
	};

	frame_add(&frame, command, 1, lanes(SFC_CTRL_CMD_BITS_SHIFT));
	frame_add(&frame, REG(SFC_ADDR), address_bytes[command >> SFC_CMD_ADDR_SHIFT & 3],
		  lanes(SFC_CTRL_ADDR_BITS_SHIFT));
	frame_add_dummy(&frame, command >> SFC_CMD_DUMMY_SHIFT & 0xf);
	pending = false;
	return frame;
}

static void end_dma(void)
{
	REG(SFC_RISR) |= SFC_RISR_DMA;
	soc_run_handlers();
}

static void run_dma(void)
{
	struct snand_frame frame = take_command(soc_dma_buffer(REG(SFC_DMA_ADDR),
							       REG(SFC_LEN_EXT)));

	soc_interrupt_at(frame_start(&frame), end_dma);
}

/* The chip takes a command whole, so it runs when the driver first waits for it. */
static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	unsigned int offset = address - REGS;

	if (pending && (offset == SFC_SR || (offset == SFC_FSR && !writing()))) {
		struct snand_frame frame = take_command(fifo);

		frame_send(&frame);
	}

	if (offset == SFC_DATA) {
		memcpy(buf, fifo + fifo_at, size * count);
		fifo_at += size * count;
	} else {
		soc_result(buf, size, REG(offset));
	}
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	u32 value = soc_value(buf, size);

	switch (address - REGS) {
	case SFC_DATA:
		memcpy(fifo + fifo_at, buf, size * count);
		fifo_at += size * count;
		break;
	case SFC_CMD:
		REG(SFC_CMD) = value;
		fifo_at = 0;
		pending = true;
		break;
	case SFC_DMA_TRIGGER:
		run_dma();
		break;
	case SFC_ICLR:
		REG(SFC_RISR) &= ~value;
		break;
	case SFC_RCVR:
		break;
	default:
		REG(address - REGS) = value;
	}
}
