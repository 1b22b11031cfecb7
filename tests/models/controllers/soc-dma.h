/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * DMA for a stand-in's SoC. The driver maps its buffers with the kernel's DMA API, and
 * the stand-in sees only their bus addresses.
 */
#ifndef SIM_SOC_DMA_H
#define SIM_SOC_DMA_H

#include <linux/dma-mapping.h>
#include <linux/dmaengine.h>
#include <linux/of.h>
#include <linux/sched/task_stack.h>
#include <linux/sizes.h>

#include "soc-irq.h"

/* Where RAM begins. Below it are the stand-ins' registers. */
#define SOC_RAM		0x40000000

/* The memory at a bus address. A buffer that a board's DMA cannot take fails the case. */
static inline u8 *soc_dma_buffer(dma_addr_t address, size_t len)
{
	static u8 nowhere[SZ_16K];
	u8 *buf;

	if (WARN_ONCE(!pfn_valid(PHYS_PFN(address)) || !pfn_valid(PHYS_PFN(address + len - 1)),
		      "DMA at %pad, which is not RAM\n", &address))
		return nowhere;

	buf = phys_to_virt(address);
	WARN_ONCE(object_is_on_stack(buf), "DMA on the stack\n");
	WARN_ONCE(!IS_ALIGNED(address, sizeof(u32)), "DMA at %pad, within a word\n", &address);
	return buf;
}

/* One channel, with one transfer at a time between a buffer and a port. */
static struct {
	struct dma_chan channel;
	struct dma_chan_dev name;
	struct dma_device device;
	struct dma_async_tx_descriptor tx;
	u8 *buf;
	size_t len;
	bool out, issued;
} soc_dma;

static inline dma_cookie_t soc_dma_submit(struct dma_async_tx_descriptor *tx)
{
	return DMA_MIN_COOKIE;
}

static inline struct dma_async_tx_descriptor *soc_dma_prepare(dma_addr_t address, size_t len,
							      bool out)
{
	soc_quiesce(NULL);
	soc_dma.tx = (struct dma_async_tx_descriptor){ .tx_submit = soc_dma_submit };
	soc_dma.buf = soc_dma_buffer(address, len);
	soc_dma.len = len;
	soc_dma.out = out;
	soc_dma.issued = false;
	return &soc_dma.tx;
}

static inline struct dma_async_tx_descriptor *
soc_dma_prepare_slave(struct dma_chan *chan, struct scatterlist *sg, unsigned int count,
		      enum dma_transfer_direction direction, unsigned long flags, void *context)
{
	return soc_dma_prepare(sg_dma_address(sg), sg_dma_len(sg), direction == DMA_MEM_TO_DEV);
}

static inline struct dma_async_tx_descriptor *
soc_dma_prepare_copy(struct dma_chan *chan, dma_addr_t to, dma_addr_t from, size_t len,
		     unsigned long flags)
{
	return soc_dma_prepare(to < SOC_RAM ? from : to, len, to < SOC_RAM);
}

static inline int soc_dma_configure(struct dma_chan *chan, struct dma_slave_config *config)
{
	return 0;
}

/* The transfer then waits for its controller. */
static inline void soc_dma_issue(struct dma_chan *chan)
{
	soc_dma.issued = true;
}

/* For soc_interrupt_at() */
static inline void soc_dma_done(void)
{
	soc_dma.tx.callback(soc_dma.tx.callback_param);
}

/* The channel for @dev, unless its node says "sim,no-dma". @issue starts a transfer. */
static inline struct dma_chan *soc_dma_request(struct device *dev,
					       void (*issue)(struct dma_chan *chan))
{
	if (of_property_read_bool(dev->of_node, "sim,no-dma") || soc_connect_irq(dev))
		return NULL;

	soc_dma.device.dev = dev;
	soc_dma.device.device_config = soc_dma_configure;
	soc_dma.device.device_prep_slave_sg = soc_dma_prepare_slave;
	soc_dma.device.device_prep_dma_memcpy = soc_dma_prepare_copy;
	soc_dma.device.device_issue_pending = issue;
	soc_dma.name.device.init_name = "dma0chan0";
	soc_dma.channel.device = &soc_dma.device;
	soc_dma.channel.dev = &soc_dma.name;
	return &soc_dma.channel;
}

static inline void soc_dma_release(struct dma_chan *chan)
{
}

#define dma_release_channel	soc_dma_release

#endif
