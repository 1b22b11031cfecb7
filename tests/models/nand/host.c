// SPDX-License-Identifier: GPL-2.0-only
/*
 * The test board's NAND controller, "sim,nand-controller". Each child node is a
 * nand_chip, with a target for each select in its "reg". By default it has
 * exec_op(), setup_interface() and a ready pin, and uses software Hamming ECC.
 * These properties turn it into other people's controllers:
 *
 * sim,chip = "a", "b"       the chip model on each select
 * sim,fixed-timings         no setup_interface()
 * sim,onfi-modes-only       rejects timings that are not one of ONFI's modes
 * sim,max-mode = <N>        rejects timings that are labelled with a higher mode
 * sim,min-cycle-ns = <N>    rejects a shorter tRC
 * sim,no-ready-pin          polls the status; with sim,legacy, has no dev_ready()
 * sim,spins                 keeps the CPU while it waits or moves data
 * sim,steps                 runs operations as hardware steps, each in a fixed order
 * sim,toggles-ce            raises CE# after each operation
 * sim,legacy                cmd_ctrl() in place of exec_op(), with fixed timings
 * sim,no-cache              rejects the cache commands
 * sim,no-planes             rejects two-plane sequences
 * sim,reject = [XX ...]     rejects these opcodes
 * sim,ecc-engine            its own ECC and page accessors; carries no cache or
 *                           two-plane sequence, but says yes to every check
 * sim,adopts-ecc            unless the node gives both, takes the ECC step and strength
 *                           from the chip's requirements, or 1 bit in 512 bytes (marvell_nand)
 * sim,max-oob = <N>         reaches only so many of a page's spare bytes (brcmnand)
 * sim,forces-hamming        software ECC is Hamming whatever was asked (davinci_nand)
 * sim,no-lone-wait          rejects an operation that is only a wait (mxc_nand)
 * sim,edge-wait             a wait times out unless R/B# rises during it
 * sim,early-ready           with sim,legacy: R/B# reads high during a program or erase
 * sim,ready-stuck-low       with sim,legacy: R/B# never reads high
 * sim,drops = [XX ...]      agrees to these opcodes, and does not send them
 * sim,merges-erases         of a two-plane erase, sends only the last address
 * sim,no-edo                agrees to a tRC below 30 ns, and then samples a cycle late
 * sim,slow-data-out         at such a cycle, loses a bit of each byte that it loads into a page
 * sim,panic-after = <XX N>  the kernel panics after the Nth operation with that opcode
 * sim,skip-bbt-scan         no bad block table: reads a marker whenever it is asked
 * sim,power-off-in-suspend  the chips lose power while the board sleeps
 * sim,no-resume             keeps its registers meanwhile, and sends no reset (sunxi_nand)
 *
 * These, in a chip's node, stand for what its maker's code in the kernel finds:
 *
 * sim,read-cache            the parameter page offers cache reads
 * sim,read-retry            the chip has read retry
 * sim,on-die                the chip has on-die ECC
 *
 * The module parameter "like" gives the driver the name of one of the kernel's,
 * and that one's way with timings or DMA: see host-timings.c and host-exec.c.
 */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "host.h"
#include "old-kernels.h"

#define HOST_COMPATIBLE	"sim,nand-controller"

static char like[32] = "sim-nand-host";
module_param_string(like, like, sizeof(like), 0);

bool host_is_like(const char *driver)
{
	return !strcmp(like, driver);
}

static const u8 cache_opcodes[] = { 0x15, 0x31, 0x33, 0x3f };
static const u8 plane_opcodes[] = { 0x11, 0x33, 0x71, 0x81, 0xf1 };

static int setup_read_retry(struct nand_chip *chip, int mode)
{
	return 0;
}

static void read_chip_properties(struct nand_chip *chip)
{
	const struct device_node *np = nand_get_flash_node(chip);

#if SINCE(6, 6)
	if (of_property_read_bool(np, "sim,read-cache"))
		chip->parameters.supports_read_cache = true;
#endif
	if (of_property_read_bool(np, "sim,read-retry")) {
		chip->read_retries = 2;
		chip->ops.setup_read_retry = setup_read_retry;
	}
	if (of_property_read_bool(np, "sim,on-die")) {
		chip->ecc.engine_type = NAND_ECC_ENGINE_TYPE_ON_DIE;
		chip->ecc.read_page = nand_read_page_raw;
		chip->ecc.write_page = nand_write_page_raw;
		chip->ecc.size = 512;
		chip->ecc.strength = 8;
	}
}

static void adopt_ecc(struct nand_chip *chip)
{
	const struct nand_ecc_props *needed = nanddev_get_ecc_requirements(&chip->base);

	if (chip->ecc.size && chip->ecc.strength)
		return;

	chip->ecc.size = needed->strength ? needed->step_size : 512;
	chip->ecc.strength = needed->strength ?: 1;
}

static int host_attach_chip(struct nand_chip *chip)
{
	struct host *host = to_host(chip);

	read_chip_properties(chip);
	if (host->max_oob && nand_to_mtd(chip)->oobsize > host->max_oob) {
		nand_to_mtd(chip)->oobsize = host->max_oob;
		nanddev_get_memorg(&chip->base)->oobsize = host->max_oob;
	}
	if (host->adopts_ecc)
		adopt_ecc(chip);

	if (chip->ecc.engine_type == NAND_ECC_ENGINE_TYPE_ON_HOST)
		return host->ecc_engine ? host_ecc_attach(chip) : -EINVAL;

	if (chip->ecc.engine_type == NAND_ECC_ENGINE_TYPE_SOFT &&
	    (chip->ecc.algo == NAND_ECC_ALGO_UNKNOWN || host->forces_hamming))
		chip->ecc.algo = NAND_ECC_ALGO_HAMMING;
	return 0;
}

static const struct nand_controller_ops legacy_ops = {
	.attach_chip = host_attach_chip,
	.detach_chip = host_ecc_detach,
};

static const struct nand_controller_ops fixed_timings_ops = {
	.attach_chip = host_attach_chip,
	.detach_chip = host_ecc_detach,
	.exec_op = host_exec_op,
};

static const struct nand_controller_ops full_ops = {
	.attach_chip = host_attach_chip,
	.detach_chip = host_ecc_detach,
	.exec_op = host_exec_op,
	.setup_interface = host_setup_interface,
};

static void add_opcodes(unsigned long *set, const u8 *opcodes, int count)
{
	while (count-- > 0)
		set_bit(opcodes[count], set);
}

static void read_properties(struct host *host, const struct device_node *np)
{
	const u8 *opcodes;
	int count = 0;

	host->legacy = of_property_read_bool(np, "sim,legacy");
	host->no_ready_pin = of_property_read_bool(np, "sim,no-ready-pin");
	host->steps = of_property_read_bool(np, "sim,steps");
	host->toggles_ce = of_property_read_bool(np, "sim,toggles-ce");
	host->ecc_engine = of_property_read_bool(np, "sim,ecc-engine");
	host->no_planes = host->ecc_engine || of_property_read_bool(np, "sim,no-planes");
	host->onfi_modes_only = of_property_read_bool(np, "sim,onfi-modes-only");
	host->power_off = of_property_read_bool(np, "sim,power-off-in-suspend");
	of_property_read_u32(np, "sim,max-oob", &host->max_oob);
	host->adopts_ecc = of_property_read_bool(np, "sim,adopts-ecc");
	host->forces_hamming = of_property_read_bool(np, "sim,forces-hamming");
	host->no_lone_wait = of_property_read_bool(np, "sim,no-lone-wait");
	host->edge_wait = of_property_read_bool(np, "sim,edge-wait");
	host->spins = of_property_read_bool(np, "sim,spins");
	host->early_ready = of_property_read_bool(np, "sim,early-ready");
	host->ready_stuck_low = of_property_read_bool(np, "sim,ready-stuck-low");
	host->merges_erases = of_property_read_bool(np, "sim,merges-erases");
	host->no_edo = of_property_read_bool(np, "sim,no-edo");
	host->slow_data_out = of_property_read_bool(np, "sim,slow-data-out");
	of_property_read_u32_index(np, "sim,panic-after", 0, &host->panic_opcode);
	of_property_read_u32_index(np, "sim,panic-after", 1, &host->panic_in);
	host->dma_bursts = host_is_like("omap2-nand");
	host->max_mode = U32_MAX;
	of_property_read_u32(np, "sim,max-mode", &host->max_mode);
	of_property_read_u32(np, "sim,min-cycle-ns", &host->min_cycle_ns);

	opcodes = of_get_property(np, "sim,drops", &count);
	add_opcodes(host->dropped, opcodes, count);
	count = 0;
	opcodes = of_get_property(np, "sim,reject", &count);
	add_opcodes(host->rejected, opcodes, count);
	if (host->ecc_engine || of_property_read_bool(np, "sim,no-cache"))
		add_opcodes(host->rejected, cache_opcodes, ARRAY_SIZE(cache_opcodes));
	if (host->no_planes)
		add_opcodes(host->rejected, plane_opcodes, ARRAY_SIZE(plane_opcodes));

	if (host->legacy)
		host->controller.ops = &legacy_ops;
	else if (of_property_read_bool(np, "sim,fixed-timings"))
		host->controller.ops = &fixed_timings_ops;
	else
		host->controller.ops = &full_ops;
}

static void remove_chip(void *data)
{
	struct nand_chip *chip = data;

	WARN_ON(mtd_device_unregister(nand_to_mtd(chip)));
	nand_cleanup(chip);
}

static int add_chip(struct host *host, struct device_node *np)
{
	struct host_chip *hc = &host->chips[host->nchips];
	struct nand_chip *chip = &hc->chip;
	struct mtd_info *mtd = nand_to_mtd(chip);
	u32 cs;
	int ret;

	if (host->nchips == HOST_SELECTS)
		return -EINVAL;

	while (!of_property_read_u32_index(np, "reg", hc->ntargets, &cs)) {
		if (cs >= HOST_SELECTS || hc->ntargets == HOST_SELECTS)
			return -EINVAL;
		hc->targets[hc->ntargets++] = &host->selects[cs];
	}

	chip->controller = &host->controller;
	nand_set_flash_node(chip, np);
	mtd->dev.parent = host->dev;
	mtd->owner = THIS_MODULE;
	if (!host->ecc_engine)
		chip->ecc.engine_type = NAND_ECC_ENGINE_TYPE_SOFT;
	if (host->legacy)
		host_legacy_init(chip);
	if (of_property_read_bool(host->dev->of_node, "sim,skip-bbt-scan"))
		chip->options |= NAND_SKIP_BBTSCAN;

	ret = nand_scan(chip, hc->ntargets);
	if (ret)
		return ret;

	ret = mtd_device_register(mtd, NULL, 0);
	if (ret) {
		nand_cleanup(chip);
		return ret;
	}

	host->nchips++;
	return devm_add_action_or_reset(host->dev, remove_chip, chip);
}

static int host_probe(struct platform_device *pdev)
{
	struct device_node *np = pdev->dev.of_node, *child;
	struct host *host;
	const char *name;
	int i, ret;

	host = devm_kzalloc(&pdev->dev, sizeof(*host), GFP_KERNEL);
	if (!host)
		return -ENOMEM;

	host->dev = &pdev->dev;
	platform_set_drvdata(pdev, host);
	nand_controller_init(&host->controller);
	read_properties(host, np);

	for (i = 0; i < HOST_SELECTS; i++) {
		if (!of_property_read_string_index(np, "sim,chip", i, &name))
			host->selects[i].nand = sim_nand_find(name);
		host_fixed_timings(&host->selects[i]);
	}

	for_each_available_child_of_node(np, child) {
		ret = add_chip(host, child);
		if (ret) {
			of_node_put(child);
			return ret;
		}
	}

	return 0;
}

/* The timing registers are lost in suspend; resetting the chips programs them again. */
static int host_resume(struct device *dev)
{
	struct host *host = dev_get_drvdata(dev);
	struct host_chip *hc;
	int i, ret;

	for (hc = host->chips; hc < host->chips + host->nchips; hc++) {
		for (i = 0; i < nanddev_ntargets(&hc->chip.base); i++) {
			if (host->power_off)
				sim_nand_power_cycle(hc->targets[i]->nand);
			if (device_property_read_bool(dev, "sim,no-resume"))
				continue;
			host_fixed_timings(hc->targets[i]);
			ret = nand_reset(&hc->chip, i);
			if (ret)
				return ret;
		}
	}

	return 0;
}

static SIMPLE_DEV_PM_OPS(host_pm_ops, NULL, host_resume);

static const struct of_device_id host_of_match[] = {
	{ .compatible = HOST_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, host_of_match);

static struct platform_driver host_driver = {
	.probe = host_probe,
	.driver = {
		.name = like,
		.of_match_table = host_of_match,
		.pm = &host_pm_ops,
	},
};
module_platform_driver(host_driver);

MODULE_DESCRIPTION("NAND controller for the chip models");
MODULE_LICENSE("GPL");
