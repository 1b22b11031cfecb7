// SPDX-License-Identifier: GPL-2.0-only
/*
 * "One Time Programmable": the main areas of ten pages, as one user OTP region.
 * They always use the on-die ECC, whichever engine the array has.
 */
#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

#define F50D_OTP_FIRST_ROW	2
#define F50D_NOP		4
#define F50D_META_I_SIZE	((F50D_PARITY - F50D_META_I) / F50D_SECTORS)
#define F50D_PARITY_SIZE	((F50D_OOB_SIZE - F50D_PARITY) / F50D_SECTORS)

/* flash_otp_write sends a file in writes of this size, and pads the last with FFh. */
#define F50D_OTP_CHUNK		2048

/* Fewer FFh bytes than this at the end of one may be the file's own. */
#define F50D_OTP_MIN_PADDING	16U

/* A sector with so few zero bits is blank. That leaves half of the ECC's strength. */
#define F50D_OTP_MAX_FLIPS	4

/* Beside a set of sectors: an earlier program of them was cut short. */
#define F50D_OTP_UNFINISHED	BIT(F50D_SECTORS)

/* The part of a request that lies in one page */
struct f50d_otp_piece {
	unsigned int page, column, len;
};

static struct f50d_otp_piece f50d_otp_piece(unsigned int offset, size_t len)
{
	unsigned int column = offset % F50D_PAGE_SIZE;

	return (struct f50d_otp_piece){
		offset / F50D_PAGE_SIZE, column, min_t(size_t, len, F50D_PAGE_SIZE - column)
	};
}

/* How much of a request lies in the OTP area */
static size_t f50d_otp_clip(loff_t offset, size_t len)
{
	if (offset < 0 || offset >= F50D_OTP_SIZE)
		return 0;
	return min_t(size_t, len, F50D_OTP_SIZE - offset);
}

static int f50d_otp_locked(struct f50d *chip)
{
	return f50d_read_protect_bit(chip, F50D_MODE_OTP_LOCK, 0);
}

static int f50d_otp_info(struct mtd_info *mtd, size_t len, size_t *retlen, struct otp_info *info)
{
	struct f50d *chip = mtd_to_f50d(mtd);
	int ret;

	if (len < sizeof(*info))
		return -ENOSPC;

	*info = (struct otp_info){ .length = F50D_OTP_SIZE };
	*retlen = sizeof(*info);

	/*
	 * The first to ask is the MTD core. It wants only the size, makes no nvmem device
	 * of nothing, and fails the probe on an error.
	 */
	if (!chip->otp.sized) {
		chip->otp.sized = true;
		if (f50d_otp_shadows_cells(chip, "user-otp"))
			*retlen = 0;
		return 0;
	}

	ret = f50d_get(chip);
	if (ret)
		return ret;

	ret = f50d_otp_locked(chip);
	info->locked = ret > 0;
	return f50d_put(chip, min(ret, 0));
}

/* Into chip->page. Returns -EBADMSG if it is uncorrectable. */
static int f50d_otp_read_page(struct f50d *chip, unsigned int page)
{
	u8 status;
	int ret;

	ret = f50d_read_in_mode(chip, F50D_MODE_OTP | F50D_ECC_EN, F50D_OTP_FIRST_ROW + page,
				&status);
	if (ret)
		return ret;

	return min(f50d_ecc_status(status), 0);
}

/* Not -EBADMSG, which the character device would hide from its reader. */
static int f50d_otp_read_intact(struct f50d *chip, unsigned int page)
{
	int ret;

	ret = f50d_otp_read_page(chip, page);
	if (ret != -EBADMSG)
		return ret;

	dev_err_ratelimited(chip->dev, "OTP page %u is uncorrectable\n", page);
	return -EIO;
}

static int f50d_otp_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf)
{
	struct f50d *chip = mtd_to_f50d(mtd);
	struct f50d_otp_piece piece;
	int ret;

	len = f50d_otp_clip(from, len);
	ret = f50d_get(chip);
	if (ret)
		return ret;

	for (; *retlen < len; *retlen += piece.len) {
		piece = f50d_otp_piece(from + *retlen, len - *retlen);
		ret = f50d_otp_read_intact(chip, piece.page);
		if (ret)
			break;

		memcpy(buf + *retlen, chip->page + piece.column, piece.len);
	}

	return f50d_put(chip, ret);
}

/* The byte that @piece asks for at @column of its page */
static u8 f50d_otp_wanted(struct f50d_otp_piece piece, const u8 *data, unsigned int column)
{
	return column - piece.column < piece.len ? data[column - piece.column] : 0xff;
}

/* The sectors in which @piece differs from @page, or from a blank one for NULL */
static u8 f50d_otp_differences(struct f50d_otp_piece piece, const u8 *data, const u8 *page)
{
	unsigned int i;
	u8 sectors = 0;

	for (i = 0; i < F50D_PAGE_SIZE; i++)
		if (f50d_otp_wanted(piece, data, i) != (page ? page[i] : 0xff))
			sectors |= BIT(i / F50D_SECTOR_SIZE);
	return sectors;
}

/* The sectors of a page, read without ECC, that have been programmed */
static u8 f50d_otp_used(const u8 *page)
{
	const u8 *meta = page + F50D_PAGE_SIZE + F50D_META_I;
	const u8 *parity = page + F50D_PAGE_SIZE + F50D_PARITY;
	unsigned int i;
	u8 sectors = 0;

	for (i = 0; i < F50D_SECTORS; i++)
		if (f50d_zero_bits(page + i * F50D_SECTOR_SIZE, F50D_SECTOR_SIZE) +
		    f50d_zero_bits(meta + i * F50D_META_I_SIZE, F50D_META_I_SIZE) +
		    f50d_zero_bits(parity + i * F50D_PARITY_SIZE, F50D_PARITY_SIZE) >
		    F50D_OTP_MAX_FLIPS)
			sectors |= BIT(i);
	return sectors;
}

/* Whether a page, read without ECC, has some parity and no bit that @piece would not program */
static bool f50d_otp_leads_to(const u8 *page, struct f50d_otp_piece piece, const u8 *data)
{
	unsigned int i, stray = 0;

	for (i = 0; i < F50D_PAGE_SIZE; i++)
		stray += hweight8(f50d_otp_wanted(piece, data, i) & ~page[i]);

	return stray <= F50D_OTP_MAX_FLIPS &&
	       f50d_zero_bits(page + F50D_PAGE_SIZE + F50D_PARITY, F50D_OOB_SIZE - F50D_PARITY) >
	       F50D_OTP_MAX_FLIPS;
}

/* Returns the page's programmed sectors, or an error, and brings its count up to date. */
static int f50d_otp_scan_page(struct f50d *chip, unsigned int page)
{
	u8 used;
	int ret;

	ret = f50d_read_in_mode(chip, F50D_MODE_OTP, F50D_OTP_FIRST_ROW + page, NULL);
	if (ret)
		return ret;

	/* The chip keeps no count. At worst, each sector was written by itself. */
	used = f50d_otp_used(chip->page);
	if (!used || !chip->otp.programs[page])
		chip->otp.programs[page] = hweight8(used);
	return used;
}

/* Returns the sectors that have yet to be programmed for @piece, or an error. */
static int f50d_otp_missing(struct f50d *chip, struct f50d_otp_piece piece, const u8 *data)
{
	u8 clash, touched = f50d_otp_differences(piece, data, NULL);
	u8 programs = chip->otp.programs[piece.page];
	int used, ret;
	bool begun;

	if (!touched)
		return 0;

	used = f50d_otp_scan_page(chip, piece.page);
	if (used < 0)
		return used;
	clash = used & touched;
	if (!clash)
		return touched;

	begun = f50d_otp_leads_to(chip->page, piece, data);
	ret = f50d_otp_read_page(chip, piece.page);
	if (ret == -EBADMSG && begun) {
		/* The page is lost as it is. The same data gets the same parity. */
		chip->otp.programs[piece.page] = programs ?: 1;
		return touched | F50D_OTP_UNFINISHED;
	}
	if (!ret)
		clash &= f50d_otp_differences(piece, data, chip->page);
	else if (ret != -EBADMSG)
		return ret;

	if (!clash)
		return touched & ~used;

	dev_err(chip->dev, "the OTP sector at %#x is programmed, and takes one write only\n",
		piece.page * F50D_PAGE_SIZE + (ffs(clash) - 1) * F50D_SECTOR_SIZE);
	return -EROFS;
}

/* Whether a write looks like one of flash_otp_write's that is not its last. */
static bool f50d_otp_may_go_on(unsigned int to, size_t len, const u8 *buf)
{
	unsigned int tail;

	if (len != F50D_OTP_CHUNK || to + len >= F50D_OTP_SIZE)
		return false;

	/* Its share of its last sector */
	tail = (to + len - 1) % F50D_SECTOR_SIZE + 1;
	tail = max(tail, F50D_OTP_MIN_PADDING);
	return memchr_inv(buf + len - tail, 0xff, tail);
}

/*
 * The driver cannot know how long the file is. So the chunk at @to passes only if
 * those after it could fill all the blank sectors that follow.
 */
static int f50d_otp_check_rest(struct f50d *chip, unsigned int to)
{
	unsigned int at, page, programs = 0;
	int used = 0;

	if (to % F50D_SECTOR_SIZE) {
		dev_err(chip->dev,
			"the next 2 KiB would share an OTP sector with these: start at a multiple of %u\n",
			F50D_SECTOR_SIZE);
		return -EINVAL;
	}

	for (at = to; at < F50D_OTP_SIZE; at += F50D_SECTOR_SIZE) {
		page = at / F50D_PAGE_SIZE;
		if (at == to || !(at % F50D_PAGE_SIZE)) {
			used = f50d_otp_scan_page(chip, page);
			if (used < 0)
				return used;
			programs = chip->otp.programs[page] + 1;
		} else if (!((at - to) % F50D_OTP_CHUNK)) {
			programs++;
		}

		if (used & BIT(at % F50D_PAGE_SIZE / F50D_SECTOR_SIZE))
			break;

		if (programs > F50D_NOP) {
			dev_err(chip->dev,
				"OTP page %u may not take the rest of a longer file: write at most %u bytes at a time\n",
				page, F50D_OTP_CHUNK - F50D_SECTOR_SIZE);
			return -EROFS;
		}
	}

	return 0;
}

static int f50d_otp_program(struct f50d *chip, struct f50d_otp_piece piece, const u8 *data,
			    unsigned int sectors)
{
	struct nand_page_io_req req = {
		.type = NAND_PAGE_WRITE,
		.mode = MTD_OPS_RAW,
		.databuf.out = chip->page,
		.datalen = F50D_PAGE_SIZE,
	};
	unsigned int i;
	int ret;

	for (i = 0; i < F50D_PAGE_SIZE; i++)
		chip->page[i] = sectors & BIT(i / F50D_SECTOR_SIZE) ?
				f50d_otp_wanted(piece, data, i) : 0xff;

	ret = f50d_set_mode(chip, F50D_MODE_OTP | F50D_ECC_EN);
	if (ret)
		return ret;

	chip->otp.programs[piece.page]++;
	ret = f50d_program(chip, F50D_OTP_FIRST_ROW + piece.page, &req);
	if (ret == F50D_FAILED) {
		dev_err(chip->dev, "the chip failed to program OTP page %u\n", piece.page);
		return -EIO;
	}
	if (ret || !(sectors & F50D_OTP_UNFINISHED))
		return ret;

	return f50d_otp_read_intact(chip, piece.page);
}

/* Fills in the sectors to program in each page. Returns whether there are any, or an error. */
static int f50d_otp_plan(struct f50d *chip, unsigned int to, size_t len, const u8 *buf, u16 *plan)
{
	struct f50d_otp_piece piece;
	bool any = false;
	size_t done;
	int ret;

	for (done = 0; done < len; done += piece.len) {
		piece = f50d_otp_piece(to + done, len - done);
		ret = f50d_otp_missing(chip, piece, buf + done);
		if (ret < 0)
			return ret;
		if (ret && chip->otp.programs[piece.page] >= F50D_NOP) {
			dev_err(chip->dev, "OTP page %u may have had the %u writes that it takes\n",
				piece.page, F50D_NOP);
			return -EROFS;
		}

		plan[piece.page] = ret;
		any |= ret;
	}

	return any;
}

static int f50d_otp_refuse_overflow(struct f50d *chip)
{
	dev_err(chip->dev, "the OTP area ends after %u bytes\n", F50D_OTP_SIZE);
	return -ENOSPC;
}

/**
 * f50d_otp_store() - make the OTP hold some data
 * @chip: the chip
 * @to: where it goes
 * @len: its length
 * @buf: the data
 * @whole: it is a whole file, and not perhaps one of flash_otp_write's pieces
 *
 * Nothing is programmed unless all of it can be, each page at most once, and no
 * sector that holds its share already.
 *
 * Return: 0 or an error.
 */
int f50d_otp_store(struct f50d *chip, unsigned int to, size_t len, const u8 *buf, bool whole)
{
	struct f50d_otp_piece piece;
	u16 plan[F50D_OTP_PAGES];
	size_t done;
	int ret;

	if (f50d_otp_clip(to, len) != len)
		return f50d_otp_refuse_overflow(chip);

	ret = f50d_otp_plan(chip, to, len, buf, plan);
	if (ret <= 0)
		return ret;

	ret = f50d_otp_locked(chip);
	if (ret > 0) {
		dev_err(chip->dev, "the OTP area is locked\n");
		return -EROFS;
	}
	if (!ret && !whole && f50d_otp_may_go_on(to, len, buf))
		ret = f50d_otp_check_rest(chip, to);

	for (done = 0; done < len && !ret; done += piece.len) {
		piece = f50d_otp_piece(to + done, len - done);
		if (plan[piece.page])
			ret = f50d_otp_program(chip, piece, buf + done, plan[piece.page]);
	}

	return ret;
}

static int f50d_otp_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen,
			  compat_otp_const u8 *buf)
{
	size_t inside = f50d_otp_clip(to, len);
	struct f50d *chip = mtd_to_f50d(mtd);
	int ret;

	/* flash_otp_write pads its data, and the padding may hang over the end. */
	if (!inside || memchr_inv(buf + inside, 0xff, len - inside))
		return f50d_otp_refuse_overflow(chip);

	ret = f50d_get(chip);
	if (ret)
		return ret;

	ret = f50d_otp_store(chip, to, inside, buf, false);
	if (!ret)
		*retlen = len;
	return f50d_put(chip, ret);
}

static int f50d_otp_lock(struct mtd_info *mtd, loff_t from, size_t len)
{
	struct f50d *chip = mtd_to_f50d(mtd);
	int ret;

	if (from || len != F50D_OTP_SIZE) {
		dev_err(chip->dev, "the OTP area locks as a whole: give offset 0 and size %u\n",
			F50D_OTP_SIZE);
		return -EINVAL;
	}

	ret = f50d_get(chip);
	if (ret)
		return ret;

	ret = f50d_set_protect_bit(chip, F50D_MODE_OTP_LOCK, "lock the OTP area");
	return f50d_put(chip, ret);
}

void f50d_otp_attach(struct f50d *chip)
{
	struct mtd_info *mtd = spinand_to_mtd(chip->spinand);

	mtd->_get_user_prot_info = f50d_otp_info;
	mtd->_read_user_prot_reg = f50d_otp_read;
	mtd->_write_user_prot_reg = f50d_otp_write;
	mtd->_lock_user_prot_reg = f50d_otp_lock;
}
