// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller for the F50D4G41XB model. As it comes it has spi-mem
 * operations, four lanes, a clock for each operation and no transfer limit.
 * Properties give it the habits of real ones:
 *
 * sim,plain		only SPI messages, no spi-mem operations
 * sim,max-transfer	the most data bytes in an operation
 * sim,fixed-clock	no clock for each operation: it is set once, for the first
 *			one, as spi-fsl-qspi does
 * sim,lax		ignores an operation's clock, and does not say so
 * sim,first-clock	claims a clock for each operation and keeps that of the
 *			first, as spi-nxp-fspi does
 * sim,own-clock	runs at this clock whatever it is told, as spi-mtk-snfi does
 * sim,no-limit		does not report its highest clock
 * sim,late-features	sends each SET FEATURES with the value of the one before, as
 *			spi-qpic-snand does in Linux 6.18
 * sim,mapped		direct-mapped reads, in bursts that each toggle CS#
 * sim,splits		serves a long operation as several, and does not say so
 * sim,splits-after	the same, once so many have gone through whole, as can
 *			happen with spi-cadence-quadspi on TI's AM6x
 * sim,page-engine	has an ECC engine. As spi-qpic-snand does, it answers a cache
 *			read that the engine did not prepare with success and no data,
 *			and agrees to loads on two lanes that it then refuses
 * sim,unprepared	1 if such a read fails instead, 2 if it gives zeroes
 * sim,stale-reads	so many such reads get through first
 *
 * A node may name a real controller before "sim,spi". With "sim,nxp-fspi" it gets
 * a driver of that controller's name.
 */
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>
#include <linux/spi/spi-mem.h>

#include "bus.h"
#include "engine.h"
#include "old-kernels.h"

#define COMPATIBLE	"sim,spi"
#define MAX_HZ		133000000
#define BURST_BYTES	1024
#define SPLIT_BYTES	16384
#define SUSPEND_MS	500
#define SET_FEATURES	0x1f

enum unprepared { GIVES_NOTHING, FAILS, GIVES_ZEROES };

struct host {
	struct sim_chip *chip;
	u32 max_transfer;
	bool fixed_clock;
	bool lax;
	bool mapped;
	bool first_clock;
	bool splits;
	u32 whole_reads;
	struct page_engine engine;
	u32 unprepared;
	u32 stale_reads;
	u32 hz;
	bool own_clock;
	bool late_features;
	u8 feature;
};

static struct host *host_of(struct spi_device *spi)
{
	return spi_controller_get_devdata(spi->controller);
}

static u32 clock_for(struct spi_device *spi, const struct spi_mem_op *op)
{
	struct host *host = host_of(spi);

	if (host->hz && (host->fixed_clock || host->first_clock || host->own_clock))
		return host->hz;

	host->hz = spi->max_speed_hz;
#ifdef HAVE_PER_OP_FREQ
	if (op->max_freq && spi_mem_controller_is_capable(spi->controller, per_op_freq))
		host->hz = min(op->max_freq, host->hz);
#endif
	return host->hz;
}

static int add_head(struct snand_frame *frame, u8 byte, u8 lanes)
{
	if (frame->head_len == SNAND_MAX_HEAD)
		return -EINVAL;

	frame->head[frame->head_len] = byte;
	frame->head_lanes[frame->head_len++] = lanes;
	return 0;
}

static int run_op(struct spi_mem *mem, const struct spi_mem_op *op)
{
	struct host *host = host_of(mem->spi);
	struct snand_frame frame = {
		.hz = clock_for(mem->spi, op),
		.len = op->data.nbytes,
		.lanes = op->data.buswidth,
	};
	u8 late = host->feature;
	int i, ret;

	ret = add_head(&frame, op->cmd.opcode, op->cmd.buswidth);
	for (i = op->addr.nbytes - 1; i >= 0; i--)
		ret = add_head(&frame, op->addr.val >> 8 * i, op->addr.buswidth);
	for (i = 0; i < op->dummy.nbytes; i++)
		ret = add_head(&frame, 0xff, op->dummy.buswidth);
	if (ret || frame.len > host->max_transfer)
		return -EINVAL;

	if (op->data.dir == SPI_MEM_DATA_IN)
		frame.in = op->data.buf.in;
	else if (op->data.dir == SPI_MEM_DATA_OUT)
		frame.out = op->data.buf.out;
	WARN_ONCE(frame.len && !virt_addr_valid(op->data.buf.in), "buffer is not fit for DMA");

	if (host->late_features && op->cmd.opcode == SET_FEATURES) {
		host->feature = *frame.out;
		frame.out = &late;
	}

	return snand_transfer(host->chip, &frame);
}

static int read_in_bursts(struct spi_mem *mem, struct spi_mem_op op, unsigned int burst)
{
	unsigned int left = op.data.nbytes;
	int ret = 0;

	for (; left && !ret; left -= op.data.nbytes) {
		op.data.nbytes = min(left, burst);
		ret = run_op(mem, &op);
		op.addr.val += op.data.nbytes;
		op.data.buf.in += op.data.nbytes;
	}
	return ret;
}

static int exec_cache_op(struct spi_mem *mem, const struct spi_mem_op *op)
{
	struct host *host = host_of(mem->spi);

	if (op->data.dir == SPI_MEM_DATA_OUT && op->data.buswidth == 2)
		return -EINVAL;
	if (host->engine.prepared)
		return run_op(mem, op);

	if (host->stale_reads) {
		host->stale_reads--;
		return run_op(mem, op);
	}

	if (host->unprepared == GIVES_ZEROES && op->data.dir == SPI_MEM_DATA_IN)
		memset(op->data.buf.in, 0, op->data.nbytes);
	return host->unprepared == FAILS ? -EIO : 0;
}

static int exec_op(struct spi_mem *mem, const struct spi_mem_op *op)
{
	struct host *host = host_of(mem->spi);

	if (host->engine.base.ops && op->addr.nbytes == 2)
		return exec_cache_op(mem, op);

	if (host->splits && op->data.dir == SPI_MEM_DATA_IN && op->data.nbytes > SPLIT_BYTES) {
		if (!host->whole_reads)
			return read_in_bursts(mem, *op, SPLIT_BYTES);
		host->whole_reads--;
	}
	return run_op(mem, op);
}

static int adjust_op_size(struct spi_mem *mem, struct spi_mem_op *op)
{
	op->data.nbytes = min(op->data.nbytes, host_of(mem->spi)->max_transfer);
	return 0;
}

static bool supports_op(struct spi_mem *mem, const struct spi_mem_op *op)
{
	struct spi_mem_op copy = *op;

#ifdef HAVE_PER_OP_FREQ
	if (host_of(mem->spi)->lax)
		copy.max_freq = 0;
#endif
	return spi_mem_default_supports_op(mem, &copy);
}

static struct spi_mem_op mapped_op(struct spi_mem_dirmap_desc *desc)
{
#ifdef HAVE_PRIMARY_OP
	return *desc->info.op_tmpl;
#else
	return desc->info.op_tmpl;
#endif
}

static int dirmap_create(struct spi_mem_dirmap_desc *desc)
{
	if (!host_of(desc->mem->spi)->mapped || mapped_op(desc).data.dir != SPI_MEM_DATA_IN)
		return -EOPNOTSUPP;
	return 0;
}

static ssize_t dirmap_read(struct spi_mem_dirmap_desc *desc, u64 offs, size_t len, void *buf)
{
	struct spi_mem_op op = mapped_op(desc);

	op.addr.val = desc->info.offset + offs;
	op.data.buf.in = buf;
	op.data.nbytes = len;
	return read_in_bursts(desc->mem, op, BURST_BYTES) ?: len;
}

static const struct spi_controller_mem_ops mem_ops = {
	.adjust_op_size = adjust_op_size,
	.supports_op = supports_op,
	.exec_op = exec_op,
	.dirmap_create = dirmap_create,
	.dirmap_read = dirmap_read,
};

#if SINCE(5, 18)
static const struct spi_controller_mem_caps mem_caps = {
#ifdef HAVE_PER_OP_FREQ
	.per_op_freq = true,
#endif
};

static const struct spi_controller_mem_caps engine_caps = {
	.ecc = true,
};
#endif

/* spi-mem sends opcode, address, dummy bytes and data as a transfer each. */
static int message_to_frame(struct spi_message *msg, struct snand_frame *frame)
{
	unsigned int index = 0, i;
	struct spi_transfer *t;
	int ret = 0;

	list_for_each_entry(t, &msg->transfers, transfer_list) {
		if (t->len > host_of(msg->spi)->max_transfer)
			return -EMSGSIZE;

		frame->hz = max(frame->hz, t->speed_hz);
		if (t->rx_buf ||
		    (index++ >= 2 && list_is_last(&t->transfer_list, &msg->transfers))) {
			frame->in = t->rx_buf;
			frame->out = t->tx_buf;
			frame->len = t->len;
			frame->lanes = t->rx_buf ? t->rx_nbits : t->tx_nbits;
			continue;
		}
		for (i = 0; i < t->len; i++)
			ret = add_head(frame, ((const u8 *)t->tx_buf)[i], t->tx_nbits);
	}
	return ret;
}

static int transfer_one_message(struct spi_controller *ctlr, struct spi_message *msg)
{
	struct snand_frame frame = {};

	msg->status = message_to_frame(msg, &frame) ?:
		      snand_transfer(host_of(msg->spi)->chip, &frame);
	msg->actual_length = frame.head_len + frame.len;
	spi_finalize_current_message(ctlr);
	return 0;
}

static size_t max_transfer_size(struct spi_device *spi)
{
	return host_of(spi)->max_transfer;
}

static int shut_down_device(struct device *dev, void *unused)
{
	if (dev->bus && dev->bus->shutdown)
		dev->bus->shutdown(dev);
	else if (dev->driver && dev->driver->shutdown)
		dev->driver->shutdown(dev);
	return 0;
}

/* Does to the devices on the bus what a reboot does, and lets the case go on. */
static ssize_t shutdown_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t len)
{
	struct spi_controller *ctlr = dev_get_drvdata(dev);

	return device_for_each_child(&ctlr->dev, NULL, shut_down_device) ?: len;
}
static DEVICE_ATTR_WO(shutdown);

static struct attribute *host_attrs[] = { &dev_attr_shutdown.attr, NULL };
ATTRIBUTE_GROUPS(host);

static int host_probe(struct platform_device *pdev)
{
	struct device_node *np = pdev->dev.of_node;
	struct spi_controller *ctlr;
	struct host *host;
	int ret __maybe_unused;

	ctlr = __devm_spi_alloc_controller(&pdev->dev, sizeof(*host), false);
	if (!ctlr)
		return -ENOMEM;

	host = spi_controller_get_devdata(ctlr);
	host->chip = snand_find(np);
	if (!host->chip)
		return -ENODEV;

	host->max_transfer = U32_MAX;
	of_property_read_u32(np, "sim,max-transfer", &host->max_transfer);
	host->fixed_clock = of_property_read_bool(np, "sim,fixed-clock");
	host->lax = of_property_read_bool(np, "sim,lax");
	host->mapped = of_property_read_bool(np, "sim,mapped");
	host->first_clock = of_property_read_bool(np, "sim,first-clock");
	host->own_clock = !of_property_read_u32(np, "sim,own-clock", &host->hz);
	host->late_features = of_property_read_bool(np, "sim,late-features");
	host->splits = of_property_read_bool(np, "sim,splits") ||
		       !of_property_read_u32(np, "sim,splits-after", &host->whole_reads);
	of_property_read_u32(np, "sim,stale-reads", &host->stale_reads);
	of_property_read_u32(np, "sim,unprepared", &host->unprepared);

	ctlr->dev.of_node = np;
	if (!of_property_read_bool(np, "sim,no-limit"))
		ctlr->max_speed_hz = MAX_HZ;
	ctlr->mode_bits = SPI_RX_DUAL | SPI_RX_QUAD | SPI_TX_DUAL | SPI_TX_QUAD;
	if (of_property_read_bool(np, "sim,plain")) {
		ctlr->transfer_one_message = transfer_one_message;
		ctlr->max_transfer_size = max_transfer_size;
	} else {
		ctlr->mem_ops = &mem_ops;
	}

#if SINCE(5, 18)
	if (ctlr->mem_ops && !host->fixed_clock && !host->lax && !host->own_clock)
		ctlr->mem_caps = &mem_caps;

	if (of_property_read_bool(np, "sim,page-engine")) {
		ctlr->mem_caps = &engine_caps;
		ret = page_engine_register(&pdev->dev, &host->engine);
		if (ret)
			return ret;
	}
#endif

	platform_set_drvdata(pdev, ctlr);
	return devm_spi_register_controller(&pdev->dev, ctlr);
}

static void set_suspended(struct device *dev, bool suspended)
{
	struct host *host = spi_controller_get_devdata(dev_get_drvdata(dev));

	snand_board_suspend(host->chip, suspended);
}

static int host_suspend(struct device *dev)
{
	set_suspended(dev, true);

	/* Other devices take their time, and whatever is not frozen runs meanwhile. */
	msleep(SUSPEND_MS);
	return 0;
}

static int host_resume(struct device *dev)
{
	set_suspended(dev, false);
	return 0;
}

static SIMPLE_DEV_PM_OPS(host_pm, host_suspend, host_resume);

static const struct of_device_id host_ids[] = {
	{ .compatible = COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, host_ids);

static struct platform_driver host_driver = {
	.probe = host_probe,
	.driver = {
		.name = "flashsim-spi",
		.of_match_table = host_ids,
		.dev_groups = host_groups,
		.pm = &host_pm,
	},
};

static const struct of_device_id fspi_ids[] = {
	{ .compatible = "sim,nxp-fspi" },
	{ }
};

static struct platform_driver fspi_driver = {
	.probe = host_probe,
	.driver = {
		.name = "nxp-fspi",
		.of_match_table = fspi_ids,
	},
};

static struct platform_driver * const drivers[] = { &host_driver, &fspi_driver };

static int __init host_init(void)
{
	return platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(host_init);

static void __exit host_exit(void)
{
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
}
module_exit(host_exit);

MODULE_DESCRIPTION("SPI controller for the SPI-NAND model");
MODULE_LICENSE("GPL");
