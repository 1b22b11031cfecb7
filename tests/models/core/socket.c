// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lets a case add device-tree overlays to the running board and take them away
 * again, last first.
 */
#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "flashsim.h"

static int overlays[16];
static unsigned int depth;

int sim_plug(const void *fdt, size_t len)
{
	int ret;

	if (depth == ARRAY_SIZE(overlays))
		return -ENOSPC;

#ifdef HAVE_OVERLAY_BASE
	ret = of_overlay_fdt_apply(fdt, len, &overlays[depth], NULL);
#else
	ret = of_overlay_fdt_apply(fdt, len, &overlays[depth]);
#endif
	if (!ret)
		depth++;
	return ret;
}

/* One write is one whole overlay. */
static ssize_t plug_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	void *fdt;
	int ret;

	fdt = memdup_user(buf, len);
	if (IS_ERR(fdt))
		return PTR_ERR(fdt);

	ret = sim_plug(fdt, len);
	kfree(fdt);
	return ret ?: len;
}

static ssize_t unplug_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	if (!depth)
		return -ENOENT;
	return of_overlay_remove(&overlays[--depth]) ?: len;
}

static const struct file_operations plug_fops = {
	.write = plug_write,
};

static const struct file_operations unplug_fops = {
	.write = unplug_write,
};

void sim_socket_init(struct dentry *root)
{
	debugfs_create_file("plug", 0200, root, NULL, &plug_fops);
	debugfs_create_file("unplug", 0200, root, NULL, &unplug_fops);
}
