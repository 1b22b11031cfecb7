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

#define F59L_BLOCKS			2048
#define F59L_FACTORY_MARKER_PAGES	2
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

/* What becomes of the next PAGE READ that an accessor sends */
enum f59l_fetch {
	F59L_FETCH_PLAIN,
	F59L_FETCH_LAST,	/* the same, unless it ends a cache read */
	F59L_FETCH_MORE,	/* a cache read, which goes on */
	F59L_FETCH_HELD,	/* nothing, if the register holds the page */
};

/**
 * struct f59l_chip - per-chip state
 * @common: what every family has
 * @tables: with plane pairs, the on-flash bad block table and its mirror
 * @uniform_end: the end of a block whose pages were too alike to test cache read on
 * @fetch: see above
 * @held_row: the page that was last fetched, with its target
 * @held_from: how far a read of a part of that page has got without an ECC failure
 * @held_until: when the register is no longer trusted to hold it
 * @plain_read_page: the accessor that read.c wraps
 * @plain_read_subpage: the other
 * @reported: blocks whose last-page marker has been logged
 * @read_oob: the accessor that bbm.c wraps
 * @engine_read_oob: the same, if it hides markers
 * @read_page: one that bbt.c wraps
 * @read_subpage: the other
 */
struct f59l_chip {
	struct common_chip common;
	struct nand_bbt_descr tables[F59L_BBTS];
	unsigned int uniform_end;
	enum f59l_fetch fetch;
	unsigned int held_row;
	unsigned int held_from;
	ktime_t held_until;
	int (*plain_read_page)(struct nand_chip *chip, u8 *buf, int oob_required, int page);
	int (*plain_read_subpage)(struct nand_chip *chip, u32 offset, u32 len, u8 *buf, int page);
	DECLARE_BITMAP(reported, F59L_BLOCKS);
	int (*read_oob)(struct nand_chip *chip, int page);
	int (*engine_read_oob)(struct nand_chip *chip, int page);
	int (*read_page)(struct nand_chip *chip, u8 *buf, int oob_required, int page);
	int (*read_subpage)(struct nand_chip *chip, u32 offset, u32 len, u8 *buf, int page);
};

static inline struct f59l_chip *to_f59l(struct nand_chip *chip)
{
	return container_of(to_common(chip), struct f59l_chip, common);
}

static inline const struct f59l_part *f59l_part(struct nand_chip *chip)
{
	return container_of(chip_part(chip), struct f59l_part, common);
}

static inline unsigned int f59l_block_pages(struct nand_chip *chip)
{
	return nanddev_pages_per_eraseblock(&chip->base);
}

/* The row of one half of a paired page. The plane is the block's lowest bit. */
static inline unsigned int f59l_pair_row(struct nand_chip *chip, unsigned int page,
					 unsigned int plane)
{
	unsigned int pages = f59l_block_pages(chip);

	return page + round_down(page, pages) + plane * pages;
}

/* read.c */
void f59l_intercept_reads(struct nand_chip *chip);
bool f59l_can_cache_read(struct nand_chip *chip);
int f59l_read_page(struct nand_chip *chip, u8 *buf, int oob_required, int page, bool more);
bool f59l_can_read_pairs(struct nand_chip *chip, bool cached);
int f59l_read_pair(struct nand_chip *chip, u8 *data, u8 *oob, unsigned int page);

/* two-plane.c */
int f59l_plane_status(struct nand_chip *chip, u8 *status);
int f59l_both_planes(struct nand_chip *chip, unsigned int row, u8 confirm, bool check_only);
bool f59l_can_erase_planes(struct nand_chip *chip);
int f59l_erase(struct nand_chip *chip, unsigned int block, bool more, unsigned int *done);

/* plane-pairs.c */
int f59l_pairs_claim(struct nand_chip *chip);
int f59l_pairs_init(struct nand_chip *chip);
int f59l_pairs_ready(struct nand_chip *chip);

/* selftest.c */
int f59l_checked_read_page(struct nand_chip *chip, u8 *buf, int oob_required, int page);
int f59l_checked_erase(struct nand_chip *chip, unsigned int block, bool more, unsigned int *done);

/* bbm.c */
void f59l_prepare_markers(struct nand_chip *chip);

/* bbt.c */
int f59l_prepare_bbts(struct nand_chip *chip);

#endif
