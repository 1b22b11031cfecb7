// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which fast paths a chip gets, why not the others, and the file that says so.
 */
#include <linux/bitops.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/seq_file.h>

#include "common.h"
#include "params.h"

/* In the order of the FEATURE_* bits */
static const char * const feature_names[FEATURES + 1] = {
	"timings", "two-plane", "cache-read", "cache-program", "page-register",
};

static struct word_param disabled = { .words = feature_names };
module_param_words(disable, disabled);
MODULE_PARM_DESC(disable,
		 "Fast paths to do without: timings, two-plane, cache-read, cache-program, page-register or all");

static struct dentry *state_folder;

/* Turns one @feature on, unless there is a reason @why_not. Returns whether it is on. */
bool esmt_hynix_offer(struct nand_chip *chip, unsigned int feature, const char *why_not)
{
	struct common_chip *common = to_common(chip);

	if (disabled.given & feature)
		why_not = "by disable=";

	common->why_off[__ffs(feature)] = why_not;
	common->paused &= ~feature;
	if (why_not)
		common->features &= ~feature;
	else
		common->features |= feature;

	return !why_not;
}
EXPORT_SYMBOL_GPL(esmt_hynix_offer);

/* @feature has failed its self-test, which was of @what. */
void esmt_hynix_drop(struct nand_chip *chip, unsigned int feature, const char *what)
{
	struct common_chip *common = to_common(chip);

	esmt_hynix_offer(chip, feature, "it failed its self-test");
	if (feature == FEATURE_TIMINGS) {
		esmt_hynix_fall_back_to_mode_0(chip);
		return;
	}

	pr_notice("nand: %s: the chip or its controller ignores %s; not using it\n",
		  common->claim.label, what);
	if (feature != FEATURE_TWO_PLANE)
		return;

	common->claim.erases_two = false;
	if (common->paired) {
		esmt_hynix_offer(chip, FEATURE_CACHE_READ, WHY_ONE_PLANE);
		esmt_hynix_offer(chip, FEATURE_CACHE_PROGRAM, WHY_ONE_PLANE);
	}
}
EXPORT_SYMBOL_GPL(esmt_hynix_drop);

static int state_show(struct seq_file *file, void *unused)
{
	struct nand_chip *chip = file->private;
	unsigned int blocks = nanddev_neraseblocks(&chip->base), i, untested = 0;
	struct common_chip *common = to_common(chip);

	mutex_lock(&chip->lock);
	seq_printf(file, "part: %s\nbound: %s\nmarkers: %s\n", common->claim.id.name,
		   common->claim.named ? "name" : "ID", esmt_hynix_markers_name(chip));
	seq_printf(file, "ecc: %s\ntable-on-flash: %s\n", esmt_hynix_ecc_name(&chip->ecc),
		   chip->bbt_options & NAND_BBT_USE_FLASH ? "yes" : "no");
	seq_printf(file, "extra-markers-heeded: %*pbl\nextra-markers-ignored: %*pbl\n",
		   blocks, common->heeded, blocks, common->ignored);

	for (i = 0; i < ACCESSES; i++)
		untested |= common->untested[i];

	for (i = 0; i < FEATURES; i++)
		if (common->features & BIT(i))
			seq_printf(file, "%s: on%s\n", feature_names[i],
				   untested & BIT(i) ? ", not tested yet" : "");
		else
			seq_printf(file, "%s: off, %s\n", feature_names[i],
				   common->paused & BIT(i) ? "paused" :
				   common->why_off[i] ?: "the chip lacks it");
	mutex_unlock(&chip->lock);

	return 0;
}

static int pause_features(struct nand_chip *chip, unsigned int features)
{
	struct common_chip *common = to_common(chip);
	unsigned int usable = common->features | common->paused;
	int ret;

	if (common->paired && features & FEATURE_TWO_PLANE)
		features |= FEATURE_CACHE_READ | FEATURE_CACHE_PROGRAM;
	features &= usable;

	if ((features ^ common->paused) & FEATURE_TIMINGS) {
		ret = esmt_hynix_pause_timings(chip, features & FEATURE_TIMINGS);
		if (ret)
			return ret;
	}

	common->paused = features;
	common->features = usable & ~features;
	return 0;
}

static ssize_t state_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct nand_chip *chip = file_inode(file)->i_private;
	long ret = word_param_from_user(&disabled, buf, len);

	if (ret < 0)
		return ret;

	/* The locks of a request, so that none is under way */
	mutex_lock(&chip->lock);
	mutex_lock(&chip->controller->lock);
	ret = chip->suspended ? -EBUSY : pause_features(chip, ret);
	mutex_unlock(&chip->controller->lock);
	mutex_unlock(&chip->lock);

	return ret ?: len;
}

DEFINE_STATE_FILE(state);

/* It is named after the controller and, if the chip has one of its own, the node. */
void esmt_hynix_add_state_file(struct nand_chip *chip)
{
	struct device_node *np = nand_get_flash_node(chip);
	struct device *dev = nand_to_mtd(chip)->dev.parent;
	bool own_node = np && (!dev || np != dev->of_node);
	char name[96];

	scnprintf(name, sizeof(name), "%s%s%s", dev ? dev_name(dev) : "chip", own_node ? ":" : "",
		  own_node ? kbasename(of_node_full_name(np)) : "");
	to_common(chip)->state_file = debugfs_create_file(name, 0644, state_folder, chip,
							  &state_fops);
}

static int __init esmt_hynix_load(void)
{
	state_folder = debugfs_create_dir("esmt-hynix-nand", NULL);
	return 0;
}

/* Built in, this must come before the controllers probe. */
subsys_initcall(esmt_hynix_load);

static void __exit esmt_hynix_unload(void)
{
	debugfs_remove(state_folder);
}
module_exit(esmt_hynix_unload);

MODULE_AUTHOR("esmt-hynix-mtd <maintainers@esmt-hynix-mtd.invalid>");
MODULE_DESCRIPTION("Common code of the ESMT F59L and Hynix HY27 NAND drivers");
MODULE_LICENSE("GPL");
