// SPDX-License-Identifier: GPL-2.0-only
/*
 * pl35x-nand-controller, as in the Zynq-7000. The address of an access to the chip's
 * window holds the opcodes and the kind of phase.
 */
#include <linux/amba/bus.h>
#include <linux/sizes.h>

#include "nand-bus.h"
#include "pins.h"
#include "soc.h"

#define WINDOW		0x10000000
#define SMC		0x20000000

/* The driver takes its registers and its clock from its parent, which is left out. */
static struct amba_device parent = { .res = DEFINE_RES_MEM(SMC, SZ_4K) };

#undef to_amba_device
#define to_amba_device(dev)		((void)(dev), &parent)
#define of_clk_get_by_name(node, name)	((void)(node), (struct clk *)soc_clock(name))
#define clk_put				soc_clk_switch

#include "mtd/nand/raw/pl35x-nand-controller.c"

#define STEP		512
#define STEPS		4
#define ECC_VALID	BIT(30)

/* The longest tWB */
#define BUSY_DELAY_NS	100

static struct {
	u32 cycles, mode, ecc_config;
	unsigned int read_delay;
	/* The first four of more address bytes */
	u32 address;
	bool half_addressed;
	/* The last cycle was a command or an address; no data was read since the last such. */
	bool latched, unread;
	/* R/B# was seen low and not yet high; it has risen since the flag was cleared. */
	bool busy, risen;
} smc;

static struct {
	bool running;
	unsigned int step;
	struct hamming parity[STEPS];
} engine;

/*
 * The driver moves words, and flags the last. So the bus's time is waited out there,
 * which hides the engine's sums. port_read() and port_write() would add them to it.
 */
static struct {
	unsigned int len, limit;
	u32 words[SZ_8K / sizeof(u32)];
} burst;

static struct sim_nand *flash;

static void soc_attach(struct device *dev)
{
	pins_attach();
	flash = sim_nand_find("flash");
	soc_clk_get(dev, "memclk");
	memset(&smc, 0, sizeof(smc));
	memset(&engine, 0, sizeof(engine));
}

static u32 field(u32 value, u32 mask)
{
	return (value & mask) >> __ffs(mask);
}

static unsigned int duration(u32 mask)
{
	return field(smc.cycles, mask) * (NSEC_PER_SEC / soc_clock("memclk")->hz);
}

/* RE# falls t_rea into its cycle. It rises at the end, when the data is latched. */
static void update_registers(void)
{
	unsigned int read_cycle = duration(PL35X_SMC_NAND_TRC_CYCLES(0xf));
	unsigned int read_pulse = read_cycle - duration(PL35X_SMC_NAND_TREA_CYCLES(7));

	pins_set_wide(smc.mode == PL35X_SMC_OPMODE_BW_16);
	if (!smc.cycles)
		return;

	pins_set_waveform(&(struct nand_waveform){
		.write_pulse = duration(PL35X_SMC_NAND_TWP_CYCLES(7)),
		.write_cycle = duration(PL35X_SMC_NAND_TWC_CYCLES(0xf)),
		.read_pulse = read_pulse,
		.read_cycle = read_cycle,
		.sample = read_pulse,
	});
	smc.read_delay = max3(duration(PL35X_SMC_NAND_TCLR_CYCLES(7)),
			      duration(PL35X_SMC_NAND_TAR_CYCLES(7)),
			      duration(PL35X_SMC_NAND_TRR_CYCLES(0xf)));
}

/* The flag is set by a rising edge, so a wait for a chip that was never busy times out. */
static void watch_ready(void)
{
	/* Before pins_begin(), the bus's time is still that of the last cycle. */
	if (smc.latched) {
		pins_pause(BUSY_DELAY_NS);
		smc.busy |= !pins_wait_ready(0);
		smc.latched = false;
	}

	pins_begin();
	if (smc.busy && pins_wait_ready(0)) {
		smc.busy = false;
		smc.risen = true;
	}
	pins_end();
}

static void end_command(u32 phase)
{
	if (phase & PL35X_SMC_CMD_PHASE_CMD1_VALID) {
		pins_command(field(phase, PL35X_SMC_CMD_PHASE_CMD1(0xff)));
		smc.latched = true;
	}
}

static void command_phase(u32 phase, u32 value)
{
	unsigned int cycles = field(phase, PL35X_SMC_CMD_PHASE_NADDRS(7));
	u64 address = smc.half_addressed ? (u64)value << 32 | smc.address : value;

	smc.address = value;
	smc.half_addressed = cycles > 4 && !smc.half_addressed;
	if (smc.half_addressed)
		return;

	if (smc.ecc_config & PL35X_SMC_ECC_CFG_MODE_MASK) {
		memset(&engine, 0, sizeof(engine));
		engine.running = true;
	}

	watch_ready();
	pins_command(field(phase, PL35X_SMC_CMD_PHASE_CMD0(0xff)));
	for (; cycles; cycles--, address >>= 8)
		pins_address(address);
	end_command(phase);
	smc.latched = true;
	smc.unread = true;
	pins_end();
}

static void feed(const void *buf, unsigned int len)
{
	while (engine.running && len && engine.step < STEPS) {
		struct hamming *parity = &engine.parity[engine.step];
		unsigned int part = min_t(unsigned int, len, STEP - parity->count);

		hamming_add(parity, buf, part);
		engine.step += parity->count == STEP;
		buf += part;
		len -= part;
	}
}

static u32 ecc_value(unsigned int step)
{
	const struct hamming *parity = &engine.parity[step];

	if (engine.running || step >= engine.step)
		return 0;

	return ECC_VALID | hamming_even(parity) << 12 | hamming_odd(parity);
}

static void end_burst(u32 phase, bool out)
{
	unsigned int len = burst.len * sizeof(u32);

	if (out)
		pins_write(burst.words, len, pins_are_wide());
	else
		pins_read(burst.words, len, pins_are_wide());
	feed(burst.words, len);
	burst.len = 0;
	burst.limit = 0;
	smc.latched = false;

	if (phase & PL35X_SMC_DATA_PHASE_ECC_LAST)
		engine.running = false;
	end_command(phase);
	if (phase & PL35X_SMC_DATA_PHASE_CLEAR_CS)
		pins_deselect();
	pins_end();
}

static void begin_read(void)
{
	pins_begin();
	if (smc.unread)
		pins_pause(smc.read_delay);
	smc.unread = false;
	smc.latched = false;
}

/* A word from the chip itself, after which the rest of a page can be seen in advance. */
static u32 fetch_word(u32 phase)
{
	u32 word;

	if (burst.len)
		end_burst(0, false);
	begin_read();
	burst.len = 1;
	end_burst(phase, false);
	word = burst.words[0];

	if (phase == PL35X_SMC_DATA_PHASE)
		burst.limit = sim_nand_peek(flash, sim_now(), (u8 *)burst.words, pins_are_wide()) /
			      sizeof(u32);

	return word;
}

static u32 read_word(u32 phase)
{
	u32 word;

	if (burst.len >= burst.limit)
		return fetch_word(phase);

	word = burst.words[burst.len++];
	if (phase != PL35X_SMC_DATA_PHASE)
		end_burst(phase, false);

	return word;
}

static void write_word(u32 phase, u32 word)
{
	if (!burst.len)
		pins_begin();
	burst.words[burst.len++] = word;
	if (phase != PL35X_SMC_DATA_PHASE || burst.len == ARRAY_SIZE(burst.words))
		end_burst(phase, true);
}

static u32 read_register(unsigned int offset)
{
	switch (offset) {
	case PL35X_SMC_MEMC_STATUS:
		watch_ready();
		return smc.risen ? PL35X_SMC_MEMC_STATUS_RAW_INT_STATUS1 : 0;
	case PL35X_SMC_ECC_CFG:
		return smc.ecc_config;
	case PL35X_SMC_ECC_VALUE(0) ... PL35X_SMC_ECC_VALUE(STEPS - 1):
		return ecc_value((offset - PL35X_SMC_ECC_VALUE(0)) / 4);
	default:
		return 0;
	}
}

static void write_register(unsigned int offset, u32 value)
{
	switch (offset) {
	case PL35X_SMC_MEMC_CFG_CLR:
		watch_ready();
		if (value & PL35X_SMC_MEMC_CFG_CLR_INT_CLR_1)
			smc.risen = false;
		break;
	case PL35X_SMC_DIRECT_CMD:
		update_registers();
		break;
	case PL35X_SMC_CYCLES:
		smc.cycles = value;
		break;
	case PL35X_SMC_OPMODE:
		smc.mode = value;
		break;
	case PL35X_SMC_ECC_CFG:
		smc.ecc_config = value;
		break;
	}
}

static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	if (address >= SMC) {
		soc_result(buf, size, read_register(address - SMC));
	} else if (size == sizeof(u32)) {
		*(u32 *)buf = read_word(address - WINDOW);
	} else {
		begin_read();
		pins_read(buf, size, false);
		pins_end();
	}
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	u32 value = soc_value(buf, size);

	if (address >= SMC)
		write_register(address - SMC, value);
	else if (!(address & PL35X_SMC_DATA_PHASE))
		command_phase(address - WINDOW, value);
	else if (size == sizeof(u32))
		write_word(address - WINDOW, value);
	else
		port_write(buf, size, count);
}
