// SPDX-License-Identifier: GPL-2.0-only
/*
 * davinci_nand on chip select 0 of an AEMIF. The 4-bit engine has a BCH code in
 * place of the hardware's Reed-Solomon code, which the driver cannot tell.
 */
#include <linux/bch.h>

#include "nand-bus.h"
#include "soc.h"

static struct device *device;

/* The driver leaves freed memory there, which the device's release would free again. */
static void unregister_and_tidy(struct platform_driver *driver)
{
	platform_driver_unregister(driver);
	if (device)
		device->platform_data = NULL;
}

#define platform_driver_unregister	unregister_and_tidy

#include "mtd/nand/raw/davinci_nand.c"

#define DATA_PORT	0x10000000
#define AEMIF		0x20000000

#define FCR_START_1BIT	BIT(8)
#define FCR_START_4BIT	BIT(12)
#define FCR_LOCATE	BIT(13)

#define STEP		512
#define CODE_WORDS	8
#define LAST_ADDRESS	(STEP + CODE_WORDS - 1)

enum { NO_ERROR, UNCORRECTABLE, CORRECTED, LOCATING = 4 };

static struct hamming parity;

static struct {
	u8 data[STEP], code[CODE_WORDS];
	unsigned int len, loaded;
	u32 status, flips[4];
	bool locating;
} engine;

#if DAVINCI_SETS_TIMINGS
/* Each field of the AEMIF holds its clocks less one. */
int aemif_check_cs_timings(struct aemif_cs_timings *t)
{
	return t->ta > 3 || (t->rhold | t->whold) > 7 || (t->rsetup | t->wsetup) > 15 ||
	       (t->rstrobe | t->wstrobe) > 63 ? -EINVAL : 0;
}

int aemif_set_cs_timings(struct aemif_device *aemif, u8 cs, struct aemif_cs_timings *t)
{
	unsigned int tick = NSEC_PER_SEC / soc_clock("aemif")->hz;

	pins_set_waveform(&(struct nand_waveform){
		.setup = (t->wsetup + 1) * tick,
		.write_pulse = (t->wstrobe + 1) * tick,
		.write_cycle = (t->wsetup + t->wstrobe + t->whold + 3) * tick,
		.read_pulse = (t->rstrobe + 1) * tick,
		.read_cycle = (t->rsetup + t->rstrobe + t->rhold + 3) * tick,
		.sample = (t->rstrobe + 1) * tick,
	});
	return 0;
}
#endif

static void soc_attach(struct device *dev)
{
	u32 width = 8;

	device = dev;
	of_property_read_u32(dev->of_node, "ti,davinci-nand-buswidth", &width);
	pins_attach();
	pins_set_wide(width == 16);
	engine.len = STEP;
}

static void feed(const void *buf, unsigned int len)
{
	hamming_add(&parity, buf, len);
	if (engine.len == STEP)
		return;

	len = min(len, STEP - engine.len);
	memcpy(engine.data + engine.len, buf, len);
	engine.len += len;
	if (engine.len == STEP) {
		memset(engine.code, 0, CODE_WORDS);
		bch_encode(bch_engine(4), engine.data, STEP, engine.code);
		engine.loaded = CODE_WORDS;
	}
}

/* The code has a byte in each 10-bit word. The stored one is added to the data's. */
static u32 code_register(unsigned int n)
{
	return engine.code[2 * n] | engine.code[2 * n + 1] << 16;
}

static void locate(void)
{
	int flips = bch_decode(bch_engine(4), NULL, STEP, NULL, engine.code, NULL, engine.flips);

	engine.locating = true;
	if (flips > 0)
		engine.status = CORRECTED << 8 | (flips - 1) << 16;
	else
		engine.status = (flips ? UNCORRECTABLE : NO_ERROR) << 8;
}

static u32 flip_address(unsigned int n)
{
	return LAST_ADDRESS - engine.flips[n] / 8;
}

static u32 read_register(unsigned int offset)
{
	unsigned int n = offset & 4 ? 2 : 0;
	u32 value;

	switch (offset) {
	case NANDFSR_OFFSET:
		value = engine.locating ? LOCATING << 8 : engine.status;
		engine.locating = false;
		return value | port_ready();
	case NANDF1ECC_OFFSET:
		value = hamming_odd(&parity) << 16 | hamming_even(&parity);
		parity.count = STEP;
		return value;
	case NAND_4BIT_ECC1_OFFSET ... NAND_4BIT_ECC4_OFFSET:
		return code_register((offset - NAND_4BIT_ECC1_OFFSET) / 4);
	case NAND_ERR_ADD1_OFFSET ... NAND_ERR_ADD2_OFFSET:
		return flip_address(n) | flip_address(n + 1) << 16;
	case NAND_ERR_ERRVAL1_OFFSET ... NAND_ERR_ERRVAL2_OFFSET:
		return BIT(engine.flips[n] % 8) | BIT(engine.flips[n + 1] % 8) << 16;
	default:
		return 0;
	}
}

static void write_register(unsigned int offset, u32 value)
{
	if (offset == NAND_4BIT_ECC_LOAD_OFFSET && engine.loaded)
		engine.code[--engine.loaded] ^= value;
	if (offset != NANDFCR_OFFSET)
		return;

	if (value & FCR_START_1BIT)
		parity = (struct hamming){};
	if (value & FCR_START_4BIT)
		engine.len = 0;
	if (value & FCR_LOCATE)
		locate();
}

static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	if (address == DATA_PORT) {
		pins_begin();
		pins_read(buf, size * count, pins_are_wide() && size > 1);
		feed(buf, size * count);
		pins_end();
	} else {
		soc_result(buf, size, read_register(address - AEMIF));
	}
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	if (address == DATA_PORT) {
		pins_begin();
		pins_write(buf, size * count, pins_are_wide() && size > 1);
		feed(buf, size * count);
		pins_end();
	} else if (address < AEMIF) {
		port_latch(address & MASK_CLE, soc_value(buf, size));
	} else {
		write_register(address - AEMIF, soc_value(buf, size));
	}
}
