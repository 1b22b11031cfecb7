// SPDX-License-Identifier: GPL-2.0-only
/* What MTD has no call for, in the directory f50d4g41xb of the SPI device. */
#include <linux/string.h>
#include <linux/sysfs.h>

#include "f50d4g41xb.h"

static const char * const f50d_freeze_words[] = {
	[F50D_FREEZE_NONE] = "none",
	[F50D_FREEZE_WP] = "wp",
	[F50D_FREEZE_TIGHT] = "tight",
};

static struct f50d *dev_to_f50d(struct device *dev)
{
	struct spinand_device *spinand = spi_mem_get_drvdata(dev_get_drvdata(dev));

	return spinand->priv;
}

static ssize_t unique_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct f50d *chip = dev_to_f50d(dev);

	if (!chip->has_modes)
		return -EOPNOTSUPP;
	if (!chip->identity.size)
		return -EBADMSG;
	return sysfs_emit(buf, "%*phN\n", F50D_UNIQUE_ID_SIZE, chip->identity.bytes);
}
static DEVICE_ATTR_RO(unique_id);

static ssize_t f50d_show_blocks(struct device *dev, char *buf,
				void (*fill)(const struct f50d *chip, unsigned long *blocks))
{
	struct f50d *chip = dev_to_f50d(dev);
	DECLARE_BITMAP(blocks, F50D_BLOCKS);
	int ret;

	ret = f50d_get_locks(chip);
	if (ret)
		return ret;

	fill(chip, blocks);
	return f50d_put(chip, sysfs_emit(buf, "%*pbl\n", F50D_BLOCKS, blocks));
}

static ssize_t protected_blocks_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return f50d_show_blocks(dev, buf, f50d_locked_blocks);
}
static DEVICE_ATTR_RO(protected_blocks);

static ssize_t chip_protected_blocks_show(struct device *dev, struct device_attribute *attr,
					  char *buf)
{
	return f50d_show_blocks(dev, buf, f50d_enforced_blocks);
}
static DEVICE_ATTR_RO(chip_protected_blocks);

static ssize_t lock_freeze_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct f50d *chip = dev_to_f50d(dev);
	int ret;

	ret = f50d_get(chip);
	if (ret)
		return ret;

	ret = sysfs_emit(buf, "%s\n", f50d_freeze_words[f50d_frozen(chip)]);
	return f50d_put(chip, ret);
}

static ssize_t lock_freeze_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t len)
{
	int how = sysfs_match_string(f50d_freeze_words, buf);

	if (how < 0) {
		dev_err(dev, "lock_freeze takes none, wp or tight\n");
		return how;
	}

	return f50d_freeze(dev_to_f50d(dev), how) ?: len;
}
static DEVICE_ATTR_RW(lock_freeze);

static ssize_t permanent_lock_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct f50d *chip = dev_to_f50d(dev);
	int ret;

	if (!chip->has_modes)
		return -EOPNOTSUPP;

	ret = f50d_get_locks(chip);
	if (ret)
		return ret;

	ret = sysfs_emit(buf, "%*pbl\n", F50D_PERMANENT_BLOCKS, chip->locks.permanent);
	return f50d_put(chip, ret);
}

/* The text must be just as it would be shown, so that no slip is taken for a range. */
static ssize_t permanent_lock_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t len)
{
	unsigned int first = 0, last = 0;
	char canonical[24] = "";

	if (sscanf(buf, "%u-%u", &first, &last) == 2)
		snprintf(canonical, sizeof(canonical), "%u-%u", first, last);
	if (!*canonical || !sysfs_streq(buf, canonical)) {
		dev_err(dev, "permanent_lock takes the first and the last block, such as 0-3\n");
		return -EINVAL;
	}

	return f50d_permanent_lock(dev_to_f50d(dev), first, last) ?: len;
}
static DEVICE_ATTR_RW(permanent_lock);

static ssize_t f50d_show_protect_bit(struct device *dev, char *buf, u8 mode)
{
	struct f50d *chip = dev_to_f50d(dev);
	int ret;

	ret = f50d_get_modes(chip);
	if (ret)
		return ret;

	ret = f50d_read_protect_bit(chip, mode, 0);
	return f50d_put(chip, ret < 0 ? ret : sysfs_emit(buf, "%d\n", ret));
}

static ssize_t permanent_lock_disabled_show(struct device *dev, struct device_attribute *attr,
					    char *buf)
{
	return f50d_show_protect_bit(dev, buf, F50D_MODE_PROTECT_DISABLE);
}

static ssize_t permanent_lock_disabled_store(struct device *dev, struct device_attribute *attr,
					     const char *buf, size_t len)
{
	if (!sysfs_streq(buf, "forever")) {
		dev_err(dev, "permanent_lock_disabled takes the word forever\n");
		return -EINVAL;
	}

	return f50d_permanent_disable(dev_to_f50d(dev)) ?: len;
}
static DEVICE_ATTR_ADMIN_RW(permanent_lock_disabled);

static ssize_t otp_buffer_write(struct file *file, struct kobject *kobj,
				compat_bin_const struct bin_attribute *attr, char *buf,
				loff_t offset, size_t len)
{
	return f50d_otp_fill_buffer(dev_to_f50d(kobj_to_dev(kobj)), offset, buf, len) ?: len;
}
static BIN_ATTR_WO(otp_buffer, F50D_OTP_SIZE);

/* The ticket of the next file that comes to otp_buffer */
static ssize_t otp_write_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_f50d(dev)->otp.ticket) + 1);
}

/* With a leading zero, a number is octal to some and decimal to others. */
static bool f50d_parse_number(const char *word, unsigned int *value)
{
	unsigned int decimal;

	return !kstrtouint(word, 0, value) && (kstrtouint(word, 10, &decimal) || decimal == *value);
}

static ssize_t otp_write_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t len)
{
	unsigned int numbers[3];
	int count, i = 0;
	char **words;

	words = argv_split(GFP_KERNEL, buf, &count);
	if (!words)
		return -ENOMEM;

	while (i < count && i < ARRAY_SIZE(numbers) && f50d_parse_number(words[i], &numbers[i]))
		i++;
	argv_free(words);
	if (count < 2 || i < count) {
		dev_err(dev, "otp_write takes an offset, the length of the file in otp_buffer and its ticket, in decimal without a leading zero or in hexadecimal\n");
		return -EINVAL;
	}

	return f50d_otp_write_buffer(dev_to_f50d(dev), numbers[0], numbers[1],
				     count > 2 ? &numbers[2] : NULL) ?: len;
}
static DEVICE_ATTR_ADMIN_RW(otp_write);

static ssize_t otp_locked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return f50d_show_protect_bit(dev, buf, F50D_MODE_OTP_LOCK);
}
static DEVICE_ATTR_ADMIN_RO(otp_locked);

static struct attribute *f50d_attrs[] = {
	&dev_attr_unique_id.attr,
	&dev_attr_protected_blocks.attr,
	&dev_attr_chip_protected_blocks.attr,
	&dev_attr_lock_freeze.attr,
	&dev_attr_permanent_lock.attr,
	&dev_attr_permanent_lock_disabled.attr,
	&dev_attr_otp_write.attr,
	&dev_attr_otp_locked.attr,
	NULL
};

static compat_bin_const struct bin_attribute *f50d_bin_attrs[] = {
	&bin_attr_otp_buffer,
	NULL
};

const struct attribute_group f50d_attr_group = {
	.name = "f50d4g41xb",
	.attrs = f50d_attrs,
	.bin_attrs = f50d_bin_attrs,
};
