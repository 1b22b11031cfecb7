/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Atmel's PMECC and its error location unit, to be included after their driver.
 * A code word is a sector and then its ECC bytes, each with bit 0 first. The first
 * bit is the highest power.
 */
#ifndef SIM_ATMEL_PMECC_H
#define SIM_ATMEL_PMECC_H

#include <linux/bch.h>
#include <linux/bitfield.h>
#include <linux/sizes.h>

#define MAX_SECTORS	8
#define MAX_ERRORS	24
#define MAX_CODE_BYTES	(MAX_ERRORS * PMECC_GF_DIMENSION_14 / 8)
#define CFG_SECTORS	GENMASK(9, 8)
#define ELCFG_ERRORS	GENMASK(20, 16)
#define SECTOR_STRIDE	(ATMEL_PMECC_ECC(1, 0) - ATMEL_PMECC_ECC(0, 0))

static struct {
	struct bch_control *bch;
	unsigned int sector_bytes;
	u16 minimal[MAX_ERRORS];
	u8 of_erased[MAX_CODE_BYTES];
} code;

/* After a read, @codes holds the difference from the stored ones. */
static struct {
	u32 cfg, spare_end, code_start, faulty;
	bool enabled, busy;
	unsigned int len;
	u8 page[SZ_8K + SZ_512];
	u8 codes[MAX_SECTORS][MAX_CODE_BYTES];
} engine;

/* Every erased sector looks faulty, and in the same way, so the last results are kept. */
static struct {
	u8 of[MAX_CODE_BYTES];
	u16 values[MAX_ERRORS];
} remainders;

static struct {
	struct {
		u32 cfg, bits, sigma[MAX_ERRORS + 1];
	} asked, solved;
	u32 count, places[MAX_ERRORS];
} locator;

static unsigned int times_alpha_to(unsigned int value, unsigned int power)
{
	const struct bch_control *bch = code.bch;

	return value ? bch->a_pow_tab[(bch->a_log_tab[value] + power) % bch->n] : 0;
}

static u16 minimal_polynomial(unsigned int power)
{
	u16 terms[PMECC_GF_DIMENSION_14 + 1] = { 1 }, bits = 0;
	int n, i;

	for (n = 1; n <= code.bch->m; n++, power = 2 * power % code.bch->n)
		for (i = n; i >= 0; i--)
			terms[i] = times_alpha_to(terms[i], power) ^ (i ? terms[i - 1] : 0);
	for (i = 0; i <= code.bch->m; i++)
		bits |= terms[i] << i;

	return bits;
}

static int engine_make_code(u32 cfg)
{
	int strength = atmel_pmecc_strengths[cfg & PMECC_CFG_BCH_STRENGTH_MASK], i;
	bool large = cfg & PMECC_CFG_SECTOR1024;
	u32 field = large ? PMECC_GF_14_PRIMITIVE_POLY : PMECC_GF_13_PRIMITIVE_POLY;

	bch_free(code.bch);
	memset(&code, 0, sizeof(code));
	memset(&remainders, 0, sizeof(remainders));
	memset(&locator, 0, sizeof(locator));
	code.bch = bch_init(deg(field), strength, field, true);
	if (!code.bch)
		return -ENOMEM;

	code.sector_bytes = large ? SZ_1K : SZ_512;
	for (i = 0; i < strength; i++)
		code.minimal[i] = minimal_polynomial(2 * i + 1);
	memset(engine.page, 0xff, code.sector_bytes);
	bch_encode(code.bch, engine.page, code.sector_bytes, code.of_erased);

	return 0;
}

static void encode_sector(unsigned int n)
{
	const u8 *data = engine.page + n * code.sector_bytes;

	if (memchr_inv(data, 0xff, code.sector_bytes)) {
		memset(engine.codes[n], 0, MAX_CODE_BYTES);
		bch_encode(code.bch, data, code.sector_bytes, engine.codes[n]);
	} else {
		memcpy(engine.codes[n], code.of_erased, MAX_CODE_BYTES);
	}
}

static void check_sector(unsigned int n, const u8 *stored)
{
	unsigned int len = code.bch->ecc_bytes, i;

	for (i = 0; i < len; i++)
		engine.codes[n][i] ^= stored[i];
	engine.codes[n][len - 1] &= 0xff >> (8 * len - code.bch->ecc_bits);
	if (memchr_inv(engine.codes[n], 0, len))
		engine.faulty |= BIT(n);
}

/* The engine listens to the data cycles. A read runs on to the end of the spare area. */
static void engine_feed(const void *buf, unsigned int len)
{
	unsigned int sectors = 1 << FIELD_GET(CFG_SECTORS, engine.cfg);
	unsigned int spare = sectors * code.sector_bytes, end = spare, n;
	bool reading = !(engine.cfg & PMECC_CFG_WRITE_OP);

	if (!engine.busy)
		return;

	if (reading)
		end += engine.spare_end + 1;
	len = min(len, end - engine.len);
	memcpy(engine.page + engine.len, buf, len);
	n = engine.len / code.sector_bytes;
	engine.len += len;
	for (; n < min(engine.len / code.sector_bytes, sectors); n++)
		encode_sector(n);

	engine.busy = engine.len < end;
	if (engine.busy || !reading)
		return;
	for (n = 0; n < sectors; n++)
		check_sector(n, engine.page + spare + engine.code_start + n * code.bch->ecc_bytes);
}

static const u16 *remainders_of(const u8 *difference)
{
	unsigned int i, bit, rest;

	if (!memcmp(remainders.of, difference, MAX_CODE_BYTES))
		return remainders.values;

	memcpy(remainders.of, difference, MAX_CODE_BYTES);
	for (i = 0; i < code.bch->t; i++) {
		for (bit = 0, rest = 0; bit < code.bch->ecc_bits; bit++) {
			rest = rest << 1 | (difference[bit / 8] >> bit % 8 & 1);
			if (rest >> code.bch->m)
				rest ^= code.minimal[i];
		}
		remainders.values[i] = rest;
	}

	return remainders.values;
}

static u32 engine_read(unsigned int reg)
{
	unsigned int at = reg % SECTOR_STRIDE;
	const u16 *values;

	if (reg >= ATMEL_PMECC_REM(0, 0)) {
		values = remainders_of(engine.codes[(reg - ATMEL_PMECC_REM(0, 0)) / SECTOR_STRIDE]);
		return values[at / 2 + 1] << 16 | values[at / 2];
	}
	if (reg >= ATMEL_PMECC_ECC(0, 0))
		return engine.codes[(reg - ATMEL_PMECC_ECC(0, 0)) / SECTOR_STRIDE][at];
	if (reg == ATMEL_PMECC_ISR)
		return engine.faulty;
	if (reg != ATMEL_PMECC_SR)
		return 0;

	/* The rest of the page will not come. Let the driver time out in few polls. */
	if (engine.busy)
		sim_spin(NSEC_PER_MSEC);
	return (engine.busy ? PMECC_SR_BUSY : 0) | (engine.enabled ? PMECC_SR_ENABLE : 0);
}

static void engine_control(u32 value)
{
	if (value & (PMECC_CTRL_ENABLE | PMECC_CTRL_DISABLE))
		engine.enabled = value & PMECC_CTRL_ENABLE;
	if (value & (PMECC_CTRL_RST | PMECC_CTRL_DATA)) {
		engine.busy = engine.enabled && value & PMECC_CTRL_DATA;
		engine.len = 0;
		engine.faulty = 0;
	}
}

static void engine_write(unsigned int reg, u32 value)
{
	if (reg == ATMEL_PMECC_CFG)
		engine.cfg = value;
	else if (reg == ATMEL_PMECC_SAREA)
		engine.spare_end = value;
	else if (reg == ATMEL_PMECC_SADDR)
		engine.code_start = value;
	else if (reg == ATMEL_PMECC_CTRL)
		engine_control(value);
}

/* Chien's search. The bits are counted from 1. */
static void find_roots(void)
{
	unsigned int degree = FIELD_GET(ELCFG_ERRORS, locator.asked.cfg);
	unsigned int bits = locator.asked.bits, place, sum;
	int i;

	if (!memcmp(&locator.asked, &locator.solved, sizeof(locator.asked)))
		return;

	locator.solved = locator.asked;
	locator.count = 0;
	for (place = 1; place <= bits && locator.count < degree; place++) {
		for (i = degree, sum = 0; i >= 0; i--)
			sum = times_alpha_to(sum, code.bch->n - (bits - place)) ^
			      locator.asked.sigma[i];
		if (!sum)
			locator.places[locator.count++] = place;
	}
}

static u32 locator_read(unsigned int reg)
{
	unsigned int first = ATMEL_PMERRLOC_EL(at91sam9g45_caps.el_offset, 0);

	if (reg == ATMEL_PMERRLOC_ELISR)
		return FIELD_PREP(PMERRLOC_ERR_NUM_MASK, locator.count) | PMERRLOC_CALC_DONE;

	return reg >= first ? locator.places[(reg - first) / 4] : 0;
}

static void locator_write(unsigned int reg, u32 value)
{
	if (reg >= ATMEL_PMERRLOC_SIGMA(0) && reg <= ATMEL_PMERRLOC_SIGMA(MAX_ERRORS)) {
		locator.asked.sigma[(reg - ATMEL_PMERRLOC_SIGMA(0)) / 4] = value;
	} else if (reg == ATMEL_PMERRLOC_ELCFG) {
		locator.asked.cfg = value;
	} else if (reg == ATMEL_PMERRLOC_ELEN) {
		locator.asked.bits = value;
		find_roots();
	}
}

#endif
