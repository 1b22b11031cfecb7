// SPDX-License-Identifier: GPL-2.0-only
/* A file for each chip: how it is bound, its view of the markers, and its fast paths. */
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "f50d4g41xb.h"
#include "params.h"

static struct dentry *f50d_debugfs_root;

/* Returns why @path is not in use, or NULL. */
static const char *f50d_why_off(const struct f50d *chip, enum f50d_fast_path path)
{
	if (f50d_disabled(path))
		return "by disable=";
	if (chip->paused & BIT(path))
		return "paused";

	switch (path) {
	case F50D_CONTINUOUS_READ:
		if (chip->cont.min)
			return NULL;
		return chip->cont.off ?: "it gains nothing on this controller at this clock";
	case F50D_WIDE_TRANSFERS:
		if (chip->xfer.read.data.buswidth > 1 || chip->xfer.load.data.buswidth > 1)
			return NULL;
		return "the bus allows only one lane at this clock";
	default:
		return f50d_has_on_die_ecc(chip) ? NULL : "it needs the on-die ECC";
	}
}

static int f50d_state_show(struct seq_file *s, void *unused)
{
	struct f50d *chip = s->private;
	enum f50d_fast_path path;
	const char *why;

	mutex_lock(&chip->spinand->lock);
	seq_puts(s, "part: F50D4G41XB\n");
	seq_printf(s, "bound: %s\n", chip->named ? "name" : "ID");
	seq_printf(s, "markers: %s\n", chip->named ? "datasheet" : markers_name(f50d_markers()));
	seq_printf(s, "extra-markers-heeded: %*pbl\n", F50D_BLOCKS, chip->bbm.heeded);
	seq_printf(s, "extra-markers-ignored: %*pbl\n", F50D_BLOCKS, chip->bbm.ignored);

	for (path = 0; path < F50D_FAST_PATHS; path++) {
		why = f50d_why_off(chip, path);
		seq_printf(s, "%s: ", f50d_fast_path_names[path]);
		if (why)
			seq_printf(s, "off, %s\n", why);
		else if (path == F50D_CONTINUOUS_READ && !chip->cont.verified)
			seq_puts(s, "on, not tested yet\n");
		else
			seq_puts(s, "on\n");
	}
	mutex_unlock(&chip->spinand->lock);
	return 0;
}

static ssize_t f50d_state_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	static const struct word_param names = { .words = f50d_fast_path_names };
	long paths = word_param_from_user(&names, buf, len);
	struct f50d *chip = file_inode(file)->i_private;
	enum f50d_fast_path path;

	if (paths < 0)
		return paths;

	mutex_lock(&chip->spinand->lock);
	if (paths & BIT(F50D_WIDE_TRANSFERS) && chip->cont.op.data.buswidth > 1)
		paths |= BIT(F50D_CONTINUOUS_READ);

	chip->paused = 0;
	for (path = 0; path < F50D_FAST_PATHS; path++)
		if (!f50d_why_off(chip, path))
			chip->paused |= paths & BIT(path);
	chip->cached.valid = false;
	mutex_unlock(&chip->spinand->lock);

	return len;
}

DEFINE_STATE_FILE(f50d_state);

void f50d_debugfs_add(struct f50d *chip)
{
	chip->debugfs = debugfs_create_file(dev_name(chip->dev), 0644, f50d_debugfs_root, chip,
					    &f50d_state_fops);
}

void f50d_debugfs_remove(struct f50d *chip)
{
	debugfs_remove(chip->debugfs);
}

void f50d_debugfs_register(void)
{
	f50d_debugfs_root = debugfs_create_dir(KBUILD_MODNAME, NULL);
}

void f50d_debugfs_unregister(void)
{
	debugfs_remove(f50d_debugfs_root);
}
