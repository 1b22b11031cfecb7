// SPDX-License-Identifier: GPL-2.0-only
/*
 * "Volatile Block Protection": BP3-0 and TB lock nothing, everything, or 2, 4,
 * ... 1024 blocks at one end of the chip. BRWD with WP#, or LOT_EN, freeze them.
 */
#include <linux/bitfield.h>
#include <linux/minmax.h>
#include <linux/of.h>

#include "f50d4g41xb.h"

#define F50D_RANGE_BITS		(F50D_BP | F50D_TB)
#define F50D_BP_HALF		10
#define F50D_RANGE_NAME_SIZE	sizeof("blocks 2047-2047")

/* Blocks from @start up to, but without, @end */
struct f50d_range {
	unsigned int start, end;
};

static struct f50d_range f50d_locked_range(u8 lock)
{
	unsigned int bp = FIELD_GET(F50D_BP, lock);

	if (!bp)
		return (struct f50d_range){ 0, 0 };
	if (bp > F50D_BP_HALF)
		return (struct f50d_range){ 0, F50D_BLOCKS };
	if (lock & F50D_TB)
		return (struct f50d_range){ 0, BIT(bp) };
	return (struct f50d_range){ F50D_BLOCKS - BIT(bp), F50D_BLOCKS };
}

static unsigned int f50d_range_size(struct f50d_range range)
{
	return range.end > range.start ? range.end - range.start : 0;
}

static struct f50d_range f50d_overlap(struct f50d_range a, struct f50d_range b)
{
	return (struct f50d_range){ max(a.start, b.start), min(a.end, b.end) };
}

static const char *f50d_range_name(char *buf, struct f50d_range range)
{
	if (!f50d_range_size(range))
		return "nothing";

	scnprintf(buf, F50D_RANGE_NAME_SIZE, "blocks %u-%u", range.start, range.end - 1);
	return buf;
}

bool f50d_block_locked(const struct f50d *chip, unsigned int block)
{
	struct f50d_range range = f50d_locked_range(chip->lock);

	return (block >= range.start && block < range.end) ||
	       (block < F50D_PERMANENT_BLOCKS && test_bit(block, chip->permanent));
}

/* How many blocks of @within are locked once @request is added to @now, or taken from it. */
static unsigned int f50d_count_wanted(struct f50d_range within, struct f50d_range now,
				      struct f50d_range request, bool lock)
{
	now = f50d_overlap(now, within);
	request = f50d_overlap(request, within);

	return f50d_range_size(now) - f50d_range_size(f50d_overlap(now, request)) +
	       (lock ? f50d_range_size(request) : 0);
}

/* Returns the BP and TB bits that give exactly that, or logs the nearest and fails. */
static int f50d_find_setting(struct f50d *chip, struct f50d_range now, struct f50d_range request,
			     bool lock)
{
	struct f50d_range less = { 0, 0 }, more = { 0, F50D_BLOCKS }, range;
	unsigned int wanted = f50d_count_wanted(more, now, request, lock), common, size;
	char names[3][F50D_RANGE_NAME_SIZE];
	int bits;

	/* Downwards to meet the power-up value first; nothing locked is all zeroes. */
	if (!wanted)
		return 0;
	for (bits = F50D_RANGE_BITS; bits > 0; bits -= F50D_TB) {
		range = f50d_locked_range(bits);
		size = f50d_range_size(range);
		common = f50d_count_wanted(range, now, request, lock);

		if (common == size && common == wanted)
			return bits;
		if (common == size && size > f50d_range_size(less))
			less = range;
		if (common == wanted && size < f50d_range_size(more))
			more = range;
	}

	dev_err(chip->dev, "cannot %s exactly %s; the nearest is to have %s or %s locked\n",
		lock ? "lock" : "unlock", f50d_range_name(names[0], request),
		f50d_range_name(names[1], less), f50d_range_name(names[2], more));
	return -EINVAL;
}

static int f50d_bytes_to_range(struct f50d *chip, u64 offset, u64 len, struct f50d_range *range)
{
	if (!IS_ALIGNED(offset | len, F50D_BLOCK_SIZE) ||
	    offset + len > (u64)F50D_BLOCKS * F50D_BLOCK_SIZE) {
		dev_err(chip->dev, "cannot lock or unlock %#llx bytes at %#llx: not whole blocks of the chip\n",
			len, offset);
		return -EINVAL;
	}

	range->start = offset / F50D_BLOCK_SIZE;
	range->end = range->start + len / F50D_BLOCK_SIZE;
	return 0;
}

enum f50d_freeze f50d_frozen(const struct f50d *chip)
{
	if (chip->config & F50D_LOT_EN)
		return F50D_FREEZE_TIGHT;
	return chip->lock & F50D_BRWD ? F50D_FREEZE_WP : F50D_FREEZE_NONE;
}

static const char *f50d_freeze_name(const struct f50d *chip)
{
	return f50d_frozen(chip) == F50D_FREEZE_TIGHT ? "until the next power cycle" :
							"while WP# is low";
}

static int f50d_change_lock(struct f50d *chip, u8 mask, u8 bits)
{
	u8 value = (chip->lock & ~mask) | bits;
	int ret;

	ret = f50d_write_lock(chip, value);
	if (ret || chip->lock == value)
		return ret;

	dev_err(chip->dev, "cannot change the block lock: it is frozen %s\n",
		f50d_freeze_name(chip));
	return -EROFS;
}

static unsigned int f50d_count_locked(const struct f50d *chip, struct f50d_range range)
{
	unsigned int block, count = 0;

	for (block = range.start; block < range.end; block++)
		count += f50d_block_locked(chip, block);
	return count;
}

static int f50d_change_range(struct f50d *chip, struct f50d_range request, bool lock)
{
	int ret;

	if (f50d_count_locked(chip, request) == (lock ? f50d_range_size(request) : 0))
		return 0;

	ret = f50d_find_setting(chip, f50d_locked_range(chip->lock), request, lock);
	if (ret < 0)
		return ret;

	ret = f50d_change_lock(chip, F50D_RANGE_BITS, ret);
	if (ret || lock || !f50d_count_locked(chip, request))
		return ret;

	dev_err(chip->dev, "unlocked all but the permanently locked blocks %*pbl\n",
		F50D_PERMANENT_BLOCKS, chip->permanent);
	return -EROFS;
}

static int f50d_mtd_change(struct mtd_info *mtd, loff_t ofs, u64 len, bool lock)
{
	struct f50d *chip = mtd_to_f50d(mtd);
	struct f50d_range request;

	return f50d_bytes_to_range(chip, ofs, len, &request) ?: f50d_get(chip) ?:
	       f50d_put(chip, f50d_change_range(chip, request, lock));
}

static int f50d_mtd_lock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	return f50d_mtd_change(mtd, ofs, len, true);
}

static int f50d_mtd_unlock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	return f50d_mtd_change(mtd, ofs, len, false);
}

/* As for SPI NOR, a range is locked if all of it is. */
static int f50d_mtd_is_locked(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct f50d *chip = mtd_to_f50d(mtd);
	struct f50d_range range = {
		.start = (u32)ofs / F50D_BLOCK_SIZE,
		.end = DIV_ROUND_UP((u32)(ofs + len), F50D_BLOCK_SIZE),
	};

	return f50d_get(chip) ?:
	       f50d_put(chip, f50d_count_locked(chip, range) == f50d_range_size(range));
}

static int f50d_check_wp_pin(struct f50d *chip)
{
	if (!(chip->spinand->spimem->spi->mode &
	      (SPI_RX_QUAD | SPI_TX_QUAD | SPI_RX_OCTAL | SPI_TX_OCTAL)))
		return 0;

	dev_err(chip->dev, "WP# cannot freeze the lock while it is a data lane: use lock tight, or two lanes\n");
	return -EINVAL;
}

int f50d_freeze(struct f50d *chip, enum f50d_freeze how)
{
	int ret;

	if (how == F50D_FREEZE_WP) {
		ret = f50d_check_wp_pin(chip);
		if (ret)
			return ret;
	}

	ret = f50d_get(chip);
	if (ret)
		return ret;

	if (how == F50D_FREEZE_TIGHT) {
		chip->config |= F50D_LOT_EN;
		ret = f50d_set_mode(chip, F50D_ECC_EN);
	} else if (f50d_frozen(chip) == F50D_FREEZE_TIGHT) {
		dev_err(chip->dev, "cannot change the block lock: it is frozen %s\n",
			f50d_freeze_name(chip));
		ret = -EROFS;
	} else {
		ret = f50d_change_lock(chip, F50D_BRWD, how == F50D_FREEZE_WP ? F50D_BRWD : 0);
	}

	return f50d_put(chip, ret);
}

/* Returns the BP and TB bits that the board asks for, or an error. */
static int f50d_parse_locked_range(struct f50d *chip)
{
	struct device_node *np = chip->dev->of_node;
	struct f50d_range request, none = { 0, 0 };
	u32 cells[2];

	if (!of_find_property(np, "esmt,locked-range", NULL))
		return 0;

	if (of_property_read_variable_u32_array(np, "esmt,locked-range", cells, 2, 2) < 0) {
		dev_err(chip->dev, "esmt,locked-range must be an offset and a size\n");
		return -EINVAL;
	}

	return f50d_bytes_to_range(chip, cells[0], cells[1], &request) ?:
	       f50d_find_setting(chip, none, request, true);
}

/* Takes the chip from the lock that it has to the board's in one write. */
int f50d_lock_init(struct f50d *chip)
{
	struct device_node *np = chip->dev->of_node;
	int wanted, ret;
	u8 found;

	wanted = f50d_parse_locked_range(chip);
	if (wanted < 0)
		return wanted;

	if (of_property_read_bool(np, "esmt,lock-wp")) {
		ret = f50d_check_wp_pin(chip);
		if (ret)
			return ret;
		wanted |= F50D_BRWD;
	}

	if (of_property_read_bool(np, "esmt,lock-tight"))
		chip->config |= F50D_LOT_EN;

	ret = spinand_read_reg_op(chip->spinand, REG_BLOCK_LOCK, &found);
	if (ret)
		return ret;

	chip->lock = wanted;
	chip->stale = true;
	ret = f50d_begin(chip);
	if (ret)
		return ret;

	if ((chip->lock ^ wanted) & F50D_RANGE_BITS)
		dev_warn(chip->dev, "the block lock was frozen before the probe, and stays as it is\n");
	else if (found & F50D_BRWD && chip->lock != found)
		dev_info(chip->dev, "BRWD was set but WP# is high, so the block lock is set anew\n");
	return f50d_end(chip, 0);
}

void f50d_lock_attach(struct f50d *chip)
{
	struct f50d_range range = f50d_locked_range(chip->lock);
	struct mtd_info *mtd = spinand_to_mtd(chip->spinand);
	char name[F50D_RANGE_NAME_SIZE];

	mtd->_lock = f50d_mtd_lock;
	mtd->_unlock = f50d_mtd_unlock;
	mtd->_is_locked = f50d_mtd_is_locked;

	if (f50d_frozen(chip))
		dev_info(chip->dev, "%s locked, frozen %s\n", f50d_range_name(name, range),
			 f50d_freeze_name(chip));
	else if (f50d_range_size(range))
		dev_info(chip->dev, "%s locked\n", f50d_range_name(name, range));
}
