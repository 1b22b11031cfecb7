// SPDX-License-Identifier: GPL-2.0-only
/*
 * Without CONFIG_KASAN_VMALLOC, ARM keeps the red zones of a module's variables
 * after the module has gone, and KASAN then reports the next one that is loaded
 * at that address. Clear them.
 */
#include <linux/kasan.h>
#include <linux/module.h>
#include <linux/notifier.h>

#include "flashsim.h"

static __no_sanitize_address noinline void clear_shadow(unsigned long page)
{
	u8 *shadow = kasan_mem_to_shadow((void *)page);
	unsigned int i;

	for (i = 0; i < PAGE_SIZE >> KASAN_SHADOW_SCALE_SHIFT; i++)
		WRITE_ONCE(shadow[i], 0);
}

static int module_event(struct notifier_block *nb, unsigned long state, void *module)
{
	unsigned long page;

	if (state == MODULE_STATE_GOING)
		for (page = MODULES_VADDR; page < MODULES_END; page += PAGE_SIZE)
			if (within_module(page, module))
				clear_shadow(page);
	return NOTIFY_DONE;
}

static struct notifier_block module_notifier = {
	.notifier_call = module_event,
};

void sim_shadow_init(void)
{
	register_module_notifier(&module_notifier);
}
