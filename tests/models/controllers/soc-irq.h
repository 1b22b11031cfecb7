/* SPDX-License-Identifier: GPL-2.0-only */
/* The interrupt line of a stand-in's SoC, which up to two drivers share. */
#ifndef SIM_SOC_IRQ_H
#define SIM_SOC_IRQ_H

#include <linux/interrupt.h>
#include <linux/platform_device.h>

#include "compat.h"
#include "flashsim.h"

#define SOC_IRQ			1
#define SOC_IRQ_LATENCY_NS	2000

static struct {
	struct {
		irq_handler_t handler;
		void *data;
	} users[2];
	struct hrtimer timer;
	void (*due)(void);
} soc_irq;

static inline void soc_run_handlers(void)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(soc_irq.users) && soc_irq.users[i].handler; i++)
		soc_irq.users[i].handler(SOC_IRQ, soc_irq.users[i].data);
}

/* Runs the handlers at once, in the caller's context. It must hold none of their locks. */
static inline void soc_interrupt(void)
{
	sim_spin(SOC_IRQ_LATENCY_NS);
	soc_run_handlers();
}

static inline enum hrtimer_restart soc_timer_expired(struct hrtimer *timer)
{
	soc_irq.due();
	return HRTIMER_NORESTART;
}

/* Calls @due in a real interrupt, which is raised at the time @when. */
static inline void soc_interrupt_at(u64 when, void (*due)(void))
{
	soc_irq.due = due;
	hrtimer_start(&soc_irq.timer, ns_to_ktime(when + SOC_IRQ_LATENCY_NS),
		      HRTIMER_MODE_ABS_PINNED);
}

/* Calls that off, or waits for its end on the other CPU. */
static inline void soc_quiesce(void *unused)
{
	hrtimer_cancel(&soc_irq.timer);
}

static inline int soc_connect_irq(struct device *dev)
{
	if (!soc_irq.timer.base)
		hrtimer_setup(&soc_irq.timer, soc_timer_expired, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	return devm_add_action(dev, soc_quiesce, NULL);
}

static inline int soc_get_irq(struct platform_device *pdev, unsigned int index)
{
	return SOC_IRQ;
}

static inline int soc_request_irq(struct device *dev, unsigned int irq, irq_handler_t handler,
				  unsigned long flags, const char *name, void *data)
{
	int i = soc_irq.users[0].handler && soc_irq.users[0].handler != handler;

	soc_irq.users[i].handler = handler;
	soc_irq.users[i].data = data;
	return soc_connect_irq(dev);
}

#define platform_get_irq	soc_get_irq
#define devm_request_irq	soc_request_irq

#endif
