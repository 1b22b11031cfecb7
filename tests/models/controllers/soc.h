/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A SoC for one of the kernel's controller drivers. A stand-in includes this, then
 * the driver's unmodified source, and then defines the three functions below, with
 * the driver's names for the registers.
 *
 * ioremap() returns the physical address, which nothing maps: an access that gets
 * past these macros faults.
 */
#ifndef SIM_SOC_H
#define SIM_SOC_H

#include <linux/clk.h>
#include <linux/io.h>
#include <linux/iopoll.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "compat.h"
#include "flashsim.h"
#include "soc-irq.h"

/* Called whenever the driver maps registers, and so several times in a probe. */
static void soc_attach(struct device *dev);
/* @count accesses of @size bytes each, all to one address. */
static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count);
static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count);

#define SOC_ACCESSORS(suffix, type)							\
static inline type soc_read##suffix(const void __iomem *address)			\
{											\
	type value = 0;									\
											\
	soc_read((unsigned long)address, &value, sizeof(value), 1);			\
	return value;									\
}											\
static inline void soc_write##suffix(type value, void __iomem *address)			\
{											\
	soc_write((unsigned long)address, &value, sizeof(value), 1);			\
}											\
static inline void soc_reads##suffix(const void __iomem *address, void *buf, int count)	\
{											\
	if (count)									\
		soc_read((unsigned long)address, buf, sizeof(type), count);		\
}											\
static inline void soc_writes##suffix(void __iomem *address, const void *buf, int count)\
{											\
	if (count)									\
		soc_write((unsigned long)address, buf, sizeof(type), count);		\
}

SOC_ACCESSORS(b, u8)
SOC_ACCESSORS(w, u16)
SOC_ACCESSORS(l, u32)

#undef readb
#undef readw
#undef readl
#undef writeb
#undef writew
#undef writel
#undef readb_relaxed
#undef readw_relaxed
#undef readl_relaxed
#undef writeb_relaxed
#undef writew_relaxed
#undef writel_relaxed
#undef __raw_readb
#undef __raw_readw
#undef __raw_readl
#undef __raw_writeb
#undef __raw_writew
#undef __raw_writel
#undef readsb
#undef readsw
#undef readsl
#undef writesb
#undef writesw
#undef writesl
#define readb		soc_readb
#define readw		soc_readw
#define readl		soc_readl
#define writeb		soc_writeb
#define writew		soc_writew
#define writel		soc_writel
#define readb_relaxed	soc_readb
#define readw_relaxed	soc_readw
#define readl_relaxed	soc_readl
#define writeb_relaxed	soc_writeb
#define writew_relaxed	soc_writew
#define writel_relaxed	soc_writel
#define __raw_readb	soc_readb
#define __raw_readw	soc_readw
#define __raw_readl	soc_readl
#define __raw_writeb	soc_writeb
#define __raw_writew	soc_writew
#define __raw_writel	soc_writel
#define readsb		soc_readsb
#define readsw		soc_readsw
#define readsl		soc_readsl
#define writesb		soc_writesb
#define writesw		soc_writesw
#define writesl		soc_writesl

#undef ioread8
#undef ioread16
#undef ioread32
#undef iowrite8
#undef iowrite16
#undef iowrite32
#undef ioread8_rep
#undef ioread16_rep
#undef ioread32_rep
#undef iowrite8_rep
#undef iowrite16_rep
#undef iowrite32_rep
#define ioread8		soc_readb
#define ioread16	soc_readw
#define ioread32	soc_readl
#define iowrite8	soc_writeb
#define iowrite16	soc_writew
#define iowrite32	soc_writel
#define ioread8_rep	soc_readsb
#define ioread16_rep	soc_readsw
#define ioread32_rep	soc_readsl
#define iowrite8_rep	soc_writesb
#define iowrite16_rep	soc_writesw
#define iowrite32_rep	soc_writesl

/* The value of a write of one register, and the result of a read. */
static inline u32 soc_value(const void *buf, unsigned int size)
{
	return size == 1 ? *(u8 *)buf : size == 2 ? *(u16 *)buf : *(u32 *)buf;
}

static inline void soc_result(void *buf, unsigned int size, u32 value)
{
	memcpy(buf, &value, size);
}

static inline void __iomem *soc_address(unsigned long address)
{
	return (void __force __iomem *)address;
}

static inline void __iomem *soc_ioremap(struct device *dev, resource_size_t start, size_t size)
{
	soc_attach(dev);
	return soc_address(start);
}

static inline void __iomem *soc_ioremap_resource(struct device *dev, const struct resource *res)
{
	return res ? soc_ioremap(dev, res->start, resource_size(res)) : IOMEM_ERR_PTR(-EINVAL);
}

static inline void __iomem *soc_get_and_ioremap(struct platform_device *pdev, unsigned int index,
						struct resource **found)
{
	struct resource *res = platform_get_resource(pdev, IORESOURCE_MEM, index);

	if (found)
		*found = res;
	return soc_ioremap_resource(&pdev->dev, res);
}

static inline void __iomem *soc_ioremap_index(struct platform_device *pdev, unsigned int index)
{
	return soc_get_and_ioremap(pdev, index, NULL);
}

static inline void __iomem *soc_ioremap_name(struct platform_device *pdev, const char *name)
{
	return soc_ioremap_resource(&pdev->dev,
				    platform_get_resource_byname(pdev, IORESOURCE_MEM, name));
}

#define devm_ioremap				soc_ioremap
#define devm_ioremap_resource			soc_ioremap_resource
#define devm_platform_get_and_ioremap_resource	soc_get_and_ioremap
#define devm_platform_ioremap_resource		soc_ioremap_index
#define devm_platform_ioremap_resource_byname	soc_ioremap_name

/* Clocks are always on and take any rate. They start at the node's "sim,clock-hz". */
struct soc_clock {
	const char *name;
	unsigned long hz;
};

static inline struct soc_clock *soc_clock(const char *name)
{
	static struct soc_clock clocks[8];
	struct soc_clock *clock = clocks;

	while (clock->name && strcmp(clock->name, name))
		clock++;
	clock->name = name;
	return clock;
}

static inline struct clk *soc_clk_get(struct device *dev, const char *name)
{
	struct soc_clock *clock = soc_clock(name ?: "");
	u32 hz = 100000000;

	of_property_read_u32(dev->of_node, "sim,clock-hz", &hz);
	clock->hz = hz;
	return (struct clk *)clock;
}

static inline unsigned long soc_clk_get_rate(struct clk *clk)
{
	return ((struct soc_clock *)clk)->hz;
}

static inline int soc_clk_set_rate(struct clk *clk, unsigned long hz)
{
	((struct soc_clock *)clk)->hz = hz;
	return 0;
}

static inline long soc_clk_round_rate(struct clk *clk, unsigned long hz)
{
	return hz;
}

static inline int soc_clk_switch(struct clk *clk)
{
	return 0;
}

#define devm_clk_get			soc_clk_get
#define devm_clk_get_enabled		soc_clk_get
#define devm_clk_get_optional		soc_clk_get
#define devm_clk_get_optional_enabled	soc_clk_get
#define clk_get_rate			soc_clk_get_rate
#define clk_set_rate			soc_clk_set_rate
#define clk_round_rate			soc_clk_round_rate
#define clk_prepare_enable		soc_clk_switch
#define clk_disable_unprepare		soc_clk_switch

#endif
