// SPDX-License-Identifier: GPL-2.0-only
/*
 * gpmi-nand, as in the i.MX6Q, with the chip on the first chip select. The DMA channel
 * takes chains of descriptors.
 */
#include <linux/bch.h>
#include <linux/bitmap.h>
#include <linux/bitrev.h>
#include <linux/sizes.h>

#include "nand-bus.h"
#include "soc.h"
#include "soc-dma.h"

static struct dma_chan channel;

static struct dma_chan *request_channel(struct device *dev, const char *name)
{
	return &channel;
}

static int irq_by_name(struct platform_device *pdev, const char *name)
{
	return SOC_IRQ;
}

#define dma_request_chan		request_channel
#define platform_get_irq_byname		irq_by_name

#include "mtd/nand/raw/gpmi-nand/gpmi-nand.c"

#define BCH_BASE	0x20000000
#define BLOCK_BYTES	0x200
#define GPMI(name)	gpmi_regs[HW_GPMI_##name / 16]
#define BCH(name)	bch_regs[HW_BCH_##name / 16]
#define GET(reg, mask)	(((reg) & (mask)) >> __builtin_ctz(mask))

/* An estimate. The driver ignores tWB, tADL and tRR, and leaves them to this gap. */
#define DESCRIPTOR_NS	200
#define FIELD_ORDER	13
#define SCREEN_STRENGTH	4

static u32 gpmi_regs[BLOCK_BYTES / 16], bch_regs[BLOCK_BYTES / 16];
static struct nand_waveform strobes;
static unsigned int period_ps;

/* The page as it is on the bus, and one chunk of it with its parity. */
static DECLARE_BITMAP(bus_page, 8 * SZ_8K);
static DECLARE_BITMAP(code_word, 8 * SZ_1K);

/* The chunks follow each other without padding, lowest bit first. */
struct chunk {
	unsigned int meta, data, strength, bits;
};

static struct chunk chunk_layout(unsigned int n)
{
	u32 layout = n ? BCH(FLASH0LAYOUT1) : BCH(FLASH0LAYOUT0);
	struct chunk c = {
		.meta = n ? 0 : GET(layout, BM_BCH_FLASH0LAYOUT0_META_SIZE),
		.data = 4 * GET(layout, MX6Q_BM_BCH_FLASH0LAYOUT0_DATA0_SIZE),
		.strength = 2 * GET(layout, MX6Q_BM_BCH_FLASH0LAYOUT0_ECC0),
	};

	c.bits = 8 * (c.meta + c.data) + FIELD_ORDER * c.strength;
	return c;
}

static unsigned int chunk_count(void)
{
	return GET(BCH(FLASH0LAYOUT0), BM_BCH_FLASH0LAYOUT0_NBLOCKS) + 1;
}

/* lib/bch fills a byte from its highest bit. */
static void reverse_parity(const struct chunk *c)
{
	u8 *bytes = (u8 *)code_word;
	unsigned int i;

	for (i = c->meta + c->data; i < BITS_TO_BYTES(c->bits); i++)
		bytes[i] = bitrev8(bytes[i]);
}

static void encode_chunks(const u8 *payload, const u8 *auxiliary, unsigned int len)
{
	u8 *bytes = (u8 *)code_word;
	unsigned int n, at = 0;

	memset(bus_page, 0, len + sizeof(long));
	for (n = 0; n < chunk_count(); n++) {
		unsigned long *to = bus_page + BIT_WORD(at);
		unsigned int shift = at % BITS_PER_LONG;
		struct chunk c = chunk_layout(n);

		bitmap_zero(code_word, shift + c.bits);
		memcpy(bytes, auxiliary, c.meta);
		memcpy(bytes + c.meta, payload, c.data);
		bch_encode(bch_engine(c.strength), bytes, c.meta + c.data, bytes + c.meta + c.data);
		reverse_parity(&c);
		bitmap_shift_left(code_word, code_word, shift, shift + c.bits);
		bitmap_or(to, to, code_word, shift + c.bits);
		payload += c.data;
		at += c.bits;
	}
}

/*
 * A strong code takes longer to compute than its chunk takes on the bus. Each of its
 * words is also one of a weaker code, which misses one damaged word in 2^52.
 */
static bool is_intact(const struct chunk *c)
{
	u8 remainder[BITS_TO_BYTES(FIELD_ORDER * SCREEN_STRENGTH)] = {};

	bch_encode(bch_engine(min(c->strength, SCREEN_STRENGTH)), (u8 *)code_word,
		   BITS_TO_BYTES(c->bits), remainder);
	return !memchr_inv(remainder, 0, sizeof(remainder));
}

static u8 correct_chunk(const struct chunk *c)
{
	unsigned int len = c->meta + c->data, flips[64];
	u8 *bytes = (u8 *)code_word;
	int count, i;

	if (bitmap_full(code_word, c->bits))
		return STATUS_ERASED;

	reverse_parity(c);
	if (is_intact(c))
		return STATUS_GOOD;

	count = bch_decode(bch_engine(c->strength), bytes, len, bytes + len, NULL, NULL, flips);
	for (i = 0; i < count; i++)
		__change_bit(flips[i], code_word);

	return count < 0 ? STATUS_UNCORRECTABLE : count;
}

static void decode_chunks(u8 *payload, u8 *auxiliary)
{
	u8 *status = auxiliary + ALIGN(chunk_layout(0).meta, 4);
	unsigned int n, at = 0;

	for (n = 0; n < chunk_count(); n++) {
		unsigned int shift = at % BITS_PER_LONG;
		struct chunk c = chunk_layout(n);

		bitmap_shift_right(code_word, bus_page + BIT_WORD(at), shift, shift + c.bits);
		status[n] = correct_chunk(&c);
		memcpy(auxiliary, code_word, c.meta);
		memcpy(payload, (u8 *)code_word + c.meta, c.data);
		payload += c.data;
		at += c.bits;
	}
}

static void transfer_with_ecc(bool write, unsigned int len)
{
	u8 *payload = soc_dma_buffer(GPMI(PAYLOAD), 1);
	u8 *auxiliary = soc_dma_buffer(GPMI(AUXILIARY), 1);
	unsigned int bits = chunk_layout(0).bits + (chunk_count() - 1) * chunk_layout(1).bits;

	if (WARN_ONCE(BCH(FLASH0LAYOUT0) & MX6Q_BM_BCH_FLASH0LAYOUT0_GF_13_14,
		      "GF(2^14) is not modelled\n"))
		return;

	/* The driver rounds the size of a small page down, into its parity. */
	if (BITS_TO_BYTES(bits) != len)
		pr_warn_once("gpmi: a layout of %u bits in a transfer of %u\n", bits, 8 * len);

	if (write) {
		encode_chunks(payload, auxiliary, len);
		pins_write(bus_page, len, false);
	} else {
		pins_read(bus_page, len, false);
		memset((u8 *)bus_page + len, 0xff, sizeof(long));
		decode_chunks(payload, auxiliary);
		BCH(CTRL) |= BM_BCH_CTRL_COMPLETE_IRQ;
	}
}

static bool selects_chip(void)
{
	return !(GPMI(CTRL0) & MX28_BM_GPMI_CTRL0_CS);
}

static unsigned int command_mode(void)
{
	return GET(GPMI(CTRL0), BM_GPMI_CTRL0_COMMAND_MODE);
}

/* @buf is the DMA channel's buffer, or NULL if the BCH engine moves the data. */
static void transfer(u8 *buf)
{
	unsigned int len = GET(GPMI(CTRL0), BM_GPMI_CTRL0_XFER_COUNT), i;
	bool write = command_mode() == BV_GPMI_CTRL0_COMMAND_MODE__WRITE;

	if (!selects_chip()) {
		if (buf && !write)
			memset(buf, 0xff, len);
		return;
	}

	pins_pause(strobes.setup);
	if (!buf) {
		transfer_with_ecc(write, len);
	} else if (!write) {
		pins_read(buf, len, false);
	} else if (GET(GPMI(CTRL0), BM_GPMI_CTRL0_ADDRESS) == BV_GPMI_CTRL0_ADDRESS__NAND_DATA) {
		pins_write(buf, len, false);
	} else {
		pins_command(buf[0]);
		for (i = 1; i < len; i++)
			pins_address(buf[i]);
	}

	if (!(GPMI(CTRL0) & BIT(MX28_BP_GPMI_CTRL0_LOCK_CS)))
		pins_deselect();
}

/* After a timeout the chain goes on, and the driver does not look. */
static void wait_for_ready(void)
{
	u64 cycles = 4096ULL * (GET(GPMI(TIMING1), BM_GPMI_TIMING1_BUSY_TIMEOUT) ?: SZ_64K);

	pins_wait_ready(div_u64(cycles * period_ps, 1000));
}

/* A descriptor either loads the GPMI's first registers, or moves a buffer. */
static struct descriptor {
	u32 words[HW_GPMI_CTRL1 / 16];
	unsigned int count;
	u8 *buf;
} chain[32];

static unsigned int chain_length;

static struct dma_async_tx_descriptor chain_tx = { .tx_submit = soc_dma_submit };

static struct dma_async_tx_descriptor *append(struct dma_chan *chan, struct scatterlist *sgl,
					      unsigned int count, enum dma_transfer_direction dir,
					      unsigned long flags, void *context)
{
	struct descriptor *d = &chain[chain_length];

	if (chain_length == ARRAY_SIZE(chain))
		return NULL;

	/* A panic that is due comes here, between two chains. */
	if (!chain_length) {
		soc_quiesce(NULL);
		pins_begin();
	}

	chain_length++;
	d->count = count;
	d->buf = dir == DMA_TRANS_NONE ? NULL : phys_to_virt(sg_dma_address(sgl));
	if (!d->buf)
		memcpy(d->words, sgl, count * sizeof(u32));

	return &chain_tx;
}

static void end_chain(void)
{
	chain_tx.callback(chain_tx.callback_param);
	if (BCH(CTRL) & BM_BCH_CTRL_COMPLETE_IRQ && BCH(CTRL) & BM_BCH_CTRL_COMPLETE_IRQ_EN)
		soc_run_handlers();
}

static void run_chain(struct dma_chan *chan)
{
	struct descriptor *d;

	pins_begin();
	for (d = chain; d < chain + chain_length; d++) {
		pins_pause(DESCRIPTOR_NS);
		if (d->buf) {
			transfer(d->buf);
			continue;
		}

		memcpy(gpmi_regs, d->words, d->count * sizeof(u32));
		if (command_mode() == BV_GPMI_CTRL0_COMMAND_MODE__WAIT_FOR_READY)
			wait_for_ready();
		else if (GPMI(ECCCTRL) & BM_GPMI_ECCCTRL_ENABLE_ECC)
			transfer(NULL);
	}
	chain_length = 0;
	soc_interrupt_at(pins_end_time(), end_chain);
}

static void soc_attach(struct device *dev)
{
	static struct dma_device apbh = {
		.device_prep_slave_sg = append,
		.device_issue_pending = run_chain,
	};

	pins_attach();
	channel.device = &apbh;
	chain_length = 0;
}

/* In TIMING0, zero stands for 256 cycles. */
static unsigned int cycles_ps(unsigned int cycles)
{
	return (cycles ?: 256) * period_ps;
}

static void set_strobes(void)
{
	unsigned int setup, pulse, cycle, delay = 0;

	period_ps = div_u64(PSEC_PER_SEC, soc_clock("gpmi_io")->hz);
	setup = cycles_ps(GET(GPMI(TIMING0), BM_GPMI_TIMING0_ADDRESS_SETUP));
	pulse = cycles_ps(GET(GPMI(TIMING0), BM_GPMI_TIMING0_DATA_SETUP));
	cycle = pulse + cycles_ps(GET(GPMI(TIMING0), BM_GPMI_TIMING0_DATA_HOLD));
	if (GPMI(CTRL1) & BM_GPMI_CTRL1_DLL_ENABLE)
		delay = GET(GPMI(CTRL1), BM_GPMI_CTRL1_RDN_DELAY) * period_ps /
			(GPMI(CTRL1) & BM_GPMI_CTRL1_HALF_PERIOD ? 16 : 8);

	strobes = (struct nand_waveform){
		.setup = setup / 1000,
		.write_pulse = pulse / 1000,
		.write_cycle = cycle / 1000,
		.read_pulse = pulse / 1000,
		.read_cycle = cycle / 1000,
		.sample = (pulse + delay) / 1000,
	};
	pins_set_waveform(&strobes);
}

static u32 *register_at(unsigned long address)
{
	return (address < BCH_BASE ? gpmi_regs : bch_regs) + address % BLOCK_BYTES / 16;
}

static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	soc_result(buf, size, *register_at(address));
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	u32 value = soc_value(buf, size), *reg = register_at(address);

	if (address % 16 == MXS_SET_ADDR)
		*reg |= value;
	else if (address % 16 == MXS_CLR_ADDR)
		*reg &= ~value;
	else
		*reg = value;

	if ((reg == gpmi_regs || reg == bch_regs) && *reg & MODULE_SFTRST) {
		memset(reg, 0, sizeof(gpmi_regs));
		*reg = MODULE_SFTRST | MODULE_CLKGATE;
	} else if (reg == &GPMI(TIMING0) || reg == &GPMI(CTRL1)) {
		set_strobes();
	}
}
