// SPDX-License-Identifier: GPL-2.0-only
/*
 * Puts seeded data and bit flips through the BCH library and the NAND engine on
 * top of it, and writes down every result. The same seed under two kernels must
 * give the same transcript.
 */
#include <linux/bch.h>
#include <linux/debugfs.h>
#include <linux/jhash.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/sizes.h>
#include <linux/timekeeping.h>
#include <linux/vmalloc.h>

#if __has_include("linux/mtd/nand-ecc-sw-bch.h")
#include <linux/mtd/nand-ecc-sw-bch.h>
#else
#include "engine-5.10.h"
#endif

#define TRANSCRIPT_SIZE	SZ_32M
#define MAX_STEP	2048
#define MAX_CODE	64
#define MAX_FLIPS	40
#define ALIGNMENTS	8

static unsigned int seed = 1, rounds = 64;
module_param(seed, uint, 0);
module_param(rounds, uint, 0);

static struct debugfs_blob_wrapper transcript;
static struct dentry *file;
static struct rnd_state rnd;
static struct nand_device nand;
static u8 written[MAX_STEP], buffer[MAX_STEP + ALIGNMENTS] __aligned(ALIGNMENTS);

static __printf(1, 2) void note(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	transcript.size += vscnprintf(transcript.data + transcript.size,
				      TRANSCRIPT_SIZE - transcript.size, fmt, args);
	va_end(args);
}

static unsigned int below(unsigned int limit)
{
	return prandom_u32_state(&rnd) % limit;
}

/* Any length at any address, in two parts, as the library allows. */
static int try_library(unsigned int m, unsigned int t, bool swap_bits)
{
	struct bch_control *bch = bch_init(m, t, 0, swap_bits);
	unsigned int i, len, first;
	u8 code[MAX_CODE], *data;

	if (!bch)
		return -EINVAL;

	for (i = 0; i < rounds; i++) {
		data = buffer + i % ALIGNMENTS;
		len = below(below(2) ? 12 : min(MAX_STEP, 1 << (m - 4)));
		first = below(len + 1);
		prandom_bytes_state(&rnd, data, len);

		memset(code, 0, sizeof(code));
		bch_encode(bch, data, first, code);
		bch_encode(bch, data + first, len - first, code);
		note("library m=%u t=%u swap=%d len=%u+%u: %*phN\n", m, t, swap_bits, first,
		     len - first, bch->ecc_bytes + 1, code);
	}

	bch_free(bch);
	return 0;
}

static int start_engine(unsigned int step, unsigned int strength)
{
	memset(&nand, 0, sizeof(nand));
	nand.mtd.writesize = SZ_4K;
	nand.mtd.oobsize = SZ_1K;
	nand.memorg.pagesize = nand.mtd.writesize;
	nand.memorg.oobsize = nand.mtd.oobsize;
	nand.ecc.user_conf.step_size = step;
	nand.ecc.user_conf.strength = strength;
	return nand_ecc_sw_bch_init_ctx(&nand);
}

/* Random, zero, erased, and erased but for one bit or from some byte on. */
static void fill(u8 *data, unsigned int len)
{
	memset(data, 0xff, len);
	switch (below(8)) {
	case 0:
		memset(data, 0, len);
		break;
	case 1:
		break;
	case 2:
		data[below(len)] ^= BIT(below(8));
		break;
	case 3:
		data[below(2) * (len - 1)] ^= BIT(below(8));
		break;
	case 4:
		prandom_bytes_state(&rnd, data, below(len));
		break;
	default:
		prandom_bytes_state(&rnd, data, len);
	}
}

/* Flips @count different bits, about one in four of them in the code. */
static void flip(u8 *data, unsigned int len, u8 *code, unsigned int code_bits, unsigned int count)
{
	unsigned int bits[MAX_FLIPS], done = 0, bit, i;

	while (done < count) {
		bit = below(4) ? below(8 * len) : 8 * len + below(code_bits);
		for (i = 0; i < done && bits[i] != bit; i++)
			;
		if (i < done)
			continue;

		bits[done++] = bit;
		*(bit < 8 * len ? data + bit / 8 : code + bit / 8 - len) ^= 0x80 >> bit % 8;
	}
}

static int try_engine(unsigned int step, unsigned int strength)
{
	u8 code[MAX_CODE], calculated[MAX_CODE], *data;
	struct nand_ecc_sw_bch_conf *conf;
	unsigned int i, flips;
	int ret;

	ret = start_engine(step, strength);
	if (ret)
		return ret;
	conf = nand.ecc.ctx.priv;

	for (i = 0; i < rounds; i++) {
		data = buffer + i % ALIGNMENTS;
		fill(written, step);
		memcpy(data, written, step);
		memset(code, 0x5a, sizeof(code));
		nand_ecc_sw_bch_calculate(&nand, data, code);
		note("engine step=%u t=%u: %*phN", step, strength, conf->code_size + 1, code);

		flips = below(2) ? below(2) : below(strength + 3);
		flip(data, step, code, conf->bch->ecc_bits, flips);
		nand_ecc_sw_bch_calculate(&nand, data, calculated);
		ret = nand_ecc_sw_bch_correct(&nand, data, code, calculated);
		note(" flips=%u result=%d data=%08x %s\n", flips, ret, jhash(data, step, 0),
		     flips > strength ? "beyond" :
		     ret == flips && !memcmp(data, written, step) ? "mended" : "WRONG");
	}

	nand_ecc_sw_bch_cleanup_ctx(&nand);
	return 0;
}

/* What reading a 4 KiB page costs, with @flips in one of its steps. */
static void time_page(const char *name, unsigned int flips)
{
	u8 code[MAX_CODE], calculated[MAX_CODE];
	unsigned int i;
	u64 start;

	nand_ecc_sw_bch_calculate(&nand, buffer, code);
	start = ktime_get_ns();
	for (i = 0; i < flips; i++)
		buffer[61 * i] ^= BIT(i % 8);
	for (i = 0; i < SZ_4K / SZ_512; i++) {
		nand_ecc_sw_bch_calculate(&nand, buffer, calculated);
		nand_ecc_sw_bch_correct(&nand, buffer, code, calculated);
	}
	note("time %s %llu\n", name, ktime_get_ns() - start);
}

/* The two halves of a clean page's cost. */
static void time_halves(void)
{
	u8 code[MAX_CODE], calculated[MAX_CODE];
	unsigned int i;
	u64 start;

	nand_ecc_sw_bch_calculate(&nand, buffer, code);
	start = ktime_get_ns();
	for (i = 0; i < SZ_4K / SZ_512; i++)
		nand_ecc_sw_bch_calculate(&nand, buffer, calculated);
	note("time encode %llu\n", ktime_get_ns() - start);

	start = ktime_get_ns();
	for (i = 0; i < SZ_4K / SZ_512; i++)
		nand_ecc_sw_bch_correct(&nand, buffer, code, calculated);
	note("time check %llu\n", ktime_get_ns() - start);
}

static int time_bch8(void)
{
	int ret = start_engine(SZ_512, 8);

	if (ret)
		return ret;

	prandom_bytes_state(&rnd, buffer, SZ_512);
	time_halves();
	time_page("clean", 0);
	time_page("one-flip", 1);
	time_page("eight-flips", 8);
	memset(buffer, 0xff, SZ_512);
	time_page("erased", 0);

	nand_ecc_sw_bch_cleanup_ctx(&nand);
	return 0;
}

static int try_all(void)
{
	/* Remainders of one to five words, some ending at a word boundary, and longer. */
	static const u8 codes[][2] = {
		{ 5, 1 }, { 8, 4 }, { 11, 3 }, { 8, 8 }, { 13, 4 }, { 13, 5 }, { 12, 8 },
		{ 13, 8 }, { 14, 9 }, { 8, 15 }, { 13, 10 }, { 15, 16 },
	};
	static const u8 strengths[] = { 1, 2, 4, 6, 8, 9, 12, 24 };
	unsigned int i, step;
	int ret = 0;

	for (i = 0; i < 2 * ARRAY_SIZE(codes) && !ret; i++)
		ret = try_library(codes[i / 2][0], codes[i / 2][1], i % 2);
	for (step = SZ_256; step <= MAX_STEP; step *= 2)
		for (i = 0; i < ARRAY_SIZE(strengths) && !ret; i++)
			ret = try_engine(step, strengths[i]);

	return ret ?: time_bch8();
}

static int __init bch_trial_init(void)
{
	int ret;

	transcript.data = vmalloc(TRANSCRIPT_SIZE);
	if (!transcript.data)
		return -ENOMEM;

	prandom_seed_state(&rnd, seed);
	ret = try_all();
	if (!ret && transcript.size == TRANSCRIPT_SIZE - 1)
		ret = -E2BIG;
	if (ret) {
		vfree(transcript.data);
		return ret;
	}

	file = debugfs_create_blob("bch-trial", 0400, NULL, &transcript);
	return 0;
}
module_init(bch_trial_init);

static void __exit bch_trial_exit(void)
{
	debugfs_remove(file);
	vfree(transcript.data);
}
module_exit(bch_trial_exit);

MODULE_DESCRIPTION("Seeded trials of the software BCH engine");
MODULE_LICENSE("GPL");
