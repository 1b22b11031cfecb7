// SPDX-License-Identifier: GPL-2.0-only
/* spi-bcm2835, as in the Raspberry Pi, without DMA: a FIFO, and a GPIO for CS#. */
#include <linux/spi/spi.h>

#include "soc.h"
#include "spi-bus.h"

static void set_select_line(struct spi_device *spi, bool high);
static struct spi_controller *controller;

/* The board has no GPIOLIB. The SPI core calls this where it would set the GPIO. */
static int register_with_select_line(struct spi_controller *ctlr)
{
	controller = ctlr;
	ctlr->set_cs = set_select_line;
	return spi_register_controller(ctlr);
}

#define spi_register_controller	register_with_select_line

#include "spi/spi-bcm2835.c"

#define REGS		0x10000000
#define STATUS_BITS	GENMASK(20, 16)

/* The bytes since CS# fell: the host's, and then the chip's if it has answered. */
static u8 stream[SNAND_MAX_HEAD + SZ_256K];
static unsigned int sent, taken;
static bool answered;
static u32 control, divider;

static void soc_attach(struct device *dev)
{
	wires_attach(dev);
}

static void run_frame(unsigned int head_len, unsigned int len, bool in)
{
	struct snand_frame frame = {
		.hz = soc_clock("")->hz / (divider ?: SZ_64K),
		.in = in ? stream + head_len : NULL,
		.out = in ? NULL : stream + head_len,
		.len = len,
		.lanes = 1,
	};
	unsigned int i;

	for (i = 0; i < head_len; i++)
		frame_add(&frame, stream[i], 1, 1);
	frame_send(&frame);
}

static void set_select_line(struct spi_device *spi, bool high)
{
	unsigned int head_len = min(snand_head_len(stream[0]), sent);

	if (high && sent && !answered)
		run_frame(head_len, sent - head_len, false);
	sent = 0;
	taken = 0;
	answered = false;
}

/* The model answers a command whole, and only the driver knows how much it will read. */
static void send_byte(u8 byte)
{
	struct bcm2835_spi *bs = spi_controller_get_devdata(controller);

	if (!answered && bs->rx_buf) {
		run_frame(sent, bs->rx_len, true);
		answered = true;
	}
	if (!answered)
		stream[sent] = byte;
	sent++;
}

static u32 status(void)
{
	unsigned int level = sent - taken;

	return BCM2835_SPI_CS_DONE | (level ? BCM2835_SPI_CS_RXD : 0) |
	       (level >= BCM2835_SPI_FIFO_SIZE_3_4 ? BCM2835_SPI_CS_RXR : 0) |
	       (level >= BCM2835_SPI_FIFO_SIZE ? BCM2835_SPI_CS_RXF : BCM2835_SPI_CS_TXD);
}

static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	*(u32 *)buf = address == REGS + BCM2835_SPI_FIFO ? stream[taken++] : control | status();
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	u32 value = *(const u32 *)buf;

	if (address == REGS + BCM2835_SPI_FIFO) {
		send_byte(value);
	} else if (address == REGS + BCM2835_SPI_CLK) {
		divider = value;
	} else if (address == REGS + BCM2835_SPI_CS) {
		control = value & ~STATUS_BITS;
		while (control & BCM2835_SPI_CS_INTR)
			soc_interrupt();
	}
}
