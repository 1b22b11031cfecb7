// SPDX-License-Identifier: GPL-2.0-only
/* The numbers in the three datasheets. */
#include <linux/string.h>

#include "model.h"

#define US(typical, max)	{ (typical) * 1000, (max) * 1000 }

static const u16 f59l2g81la_ac[T_COUNT] = {
	[T_CLS] = 12, [T_CLH] = 5, [T_CS] = 20, [T_CH] = 5, [T_ALS] = 12, [T_ALH] = 5,
	[T_DS] = 12, [T_DH] = 5, [T_WP] = 12, [T_WH] = 10, [T_WC] = 25, [T_ADL] = 100,
	[T_AR] = 10, [T_CLR] = 10, [T_RR] = 20, [T_RP] = 12, [T_REH] = 10, [T_RC] = 25,
	[T_RHW] = 100, [T_WHR] = 60, [T_WW] = 100, [T_REA] = 20, [T_CEA] = 25, [T_WB] = 100,
	[T_RHZ] = 100, [T_CHZ] = 30, [T_RHOH] = 15, [T_RLOH] = 5,
};

static const u16 f59l4g81ca_ac[T_COUNT] = {
	[T_CLS] = 12, [T_CLH] = 5, [T_CS] = 20, [T_CH] = 5, [T_ALS] = 12, [T_ALH] = 5,
	[T_DS] = 12, [T_DH] = 5, [T_WP] = 12, [T_WH] = 10, [T_WC] = 25,
	[T_AR] = 10, [T_CLR] = 10, [T_RR] = 20, [T_RP] = 12, [T_REH] = 10, [T_RC] = 25,
	[T_RHW] = 30, [T_WHR] = 60, [T_WW] = 100, [T_REA] = 20, [T_CEA] = 25, [T_WB] = 100,
	[T_RHZ] = 60, [T_CHZ] = 20, [T_RHOH] = 25, [T_RLOH] = 5,
};

/*
 * Tables 14 and 15, at 3.3 V with the errata of revision 0.4. The set-up times
 * are 0 ns to the falling edge of WE#, which judge_timings() takes care of.
 */
static const u16 hy27us_ac[T_COUNT] = {
	[T_CLH] = 10, [T_CH] = 10, [T_ALH] = 10, [T_DS] = 20, [T_DH] = 10,
	[T_WP] = 40, [T_WH] = 20, [T_WC] = 60, [T_AR] = 50, [T_CLR] = 10, [T_RR] = 20,
	[T_RP] = 40, [T_REH] = 20, [T_RC] = 60, [T_WHR] = 60, [T_CEH] = 100,
	[T_REA] = 35, [T_CEA] = 45, [T_WB] = 100, [T_RHZ] = 30, [T_CHZ] = 20, [T_RHOH] = 15,
};

static const u16 hy27ss_ac[T_COUNT] = {
	[T_CLH] = 10, [T_CH] = 10, [T_ALH] = 10, [T_DS] = 20, [T_DH] = 10,
	[T_WP] = 60, [T_WH] = 20, [T_WC] = 80, [T_AR] = 80, [T_CLR] = 10, [T_RR] = 20,
	[T_RP] = 60, [T_REH] = 20, [T_RC] = 80, [T_WHR] = 60, [T_CEH] = 100,
	[T_REA] = 60, [T_CEA] = 75, [T_WB] = 100, [T_RHZ] = 30, [T_CHZ] = 20, [T_RHOH] = 15,
};

#define HY27_ARRAY(n)	.sheet = HY27, .id_len = 2, .main = 512, .spare = 16, .block_pages = 32, \
			.blocks = (n), .program = US(200, 500), .erase = US(2000, 3000)
#define HY27_3V3	.ac = hy27us_ac, .id_access = 45, .read = US(12, 12)
#define HY27_1V8	.ac = hy27ss_ac, .id_access = 60, .read = US(15, 15)

/*
 * The maximum busy time of a cache read includes waiting for the array. No
 * typical one is given, so the move between the registers is taken to last as
 * long as it does in a cache program.
 */
static const struct part parts[] = {
	{
		.name = "f59l2g81la", .sheet = F59L2G81LA,
		.id = { 0xc8, 0xda, 0x90, 0x95, 0x46 }, .id_len = 5,
		.main = 2048, .spare = 64, .block_pages = 64, .blocks = 2048,
		.ac = f59l2g81la_ac, .id_access = 20,
		.read = US(25, 25), .program = US(400, 950), .erase = US(3000, 10000),
		.cache_read = US(3, 30), .next_plane = { 500, 1000 },
	}, {
		.name = "f59l4g81ca", .sheet = F59L4G81CA,
		.id = { 0x98, 0xdc, 0x90, 0x26, 0x76 }, .id_len = 5,
		.main = 4096, .spare = 256, .block_pages = 64, .blocks = 2048,
		.ac = f59l4g81ca_ac, .id_access = 20,
		.read = US(25, 25), .program = US(300, 700), .erase = US(2500, 5000),
		.cache_read = US(3, 25), .next_plane = US(10, 10),
	},
	{ .name = "hy27us08121m", .id = { 0xad, 0x76 }, .marker = 5, HY27_ARRAY(4096), HY27_3V3 },
	{ .name = "hy27ss08121m", .id = { 0xad, 0x36 }, .marker = 5, HY27_ARRAY(4096), HY27_1V8 },
	{ .name = "hy27us16121m", .id = { 0xad, 0x56 }, .x16 = true, HY27_ARRAY(4096), HY27_3V3 },
	{ .name = "hy27ss16121m", .id = { 0xad, 0x46 }, .x16 = true, HY27_ARRAY(4096), HY27_1V8 },
};

const struct part *find_part(const char *name)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		if (!strcmp(parts[i].name, name))
			return &parts[i];
	return NULL;
}
