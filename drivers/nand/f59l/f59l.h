/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef F59L_H
#define F59L_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "common.h"

#define F59L_CMD_TWO_PLANE_DUMMY	0x11
#define F59L_CMD_CACHE_READ		0x31
#define F59L_CMD_CACHE_READ_LAST	0x3f
#define F59L_CMD_TWO_PLANE_ADDRESS	0x60
#define F59L_CMD_TWO_PLANE_SECOND	0x81

#define F59L_PLANES			2
#define F59L_BBTS			2

/**
 * struct f59l_part - an F59L chip's numbers
 * @common: those that every family has
 * @is_twin: tells another part with the same ID; an errno if it cannot
 * @plane_status: the command that reads the status of each plane
 * @two_plane_cache_read: the command that starts a two-plane cache read
 * @two_plane_read_needs_wp: two-plane reads are allowed only with WP# high
 */
struct f59l_part {
	struct common_part common;
	int (*is_twin)(struct nand_chip *chip);
	u8 plane_status;
	u8 two_plane_cache_read;
	bool two_plane_read_needs_wp;
};

static_assert(!offsetof(struct f59l_part, common));

/**
 * struct f59l_chip - per-chip state
 * @common: what every family has
 * @tables: with plane pairs, the on-flash bad block table and its mirror
 * @has_foreign_bbt: a table that another ECC wrote could not be replaced
 * @uniform_end: the end of a block whose pages were too alike to test cache read on
 * @erases_to_sample: how many go by before the next look for data to test an erase on
 * @wary: the latest page was in doubt, and the next would only be read twice as well
 * @held_row: the page that was last fetched, with its target
 * @held_from: how far a read of a part of that page has got without a doubt
 * @held_until: when the register is no longer trusted to hold it
 */
struct f59l_chip {
	struct common_chip common;
	struct nand_bbt_descr tables[F59L_BBTS];
	bool has_foreign_bbt;
	unsigned int uniform_end;
	unsigned int erases_to_sample;
	bool wary;
	unsigned int held_row;
	unsigned int held_from;
	ktime_t held_until;
};

static inline struct f59l_chip *to_f59l(struct nand_chip *chip)
{
	return container_of(to_common(chip), struct f59l_chip, common);
}

static inline const struct f59l_part *f59l_part(struct nand_chip *chip)
{
	return container_of(chip_part(chip), struct f59l_part, common);
}

static inline bool f59l_holds(struct nand_chip *chip, unsigned int row)
{
	return to_common(chip)->holds_page && to_f59l(chip)->held_row == (row | chip->cur_cs << 24);
}

/* The row of one half of a paired page. The plane is the block's lowest bit. */
static inline unsigned int f59l_pair_row(struct nand_chip *chip, unsigned int page,
					 unsigned int plane)
{
	unsigned int pages = chip_block_pages(chip);

	return page + round_down(page, pages) + plane * pages;
}

/* read.c */
int f59l_read(struct nand_chip *chip, struct nand_page_io *io);

/* read-ops.c */
bool f59l_can_cache_read(struct nand_chip *chip);
int f59l_exec_op(struct nand_chip *chip, const struct nand_operation *op);
bool f59l_can_read_pairs(struct nand_chip *chip, bool cached);
int f59l_read_pair(struct nand_chip *chip, u8 *data, u8 *oob, unsigned int page);
int f59l_read_start(struct nand_chip *chip, unsigned int row, u8 *buf, unsigned int len);

/* erase.c */
int f59l_plane_status(struct nand_chip *chip);
int f59l_on_planes(struct nand_chip *chip, unsigned int row, unsigned int planes, u8 confirm,
		   bool check_only);
bool f59l_can_erase_planes(struct nand_chip *chip);
int f59l_erase(struct nand_chip *chip, unsigned int block, bool more, unsigned int *done);

/* plane-pairs.c */
int f59l_pairs_claim(struct nand_chip *chip);
int f59l_pairs_init(struct nand_chip *chip);
int f59l_pairs_ready(struct nand_chip *chip);

/* selftest.c */
void f59l_test_reads(struct nand_chip *chip, const struct nand_page_io *io);

/* bbt.c */
bool f59l_is_foreign_bbt(struct nand_chip *chip, const struct nand_page_io *io);
int f59l_read_foreign_bbt(struct nand_chip *chip, struct nand_page_io *io);
int f59l_prepare_bbts(struct nand_chip *chip);

#endif
