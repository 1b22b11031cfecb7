// SPDX-License-Identifier: GPL-2.0-only
/*
 * Binding raw NAND chips to registered chip drivers.
 */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/kmod.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "internals.h"

/* A driven chip's manufacturer descriptor is the one embedded here. */
struct nand_binding {
	struct nand_manufacturer_desc desc;
	struct nand_manufacturer_ops ops;
	const struct nand_driver *driver;
	struct nand_interface_config reset_config;
	bool needs_reset;
	bool must_delay;
};

/* Kept by name, so that the device is free to go while it waits. */
struct nand_waiter {
	typeof_member(struct device, bus) bus;
	struct list_head node;
	char name[];
};

/* Chips whose format on the flash depends on their driver. */
static const char * const nand_awaited_names[] = {
	"esmt,f59l2g81la",
	"esmt,f59l4g81ca",
	"hynix,hy27ss08121m",
	"hynix,hy27ss16121m",
	"hynix,hy27us08121m",
	"hynix,hy27us16121m",
};

static LIST_HEAD(nand_waiters);
static LIST_HEAD(nand_drivers);
static DEFINE_MUTEX(nand_drivers_lock);

static struct nand_binding *nand_binding(struct nand_chip *chip)
{
	return container_of(chip->manufacturer.desc, struct nand_binding, desc);
}

int nand_driver_attach(struct nand_chip *chip)
{
	return nand_binding(chip)->driver->ops->attach(chip);
}

int nand_driver_init(struct nand_chip *chip)
{
	return nand_binding(chip)->driver->ops->init(chip);
}

/*
 * A small page is followed by a wait and nothing else. Some controllers have no
 * such operation, and others time out unless they see R/B# rise. Try it twice,
 * since an edge may be left over from the reset.
 */
static void nand_try_lone_wait(struct nand_chip *chip)
{
	struct nand_op_instr instrs[] = { NAND_OP_WAIT_RDY(1, 0) };
	struct nand_operation op = NAND_OPERATION(chip->cur_cs, instrs);
	struct nand_binding *binding = nand_binding(chip);
	int i;

	if (!(chip->options & NAND_NEED_READRDY) || !nand_has_exec_op(chip))
		return;

	for (i = 0; i < 2 && !binding->must_delay; i++)
		binding->must_delay = nand_exec_op(chip, &op);
}

/* Whether the driver's chip_delay has to stand in for that wait. */
bool nand_driver_must_delay(struct nand_chip *chip)
{
	return nand_get_claim(chip) && nand_binding(chip)->must_delay;
}

int nand_driver_ready(struct nand_chip *chip)
{
	int ret;

	if (!nand_get_claim(chip))
		return 0;

	nand_select_target(chip, 0);
	nand_try_lone_wait(chip);
	ret = nand_binding(chip)->driver->ops->ready(chip);
	nand_deselect_target(chip);

	return ret;
}

const struct nand_interface_config *
nand_driver_reset_config(struct nand_chip *chip)
{
	const struct nand_interface_config *mode0 = nand_get_reset_interface_config();
	const struct nand_controller_ops *ops = chip->controller->ops;
	struct nand_interface_config *conf;

	if (!nand_get_claim(chip))
		return mode0;

	conf = &nand_binding(chip)->reset_config;

	return ops->setup_interface(chip, NAND_DATA_IFACE_CHECK_ONLY, conf) ?
	       mode0 : conf;
}

/**
 * nand_driver_exec - run instructions on the selected target
 * @chip: the chip
 * @instrs: the instructions
 * @ninstrs: how many
 * @check_only: only ask whether the controller can run them
 *
 * Return: 0 or a negative error code.
 */
int nand_driver_exec(struct nand_chip *chip, const struct nand_op_instr *instrs,
		     unsigned int ninstrs, bool check_only)
{
	struct nand_operation op = {
		.cs = chip->cur_cs,
		.instrs = instrs,
		.ninstrs = ninstrs,
	};
	int ret;

	if (!nand_has_exec_op(chip))
		return -EOPNOTSUPP;

	if (check_only)
		return nand_check_op(chip, &op);

	ret = chip->controller->ops->exec_op(chip, &op, false);

	return ret ? nand_driver_bus_error(chip, ret) : 0;
}
EXPORT_SYMBOL_GPL(nand_driver_exec);

/* Before a page: @more tells whether the request covers the next one too. */
void nand_driver_next_page(struct nand_chip *chip, int page, bool more)
{
	struct nand_claim *claim = nand_get_claim(chip);
	int last = BIT(chip->phys_erase_shift - chip->page_shift) - 1;

	if (!claim)
		return;

	claim->more = more && (page & last) != last &&
		      !nand_to_mtd(chip)->oops_panic_write;

	/* A page served from the page cache would break the sequence. */
	if (claim->open)
		chip->pagecache.page = -1;
}

/* After the last page: returns whether a sequence was cut short. */
bool nand_driver_end_pages(struct nand_chip *chip)
{
	struct nand_claim *claim = nand_get_claim(chip);

	if (!claim)
		return false;

	claim->more = false;
	if (!claim->open)
		return false;

	claim->open = false;
	nand_binding(chip)->needs_reset = true;

	return true;
}

/*
 * Before a panic write. A request that the panic cut short, or one that failed,
 * may have left the chip anywhere in a sequence, where only a reset is allowed.
 */
int nand_driver_panic(struct nand_chip *chip)
{
	const struct nand_interface_config *conf = nand_get_interface_config(chip);

	if (!mutex_is_locked(&chip->lock) && !nand_binding(chip)->needs_reset)
		return 0;

	/* The reset would abort a program or erase. */
	mdelay(NAND_COMMON_TIMING_MS(conf, tBERS_max));
	nand_get_claim(chip)->open = false;

	return nand_reset_op(chip);
}

int nand_driver_erase(struct nand_chip *chip, unsigned int block, bool more,
		      unsigned int *done)
{
	int ret;

	*done = 0;
	if (nand_get_claim(chip) && nand_binding(chip)->driver->ops->erase) {
		if (more)
			chip->pagecache.page = -1;

		return nand_binding(chip)->driver->ops->erase(chip, block, more, done);
	}

	ret = nand_erase_op(chip, block);
	*done = !ret;

	return ret;
}

/* Whatever the controller calls its failure, it is not the medium's. */
int nand_driver_bus_error(struct nand_chip *chip, int err)
{
	if (!nand_get_claim(chip))
		return err;

	nand_binding(chip)->needs_reset = true;

	switch (err) {
	case -EIO:
	case -EBUSY:
	case -EAGAIN:
	case -EBADMSG:
	case -EUCLEAN:
		return -ECOMM;
	default:
		return err;
	}
}

void nand_driver_failed(struct nand_chip *chip, const char *request, loff_t ofs,
			int err)
{
	struct nand_claim *claim = nand_get_claim(chip);
	const char *cause;

	if (!claim || err >= 0 || err == -EBADMSG || err == -EINVAL)
		return;

	if (err == -EIO) {
		cause = "the chip reports a failure";
	} else if (err == -EROFS) {
		cause = "WP# is low";
	} else {
		cause = err == -ETIMEDOUT ? "the chip stays busy" : "bus error";
		nand_binding(chip)->needs_reset = true;
	}

	pr_err_ratelimited("%s: %s at 0x%llx: %s (%d)\n", claim->label, request,
			   ofs, cause, err);
}

/* Takes the chip out of whatever sequence a failed request left it in. */
int nand_driver_recover(struct nand_chip *chip)
{
	unsigned int cs;
	u8 status;
	int ret;

	if (!nand_get_claim(chip) || !nand_binding(chip)->needs_reset)
		return 0;

	for (cs = 0; cs < nanddev_ntargets(&chip->base); cs++) {
		ret = nand_reset(chip, cs);
		if (ret)
			return ret;

		/* A legacy reset does not say that it timed out. */
		nand_select_target(chip, cs);
		ret = nand_status_op(chip, &status);
		nand_deselect_target(chip);
		if (ret)
			return ret;

		if (!(status & NAND_STATUS_READY))
			return -ETIMEDOUT;
	}

	nand_binding(chip)->needs_reset = false;

	return 0;
}

static const char *nand_label(struct nand_chip *chip)
{
	struct device *dev = nand_to_mtd(chip)->dev.parent;
	struct device_node *np = nand_get_flash_node(chip);

	if (np)
		return kasprintf(GFP_KERNEL, "%pOF", np);

	return kstrdup(dev ? dev_name(dev) : "chip", GFP_KERNEL);
}

static int nand_bind(struct nand_chip *chip, const struct nand_driver *driver,
		     const struct of_device_id *part, bool named)
{
	struct nand_binding *binding = kzalloc(sizeof(*binding), GFP_KERNEL);
	struct nand_claim *claim = kzalloc(driver->claim_size, GFP_KERNEL);
	const char *label = nand_label(chip);

	if (!binding || !claim || !label) {
		kfree(label);
		kfree(claim);
		kfree(binding);
		module_put(driver->owner);
		return -ENOMEM;
	}

	claim->part = part;
	claim->id = *(const struct nand_flash_dev *)part->data;
	claim->label = label;
	claim->named = named;
	binding->driver = driver;
	binding->ops.init = nand_driver_init;
	binding->desc.ops = &binding->ops;
	chip->manufacturer.desc = &binding->desc;
	nand_set_manufacturer_data(chip, claim);

	return 0;
}

void nand_driver_unbind(struct nand_chip *chip)
{
	struct nand_claim *claim = nand_get_claim(chip);

	if (!claim)
		return;

	chip->current_interface_config = nand_get_reset_interface_config();
	module_put(nand_binding(chip)->driver->owner);
	kfree(nand_binding(chip));
	kfree(claim->label);
	kfree(claim);
	chip->manufacturer.desc = NULL;
	nand_set_manufacturer_data(chip, NULL);
}

static bool nand_has_name(struct nand_chip *chip, const char *compatible)
{
	struct device_node *np = nand_get_flash_node(chip);

	return np && of_device_is_compatible(np, compatible);
}

static bool nand_has_id(struct nand_chip *chip, const struct nand_flash_dev *id)
{
	return !memcmp(chip->id.data, id->id, id->id_len);
}

/* Until its ID is known, a chip may be any of the parts that its node names. */
static void nand_set_reset_config(struct nand_chip *chip)
{
	struct nand_interface_config *conf = &nand_binding(chip)->reset_config;
	const struct of_device_id *part;
	struct nand_driver *driver;

	*conf = *nand_get_reset_interface_config();
	list_for_each_entry(driver, &nand_drivers, node)
		for (part = driver->parts; part->data; part++)
			if (part == nand_get_claim(chip)->part ||
			    nand_has_name(chip, part->compatible))
				driver->ops->slow_down(chip, part->data,
						       &conf->timings.sdr);
}

/* Binds the first part that has what is asked for, in place of any other. */
static int nand_find_driver(struct nand_chip *chip, bool by_name, bool by_id)
{
	const struct of_device_id *part;
	struct nand_driver *driver;
	int ret;

	lockdep_assert_held(&nand_drivers_lock);

	list_for_each_entry(driver, &nand_drivers, node) {
		for (part = driver->parts; part->data; part++) {
			if ((by_name && !nand_has_name(chip, part->compatible)) ||
			    (by_id && !nand_has_id(chip, part->data)) ||
			    !try_module_get(driver->owner))
				continue;

			nand_driver_unbind(chip);
			ret = nand_bind(chip, driver, part, by_name);
			if (!ret)
				nand_set_reset_config(chip);

			return ret;
		}
	}

	return 0;
}

static int nand_add_waiter(struct device *dev)
{
	size_t size = strlen(dev_name(dev)) + 1;
	struct nand_waiter *waiter;

	list_for_each_entry(waiter, &nand_waiters, node)
		if (waiter->bus == dev->bus && !strcmp(waiter->name, dev_name(dev)))
			return 0;

	waiter = kmalloc(struct_size(waiter, name, size), GFP_KERNEL);
	if (!waiter)
		return -ENOMEM;

	waiter->bus = dev->bus;
	memcpy(waiter->name, dev_name(dev), size);
	list_add_tail(&waiter->node, &nand_waiters);

	return 0;
}

static bool nand_name_has_driver(const char *name)
{
	const struct of_device_id *part;
	struct nand_driver *driver;

	list_for_each_entry(driver, &nand_drivers, node)
		for (part = driver->parts; part->data; part++)
			if (!strcmp(part->compatible, name))
				return true;

	return false;
}

static const char *nand_awaited_name(struct device_node *np)
{
	int i;

	for (i = 0; np && i < ARRAY_SIZE(nand_awaited_names); i++)
		if (of_device_is_compatible(np, nand_awaited_names[i]))
			return nand_awaited_names[i];

	return NULL;
}

static bool nand_is_misplaced(struct nand_chip *chip, struct device_node *np)
{
	const char *name = nand_awaited_name(np);

	if (name)
		pr_warn("%pOF: the controller ignores \"%s\" here; move it to the end of the compatible of %pOF, which may change the format\n",
			np, name, nand_get_flash_node(chip));

	return name;
}

/* Some controllers take the chip's properties from a child, others from their own node. */
static void nand_check_name_placement(struct nand_chip *chip)
{
	struct device_node *np = nand_get_flash_node(chip), *child;
	struct device *dev = nand_to_mtd(chip)->dev.parent;

	if (!np || nand_awaited_name(np) ||
	    (dev && nand_is_misplaced(chip, dev->of_node)))
		return;

	for_each_available_child_of_node(np, child)
		nand_is_misplaced(chip, child);
}

static bool nand_can_defer(struct device *dev)
{
	return !dev || !dev->driver || !dev_is_platform(dev) ||
	       !to_platform_driver(dev->driver)->prevent_deferred_probe;
}

/* For a controller that has only this one probe. */
static void nand_load_drivers(struct nand_chip *chip)
{
	bool missing;
	int i;

	for (i = 0; i < ARRAY_SIZE(nand_awaited_names); i++) {
		mutex_lock(&nand_drivers_lock);
		missing = nand_has_name(chip, nand_awaited_names[i]) &&
			  !nand_name_has_driver(nand_awaited_names[i]);
		mutex_unlock(&nand_drivers_lock);

		if (missing)
			request_module("of:NnandTC%s", nand_awaited_names[i]);
	}
}

static bool nand_driven_by(struct device *dev, const char *driver)
{
	return !strcmp(dev_driver_string(dev), driver);
}

/* Returns the errno with which a probe waits. */
static int nand_defer(struct device *dev)
{
	/* These keep devm memory there, which their next probe would take for a board's. */
	if (dev->of_node && (nand_driven_by(dev, "davinci_nand") ||
			     nand_driven_by(dev, "s3c24xx-nand")))
		dev->platform_data = NULL;

	/* This one loses a DMA channel with each try, so only a new driver brings another. */
	return nand_driven_by(dev, "atmel-nand-controller") ? -ENXIO : -EPROBE_DEFER;
}

/* Waits for the drivers of the chip's names, but for those that were tried. */
static int nand_await_driver(struct nand_chip *chip)
{
	struct device *dev = nand_to_mtd(chip)->dev.parent;
	const char *name = NULL;
	int i;

	for (i = 0; i < ARRAY_SIZE(nand_awaited_names); i++) {
		if (!nand_has_name(chip, nand_awaited_names[i]) ||
		    (nand_get_claim(chip) &&
		     nand_name_has_driver(nand_awaited_names[i])))
			continue;

		/* Waiting would deadlock: the module's init probes this device. */
		name = nand_awaited_names[i];
		request_module_nowait("of:NnandTC%s", name);
	}

	if (!name)
		return 0;

	if (!dev || !dev->bus)
		return -EPROBE_DEFER;

	if (!nand_can_defer(dev))
		return dev_err_probe(dev, -ENXIO,
				     "cannot wait for the driver of \"%s\"; load that first, or build it in\n",
				     name);

	if (nand_add_waiter(dev))
		return -ENOMEM;

	return dev_err_probe(dev, nand_defer(dev),
			     "waiting for the driver of \"%s\"\n", name);
}

/* The driver core retries deferred probes only when some device is bound. */
static void nand_probe_waiters(struct list_head *waiters)
{
	struct nand_waiter *waiter, *next;
	struct device *dev;

	list_for_each_entry_safe(waiter, next, waiters, node) {
		dev = bus_find_device_by_name(waiter->bus, NULL, waiter->name);
		if (dev && device_attach(dev) < 0)
			dev_dbg(dev, "still not bound\n");

		put_device(dev);
		kfree(waiter);
	}
}

static void __exit nand_forget_waiters(void)
{
	struct nand_waiter *waiter, *next;

	list_for_each_entry_safe(waiter, next, &nand_waiters, node)
		kfree(waiter);
}
module_exit(nand_forget_waiters);

/* Before the first bus cycle: binds the driver of a named chip, for now. */
int nand_driver_bind_by_name(struct nand_chip *chip)
{
	int ret;

	nand_check_name_placement(chip);
	if (!nand_can_defer(nand_to_mtd(chip)->dev.parent))
		nand_load_drivers(chip);

	mutex_lock(&nand_drivers_lock);
	ret = nand_find_driver(chip, true, false);
	if (!ret && !nand_get_claim(chip))
		ret = nand_await_driver(chip);
	mutex_unlock(&nand_drivers_lock);

	return ret;
}

/* Once the ID is known: settles who drives the chip. */
int nand_driver_match(struct nand_chip *chip,
		      const struct nand_manufacturer_desc *maker)
{
	struct nand_binding *binding;
	struct nand_claim *claim;
	int ret;

	/* A board that is built with one of several chips names them all. */
	mutex_lock(&nand_drivers_lock);
	ret = nand_find_driver(chip, nand_get_claim(chip), true);
	claim = nand_get_claim(chip);
	if (claim && !nand_has_id(chip, &claim->id))
		ret = nand_await_driver(chip);
	mutex_unlock(&nand_drivers_lock);

	if (claim && ret)
		return ret;

	if (!claim) {
		chip->manufacturer.desc = maker;
		return ret;
	}

	binding = nand_binding(chip);
	if (maker && maker->ops)
		binding->ops.detect = maker->ops->detect;

	ret = nand_has_id(chip, &claim->id) ? binding->driver->ops->claim(chip) :
					      -ENODEV;
	if (ret != -ENODEV)
		return ret;

	if (claim->named)
		pr_warn("%s: named \"%s\" (ID %*ph), but the chip is another part (ID %*ph); using generic support, correct the compatible\n",
			claim->label, claim->part->compatible, claim->id.id_len,
			claim->id.id, chip->id.len, chip->id.data);

	nand_driver_unbind(chip);
	chip->manufacturer.desc = maker;

	return 0;
}

/**
 * nand_driver_register - offer a driver to the chips scanned from now on
 * @driver: the driver
 *
 * Controllers that wait for a named chip's driver are probed again.
 *
 * Return: 0, or -EINVAL if its per-chip state is too small.
 */
int nand_driver_register(struct nand_driver *driver)
{
	LIST_HEAD(waiters);

	if (driver->claim_size < sizeof(struct nand_claim))
		return -EINVAL;

	mutex_lock(&nand_drivers_lock);
	list_add_tail(&driver->node, &nand_drivers);
	list_splice_init(&nand_waiters, &waiters);
	mutex_unlock(&nand_drivers_lock);

	nand_probe_waiters(&waiters);

	return 0;
}
EXPORT_SYMBOL_GPL(nand_driver_register);

/**
 * nand_driver_unregister - withdraw a driver, from its module's exit function
 * @driver: the driver
 */
void nand_driver_unregister(struct nand_driver *driver)
{
	mutex_lock(&nand_drivers_lock);
	list_del(&driver->node);
	mutex_unlock(&nand_drivers_lock);
}
EXPORT_SYMBOL_GPL(nand_driver_unregister);
