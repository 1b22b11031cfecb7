// SPDX-License-Identifier: GPL-2.0-only
/*
 * The on-die ECC. The datasheet gives its strength and not its code, so this is
 * a BCH code of our own choice: the generator for 8 bits over GF(2^13), times a
 * factor that fills the 16 parity bytes and exposes false corrections. It works
 * on inverted bits, which makes an erased sector a code word.
 */
#include <linux/string.h>

#include "chip.h"

#define GF_ORDER	8191
#define GF_POLY		0x201b
#define FILLER		0x100001b
#define FILLER_DEGREE	24
#define PARITY_BITS	(8 * PARITY_BYTES)
#define WORD_BYTES	(SECTOR_BYTES + META_BYTES + PARITY_BYTES)
#define SYNDROMES	(2 * ECC_BITS)

struct remainder {
	u64 high, low;
};

static u16 gf_exp[GF_ORDER], gf_log[GF_ORDER + 1];
static struct remainder byte_remainder[256];

/* @x times alpha to the @power */
static u16 gf_scale(u16 x, unsigned int power)
{
	return x ? gf_exp[(gf_log[x] + power) % GF_ORDER] : 0;
}

static u16 gf_mul(u16 x, u16 y)
{
	return y ? gf_scale(x, gf_log[y]) : 0;
}

/* The generator without its highest term */
static struct remainder generator(void)
{
	unsigned int degree = FILLER_DEGREE, first, root, i;
	struct remainder bits = {};
	u16 g[PARITY_BITS + 1] = {};

	for (i = 0; i <= degree; i++)
		g[i] = FILLER >> i & 1;

	for (first = 1; first < SYNDROMES; first += 2) {
		root = first;
		do {
			for (i = ++degree; i; i--)
				g[i] = g[i - 1] ^ gf_scale(g[i], root);
			g[0] = gf_scale(g[0], root);
			root = 2 * root % GF_ORDER;
		} while (root != first);
	}

	for (i = 0; i < 64; i++) {
		bits.low |= (u64)g[i] << i;
		bits.high |= (u64)g[64 + i] << i;
	}
	return bits;
}

void snand_ecc_init(void)
{
	struct remainder g, r;
	unsigned int i, x;

	for (i = 0, x = 1; i < GF_ORDER; i++) {
		gf_exp[i] = x;
		gf_log[x] = i;
		x = x << 1 ^ (x >> 12 ? GF_POLY : 0);
	}

	g = generator();
	for (x = 0; x < 256; x++) {
		r = (struct remainder){ (u64)x << 56 };
		for (i = 0; i < 8; i++) {
			u64 carry = -(r.high >> 63);

			r.high = (r.high << 1 | r.low >> 63) ^ (g.high & carry);
			r.low = r.low << 1 ^ (g.low & carry);
		}
		byte_remainder[x] = r;
	}
}

/* Byte @i of a sector's code word: main area, meta data I, parity. */
static u8 *word_byte(u8 *page, unsigned int sector, unsigned int i)
{
	if (i < SECTOR_BYTES)
		return page + sector * SECTOR_BYTES + i;
	i -= SECTOR_BYTES;
	if (i < META_BYTES)
		return page + META_AT + sector * META_BYTES + i;
	return page + PARITY_AT + sector * PARITY_BYTES + i - META_BYTES;
}

/* In words of 32 bits, which stay in the board's registers. */
static struct remainder divide(struct remainder r, const u8 *bytes, unsigned int len)
{
	u32 a = r.high >> 32, b = r.high, c = r.low >> 32, d = r.low;
	const struct remainder *step;

	while (len--) {
		step = &byte_remainder[(u8)(a >> 24 ^ ~*bytes++)];
		a = (a << 8 | b >> 24) ^ (u32)(step->high >> 32);
		b = (b << 8 | c >> 24) ^ (u32)step->high;
		c = (c << 8 | d >> 24) ^ (u32)(step->low >> 32);
		d = d << 8 ^ (u32)step->low;
	}
	return (struct remainder){ (u64)a << 32 | b, (u64)c << 32 | d };
}

static void parity_of(const u8 *page, unsigned int sector, u8 *parity)
{
	struct remainder r = {};
	unsigned int i;

	r = divide(r, page + sector * SECTOR_BYTES, SECTOR_BYTES);
	r = divide(r, page + META_AT + sector * META_BYTES, META_BYTES);
	for (i = 0; i < 8; i++) {
		parity[i] = ~(r.high >> (56 - 8 * i));
		parity[8 + i] = ~(r.low >> (56 - 8 * i));
	}
}

bool snand_sector_blank(const u8 *page, unsigned int sector)
{
	return !memchr_inv(page + sector * SECTOR_BYTES, 0xff, SECTOR_BYTES) &&
	       !memchr_inv(page + META_AT + sector * META_BYTES, 0xff, META_BYTES);
}

void snand_ecc_encode(u8 *page, unsigned int sector)
{
	parity_of(page, sector, page + PARITY_AT + sector * PARITY_BYTES);
}

/* Returns false for a code word, whose syndromes are left alone. */
static bool find_syndromes(const u8 *page, unsigned int sector, u16 *syndromes)
{
	const u8 *stored = page + PARITY_AT + sector * PARITY_BYTES;
	u8 parity[PARITY_BYTES];
	unsigned int bit, i;

	parity_of(page, sector, parity);
	if (!memcmp(parity, stored, PARITY_BYTES))
		return false;

	for (bit = 0; bit < PARITY_BITS; bit++) {
		i = PARITY_BYTES - 1 - bit / 8;
		if ((parity[i] ^ stored[i]) & BIT(bit % 8))
			for (i = 0; i < SYNDROMES; i++)
				syndromes[i] ^= gf_exp[(i + 1) * bit];
	}
	return true;
}

/* Berlekamp and Massey's method. Returns the degree of the locator. */
static unsigned int find_locator(const u16 *syndromes, u16 *locator)
{
	u16 last[SYNDROMES + 1] = { 1 }, saved[SYNDROMES + 1], miss, last_miss = 1;
	unsigned int degree = 0, shift = 1, n, i;

	locator[0] = 1;
	for (n = 0; n < SYNDROMES; n++, shift++) {
		miss = 0;
		for (i = 0; i <= degree; i++)
			miss ^= gf_mul(locator[i], syndromes[n - i]);
		if (!miss)
			continue;

		memcpy(saved, locator, sizeof(saved));
		for (i = 0; i + shift <= SYNDROMES; i++)
			locator[i + shift] ^= gf_scale(gf_mul(last[i], miss),
						       GF_ORDER - gf_log[last_miss]);
		if (2 * degree <= n) {
			degree = n + 1 - degree;
			memcpy(last, saved, sizeof(last));
			last_miss = miss;
			shift = 0;
		}
	}
	return degree;
}

static void flip_bits(u8 *page, unsigned int sector, const u16 *bits, unsigned int count)
{
	while (count--)
		*word_byte(page, sector, WORD_BYTES - 1 - bits[count] / 8) ^= BIT(bits[count] % 8);
}

/* Returns how many bits it mended, or more than ECC_BITS if it could not. */
unsigned int snand_ecc_correct(u8 *page, unsigned int sector)
{
	u16 syndromes[SYNDROMES] = {}, locator[SYNDROMES + 1] = {}, wrong[ECC_BITS], sum;
	unsigned int degree, found = 0, bit, i;

	if (!find_syndromes(page, sector, syndromes))
		return 0;

	degree = find_locator(syndromes, locator);
	if (degree > ECC_BITS)
		return ECC_BITS + 1;

	for (bit = 0; bit < 8 * WORD_BYTES && found < degree; bit++) {
		sum = 0;
		for (i = 0; i <= degree; i++)
			sum ^= gf_scale(locator[i], i * (GF_ORDER - bit));
		if (!sum)
			wrong[found++] = bit;
	}

	flip_bits(page, sector, wrong, found);
	if (!find_syndromes(page, sector, syndromes))
		return found;

	flip_bits(page, sector, wrong, found);
	return ECC_BITS + 1;
}
