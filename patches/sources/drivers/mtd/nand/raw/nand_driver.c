// SPDX-License-Identifier: GPL-2.0-only
/*
 * Binding raw NAND chips to registered chip drivers.
 */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/device.h>
#include <linux/kmod.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "internals.h"

/* Some controllers, such as qcom_nandc, deliver no more of an ID than this. */
#define NAND_SHORT_ID_LEN	4
#define NAND_SHORT_ID_PROPERTY	"esmt,four-byte-id"

/* A driven chip's manufacturer descriptor is the one embedded here. */
struct nand_binding {
	struct nand_manufacturer_desc desc;
	struct nand_manufacturer_ops ops;
	const struct nand_driver *driver;
	struct nand_interface_config reset_config;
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

static int nand_driver_init(struct nand_chip *chip)
{
	return nand_binding(chip)->driver->ops->init(chip);
}

/* Returns NULL unless a registered driver has the chip. */
struct nand_claim *nand_get_claim(struct nand_chip *chip)
{
	const struct nand_manufacturer_desc *desc = chip->manufacturer.desc;

	if (!desc || !desc->ops || desc->ops->init != nand_driver_init)
		return NULL;

	return nand_get_manufacturer_data(chip);
}

/* Likewise */
const struct nand_driver_ops *nand_driver_ops(struct nand_chip *chip)
{
	return nand_get_claim(chip) ? nand_binding(chip)->driver->ops : NULL;
}

int nand_driver_ready(struct nand_chip *chip)
{
	int ret;

	if (!nand_get_claim(chip))
		return 0;

	nand_select_target(chip, 0);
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

/* Tells the driver of a wait that failed outside its ->exec_op(). Returns @err. */
int nand_driver_bus_error(struct nand_chip *chip, int err)
{
	struct nand_claim *claim = nand_get_claim(chip);

	if (!claim->bus_error)
		claim->bus_error = err;

	return err;
}

/* The request has @left bytes to go, from @offset in @page on. */
static struct nand_page_io nand_page_io(struct nand_chip *chip,
					const struct mtd_oob_ops *ops,
					int page, u8 *buf, u32 offset, u32 left)
{
	struct mtd_info *mtd = nand_to_mtd(chip);
	u32 len = min(left, mtd->writesize - offset);
	int last = nanddev_pages_per_eraseblock(&chip->base) - 1;

	return (struct nand_page_io) {
		.page = page,
		.buf = buf,
		.offset = offset,
		.len = len,
		.oob = ops->oobbuf,
		.raw = ops->mode == MTD_OPS_RAW,
		.more = left > len && (page & last) != last &&
			!mtd->oops_panic_write,
	};
}

int nand_driver_read(struct nand_chip *chip, const struct mtd_oob_ops *ops,
		     int page, u8 *buf, u32 offset, u32 left)
{
	struct nand_page_io io = nand_page_io(chip, ops, page, buf, offset, left);

	if (offset || left < 2 * io.len)
		io.more = false;
	if (!buf && ops->mode != MTD_OPS_AUTO_OOB)
		io.len = ops->ooboffs + ops->ooblen;

	return nand_driver_ops(chip)->read(chip, &io);
}

/* Adds to @left what had been taken for written, and is not. */
int nand_driver_write(struct nand_chip *chip, const struct mtd_oob_ops *ops,
		      int page, u8 *buf, u32 offset, u32 *left)
{
	struct nand_page_io io = nand_page_io(chip, ops, page, buf, offset, *left);
	int ret;

	io.first = !buf || *left == ops->len;
	ret = nand_driver_ops(chip)->write(chip, &io);
	if (io.lost_previous)
		*left = min_t(size_t, *left + nand_to_mtd(chip)->writesize, ops->len);

	return ret;
}

/* The verdict on a block, after the core's look at the page at @ofs */
int nand_driver_marker(struct nand_chip *chip, loff_t ofs, bool seen)
{
	int page = (ofs >> chip->page_shift) & chip->pagemask;
	bool scanning = chip->cur_cs < 0;
	int ret;

	if (!nand_get_claim(chip))
		return seen;

	if (scanning)
		nand_select_target(chip, ofs >> chip->chip_shift);
	ret = nand_driver_ops(chip)->marker(chip, page, seen);
	if (scanning)
		nand_deselect_target(chip);

	return ret;
}

/*
 * Returns the errno of the write. On -EIO its caller goes on in the next block, perhaps
 * without marking this one, so that is right only if readers will skip it too.
 */
int nand_driver_retire(struct nand_chip *chip, loff_t ofs)
{
	struct mtd_info *mtd = nand_to_mtd(chip);

	return mtd_block_markbad(mtd, round_down(ofs, mtd->erasesize)) ? -EROFS : -EIO;
}

static bool nand_has_name(struct nand_chip *chip, const char *compatible)
{
	struct device_node *np = nand_get_flash_node(chip);

	return np && of_device_is_compatible(np, compatible);
}

/* How many bytes of its ID must match. The board may vouch for the rest. */
static unsigned int nand_id_bytes(struct nand_chip *chip,
				  const struct of_device_id *part)
{
	const struct nand_flash_dev *id = part->data;

	if (nand_has_name(chip, part->compatible) &&
	    of_property_read_bool(nand_get_flash_node(chip), NAND_SHORT_ID_PROPERTY))
		return min_t(unsigned int, id->id_len, NAND_SHORT_ID_LEN);

	return id->id_len;
}

static bool nand_has_id(struct nand_chip *chip, const struct of_device_id *part)
{
	const struct nand_flash_dev *id = part->data;

	return !memcmp(chip->id.data, id->id, nand_id_bytes(chip, part));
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
	claim->id.id_len = nand_id_bytes(chip, part);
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

	nand_driver_ops(chip)->cleanup(chip);
	chip->current_interface_config = nand_get_reset_interface_config();
	module_put(nand_binding(chip)->driver->owner);
	kfree(nand_binding(chip));
	kfree(claim->label);
	kfree(claim);
	chip->manufacturer.desc = NULL;
	nand_set_manufacturer_data(chip, NULL);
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
			    (by_id && !nand_has_id(chip, part)) ||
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

static bool nand_id_is_cut_short(struct nand_chip *chip,
				 const struct of_device_id *part)
{
	struct device *dev = nand_to_mtd(chip)->dev.parent;
	const struct nand_flash_dev *id = part->data;

	if (nand_has_id(chip, part) || id->id_len <= NAND_SHORT_ID_LEN ||
	    memcmp(chip->id.data, id->id, NAND_SHORT_ID_LEN))
		return false;

	/* What follows is a repetition, a filler, or left in a buffer. */
	return chip->id.len <= NAND_SHORT_ID_LEN ||
	       chip->id.data[NAND_SHORT_ID_LEN] == 0xff ||
	       (dev && nand_driven_by(dev, "qcom-nandc"));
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
	if (claim && !nand_has_id(chip, claim->part))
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

	ret = nand_has_id(chip, claim->part) ? binding->driver->ops->claim(chip) :
					       -ENODEV;
	if (ret != -ENODEV)
		return ret;

	if (claim->named && nand_id_is_cut_short(chip, claim->part))
		pr_warn("%s: named \"%s\", but the controller delivers only four ID bytes (%4ph), which other parts share; using generic support. If it is that part, add %s, which may change the format\n",
			claim->label, claim->part->compatible, chip->id.data,
			NAND_SHORT_ID_PROPERTY);
	else if (claim->named)
		pr_warn("%s: named \"%s\" (ID %*ph), but the chip is another part (ID %*ph); using generic support, correct the compatible\n",
			claim->label, claim->part->compatible, claim->id.id_len,
			claim->id.id, chip->id.len, chip->id.data);

	nand_driver_unbind(chip);
	chip->manufacturer.desc = maker;

	return 0;
}

/**
 * nand_register_driver - offer a driver to the chips scanned from now on
 * @driver: the driver
 *
 * Controllers that wait for a named chip's driver are probed again.
 *
 * Return: 0, or -EINVAL if it is for another version of this interface.
 */
int nand_register_driver(struct nand_driver *driver)
{
	LIST_HEAD(waiters);

	if (driver->version != NAND_DRIVER_VERSION ||
	    driver->claim_size < sizeof(struct nand_claim))
		return -EINVAL;

	mutex_lock(&nand_drivers_lock);
	list_add_tail(&driver->node, &nand_drivers);
	list_splice_init(&nand_waiters, &waiters);
	mutex_unlock(&nand_drivers_lock);

	nand_probe_waiters(&waiters);

	return 0;
}
EXPORT_SYMBOL_GPL(nand_register_driver);

/**
 * nand_unregister_driver - withdraw a driver, from its module's exit function
 * @driver: the driver
 */
void nand_unregister_driver(struct nand_driver *driver)
{
	mutex_lock(&nand_drivers_lock);
	list_del(&driver->node);
	mutex_unlock(&nand_drivers_lock);
}
EXPORT_SYMBOL_GPL(nand_unregister_driver);
