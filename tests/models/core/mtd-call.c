// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes one MTD call for a case and reports what UBI or JFFS2 would see. The
 * character device hides the most telling results: retlen, fail_addr, -EUCLEAN.
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/mtd/mtd.h>
#include <linux/reboot.h>
#include <linux/sizes.h>
#include <linux/timekeeping.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#define DATA_SIZE	SZ_2M

static struct dentry *dir;
static u8 *data;
static char result[160];

/* Calls the reboot notifiers. Their list is not exported, so this joins it at the front. */
static void announce_reboot(void)
{
	struct notifier_block first = { .priority = INT_MAX }, *nb;

	register_reboot_notifier(&first);
	for (nb = first.next; nb; nb = nb->next)
		nb->notifier_call(nb, SYS_RESTART, NULL);
	unregister_reboot_notifier(&first);
}

static void call(struct mtd_info *mtd, const char *op, unsigned int ofs, unsigned int len)
{
	struct erase_info erase = { ofs, len, MTD_FAIL_ADDR_UNKNOWN };
	struct mtd_ecc_stats before = mtd->ecc_stats;
	u64 start = ktime_get_ns();
	size_t retlen = 0;
	int ret = 0;

	if (!strcmp(op, "read"))
		ret = mtd_read(mtd, ofs, len, &retlen, data);
	else if (!strcmp(op, "write"))
		ret = mtd_write(mtd, ofs, len, &retlen, data);
	else if (!strcmp(op, "panic-write"))
		ret = mtd_panic_write(mtd, ofs, len, &retlen, data);
	else if (!strcmp(op, "erase"))
		ret = mtd_erase(mtd, &erase);
	else if (!strcmp(op, "isbad"))
		ret = mtd_block_isbad(mtd, ofs);
	else if (!strcmp(op, "markbad"))
		ret = mtd_block_markbad(mtd, ofs);
	else if (!strcmp(op, "reboot"))
		announce_reboot();
	else if (!strcmp(op, "suspend"))
		ret = mtd_suspend(mtd);
	else if (!strcmp(op, "resume"))
		mtd_resume(mtd);
	else
		ret = -ENOTTY;

	snprintf(result, sizeof(result),
		 "ret=%d retlen=%zu fail_addr=%lld corrected=%u failed=%u ns=%llu\n",
		 ret, retlen, erase.fail_addr, mtd->ecc_stats.corrected - before.corrected,
		 mtd->ecc_stats.failed - before.failed, ktime_get_ns() - start);
}

static ssize_t call_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	char line[80] = "", op[16];
	unsigned int num, ofs, len;
	struct mtd_info *mtd;

	if (copy_from_user(line, buf, min(count, sizeof(line) - 1)))
		return -EFAULT;
	if (sscanf(line, "%15s %u %u %u", op, &num, &ofs, &len) != 4 ||
	    (len > DATA_SIZE && strcmp(op, "erase")))
		return -EINVAL;

	mtd = get_mtd_device(NULL, num);
	if (IS_ERR(mtd))
		return PTR_ERR(mtd);
	call(mtd, op, ofs, len);
	put_mtd_device(mtd);

	return count;
}

static ssize_t call_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	return simple_read_from_buffer(buf, count, pos, result, strlen(result));
}

static ssize_t data_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	return simple_write_to_buffer(data, DATA_SIZE, pos, buf, count) ?: -ENOSPC;
}

static ssize_t data_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	return simple_read_from_buffer(buf, count, pos, data, DATA_SIZE);
}

static const struct file_operations call_fops = {
	.owner = THIS_MODULE,
	.read = call_read,
	.write = call_write,
};

static const struct file_operations data_fops = {
	.owner = THIS_MODULE,
	.read = data_read,
	.write = data_write,
};

static int __init mtd_call_init(void)
{
	data = vzalloc(DATA_SIZE);
	if (!data)
		return -ENOMEM;

	dir = debugfs_create_dir("mtd-call", NULL);
	debugfs_create_file("call", 0600, dir, NULL, &call_fops);
	debugfs_create_file("data", 0600, dir, NULL, &data_fops);
	return 0;
}
module_init(mtd_call_init);

static void __exit mtd_call_exit(void)
{
	debugfs_remove(dir);
	vfree(data);
}
module_exit(mtd_call_exit);

MODULE_DESCRIPTION("Single MTD calls for the test cases");
MODULE_LICENSE("GPL");
