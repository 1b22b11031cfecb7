// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps an on-flash bad block table from outliving its format. Misread, it would
 * pass factory bad blocks for good ones, and an erase would wipe their markers.
 */
#define pr_fmt(fmt) "nand: " fmt

#include <linux/bitmap.h>
#include <linux/string.h>

#include "f59l.h"

/* Where the core puts a table's signature in the OOB. The version follows it. */
#define SIGNATURE_OFFSET	8
#define SIGNATURE_BYTES		4

#define ENTRY_BITS		2
#define ENTRIES_PER_BYTE	(BITS_PER_BYTE / ENTRY_BITS)

static const char * const core_signatures[F59L_BBTS] = { "Bbt0", "1tbB" };
static u8 pair_signatures[F59L_BBTS][SIGNATURE_BYTES + 1] = { "Bpp0", "1ppB" };

static unsigned int f59l_blocks(struct nand_chip *chip)
{
	return nanddev_eraseblocks_per_target(&chip->base);
}

/* The @nth of the last blocks, where the core keeps its tables */
static unsigned int f59l_bbt_block(struct nand_chip *chip, unsigned int nth)
{
	return f59l_blocks(chip) - NAND_BBT_SCAN_MAXBLOCKS + nth;
}

/* Half a pair reads as an unpaired page, but the two number their blocks apart. */
static void f59l_use_pair_bbts(struct nand_chip *chip)
{
	struct nand_bbt_descr *tables = to_f59l(chip)->tables;
	unsigned int in_data = chip->bbt_options & NAND_BBT_NO_OOB;
	int i;

	for (i = 0; i < F59L_BBTS; i++) {
		tables[i].options = NAND_BBT_LASTBLOCK | NAND_BBT_CREATE | NAND_BBT_WRITE |
				    NAND_BBT_2BIT | NAND_BBT_VERSION | NAND_BBT_PERCHIP | in_data;
		tables[i].offs = in_data ? 0 : SIGNATURE_OFFSET;
		tables[i].len = SIGNATURE_BYTES;
		tables[i].veroffs = tables[i].offs + SIGNATURE_BYTES;
		tables[i].maxblocks = NAND_BBT_SCAN_MAXBLOCKS;
		tables[i].pattern = pair_signatures[i];
	}

	chip->bbt_td = &tables[0];
	chip->bbt_md = &tables[1];
}

static bool f59l_has_signature(struct nand_chip *chip)
{
	const u8 *signature = chip->oob_poi + SIGNATURE_OFFSET;

	return chip->oob_poi[chip->badblockpos] == 0xff &&
	       (!memcmp(signature, core_signatures[0], SIGNATURE_BYTES) ||
		!memcmp(signature, core_signatures[1], SIGNATURE_BYTES));
}

static u8 f59l_entry_mask(unsigned int block)
{
	return GENMASK(ENTRY_BITS - 1, 0) << (block % ENTRIES_PER_BYTE * ENTRY_BITS);
}

static bool f59l_listed_good(const u8 *table, unsigned int block)
{
	return !(~table[block / ENTRIES_PER_BYTE] & f59l_entry_mask(block));
}

/* The OOB of @page and, unless @buf is NULL, its main area */
static int f59l_read_raw(struct nand_chip *chip, u8 *buf, unsigned int page)
{
	struct nand_page_io io = {
		.page = page, .buf = buf, .len = nand_to_mtd(chip)->writesize,
		.oob = true, .raw = true,
	};

	return min(esmt_hynix_read(chip, &io), 0);
}

static bool f59l_erases(struct nand_chip *chip, unsigned int block)
{
	unsigned int done;

	return !esmt_hynix_erase(chip, block, false, &done);
}

/* Returns 1 if @block has a marker, 0 if not, or an errno. */
static int f59l_is_marked(struct nand_chip *chip, unsigned int block)
{
	unsigned int pages = chip_block_pages(chip), i;
	const unsigned int marker_pages[] = { 0, 1, pages - 1 };
	int ret;

	for (i = 0; i < ARRAY_SIZE(marker_pages); i++) {
		ret = f59l_read_raw(chip, NULL, block * pages + marker_pages[i]);
		if (ret < 0)
			return ret;
		if (chip->oob_poi[chip->badblockpos] != 0xff)
			return 1;
	}

	return 0;
}

/* Reads with ECC, and keeps whatever it corrects from the core's notice. */
static int f59l_read_quietly(struct nand_chip *chip, u8 *buf, unsigned int page)
{
	struct mtd_info *mtd = nand_to_mtd(chip);
	struct nand_page_io io = { .page = page, .buf = buf, .len = mtd->writesize, .oob = true };
	struct mtd_ecc_stats stats = mtd->ecc_stats;
	int ret;

	ret = esmt_hynix_read(chip, &io);
	mtd->ecc_stats = stats;

	return min(ret, 0);
}

/*
 * A table is FFh but for a bit or two a bad block. If another ECC wrote it, the
 * BCH bytes are blank, and BCH corrects it into an erased page: no bad block at
 * all. A bitflip in a sound table looks the same, except that the block whose
 * entry gets corrected has no marker. This gives those that have one in @lost.
 *
 * Returns 1 if @page holds a table, 0 if not, or an errno.
 */
static int f59l_find_lost_blocks(struct nand_chip *chip, u8 *buf, unsigned int page,
				 unsigned long *lost)
{
	unsigned int block;
	int ret;

	bitmap_zero(lost, f59l_blocks(chip));
	ret = f59l_read_raw(chip, buf, page);
	if (ret || !f59l_has_signature(chip))
		return ret;

	for (block = 0; block < f59l_blocks(chip); block++)
		__assign_bit(block, lost, !f59l_listed_good(buf, block));

	ret = f59l_read_quietly(chip, buf, page);
	if (ret)
		return ret;

	for_each_set_bit(block, lost, f59l_blocks(chip)) {
		ret = f59l_listed_good(buf, block) ? f59l_is_marked(chip, block) : 0;
		if (ret < 0)
			return ret;
		__assign_bit(block, lost, ret);
	}

	return 1;
}

/* The core reads a table by itself, never as the start of a cache read. */
bool f59l_is_foreign_bbt(struct nand_chip *chip, const struct nand_page_io *io)
{
	unsigned int pages = chip_block_pages(chip);

	return to_f59l(chip)->has_foreign_bbt && io->buf && !io->raw && !io->more &&
	       io->page % pages == 0 && io->page / pages >= f59l_bbt_block(chip, 0);
}

/* Puts the lost blocks back into a table that could not be replaced. */
int f59l_read_foreign_bbt(struct nand_chip *chip, struct nand_page_io *io)
{
	unsigned long *lost = (unsigned long *)to_common(chip)->scratch[1];
	unsigned int block;
	int ret;

	ret = f59l_find_lost_blocks(chip, io->buf, io->page, lost);
	if (ret < 0)
		return ret;
	if (bitmap_empty(lost, f59l_blocks(chip)))
		return esmt_hynix_read(chip, io);

	ret = f59l_read_quietly(chip, io->buf, io->page);
	for_each_set_bit(block, lost, f59l_blocks(chip))
		io->buf[block / ENTRIES_PER_BYTE] &= ~f59l_entry_mask(block);

	return ret;
}

/*
 * Whether the core has two blocks to write its tables to, apart from the
 * @foreign ones. If not, an erase of those that failed would end the probe.
 */
static bool f59l_has_room(struct nand_chip *chip, unsigned long tables, unsigned long foreign)
{
	unsigned int i, room = hweight_long(tables & ~foreign);

	for_each_clear_bit(i, &tables, NAND_BBT_SCAN_MAXBLOCKS)
		room += !f59l_is_marked(chip, f59l_bbt_block(chip, i)) &&
			f59l_erases(chip, f59l_bbt_block(chip, i));

	return room >= F59L_BBTS;
}

/* Without a table, the core makes a new one from the markers. */
static int f59l_drop_foreign_bbts(struct nand_chip *chip)
{
	unsigned long tables = 0, foreign = 0;
	unsigned long *lost = (unsigned long *)to_common(chip)->scratch[1];
	bool room, erased;
	unsigned int i;
	int ret;

	for (i = 0; i < NAND_BBT_SCAN_MAXBLOCKS; i++) {
		ret = f59l_find_lost_blocks(chip, nand_get_data_buf(chip),
					    f59l_bbt_block(chip, i) * chip_block_pages(chip), lost);
		if (ret < 0)
			return ret;

		__assign_bit(i, &tables, ret);
		__assign_bit(i, &foreign, !bitmap_empty(lost, f59l_blocks(chip)));
	}

	room = foreign && f59l_has_room(chip, tables, foreign);
	for_each_set_bit(i, &foreign, NAND_BBT_SCAN_MAXBLOCKS) {
		erased = room && f59l_erases(chip, f59l_bbt_block(chip, i));
		pr_warn("%s: the bad block table in block %u was written with another ECC; %s\n",
			to_common(chip)->claim.label, f59l_bbt_block(chip, i),
			erased ? "making a new one" :
				 "it cannot be replaced, so the markers fill it in");
		if (!erased)
			to_f59l(chip)->has_foreign_bbt = true;
	}

	return 0;
}

int f59l_prepare_bbts(struct nand_chip *chip)
{
	int cs, ret = 0;

	if (!to_common(chip)->claim.named || !(chip->bbt_options & NAND_BBT_USE_FLASH) ||
	    chip->bbt_td)
		return 0;

	if (to_common(chip)->paired) {
		f59l_use_pair_bbts(chip);
		return 0;
	}

	if (chip->ecc.engine_type != NAND_ECC_ENGINE_TYPE_SOFT ||
	    chip->ecc.algo != NAND_ECC_ALGO_BCH)
		return 0;

	/* Backwards, to end on the target that the core had selected. */
	for (cs = nanddev_ntargets(&chip->base) - 1; cs >= 0 && !ret; cs--) {
		nand_deselect_target(chip);
		nand_select_target(chip, cs);
		ret = f59l_drop_foreign_bbts(chip);
	}

	return ret;
}
