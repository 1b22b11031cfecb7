// SPDX-License-Identifier: GPL-2.0-only
/*
 * The list of chips, and the debugfs files through which a case makes, steers
 * and inspects them. Documentation/testing.md lists the commands.
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "flashsim.h"

#define MAX_LINE		256
#define MAX_REPORTS_OF_A_KIND	5

static DEFINE_MUTEX(list_lock);
static LIST_HEAD(families);
static LIST_HEAD(chips);
static struct dentry *root;

/* Chips live until the board is switched off, so a family never leaves. */
void sim_register_family(struct sim_family *family)
{
	mutex_lock(&list_lock);
	list_add(&family->list, &families);
	mutex_unlock(&list_lock);
}
EXPORT_SYMBOL_GPL(sim_register_family);

/* With no @family, of any. */
struct sim_chip *sim_find_name(const char *name, const struct sim_family *family)
{
	struct sim_chip *chip, *found = NULL;

	mutex_lock(&list_lock);
	list_for_each_entry(chip, &chips, list)
		if ((!family || chip->family == family) && !strcmp(chip->name, name))
			found = chip;
	mutex_unlock(&list_lock);

	return found;
}
EXPORT_SYMBOL_GPL(sim_find_name);

/* Returns the chip that the "sim,chip" property of @np names, or NULL. */
struct sim_chip *sim_find(const struct device_node *np, const struct sim_family *family)
{
	const char *name;

	return of_property_read_string(np, "sim,chip", &name) ? NULL : sim_find_name(name, family);
}
EXPORT_SYMBOL_GPL(sim_find);

void sim_power_on(struct sim_chip *chip)
{
	chip->cut_in = 0;
	chip->cut_at = SIM_NEVER;
	chip->family->power_on(chip);
}
EXPORT_SYMBOL_GPL(sim_power_on);

static unsigned long count(struct sim_chip *chip, const char *name, bool violation)
{
	struct sim_counter *c;

	/* Names are string constants; the same address spares the strcmp(). */
	for (c = chip->counters; c->name; c++)
		if (c->name == name)
			return ++c->count;
	for (c = chip->counters; c->name; c++)
		if (!strcmp(c->name, name))
			return ++c->count;

	if (WARN_ON_ONCE(c == &chip->counters[SIM_MAX_COUNTERS - 1]))
		return 0;
	*c = (struct sim_counter){ name, violation, 1 };
	return 1;
}

void sim_count(struct sim_chip *chip, const char *name)
{
	count(chip, name, false);
}
EXPORT_SYMBOL_GPL(sim_count);

void sim_violation(struct sim_chip *chip, const char *kind, const char *fmt, ...)
{
	struct va_format vaf = { .fmt = fmt };
	va_list args;

	if ((chip->cut_unseen && sim_is_cut(chip)) ||
	    count(chip, kind, true) > MAX_REPORTS_OF_A_KIND)
		return;

	va_start(args, fmt);
	vaf.va = &args;
	pr_err("flashsim %s: VIOLATION %s: %pV\n", chip->name, kind, &vaf);
	va_end(args);
}
EXPORT_SYMBOL_GPL(sim_violation);

static int counters_show(struct seq_file *s, void *unused)
{
	struct sim_chip *chip = s->private;
	struct sim_counter *c;

	seq_printf(s, "event powered %d\n", !sim_is_cut(chip));
	for (c = chip->counters; c->name; c++)
		if (c->count)
			seq_printf(s, "%s %s %lu\n", c->violation ? "violation" : "event",
				   c->name, c->count);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

int sim_command(struct sim_chip *chip, const char *line)
{
	int ret = chip->family->command(chip, line);
	struct sim_counter *c;
	char name[32];
	int on;

	if (ret == -ENOENT)
		ret = sim_trigger_command(chip, line);
	if (ret != -ENOENT)
		return ret;

	if (!strcmp(line, "power-on")) {
		sim_power_on(chip);
	} else if (!strcmp(line, "power-off")) {
		chip->cut_at = min(chip->cut_at, sim_now());
		sim_count(chip, "cut-in-idle");
	} else if (sscanf(line, "cut-unseen %d", &on) == 1) {
		chip->cut_unseen = on;
	} else if (sscanf(line, "slow %d", &on) == 1) {
		chip->slow = on;
	} else if (sscanf(line, "stuck %d", &on) == 1) {
		chip->stuck = on;
	} else if (sscanf(line, "spoil %15s", name) == 1) {
		strscpy(chip->spoilt, name, sizeof(chip->spoilt));
	} else if (sscanf(line, "clear %31s", name) == 1) {
		for (c = chip->counters; c->name; c++)
			if (!strcmp(c->name, name))
				c->count = 0;
	} else {
		return sim_array_command(chip, line);
	}

	return 0;
}

static int get_line(char *line, const char __user *buf, size_t len)
{
	if (len >= MAX_LINE)
		return -E2BIG;
	if (copy_from_user(line, buf, len))
		return -EFAULT;
	line[len] = '\0';
	strim(line);
	return 0;
}

static ssize_t control_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct sim_chip *chip = file->private_data;
	char line[MAX_LINE];
	int ret;

	ret = get_line(line, buf, len);
	if (ret)
		return ret;

	mutex_lock(&chip->lock);
	ret = sim_command(chip, line);
	mutex_unlock(&chip->lock);

	return ret ?: len;
}

static const struct file_operations control_fops = {
	.open = simple_open,
	.write = control_write,
};

/* The cells as they are, page after page, each with its spare area. */
static ssize_t cells_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	struct sim_chip *chip = file->private_data;
	unsigned int page, col;
	ssize_t ret;
	u8 *copy;

	page = div_u64_rem(*pos, chip->page_bytes, &col);
	if (page >= chip->blocks * chip->block_pages)
		return 0;

	len = min_t(size_t, len, chip->page_bytes - col);
	copy = kmalloc(len, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	mutex_lock(&chip->lock);
	sim_read(chip, page, col, copy, len);
	mutex_unlock(&chip->lock);

	ret = copy_to_user(buf, copy, len) ? -EFAULT : len;
	if (ret > 0)
		*pos += ret;
	kfree(copy);
	return ret;
}

static const struct file_operations cells_fops = {
	.open = simple_open,
	.read = cells_read,
	.llseek = default_llseek,
};

static int add_chip(const char *name, const char *part)
{
	struct sim_chip *chip = ERR_PTR(-ENODEV);
	struct sim_family *family;

	list_for_each_entry(family, &families, list) {
		chip = family->create(part);
		if (chip != ERR_PTR(-ENODEV))
			break;
	}
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->dir = debugfs_create_dir(name, root);
	if (IS_ERR(chip->dir)) {
		kfree(chip);
		return -EEXIST;
	}

	chip->family = family;
	strscpy(chip->name, name, sizeof(chip->name));
	mutex_init(&chip->lock);
	INIT_LIST_HEAD(&chip->changes);
	xa_init(&chip->pages);
	xa_init(&chip->saved_pages);
	xa_init(&chip->bad_pages);
	xa_init(&chip->bad_blocks);
	prandom_seed_state(&chip->random, 1);
	sim_power_on(chip);
	list_add(&chip->list, &chips);

	debugfs_create_file("control", 0200, chip->dir, chip, &control_fops);
	debugfs_create_file("counters", 0400, chip->dir, chip, &counters_fops);
	debugfs_create_file("cells", 0400, chip->dir, chip, &cells_fops);
	return 0;
}

int sim_new_chip(const char *name, const char *part)
{
	int ret;

	mutex_lock(&list_lock);
	ret = add_chip(name, part);
	mutex_unlock(&list_lock);

	return ret;
}

static ssize_t new_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	char line[MAX_LINE], name[16], part[32];
	int ret;

	ret = get_line(line, buf, len);
	if (ret)
		return ret;
	if (sscanf(line, "%15s %31s", name, part) != 2)
		return -EINVAL;

	return sim_new_chip(name, part) ?: len;
}

static const struct file_operations new_fops = {
	.write = new_write,
};

static int __init flashsim_init(void)
{
	root = debugfs_create_dir("flashsim", NULL);
	debugfs_create_file("new", 0200, root, NULL, &new_fops);
	sim_clock_init();
	sim_socket_init(root);
	return 0;
}
module_init(flashsim_init);

MODULE_DESCRIPTION("Common part of the flash chip models");
MODULE_LICENSE("GPL");
