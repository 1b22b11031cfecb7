// SPDX-License-Identifier: GPL-2.0-only
/*
 * For a kernel that boots from a chip model: with no user space to do it, this
 * fits the chips and programs the root filesystem, before UBI attaches.
 */
#include <linux/init.h>
#include <linux/mtd/mtd.h>
#include <linux/string.h>

#include "blobs.h"
#include "flashsim.h"

static const char * const parts[] = { "f59l2g81la", "hy27us16121m", "f50d4g41xb", "f49l800ba" };

/* The chip is new, so nothing is erased. Blank pages stay blank, for UBI to write. */
static int __init program(struct mtd_info *mtd, const u8 *image, size_t size)
{
	size_t done, retlen;
	int ret;

	for (done = 0; done < size; done += mtd->writesize) {
		if (!memchr_inv(image + done, 0xff, mtd->writesize))
			continue;
		ret = mtd_write(mtd, done, mtd->writesize, &retlen, image + done);
		if (ret)
			return ret;
	}

	return 0;
}

static int __init factory_init(void)
{
	struct mtd_info *mtd;
	int i;

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		WARN_ON(sim_new_chip(parts[i], parts[i]));
	WARN_ON(sim_plug(sim_chips, sim_chips_end - sim_chips));

	mtd = get_mtd_device_nm("ubi");
	if (WARN_ON(IS_ERR(mtd)))
		return PTR_ERR(mtd);

	WARN_ON(program(mtd, sim_rootfs, sim_rootfs_end - sim_rootfs));
	put_mtd_device(mtd);
	return 0;
}
device_initcall_sync(factory_init);
