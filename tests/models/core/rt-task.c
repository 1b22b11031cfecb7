// SPDX-License-Identifier: GPL-2.0-only
/*
 * A real-time task that wakes often, and notes the longest that it has waited for the CPU.
 * A wait may have begun up to a period before it was due, so that is added.
 */
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/sched.h>

#define PERIOD_US	50

static struct task_struct *task;
static unsigned int worst_us;
module_param(worst_us, uint, 0600);

static int run(void *unused)
{
	ktime_t slept, due;

	sched_set_fifo(current);
	while (!kthread_should_stop()) {
		slept = ktime_get();
		due = ktime_add_us(slept, PERIOD_US);
		set_current_state(TASK_INTERRUPTIBLE);
		schedule_hrtimeout(&due, HRTIMER_MODE_ABS);
		worst_us = max_t(s64, worst_us, ktime_us_delta(ktime_get(), slept));
	}

	return 0;
}

static int __init rt_task_init(void)
{
	task = kthread_run(run, NULL, "rt-task");
	return PTR_ERR_OR_ZERO(task);
}
module_init(rt_task_init);

static void __exit rt_task_exit(void)
{
	kthread_stop(task);
}
module_exit(rt_task_exit);

MODULE_DESCRIPTION("A real-time task that measures its own latency");
MODULE_LICENSE("GPL");
