// SPDX-License-Identifier: GPL-2.0-only
/* spi-fsl-qspi, as in the i.MX6UL. A read from its window always fills the AHB buffer. */
#include "soc.h"
#include "spi-bus.h"

static void window_read(void *to, const void __iomem *from, size_t len);

#undef memcpy_fromio
#define memcpy_fromio	window_read

#include "spi/spi-fsl-qspi.c"

#define REGS		0x10000000
#define CLOCK_DIVIDER	4

static u32 regs[SZ_4K / 4];
static u32 tx_fifo[SZ_512 / 4];
static unsigned int tx_words;

#define REG(offset)	regs[(offset) / 4]

static void soc_attach(struct device *dev)
{
	wires_attach(dev);
}

static void run_sequence(unsigned int id, void *in, unsigned int len, unsigned int prefetch)
{
	struct snand_frame frame = { .hz = soc_clock("qspi")->hz / CLOCK_DIVIDER };
	const u32 *sequence = &REG(QUADSPI_LUT_BASE) + 4 * id;
	struct lut_step step;
	unsigned int n = 0;

	while ((step = lut_step(sequence, n++)).code != LUT_STOP) {
		if (step.code == LUT_CMD || step.code == LUT_MODE) {
			frame_add(&frame, step.operand, 1, step.lanes);
		} else if (step.code == LUT_DUMMY) {
			frame_add_dummy(&frame, step.operand);
		} else if (step.code == LUT_FSL_READ) {
			frame.in = in;
			frame.lanes = step.lanes;
		} else if (!WARN_ON(step.code != LUT_FSL_WRITE || len > 4 * tx_words)) {
			frame.out = (u8 *)tx_fifo;
			frame.lanes = step.lanes;
		}
	}

	frame.len = len;
	frame.prefetch = prefetch;
	frame_send(&frame);
}

static void window_read(void *to, const void __iomem *from, size_t len)
{
	unsigned int burst = (REG(QUADSPI_BUF3CR) & QUADSPI_BUF3CR_ADATSZ_MASK) >> 8 << 3;

	if (!WARN_ON(len > burst))
		run_sequence(REG(QUADSPI_BFGENCR) >> 12, to, len, burst - len);
}

static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	soc_result(buf, size, REG(address - REGS));
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	u32 value = soc_value(buf, size);

	switch (address - REGS) {
	case QUADSPI_TBDR:
		if (!WARN_ON(tx_words == ARRAY_SIZE(tx_fifo)))
			tx_fifo[tx_words++] = value;
		break;
	case QUADSPI_MCR:
		if (value & QUADSPI_MCR_CLR_TXF_MASK)
			tx_words = 0;
		REG(QUADSPI_MCR) = value & ~(QUADSPI_MCR_CLR_TXF_MASK | QUADSPI_MCR_CLR_RXF_MASK);
		break;
	case QUADSPI_FR:
		REG(QUADSPI_FR) &= ~value;
		break;
	case QUADSPI_IPCR:
		run_sequence(value >> 24, &REG(QUADSPI_RBDR(0)), value & 0xffff, 0);
		REG(QUADSPI_FR) |= QUADSPI_FR_TFF_MASK;
		soc_interrupt();
		break;
	default:
		REG(address - REGS) = value;
	}
}
