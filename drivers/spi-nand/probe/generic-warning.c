// SPDX-License-Identifier: GPL-2.0-only
/* Without the hook, the generic driver may bind a named chip first. Tell the user. */
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

/* Only warns: the device may be in use, and its data may have the generic format. */
static int f50d_warn_if_taken(struct device *dev, void *unused)
{
	if (of_device_is_compatible(dev->of_node, F50D_COMPATIBLE) &&
	    !strcmp(dev_driver_string(dev), F50D_GENERIC_NAME) && !f50d_core_remaps(dev))
		dev_warn(dev,
			 "the generic driver has this chip, and keeps to no rating or lock of an F50D4G41XB; if it is one, remove \"%s\" from its compatible\n",
			 F50D_GENERIC_NAME);
	return 0;
}

static int f50d_bus_event(struct notifier_block *block, unsigned long event, void *dev)
{
	if (event == BUS_NOTIFY_BOUND_DRIVER)
		f50d_warn_if_taken(dev, NULL);
	return NOTIFY_DONE;
}

static struct notifier_block f50d_bus_notifier = {
	.notifier_call = f50d_bus_event,
};

int f50d_generic_warning_register(void)
{
	bus_for_each_dev(&spi_bus_type, NULL, NULL, f50d_warn_if_taken);
	return bus_register_notifier(&spi_bus_type, &f50d_bus_notifier);
}

void f50d_generic_warning_unregister(void)
{
	bus_unregister_notifier(&spi_bus_type, &f50d_bus_notifier);
}
