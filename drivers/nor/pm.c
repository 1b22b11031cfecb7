// SPDX-License-Identifier: GPL-2.0-only
/* System suspend, reboot and removal, all of which leave the F49L800 in read mode. */
#include <linux/reboot.h>

#include "f49l800.h"

/* Sets @flag, which blocks new commands, and waits until the chip is in read mode. */
static int f49l800_quiesce(struct f49l800 *chip, bool *flag)
{
	int ret = 0;

	mutex_lock(&chip->lock);
	*flag = true;
	wake_up_all(&chip->wait);
	while (chip->erase.size)
		f49l800_sleep(chip);
	if (chip->timed_out)
		ret = f49l800_enter_read_mode(chip);
	mutex_unlock(&chip->lock);

	return ret;
}

int f49l800_suspend(struct mtd_info *mtd)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);
	int ret;

	ret = f49l800_quiesce(chip, &chip->suspended);
	if (ret)
		f49l800_resume(mtd);
	return ret;
}

void f49l800_resume(struct mtd_info *mtd)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);

	mutex_lock(&chip->lock);
	/* Firmware may have used the chip. After a time-out, the next request recovers it. */
	if (!chip->timed_out && !chip->removed)
		f49l800_enter_read_mode(chip);
	chip->suspended = false;
	wake_up_all(&chip->wait);
	mutex_unlock(&chip->lock);
}

/* Without a reset line, the boot ROM finds the chip in the mode that we leave it in. */
static int f49l800_reboot(struct notifier_block *nb, unsigned long event, void *cmd)
{
	struct f49l800 *chip = container_of(nb, struct f49l800, mtd.reboot_notifier);

	f49l800_quiesce(chip, &chip->shutdown);
	return NOTIFY_DONE;
}

/* The core calls _reboot only for a registered device, and a part of a concatenation is none. */
void f49l800_attach(struct f49l800 *chip)
{
	chip->mtd.reboot_notifier.notifier_call = f49l800_reboot;
	register_reboot_notifier(&chip->mtd.reboot_notifier);
	f49l800_debugfs_add(chip);
}

/* After this the map is not touched, though the device may still be open. */
void f49l800_detach(struct mtd_info *mtd)
{
	struct f49l800 *chip = mtd_to_f49l800(mtd);

	f49l800_quiesce(chip, &chip->removed);
	f49l800_debugfs_remove(chip);
	unregister_reboot_notifier(&mtd->reboot_notifier);

	/* An open partition still gets system suspend calls, which must not touch the map. */
	mutex_lock(&chip->lock);
	chip->timed_out = false;
	mutex_unlock(&chip->lock);
}
