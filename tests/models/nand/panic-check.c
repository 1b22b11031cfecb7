// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gives the verdict of a case that ends in a panic. Loaded before mtdoops, it
 * sees the same kernel log. When the kernel then restarts, it passes the case
 * if the MTD device holds that log and the chip "flash" has seen no violation.
 *
 * A panic write must not sleep. It may get away with that on this board, where the
 * next task turns interrupts on again, so the task's switches are counted. With
 * "sleeps", the controller's driver is known to do so. With "stock", violations do not
 * count: the unmodified core polls for a status that it has not asked for.
 */
#include <linux/module.h>
#include <linux/mtd/rawnand.h>
#include <linux/sched.h>
#include <linux/sizes.h>

#include "pins.h"
#include "old-kernels.h"

#define MAX_RECORD	SZ_32K

static unsigned int mtd_number, record_size;
module_param(mtd_number, uint, 0);
module_param(record_size, uint, 0);

static bool sleeps, stock;
module_param(sleeps, bool, 0);
module_param(stock, bool, 0);

static struct mtd_info *mtd;
static char logged[MAX_RECORD], stored[MAX_RECORD];
static size_t logged_len;
static unsigned long switches;

static const char *find_fault(void)
{
	struct nand_chip *chip = mtd_to_nand(mtd_get_master(mtd));
	struct sim_counter *counter;
	size_t retlen;

	if (sleeps != (current->nvcsw + current->nivcsw != switches))
		return sleeps ? "the panic write did not sleep" : "the panic write slept";

	/* The request that held them will not go on. */
	mutex_init(&chip->lock);
	mutex_init(&chip->controller->lock);

	if (mtd_read(mtd, 0, record_size, &retlen, stored))
		return "the record cannot be read";
	if (logged_len < record_size / 2 ||
	    memcmp(stored + MTDOOPS_HEADER_BYTES, logged, logged_len))
		return "the record is not the kernel's log";

	for (counter = sim_nand_chip(sim_nand_find("flash"))->counters; counter->name; counter++)
		if (counter->violation && counter->count && !stock)
			return counter->name;

	return NULL;
}

static void dump(struct kmsg_dumper *self)
{
	const char *fault;

	if (!logged_len) {
		sim_dump_log(self, logged, record_size - MTDOOPS_HEADER_BYTES, &logged_len);
		switches = current->nvcsw + current->nivcsw;
		return;
	}

	fault = find_fault();
	if (fault)
		pr_emerg("FAILED: %s\n", fault);
	pr_emerg("VERDICT: %d\n", !!fault);
}

static struct kmsg_dumper dumper = {
	/* Its second argument differs between kernels. */
	.dump = (void *)dump,
	.max_reason = KMSG_DUMP_EMERG,
};

static int __init panic_check_init(void)
{
	if (record_size > MAX_RECORD || MTDOOPS_HEADER_BYTES >= record_size)
		return -EINVAL;

	mtd = get_mtd_device(NULL, mtd_number);
	if (IS_ERR(mtd))
		return PTR_ERR(mtd);

	return kmsg_dump_register(&dumper);
}
module_init(panic_check_init);

MODULE_DESCRIPTION("Verdict of a test case that ends in a panic");
MODULE_LICENSE("GPL");
