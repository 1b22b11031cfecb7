// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gives the verdict of a NOR case that ends in a panic. Loaded before mtdoops, it sees
 * the same kernel log. When the kernel then restarts, it passes the case if the cells
 * at "offset" hold that log, and the chip is in read mode and has seen no violation.
 */
#include <linux/module.h>
#include <linux/of.h>

#include "chip.h"
#include "old-kernels.h"

/* mtdoops's default record, and its header */
#define RECORD_BYTES	4096

static unsigned int offset;
module_param(offset, uint, 0);

static struct nor *nor;
static char logged[RECORD_BYTES - MTDOOPS_HEADER_BYTES], stored[sizeof(logged)];
static size_t logged_len;

static const char *find_fault(void)
{
	struct sim_counter *counter;

	nor_read_array(nor, offset + MTDOOPS_HEADER_BYTES, stored, sizeof(stored));
	if (logged_len < RECORD_BYTES / 2 || memcmp(stored, logged, logged_len))
		return "the record is not the kernel's log";
	if (nor->mode != READING || nor->cycle != UNLOCK1)
		return "the chip is not in read mode";

	for (counter = nor->sim.counters; counter->name; counter++)
		if (counter->violation && counter->count)
			return counter->name;

	return NULL;
}

static void dump(struct kmsg_dumper *self)
{
	const char *fault;

	if (!logged_len) {
		sim_dump_log(self, logged, sizeof(logged), &logged_len);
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

static int __init nor_panic_check_init(void)
{
	struct device_node *np = of_find_compatible_node(NULL, NULL, "sim,nor-bus");

	nor = nor_connect(np, of_property_read_bool(np, "sim,byte-mode"));
	of_node_put(np);
	if (!nor)
		return -ENODEV;

	return kmsg_dump_register(&dumper);
}
module_init(nor_panic_check_init);

MODULE_DESCRIPTION("Verdict of a NOR test case that ends in a panic");
MODULE_LICENSE("GPL");
