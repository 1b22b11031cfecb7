// SPDX-License-Identifier: GPL-2.0-only
/* fsmc_nand, as in the SPEAr600 and the Nomadik: the revision with a 1-bit engine. */
#include "nand-bus.h"
#include "soc.h"

#include "mtd/nand/raw/fsmc_nand.c"

#define NAND_REGS	(0x10000000 + FSMC_NOR_REG_SIZE)
#define DATA_PORT	0x20000000
#define COMMAND_PORT	0x20010000
#define ADDRESS_PORT	0x20020000

static struct hamming parity;
static u32 control;

static void soc_attach(struct device *dev)
{
	pins_attach();
	control = 0;
}

static void set_timings(u32 comm)
{
	unsigned int tick = NSEC_PER_SEC / soc_clock("")->hz;
	unsigned int setup = ((comm >> FSMC_TSET_SHIFT & FSMC_TSET_MASK) + 1) * tick;
	unsigned int pulse = ((comm >> FSMC_TWAIT_SHIFT & FSMC_TWAIT_MASK) + 1) * tick;
	unsigned int cycle = setup + pulse + (comm >> FSMC_THOLD_SHIFT & FSMC_THOLD_MASK) * tick;

	pins_set_waveform(&(struct nand_waveform){ setup, pulse, cycle, pulse, cycle, pulse });
}

/* SmartMedia's order: the byte's address first, then the bit's, in pairs and inverted. */
static u32 ecc_code(void)
{
	u32 odd = hamming_odd(&parity), even = hamming_even(&parity), code = 0;
	int n;

	for (n = 0; n < 12; n++)
		code |= ((odd >> n & 1) << 1 | (even >> n & 1)) << 2 * ((n + 9) % 12);

	return ~code;
}

static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	if (address == DATA_PORT) {
		port_read(buf, size, count);
		hamming_add(&parity, buf, size * count);
	} else if (address == NAND_REGS + FSMC_PC) {
		soc_result(buf, size, control);
	} else if (address == NAND_REGS + ECC1) {
		soc_result(buf, size, ecc_code());
	}
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	u32 value = soc_value(buf, size);

	if (address == DATA_PORT) {
		port_write(buf, size, count);
		hamming_add(&parity, buf, size * count);
	} else if (address == COMMAND_PORT || address == ADDRESS_PORT) {
		port_latch(address == COMMAND_PORT, value);
	} else if (address == NAND_REGS + FSMC_PC) {
		if (value & ~control & FSMC_ECCEN)
			parity = (struct hamming){};
		control = value;
		pins_set_wide(control & FSMC_DEVWID_16);
	} else if (address == NAND_REGS + COMM) {
		set_timings(value);
	}
}
