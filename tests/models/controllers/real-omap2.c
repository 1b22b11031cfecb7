// SPDX-License-Identifier: GPL-2.0-only
/*
 * omap2 on chip select 0 of a GPMC, with prefetch by DMA or polled, the Hamming engine,
 * and BCH-8 with the ELM. The node's "sim,no-ready-pin" takes rb-gpios away.
 */
#include <linux/bch.h>
#include <linux/gpio/consumer.h>
#include <linux/mtd/rawnand.h>
#include <linux/sizes.h>

#include "nand-bus.h"
#include "soc.h"
#include "soc-dma.h"

static struct gpio_desc *ready_pin(struct device *dev, const char *name, enum gpiod_flags flags)
{
	return of_property_read_bool(dev->of_node, "sim,no-ready-pin") ? NULL : (void *)dev;
}

/* On removal the driver frees the core's software ECC too, which is then freed again. */
static void cleanup_own_bch(struct nand_chip *chip)
{
	if (chip->ecc.engine_type != NAND_ECC_ENGINE_TYPE_SOFT)
		rawnand_sw_bch_cleanup(chip);
}

/* The driver asks on behalf of its parent, the GPMC. */
#define dma_request_chan(...)	soc_dma_request(dev, soc_dma_issue)
#define rawnand_sw_bch_cleanup	cleanup_own_bch
#define devm_gpiod_get_optional	ready_pin
#define nand_gpio_waitrdy	port_wait_ready

/* The stand-in has what the driver takes from these two. */
#define CONFIG_OMAP_GPMC		1
#define CONFIG_MTD_NAND_OMAP_BCH	1

#include "mtd/nand/raw/omap2.c"

#define ECC_CONFIG_BCH	BIT(16)
#define CODE_BYTES	13
#define STORED_BYTES	14
#define BURST_BYTES	64

/* The data port is the chip select's window, at address 0. */
enum {
	FIFO, COMMAND, ADDRESS, PREFETCH_CONFIG, PREFETCH_LENGTH, PREFETCH_CONTROL,
	PREFETCH_STATUS, ECC_CONFIG, ECC_CONTROL, ECC_SIZES, ECC_RESULT, BCH_RESULTS,
};

static u32 regs[BCH_RESULTS];
static struct hamming parity;

static struct {
	u8 data[SZ_8K];
	unsigned int at;
} fifo;

/* All that has passed the engine since it was cleared, and each sector's remainder */
static struct {
	u8 data[SZ_8K];
	unsigned int len;
	u8 codes[GPMC_BCH_NUM_REMAINDER][CODE_BYTES];
} sectors;

static u8 erased_remainder[CODE_BYTES];

static void __iomem *reg(unsigned int n)
{
	return soc_address(4 * n);
}

struct gpmc_nand_ops *gpmc_omap_get_nand_ops(struct gpmc_nand_regs *r, int cs)
{
	static struct gpmc_nand_ops ops;
	int i;

	r->gpmc_nand_command = reg(COMMAND);
	r->gpmc_nand_address = reg(ADDRESS);
	r->gpmc_prefetch_config1 = reg(PREFETCH_CONFIG);
	r->gpmc_prefetch_config2 = reg(PREFETCH_LENGTH);
	r->gpmc_prefetch_control = reg(PREFETCH_CONTROL);
	r->gpmc_prefetch_status = reg(PREFETCH_STATUS);
	r->gpmc_ecc_config = reg(ECC_CONFIG);
	r->gpmc_ecc_control = reg(ECC_CONTROL);
	r->gpmc_ecc_size_config = reg(ECC_SIZES);
	r->gpmc_ecc1_result = reg(ECC_RESULT);
	for (i = 0; i < GPMC_BCH_NUM_REMAINDER; i++) {
		r->gpmc_bch_result0[i] = reg(BCH_RESULTS + 4 * i);
		r->gpmc_bch_result1[i] = reg(BCH_RESULTS + 4 * i + 1);
		r->gpmc_bch_result2[i] = reg(BCH_RESULTS + 4 * i + 2);
		r->gpmc_bch_result3[i] = reg(BCH_RESULTS + 4 * i + 3);
	}

	return &ops;
}

int elm_config(struct device *dev, enum bch_ecc type, int steps, int step_size, int syndrome_size)
{
	int i;

	memset(sectors.data, 0xff, SECTOR_BYTES);
	memset(erased_remainder, 0, CODE_BYTES);
	bch_encode(bch_engine(8), sectors.data, SECTOR_BYTES, erased_remainder);
	for (i = 0; i < CODE_BYTES; i++)
		erased_remainder[i] ^= 0xff;

	return type == BCH8_ECC ? 0 : -EINVAL;
}

/* The ELM counts bytes from the end of the code word. */
void elm_decode_bch_error_page(struct device *dev, u8 *syndromes, struct elm_errorvec *errors)
{
	unsigned int at[8];
	int sector, i;

	for (sector = 0; sector < ERROR_VECTOR_MAX; sector++, errors++) {
		if (!errors->error_reported)
			continue;

		i = bch_decode(bch_engine(8), NULL, SECTOR_BYTES, NULL,
			       syndromes + sector * STORED_BYTES, NULL, at);
		errors->error_uncorrectable = i < 0;
		errors->error_count = max(i, 0);
		for (i = 0; i < errors->error_count; i++)
			errors->error_loc[i] = (SECTOR_BYTES + CODE_BYTES - 1 - at[i] / 8) * 8 +
					       at[i] % 8;
	}
}

static void soc_attach(struct device *dev)
{
	u32 width = 8;

	of_property_read_u32(dev->of_node, "nand-bus-width", &width);
	pins_attach();
	pins_set_wide(width == 16);
	memset(regs, 0, sizeof(regs));
}

static unsigned int sector_count(void)
{
	return (regs[ECC_CONFIG] >> 4 & 7) + 1;
}

static void feed(const void *buf, unsigned int len)
{
	unsigned int n = sectors.len / SECTOR_BYTES;

	if (!(regs[ECC_CONFIG] & ECC_CONFIG_BCH)) {
		hamming_add(&parity, buf, len);
		return;
	}

	len = min_t(size_t, len, sizeof(sectors.data) - sectors.len);
	memcpy(sectors.data + sectors.len, buf, len);
	sectors.len += len;
	for (; n < min(sectors.len / SECTOR_BYTES, sector_count()); n++) {
		memset(sectors.codes[n], 0, CODE_BYTES);
		bch_encode(bch_engine(8), sectors.data + n * SECTOR_BYTES, SECTOR_BYTES,
			   sectors.codes[n]);
	}
}

/* A read runs on through the stored codes, and leaves zero unless bits have flipped. */
static u32 bch_result(unsigned int sector, unsigned int word)
{
	const u8 *stored = sectors.data + sector_count() * SECTOR_BYTES + sector * STORED_BYTES;
	u8 words[16] = {}, *code = words + sizeof(words) - CODE_BYTES;
	int i;

	memcpy(code, sectors.codes[sector], CODE_BYTES);
	if ((regs[ECC_CONFIG] >> 8 & 0xf) == BCH_WRAPMODE_1) {
		for (i = 0; i < CODE_BYTES; i++)
			code[i] ^= stored[i];
		if (!memcmp(code, erased_remainder, CODE_BYTES))
			memcpy(code, bch8_vector, CODE_BYTES);
	}

	return get_unaligned_be32(words + 4 * (3 - word));
}

static bool prefetch_writes(void)
{
	return regs[PREFETCH_CONFIG] & 1;
}

/* On a board, the rest of a burst never moves. */
static void run_dma(unsigned int len)
{
	WARN_ONCE(!soc_dma.issued || soc_dma.len != len || len % BURST_BYTES,
		  "DMA of %u bytes, which are not whole bursts\n", len);
	pins_begin();
	if (soc_dma.out)
		pins_write(soc_dma.buf, len, pins_are_wide());
	else
		pins_read(soc_dma.buf, len, pins_are_wide());
	feed(soc_dma.buf, len);
	fifo.at = len;
	soc_interrupt_at(pins_end_time(), soc_dma_done);
}

/* The engine has the bus from its start to its stop. */
static void switch_prefetch(bool on)
{
	unsigned int len = regs[PREFETCH_LENGTH];

	if (regs[PREFETCH_CONFIG] & BIT(DMA_MPU_MODE_SHIFT)) {
		if (on)
			run_dma(len);
		return;
	}

	if (on) {
		fifo.at = 0;
		pins_begin();
		if (!prefetch_writes())
			pins_read(fifo.data, len, pins_are_wide());
		return;
	}

	if (prefetch_writes())
		pins_write(fifo.data, len, pins_are_wide());
	feed(fifo.data, len);
	pins_end();
}

static u32 read_register(unsigned int n)
{
	unsigned int left = regs[PREFETCH_LENGTH] - fifo.at;

	if (n >= BCH_RESULTS)
		return bch_result((n - BCH_RESULTS) / 4, (n - BCH_RESULTS) % 4);
	if (n == ECC_RESULT)
		return hamming_odd(&parity) << 16 | hamming_even(&parity);
	if (n == PREFETCH_STATUS)
		return min(left, PREFETCH_FIFOTHRESHOLD_MAX) << 24 | left;

	return regs[n];
}

static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	if (address) {
		soc_result(buf, size, read_register(address / 4));
	} else if (regs[PREFETCH_CONTROL]) {
		memcpy(buf, fifo.data + fifo.at, size * count);
		fifo.at += size * count;
	} else {
		port_read(buf, size, count);
		feed(buf, size * count);
	}
}

static void write_register(unsigned int n, u32 value)
{
	regs[n] = value;
	if (n == COMMAND || n == ADDRESS) {
		port_latch(n == COMMAND, value);
	} else if (n == PREFETCH_CONTROL) {
		switch_prefetch(value);
	} else if (n == ECC_CONTROL && value & ECCCLEAR) {
		parity = (struct hamming){};
		sectors.len = 0;
	}
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	if (address) {
		write_register(address / 4, soc_value(buf, size));
	} else if (regs[PREFETCH_CONTROL]) {
		memcpy(fifo.data + fifo.at, buf, size * count);
		fifo.at += size * count;
	} else {
		port_write(buf, size, count);
		feed(buf, size * count);
	}
}
