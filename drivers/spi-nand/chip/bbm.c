// SPDX-License-Identifier: GPL-2.0-only
/*
 * "Error Management": bad block markers, on a block's first or second page.
 *
 * The unmodified kernel looks at the first page only, and a marker has no ECC. So
 * a block that has long been in use may have a bitflip in the second page's. Under
 * some controllers that kernel even writes zeroes there itself.
 */
#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "f50d4g41xb.h"
#include "params.h"

#define F50D_BBM_SIZE		2
#define F50D_SCAN_BLOCKS	32

/* So many zero bits in a byte are no bitflips. */
#define F50D_BBM_SURE_ZEROES	4

/* JFFS2's clean marker has 54 zero bits. Allow for bitflips. */
#define F50D_CLEANMARKER_ZEROES	48

enum f50d_content {
	F50D_BLANK,
	/* Something has been programmed, but a factory's bad block may look like this. */
	F50D_PROGRAMMED,
	/* Data that passes the ECC and is not all zeroes, or JFFS2's clean marker */
	F50D_DATA,
};

/* For the marker of a block's first or second @page */
static struct nand_page_io_req f50d_bbm_req(enum nand_page_io_req_type type, struct nand_pos pos,
					    unsigned int page, u8 *bbm)
{
	pos.page = page;
	return (struct nand_page_io_req){
		.type = type,
		.mode = MTD_OPS_RAW,
		.pos = pos,
		.oobbuf.in = bbm,
		.ooblen = F50D_BBM_SIZE,
	};
}

/* Returns the zero bits of the marker byte that has more, or an error. */
static int f50d_read_bbm(struct f50d *chip, const struct nand_pos *block, unsigned int page)
{
	u8 bbm[F50D_BBM_SIZE] = { };
	struct nand_page_io_req req = f50d_bbm_req(NAND_PAGE_READ, *block, page, bbm);
	int ret;

	ret = f50d_read_page(chip, &req);
	if (ret < 0 && ret != -EBADMSG)
		return ret;

	/* Not their sum: a controller with a one-byte marker gives that byte twice. */
	return BITS_PER_BYTE - min(hweight8(bbm[0]), hweight8(bbm[1]));
}

static int f50d_write_bbm(struct f50d *chip, const struct nand_pos *block, unsigned int page)
{
	u8 bbm[F50D_BBM_SIZE] = { };
	struct nand_page_io_req req = f50d_bbm_req(NAND_PAGE_WRITE, *block, page, bbm);

	return f50d_write_page(chip, &req);
}

static unsigned int f50d_bbm_pages(const struct f50d *chip)
{
	return !chip->named && f50d_markers() == MARKERS_GENERIC ? 1 : 2;
}

/*
 * Passes the blocks from @pos on whose markers are blank, with one switch of the ECC and one check
 * of the supply. The longer a scan has gone on, the further this looks ahead. The first block
 * that is in any doubt ends it, and is left to f50d_check_bbms().
 */
static void f50d_pass_unmarked(struct f50d *chip, struct nand_pos pos)
{
	unsigned int first = pos.eraseblock, pages = f50d_bbm_pages(chip), blocks = 1, i;
	u8 bbm[F50D_BBM_SIZE];

	while (blocks < F50D_SCAN_BLOCKS && first + blocks < F50D_BLOCKS && first >= 8 * blocks &&
	       test_bit(first - 8 * blocks, chip->bbm.checked))
		blocks++;

	if (chip->stale)
		return;

	for (i = 0; i < pages * blocks; i++) {
		pos.eraseblock = first + i / pages;
		cond_resched();
		memset(bbm, 0, sizeof(bbm));
		if (f50d_read_array(chip, f50d_bbm_req(NAND_PAGE_READ, pos, i % pages, bbm)) < 0 ||
		    memchr_inv(bbm, 0xff, sizeof(bbm)))
			break;
	}

	if (!chip->stale && !f50d_check_supply(chip))
		bitmap_set(chip->bbm.checked, first, i / pages);

	/* A chip that stays busy will draw its line from the read that follows. */
	if (chip->bus_error == -ETIMEDOUT)
		chip->bus_error = 0;
	f50d_end(chip, 0);
}

/* Returns an enum f50d_content, or an error. */
static int f50d_page_content(struct f50d *chip, const struct nand_pos *block, unsigned int page)
{
	const struct mtd_ecc_stats *stats = &spinand_to_mtd(chip->spinand)->ecc_stats;
	u8 *oob = chip->page + F50D_PAGE_SIZE;
	struct nand_page_io_req req = {
		.type = NAND_PAGE_READ,
		.mode = MTD_OPS_PLACE_OOB,
		.pos = *block,
		.databuf.in = chip->page,
		.datalen = F50D_PAGE_SIZE,
		.oobbuf.in = oob,
		.ooblen = F50D_OOB_SIZE,
	};
	u32 failed = stats->failed;
	bool is_data;
	int ret;

	req.pos.page = page;
	ret = f50d_read_page(chip, &req);
	if (ret == -EBADMSG && !f50d_has_soft_ecc(chip))
		return F50D_BLANK;
	if (ret < 0 && ret != -EBADMSG)
		return ret;

	if (memchr_inv(chip->page, 0xff, F50D_PAGE_SIZE))
		is_data = memchr_inv(chip->page, 0, F50D_PAGE_SIZE);
	else if (f50d_zero_bits(oob, F50D_OOB_SIZE) >= F50D_CLEANMARKER_ZEROES)
		is_data = !page;
	else
		return F50D_BLANK;

	return is_data && stats->failed == failed ? F50D_DATA : F50D_PROGRAMMED;
}

/* Returns the most that any of its pages holds, or an error. */
static int f50d_block_content(struct f50d *chip, const struct nand_pos *block)
{
	struct mtd_info *mtd = spinand_to_mtd(chip->spinand);
	struct mtd_ecc_stats stats = mtd->ecc_stats;
	int ret = 0, most = F50D_BLANK;
	unsigned int page;

	for (page = 0; page < F50D_BLOCK_PAGES && ret >= 0 && most != F50D_DATA; page++) {
		ret = f50d_page_content(chip, block, page);
		most = max(most, ret);
	}

	/* Nobody asked for these reads, and a bad block's would count as failures. */
	mtd->ecc_stats = stats;
	return ret < 0 ? ret : most;
}

/* Returns 1 if the second page marks the block bad, else 0 or an error. */
static int f50d_check_second_bbm(struct f50d *chip, const struct nand_pos *block)
{
	bool heed_all = chip->named || f50d_markers() == MARKERS_ALL;
	/* The datasheet says non-FFh, but by ID one bitflip must not cost a block. */
	int least = chip->named ? 1 : 2;
	int zeroes, content = F50D_BLANK;
	bool bad;

	zeroes = f50d_read_bbm(chip, block, 1);
	if (zeroes < 0)
		return zeroes;
	if (zeroes < least)
		return 0;

	if (zeroes < F50D_BBM_SURE_ZEROES || !heed_all)
		content = f50d_block_content(chip, block);
	if (content < 0)
		return content;
	if (zeroes < F50D_BBM_SURE_ZEROES && content != F50D_BLANK)
		return 0;

	bad = heed_all || content != F50D_DATA;
	if (!heed_all && bitmap_empty(chip->bbm.heeded, F50D_BLOCKS) &&
	    bitmap_empty(chip->bbm.ignored, F50D_BLOCKS))
		dev_warn(chip->dev, "block %u " MARKERS_DIFFER, block->eraseblock,
			 bad ? "bad" : "good");

	__set_bit(block->eraseblock, bad ? chip->bbm.heeded : chip->bbm.ignored);
	if (bad)
		dev_notice(chip->dev, "block %u is bad by the marker on its second page\n",
			   block->eraseblock);
	return bad;
}

static int f50d_check_bbms(struct f50d *chip, const struct nand_pos *block)
{
	int ret;

	ret = f50d_read_bbm(chip, block, 0);
	if (ret || f50d_bbm_pages(chip) == 1)
		return ret;

	return f50d_check_second_bbm(chip, block);
}

static void f50d_count_as_bad(struct f50d *chip, unsigned int block)
{
	__set_bit(block, chip->bbm.checked);
	if (!__test_and_set_bit(block, chip->bbm.bad))
		spinand_to_mtd(chip->spinand)->ecc_stats.badblocks++;
}

/* Returns 1 if the block is bad, 0 if not, or an error. Its markers are read once. */
int f50d_block_isbad(struct f50d *chip, const struct nand_pos *pos)
{
	int ret;

	if (mtd_check_expert_analysis_mode())
		return 0;

	if (!test_bit(pos->eraseblock, chip->bbm.checked))
		f50d_pass_unmarked(chip, *pos);
	if (test_bit(pos->eraseblock, chip->bbm.checked))
		return test_bit(pos->eraseblock, chip->bbm.bad);

	ret = f50d_check_bbms(chip, pos);
	if (ret < 0)
		return ret;

	__set_bit(pos->eraseblock, chip->bbm.checked);
	if (ret)
		f50d_count_as_bad(chip, pos->eraseblock);
	return !!ret;
}

/* The first page is the one that the unmodified kernel sees, so it always gets its try. */
static int f50d_write_bbms(struct f50d *chip, const struct nand_pos *block)
{
	bool held;
	int ret;

	if (!f50d_write_bbm(chip, block, 0))
		return 0;

	/* A program that fails has mostly cleared some of the bits. */
	held = f50d_read_bbm(chip, block, 0) > 0;
	ret = f50d_write_bbm(chip, block, 1);
	if (held)
		return 0;
	if (ret)
		return ret == F50D_FAILED ? -EIO : ret;

	dev_warn(chip->dev,
		 "block %u took a marker on its second page only, which the unmodified kernel misses\n",
		 block->eraseblock);
	return 0;
}

/*
 * UBI answers any error here by going read-only. So, as under the unmodified kernel,
 * the block is retired until the next probe whatever becomes of its marker.
 */
int f50d_block_markbad(struct f50d *chip, const struct nand_pos *pos)
{
	int ret;

	ret = f50d_check_unlocked(chip, pos->eraseblock);
	if (ret)
		return ret;

	ret = f50d_block_isbad(chip, pos);
	if (!ret)
		ret = f50d_write_bbms(chip, pos);
	if (ret < 0)
		dev_warn(chip->dev, "failed to write BBM to block %u (%d)\n", pos->eraseblock, ret);

	f50d_count_as_bad(chip, pos->eraseblock);
	return 0;
}

/* Marks a block bad, and tells whether every later reader will see that. */
bool f50d_block_retire(struct f50d *chip, const struct nand_pos *pos)
{
	return !f50d_block_markbad(chip, pos) && f50d_read_bbm(chip, pos, 0) > 0;
}
