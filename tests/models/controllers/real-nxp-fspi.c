// SPDX-License-Identifier: GPL-2.0-only
/* spi-nxp-fspi, as in the i.MX8M Mini. A read from its window always fills the AHB buffer. */
#include <linux/acpi.h>
#include <linux/regmap.h>

#include "soc.h"
#include "spi-bus.h"

static void window_read(void *to, const void __iomem *from, size_t len);

static void __iomem *window_map(resource_size_t start, size_t size)
{
	return soc_address(start);
}

#undef memcpy_fromio
#undef ioremap
#undef iounmap
#define memcpy_fromio		window_read
#define ioremap			window_map
#define iounmap(address)	((void)(address))

#include "spi/spi-nxp-fspi.c"

#define REGS		0x10000000
#define WINDOW		0x20000000

/* The FIFOs show two words at a time, and a flag's acknowledgment moves them on. */
#define WATERMARK	2

static u32 regs[SZ_4K / 4];
static u32 tx_fifo[SZ_1K / 4], rx_fifo[SZ_512 / 4 + WATERMARK];
static unsigned int tx_words, rx_words;

#define REG(offset)	regs[(offset) / 4]

static void soc_attach(struct device *dev)
{
	wires_attach(dev);
	REG(FSPI_STS0) = FSPI_STS0_ARB_IDLE | FSPI_STS0_SEQ_IDLE;
	REG(FSPI_STS2) = FSPI_STS2_AB_LOCK;
	REG(FSPI_INTR) = FSPI_INTR_IPTXWE | FSPI_INTR_IPRXWA;
}

static void run_sequence(unsigned int id, u32 address, void *in, unsigned int len,
			 unsigned int prefetch)
{
	struct snand_frame frame = { .hz = soc_clock("fspi")->hz };
	const u32 *sequence = &REG(FSPI_LUT_BASE) + 4 * (id & 31);
	struct lut_step step;
	unsigned int n = 0;

	while ((step = lut_step(sequence, n++)).code != LUT_STOP) {
		if (step.code == LUT_CMD) {
			frame_add(&frame, step.operand, 1, step.lanes);
		} else if (step.code == LUT_ADDR) {
			frame_add(&frame, address, step.operand / 8, step.lanes);
		} else if (step.code == LUT_DUMMY) {
			frame_add_dummy(&frame, step.operand);
		} else if (step.code == LUT_NXP_READ) {
			frame.in = in;
			frame.lanes = step.lanes;
		} else if (!WARN_ON(step.code != LUT_NXP_WRITE || len > 4 * tx_words)) {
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
	unsigned int burst = (REG(FSPI_AHBRX_BUF7CR0) & 0x1ff) * 8;

	if (!WARN_ON(len > burst))
		run_sequence(REG(FSPI_FLSHA1CR2), (unsigned long)from - WINDOW, to, len,
			     burst - len);
}

static void acknowledge(u32 flags)
{
	REG(FSPI_INTR) &= ~(flags & FSPI_INTR_IPCMDDONE);

	if (flags & FSPI_INTR_IPTXWE && !WARN_ON(tx_words == ARRAY_SIZE(tx_fifo))) {
		tx_fifo[tx_words++] = REG(FSPI_TFDR);
		tx_fifo[tx_words++] = REG(FSPI_TFDR + 4);
	}
	if (flags & FSPI_INTR_IPRXWA && rx_words + WATERMARK < ARRAY_SIZE(rx_fifo))
		rx_words += WATERMARK;
}

static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	unsigned int offset = address - REGS;

	if (offset == FSPI_RFDR || offset == FSPI_RFDR + 4)
		soc_result(buf, size, rx_fifo[rx_words + (offset - FSPI_RFDR) / 4]);
	else
		soc_result(buf, size, REG(offset));
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	u32 value = soc_value(buf, size);

	switch (address - REGS) {
	case FSPI_INTR:
		acknowledge(value);
		break;
	case FSPI_MCR0:
		REG(FSPI_MCR0) = value & ~FSPI_MCR0_SWRST;
		break;
	case FSPI_IPTXFCR:
		tx_words = 0;
		break;
	case FSPI_IPRXFCR:
		rx_words = 0;
		break;
	case FSPI_IPCMD:
		run_sequence(REG(FSPI_IPCR1) >> FSPI_IPCR1_SEQID_SHIFT, REG(FSPI_IPCR0), rx_fifo,
			     REG(FSPI_IPCR1) & 0xffff, 0);
		REG(FSPI_INTR) |= FSPI_INTR_IPCMDDONE;
		soc_interrupt();
		break;
	default:
		REG(address - REGS) = value;
	}
}
