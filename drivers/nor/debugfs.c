// SPDX-License-Identifier: GPL-2.0-only
/* A file for each chip that shows how it was bound, and which fast paths are on. */
#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "f49l800.h"
#include "params.h"

static struct dentry *f49l800_debugfs_dir;

static int f49l800_status_show(struct seq_file *s, void *unused)
{
	const struct f49l800 *chip = s->private;
	const char *why = f49l800_why_no_erase_suspend(chip);

	seq_printf(s, "part: %s\n", chip->part->name);
	seq_puts(s, "bound: name\n");
	if (why)
		seq_printf(s, "erase-suspend: off, %s\n", why);
	else
		seq_puts(s, "erase-suspend: on\n");

	return 0;
}

static ssize_t f49l800_status_write(struct file *file, const char __user *buf, size_t len,
				    loff_t *pos)
{
	return f49l800_pause(file_inode(file)->i_private, buf, len) ?: len;
}

DEFINE_STATE_FILE(f49l800_status);

void f49l800_debugfs_add(struct f49l800 *chip)
{
	struct map_info *map = chip->map;
	struct dentry *taken;
	char *name;

	/* physmap gives all its windows one name. */
	taken = debugfs_lookup(map->name, f49l800_debugfs_dir);
	if (IS_ERR_OR_NULL(taken)) {
		name = kstrdup(map->name, GFP_KERNEL);
	} else {
		name = kasprintf(GFP_KERNEL, "%s@%llx", map->name, (u64)map->phys);
		dput(taken);
	}
	if (!name)
		return;

	chip->debugfs = debugfs_create_file(name, 0644, f49l800_debugfs_dir, chip,
					    &f49l800_status_fops);
	kfree(name);
}

void f49l800_debugfs_remove(struct f49l800 *chip)
{
	debugfs_remove(chip->debugfs);
}

void f49l800_debugfs_init(void)
{
	f49l800_debugfs_dir = debugfs_create_dir("f49l800", NULL);
}

void f49l800_debugfs_exit(void)
{
	debugfs_remove(f49l800_debugfs_dir);
}
