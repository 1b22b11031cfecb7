// SPDX-License-Identifier: GPL-2.0-only
/*
 * "Volatile Block Protection": BP3-0 and TB lock nothing, everything, or 2, 4,
 * ... 1024 blocks at one end of the chip. BRWD with WP#, or LOT_EN, freeze them.
 *
 * Any part of such a range can be unlocked. The chip then keeps the largest range
 * that still fits, and the driver guards the rest.
 */
#include <linux/bitfield.h>
#include <linux/of.h>

#include "f50d4g41xb.h"

#define F50D_RANGE_BITS		(F50D_BP | F50D_TB)
#define F50D_BP_HALF		10
#define F50D_RANGE_NAME_SIZE	sizeof("blocks 2047-2047")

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

static bool f50d_range_contains(struct f50d_range outer, struct f50d_range inner)
{
	return outer.start <= inner.start && inner.end <= outer.end;
}

static bool f50d_range_within(struct f50d_range range, const unsigned long *blocks)
{
	return find_next_zero_bit(blocks, range.end, range.start) >= range.end;
}

/* The blocks that these bytes touch */
static struct f50d_range f50d_bytes_to_range(u32 offset, u32 len)
{
	return (struct f50d_range){
		offset / F50D_BLOCK_SIZE, DIV_ROUND_UP(offset + len, F50D_BLOCK_SIZE)
	};
}

static bool f50d_whole_blocks(u64 offset, u64 len)
{
	return IS_ALIGNED(offset | len, F50D_BLOCK_SIZE) &&
	       offset + len <= (u64)F50D_BLOCKS * F50D_BLOCK_SIZE;
}

static const char *f50d_range_name(char *buf, struct f50d_range range)
{
	if (!f50d_range_size(range))
		return "nothing";

	scnprintf(buf, F50D_RANGE_NAME_SIZE, "blocks %u-%u", range.start, range.end - 1);
	return buf;
}

static bool f50d_block_locked(const struct f50d *chip, unsigned int block)
{
	struct f50d_range range = f50d_locked_range(chip->lock);

	return (block >= range.start && block < range.end) || test_bit(block, chip->locks.soft) ||
	       test_bit(block, chip->locks.permanent);
}

/* Returns -EROFS if @block must not be programmed or erased. */
int f50d_check_unlocked(struct f50d *chip, unsigned int block)
{
	if (!f50d_block_locked(chip, block))
		return 0;

	dev_err_ratelimited(chip->dev, "block %u is locked\n", block);
	return -EROFS;
}

static void f50d_set_range(unsigned long *blocks, struct f50d_range range)
{
	bitmap_set(blocks, range.start, f50d_range_size(range));
}

static void f50d_clear_range(unsigned long *blocks, struct f50d_range range)
{
	bitmap_clear(blocks, range.start, f50d_range_size(range));
}

/* Fills @blocks with those that are locked, by the chip or by the driver. */
void f50d_locked_blocks(const struct f50d *chip, unsigned long *blocks)
{
	bitmap_or(blocks, chip->locks.soft, chip->locks.permanent, F50D_BLOCKS);
	f50d_set_range(blocks, f50d_locked_range(chip->lock));
}

/* The same, for those that the chip itself refuses to change */
void f50d_enforced_blocks(const struct f50d *chip, unsigned long *blocks)
{
	bitmap_copy(blocks, chip->locks.permanent, F50D_BLOCKS);
	f50d_set_range(blocks, f50d_locked_range(chip->lock));
}

/* How many blocks of @range are not locked permanently */
static unsigned int f50d_range_gain(const struct f50d *chip, struct f50d_range range)
{
	return f50d_range_size(range) - bitmap_weight(chip->locks.permanent, range.end) +
	       bitmap_weight(chip->locks.permanent, range.start);
}

/* Returns the BP and TB bits of the range within @blocks that protects the most. */
static u8 f50d_setting_within(const struct f50d *chip, const unsigned long *blocks)
{
	struct f50d_range range;
	unsigned int most = 0;
	u8 bits, best = 0;

	/* Downwards to meet the power-up value first, and the bottom before the top. */
	for (bits = F50D_RANGE_BITS; bits; bits -= F50D_TB) {
		range = f50d_locked_range(bits);
		if (f50d_range_gain(chip, range) > most && f50d_range_within(range, blocks)) {
			most = f50d_range_gain(chip, range);
			best = bits;
		}
	}

	return best;
}

/* Returns the smallest range that holds all of @blocks, of which there are some. */
static struct f50d_range f50d_range_around(const unsigned long *blocks)
{
	struct f50d_range range, best = { 0, F50D_BLOCKS }, hull = {
		find_first_bit(blocks, F50D_BLOCKS), find_last_bit(blocks, F50D_BLOCKS) + 1
	};
	u8 bits;

	for (bits = F50D_RANGE_BITS; bits; bits -= F50D_TB) {
		range = f50d_locked_range(bits);
		if (f50d_range_contains(range, hull) &&
		    f50d_range_size(range) < f50d_range_size(best))
			best = range;
	}

	return best;
}

/* Whether the chip can protect just @blocks, which include the permanently locked ones. */
static bool f50d_is_range(const struct f50d *chip, const unsigned long *blocks)
{
	return f50d_range_gain(chip, f50d_locked_range(f50d_setting_within(chip, blocks))) ==
	       bitmap_weight(blocks, F50D_BLOCKS) -
	       bitmap_weight(chip->locks.permanent, F50D_BLOCKS);
}

static int f50d_refuse_unaligned(struct f50d *chip, const char *level, u64 ofs, u64 len)
{
	dev_printk(level, chip->dev,
		   "cannot lock or unlock %#llx bytes at %#llx: not whole blocks of the chip\n",
		   len, ofs);
	return -EINVAL;
}

/* @wanted is what would be locked with @request, and is no range of the chip. */
static int f50d_refuse_range(struct f50d *chip, const char *level, struct f50d_range request,
			     const unsigned long *wanted)
{
	char names[3][F50D_RANGE_NAME_SIZE];

	dev_printk(level, chip->dev,
		   "cannot lock exactly %s; the nearest is to have %s or %s locked\n",
		   f50d_range_name(names[0], request),
		   f50d_range_name(names[1], f50d_locked_range(f50d_setting_within(chip, wanted))),
		   f50d_range_name(names[2], f50d_range_around(wanted)));
	return -EINVAL;
}

enum f50d_freeze f50d_frozen(const struct f50d *chip)
{
	if (chip->cfg & F50D_LOT_EN)
		return F50D_FREEZE_TIGHT;
	return chip->lock & F50D_BRWD ? F50D_FREEZE_WP : F50D_FREEZE_NONE;
}

static const char * const f50d_freeze_names[] = {
	[F50D_FREEZE_NONE] = "",
	[F50D_FREEZE_WP] = "while WP# is low",
	[F50D_FREEZE_TIGHT] = "until the next power cycle",
};

static int f50d_refuse_frozen(struct f50d *chip)
{
	dev_err(chip->dev, "cannot change the block lock: it is frozen %s\n",
		f50d_freeze_names[f50d_frozen(chip)]);
	return -EROFS;
}

static int f50d_check_lockable(struct f50d *chip, struct f50d_lock lock)
{
	if (!chip->late_writes || (!lock.bits && !lock.tight))
		return 0;

	dev_err(chip->dev, "cannot lock blocks: the controller's register writes land late\n");
	return -EOPNOTSUPP;
}

/* The chip may be frozen, so chip->lock says what came of it. */
static int f50d_apply_lock(struct f50d *chip, struct f50d_lock lock)
{
	chip->wanted = lock;
	chip->stale = true;
	return f50d_begin(chip);
}

static int f50d_change_lock(struct f50d *chip, u8 mask, u8 bits, bool tight)
{
	struct f50d_lock before = chip->wanted, lock = { (chip->lock & ~mask) | bits, tight };
	int ret;

	ret = f50d_check_lockable(chip, lock);
	if (ret)
		return ret;

	ret = f50d_apply_lock(chip, lock);
	if (!ret && chip->lock != lock.bits)
		ret = f50d_refuse_frozen(chip);
	if (ret)
		chip->wanted = before;
	return ret;
}

static unsigned int f50d_count_locked(const struct f50d *chip, struct f50d_range range)
{
	unsigned int block, count = 0;

	for (block = range.start; block < range.end; block++)
		count += f50d_block_locked(chip, block);
	return count;
}

static int f50d_set_locked(struct f50d *chip, const unsigned long *blocks)
{
	DECLARE_BITMAP(now, F50D_BLOCKS);
	int ret;

	f50d_locked_blocks(chip, now);
	if (bitmap_equal(now, blocks, F50D_BLOCKS))
		return 0;
	if (f50d_frozen(chip) == F50D_FREEZE_TIGHT)
		return f50d_refuse_frozen(chip);

	ret = f50d_change_lock(chip, F50D_RANGE_BITS, f50d_setting_within(chip, blocks), false);
	if (ret)
		return ret;

	bitmap_andnot(chip->locks.soft, blocks, chip->locks.permanent, F50D_BLOCKS);
	f50d_clear_range(chip->locks.soft, f50d_locked_range(chip->lock));
	return 0;
}

/*
 * The driver alone guards nothing but parts of a range that the chip has held. Else
 * fw_setenv would leave its blocks locked on a board that never asked for a lock.
 */
static int f50d_lock(struct f50d *chip, loff_t ofs, u64 len)
{
	struct f50d_range request = f50d_bytes_to_range(ofs, len);
	bool again = f50d_range_contains(chip->locks.span, request);
	DECLARE_BITMAP(wanted, F50D_BLOCKS);
	bool whole = f50d_whole_blocks(ofs, len);
	int ret;

	if (whole && f50d_count_locked(chip, request) == f50d_range_size(request))
		return 0;

	f50d_locked_blocks(chip, wanted);
	f50d_set_range(wanted, request);
	if (!whole || (!again && !f50d_is_range(chip, wanted))) {
		const char *level = KERN_ERR;

		/* The chip locks no single block, which fw_setenv asks for at every save. */
		if (len <= F50D_BLOCK_SIZE) {
			if (chip->locks.explained)
				return -EINVAL;
			chip->locks.explained = true;
			level = KERN_INFO;
		}

		return whole ? f50d_refuse_range(chip, level, request, wanted) :
			       f50d_refuse_unaligned(chip, level, ofs, len);
	}

	ret = f50d_set_locked(chip, wanted);
	if (ret)
		return ret;

	if (!again)
		chip->locks.span = f50d_locked_range(chip->lock);
	return 0;
}

static int f50d_unlock(struct f50d *chip, loff_t ofs, u64 len)
{
	struct f50d_range request = f50d_bytes_to_range(ofs, len);
	DECLARE_BITMAP(wanted, F50D_BLOCKS);
	int ret;

	if (!f50d_whole_blocks(ofs, len) && f50d_count_locked(chip, request))
		return f50d_refuse_unaligned(chip, KERN_ERR, ofs, len);

	f50d_locked_blocks(chip, wanted);
	f50d_clear_range(wanted, request);
	bitmap_or(wanted, wanted, chip->locks.permanent, F50D_BLOCKS);
	ret = f50d_set_locked(chip, wanted);
	if (ret)
		return ret;

	/* Permanently locked blocks need not be part of the request. */
	bitmap_copy(wanted, chip->locks.permanent, F50D_BLOCKS);
	f50d_set_range(wanted, request);
	if (f50d_range_within(chip->locks.span, wanted))
		chip->locks.span = (struct f50d_range){ 0, 0 };
	if (!f50d_count_locked(chip, request))
		return 0;

	dev_err(chip->dev, "unlocked all but the permanently locked blocks %*pbl\n",
		F50D_PERMANENT_BLOCKS, chip->locks.permanent);
	return -EROFS;
}

static int f50d_mtd_lock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct f50d *chip = mtd_to_f50d(mtd);
	int ret;

	ret = f50d_get_locks(chip);
	if (ret)
		return ret;

	return f50d_put(chip, f50d_lock(chip, ofs, len));
}

static int f50d_mtd_unlock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct f50d *chip = mtd_to_f50d(mtd);
	int ret;

	ret = f50d_get_locks(chip);
	if (ret)
		return ret;

	return f50d_put(chip, f50d_unlock(chip, ofs, len));
}

/* As for SPI NOR, a range is locked if all of it is. */
static int f50d_mtd_is_locked(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct f50d_range range = f50d_bytes_to_range(ofs, len);
	struct f50d *chip = mtd_to_f50d(mtd);
	int ret;

	ret = f50d_get_locks(chip);
	if (ret)
		return ret;

	return f50d_put(chip, f50d_count_locked(chip, range) == f50d_range_size(range));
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

	if (how == F50D_FREEZE_TIGHT)
		ret = f50d_change_lock(chip, 0, 0, true);
	else if (f50d_frozen(chip) == F50D_FREEZE_TIGHT)
		ret = f50d_refuse_frozen(chip);
	else
		ret = f50d_change_lock(chip, F50D_BRWD, how == F50D_FREEZE_WP ? F50D_BRWD : 0,
				       false);

	if (!ret && how != F50D_FREEZE_NONE && !bitmap_empty(chip->locks.soft, F50D_BLOCKS))
		dev_warn(chip->dev, "the chip does not protect blocks %*pbl, only the driver does\n",
			 F50D_BLOCKS, chip->locks.soft);

	return f50d_put(chip, ret);
}

/* Returns the BP and TB bits that the board asks for, or an error. */
static int f50d_parse_locked_range(struct f50d *chip)
{
	struct device_node *np = chip->dev->of_node;
	DECLARE_BITMAP(wanted, F50D_BLOCKS) = { };
	struct f50d_range request;
	u32 cells[2];

	if (!of_find_property(np, "esmt,locked-range", NULL))
		return 0;

	if (of_property_read_variable_u32_array(np, "esmt,locked-range", cells, 2, 2) < 0) {
		dev_err(chip->dev, "esmt,locked-range must be an offset and a size\n");
		return -EINVAL;
	}

	if (!f50d_whole_blocks(cells[0], cells[1]))
		return f50d_refuse_unaligned(chip, KERN_ERR, cells[0], cells[1]);

	request = f50d_bytes_to_range(cells[0], cells[1]);
	f50d_set_range(wanted, request);
	if (!f50d_is_range(chip, wanted))
		return f50d_refuse_range(chip, KERN_ERR, request, wanted);

	return f50d_setting_within(chip, wanted);
}

/* Takes the chip from the lock that it has to the board's in one write. */
int f50d_lock_init(struct f50d *chip)
{
	struct device_node *np = chip->dev->of_node;
	struct f50d_lock lock;
	int ret;

	ret = f50d_parse_locked_range(chip);
	if (ret < 0)
		return ret;

	lock.bits = ret;
	lock.tight = of_property_read_bool(np, "esmt,lock-tight");
	if (of_property_read_bool(np, "esmt,lock-wp")) {
		ret = f50d_check_wp_pin(chip);
		if (ret)
			return ret;
		lock.bits |= F50D_BRWD;
	}

	/* The board still has to boot. */
	if (f50d_check_lockable(chip, lock))
		lock = (struct f50d_lock){ };

	ret = f50d_apply_lock(chip, lock);
	if (ret)
		return ret;

	if ((chip->lock ^ lock.bits) & F50D_RANGE_BITS)
		dev_warn(chip->dev, "the block lock was frozen before the probe, and stays as it is\n");

	/* What a boot loader has frozen comes back after a loss of power. */
	if (!chip->late_writes)
		chip->wanted = (struct f50d_lock){ chip->lock, chip->cfg & F50D_LOT_EN };
	return f50d_end(chip, 0);
}

void f50d_lock_attach(struct f50d *chip)
{
	struct f50d_range range = f50d_locked_range(chip->lock);
	struct mtd_info *mtd = spinand_to_mtd(chip->spinand);
	char name[F50D_RANGE_NAME_SIZE];

	chip->locks.span = range;
	mtd->_lock = f50d_mtd_lock;
	mtd->_unlock = f50d_mtd_unlock;
	mtd->_is_locked = f50d_mtd_is_locked;

	if (f50d_frozen(chip) || f50d_range_size(range))
		dev_info(chip->dev, "%s locked%s%s\n", f50d_range_name(name, range),
			 f50d_frozen(chip) ? ", frozen " : "",
			 f50d_freeze_names[f50d_frozen(chip)]);
}
