// SPDX-License-Identifier: GPL-2.0-only
/*
 * sunxi_nand, as in the A10, with a DMA channel for whole pages. The randomizer, which
 * no SLC chip asks for, is left out.
 */
#include <linux/bch.h>
#include <linux/sizes.h>

#include "nand-bus.h"
#include "soc.h"
#include "soc-dma.h"

static u8 sram[SZ_1K] __aligned(4);

/* The driver copies only from and to the start of the first SRAM. */
static void sram_read(void *to, const void __iomem *from, size_t len)
{
	memcpy(to, sram, len);
}

static void sram_write(void __iomem *to, const void *from, size_t len)
{
	memcpy(sram, from, len);
}

#undef memcpy_fromio
#undef memcpy_toio
#define memcpy_fromio	sram_read
#define memcpy_toio	sram_write

static struct dma_chan *request_channel(struct device *dev, const char *name)
{
	return soc_dma_request(dev, soc_dma_issue) ?: ERR_PTR(-ENODEV);
}

#define dma_request_chan	request_channel

#include "mtd/nand/raw/sunxi_nand.c"

#define BASE		0x10000000
#define REG(offset)	regs[(offset) / 4]

#define READY_LIMIT_NS	(100 * NSEC_PER_MSEC)
#define RR_TICKS	3

/* A step of 1 KiB is too long for the field of bch_engine(). */
#define FIELD_ORDER	14
#define MAX_STRENGTH	64
#define MAX_CODE_BYTES	(FIELD_ORDER * MAX_STRENGTH / 8)
#define USER_BYTES	4

/* What the fields for tWB and tRHW stand for */
static const u8 busy_ticks[] = { 6, 12, 16, 20 };
static const u8 turnaround_ticks[] = { 4, 8, 12, 20 };

static u32 regs[NFC_RAM0_BASE / 4];
static unsigned int tick;

/* A command is under way, and will end. */
static bool running;

static struct {
	struct bch_control *bch;
	/* @code is that of the step in the SRAM */
	bool summed;
	u8 code[MAX_CODE_BYTES];
} engine;

/* What follows a step on the bus */
struct tail {
	u8 user[USER_BYTES];
	u8 code[MAX_CODE_BYTES];
};

static u32 field(u32 value, u32 mask)
{
	return (value & mask) >> __ffs(mask);
}

static void free_code(void *unused)
{
	bch_free(engine.bch);
	engine.bch = NULL;
}

static void choose_code(unsigned int mode)
{
	static const u8 bits[] = { 16, 24, 28, 32, 40, 48, 56, 60, 64 };
	unsigned int strength = bits[mode];

	if (engine.bch && engine.bch->t == strength)
		return;

	free_code(NULL);
	engine.bch = bch_init(FIELD_ORDER, strength, 0, false);
}

static void soc_attach(struct device *dev)
{
	pins_attach();
	memset(regs, 0, sizeof(regs));
	/* The usual code is made here, since an access may come where nothing can sleep. */
	choose_code(0);
	WARN_ON(devm_add_action(dev, free_code, NULL));
}

/* Each strobe is low for one tick and high for one. */
static void set_timings(u32 control)
{
	unsigned int sample;

	tick = NSEC_PER_SEC / soc_clock("mod")->hz;
	sample = control & NFC_TIMING_CTL_EDO ? 2 * tick : tick;
	pins_set_waveform(&(struct nand_waveform){ 0, tick, 2 * tick, tick, 2 * tick, sample });
}

static void pause_by_table(u32 mask, const u8 *ticks)
{
	pins_pause(ticks[field(REG(NFC_REG_TIMING_CFG), mask)] * tick);
}

static void pause_by_eights(u32 mask)
{
	pins_pause((8 * field(REG(NFC_REG_TIMING_CFG), mask) + 7) * tick);
}

static unsigned int step_bytes(void)
{
	return REG(NFC_REG_ECC_CTL) & NFC_ECC_BLOCK_512 ? SZ_512 : SZ_1K;
}

static unsigned int tail_bytes(void)
{
	return USER_BYTES + ALIGN(engine.bch->ecc_bytes, 2);
}

static void sum_step(void)
{
	if (engine.summed)
		return;

	memset(engine.code, 0, sizeof(engine.code));
	bch_encode(engine.bch, sram, step_bytes(), engine.code);
	engine.summed = true;
}

static void sum_with(const u8 *user)
{
	sum_step();
	bch_encode(engine.bch, user, USER_BYTES, engine.code);
	engine.summed = false;
}

static void write_tail(unsigned int step)
{
	struct tail tail;

	memcpy(tail.user, &REG(A10_USER_DATA) + step, USER_BYTES);
	sum_with(tail.user);
	memcpy(tail.code, engine.code, sizeof(tail.code));
	pins_write(&tail, tail_bytes(), false);
}

static bool is_pattern(const struct tail *tail, u8 byte)
{
	return REG(NFC_REG_ECC_CTL) & NFC_ECC_EXCEPTION && !memchr_inv(tail, byte, tail_bytes()) &&
	       !memchr_inv(sram, byte, step_bytes());
}

static int correct(struct tail *tail)
{
	unsigned int flips[MAX_STRENGTH], step = step_bytes();
	int count, i;

	sum_with(tail->user);
	count = bch_decode(engine.bch, NULL, step + USER_BYTES, tail->code, engine.code, NULL,
			   flips);
	for (i = 0; i < count; i++) {
		unsigned int at = flips[i] / 8;

		if (at < step)
			sram[at] ^= BIT(flips[i] % 8);
		else if (at < step + USER_BYTES)
			tail->user[at - step] ^= BIT(flips[i] % 8);
	}

	return count;
}

/* An erased step is no code word. With a single flip it is no pattern either, and fails. */
static void read_tail(unsigned int step)
{
	struct tail tail;
	bool pattern;
	int flips;

	pins_read(&tail, tail_bytes(), false);
	pattern = is_pattern(&tail, 0xff) || is_pattern(&tail, 0);
	flips = pattern ? 0 : correct(&tail);

	if (!step)
		REG(NFC_REG_ECC_ST) = 0;
	REG(NFC_REG_ECC_ST) |= pattern ? A10_PAT_FOUND(step) : flips < 0 ? NFC_ECC_ERR(step) : 0;
	if (pattern)
		REG(A10_PAT_ID) = !!tail.user[0];
	((u8 *)&REG(A10_ECC_ERR_CNT))[step] = max(flips, 0);
	memcpy(&REG(A10_USER_DATA) + step, tail.user, USER_BYTES);
}

static void move_sram(bool out)
{
	unsigned int len = min_t(u32, REG(NFC_REG_CNT), sizeof(sram));

	if (out)
		pins_write(sram, len, false);
	else
		pins_read(sram, len, false);

	/* Only the step's own transfer is long enough to hide this. */
	engine.summed = false;
	if (REG(NFC_REG_ECC_CTL) & NFC_ECC_EN && len == step_bytes() &&
	    (out || memchr_inv(sram, 0xff, len)))
		sum_step();
}

static void change_column(unsigned int column, bool out)
{
	if (!out)
		pause_by_table(NFC_TIMING_CFG(0, 0, 0, ~0, 0), turnaround_ticks);
	pins_command(REG(out ? NFC_REG_WCMD_SET : NFC_REG_RCMD_SET) >> 8);
	pins_address(column);
	pins_address(column >> 8);
	if (!out)
		pins_command(REG(NFC_REG_RCMD_SET) >> 16);
	pause_by_eights(out ? NFC_TIMING_CFG(0, ~0, 0, 0, 0) : NFC_TIMING_CFG(0, 0, ~0, 0, 0));
}

/* The controller itself goes to and fro between each step and its tail. */
static void move_page(bool out)
{
	unsigned int steps = REG(NFC_REG_SECTOR_NUM), len = step_bytes(), step;

	if (WARN_ON(!soc_dma.issued || soc_dma.out != out || soc_dma.len != steps * len))
		return;

	for (step = 0; step < steps; step++) {
		if (step)
			change_column(step * len, out);
		if (out)
			memcpy(sram, soc_dma.buf + step * len, len);
		move_sram(out);
		change_column(REG(A10_SPARE_AREA) + step * tail_bytes(), out);
		(out ? write_tail : read_tail)(step);
		if (!out)
			memcpy(soc_dma.buf + step * len, sram, len);
	}
	soc_dma.issued = false;
}

static void transfer(u32 command)
{
	bool out = command & NFC_ACCESS_DIR;

	if ((command & NFC_CMD_TYPE_MSK) == NFC_PAGE_OP)
		move_page(out);
	else if ((command & NFC_CMD_TYPE_MSK) == NFC_ECC_OP)
		(out ? write_tail : read_tail)(0);
	else
		move_sram(out);
}

static void send_address(unsigned int cycles)
{
	unsigned int i;

	for (i = 0; i < cycles; i++)
		pins_address(REG(NFC_REG_ADDR_LOW + i) >> i % 4 * 8);
}

static bool sequence(u32 command)
{
	bool out = command & NFC_ACCESS_DIR, data = command & NFC_DATA_TRANS;

	if (command & NFC_SEND_CMD1)
		pins_command(command);
	if (command & NFC_SEND_ADR)
		send_address(field(command, NFC_ADR_NUM_MSK) + 1);

	if (data && out) {
		if (command & NFC_SEND_ADR)
			pause_by_eights(NFC_TIMING_CFG(0, ~0, 0, 0, 0));
		transfer(command);
	}

	if (command & NFC_SEND_CMD2)
		pins_command(REG(out ? NFC_REG_WCMD_SET : NFC_REG_RCMD_SET));

	if (command & NFC_WAIT_FLAG) {
		pause_by_table(NFC_TIMING_CFG(~0, 0, 0, 0, 0), busy_ticks);
		if (!pins_wait_ready(READY_LIMIT_NS))
			return false;
	}

	if (data && !out) {
		if (command & NFC_WAIT_FLAG)
			pins_pause(RR_TICKS * tick);
		else if (command & (NFC_SEND_CMD1 | NFC_SEND_ADR))
			pause_by_eights(NFC_TIMING_CFG(0, 0, ~0, 0, 0));
		transfer(command);
		pause_by_table(NFC_TIMING_CFG(0, 0, 0, ~0, 0), turnaround_ticks);
	}

	return true;
}

static void end_command(void)
{
	running = false;
	REG(NFC_REG_ST) |= NFC_CMD_INT_FLAG;
	if (REG(NFC_REG_INT))
		soc_run_handlers();
}

static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	/* A poll stalls until the command is over. */
	if (running && address == BASE + NFC_REG_ST) {
		pins_end();
		end_command();
	}

	soc_result(buf, size, REG(address - BASE));
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	unsigned int offset = address - BASE;
	u32 value = soc_value(buf, size);

	REG(offset) = offset == NFC_REG_ST ? REG(offset) & ~value : value;

	switch (offset) {
	case NFC_REG_CTL:
		REG(offset) &= ~NFC_RESET;
		break;
	case NFC_REG_INT:
		if (value && running)
			soc_interrupt_at(pins_end_time(), end_command);
		break;
	case NFC_REG_TIMING_CTL:
		set_timings(value);
		break;
	case NFC_REG_ECC_CTL:
		if (value & NFC_ECC_EN)
			choose_code(field(value, A10_ECC_MODE));
		break;
	case NFC_REG_CMD:
		soc_quiesce(NULL);
		pins_begin();
		running = sequence(value);
		pins_deselect();
		break;
	}
}
