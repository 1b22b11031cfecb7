// SPDX-License-Identifier: GPL-2.0-only
/*
 * Spending guest time cheaply. The board runs one instruction a nanosecond and
 * skips over idle time, so sleeping costs the host nothing and spinning does.
 */
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "flashsim.h"

/* More than it takes to wake from a timer, so that the wait ends on time. */
#define WAKE_NS		3000

void sim_spin_until(u64 deadline)
{
	s64 left = deadline - sim_now();
	u32 loops = min_t(s64, left, U32_MAX) >> 1;

	/* Count instructions: QEMU is slow to read the clock. */
	if (left >= 2)
		asm volatile("1: subs %0, %0, #1\n bne 1b" : "+r" (loops) : : "cc");
}
EXPORT_SYMBOL_GPL(sim_spin_until);

void sim_wait_until(u64 deadline)
{
	if (deadline > sim_now() + 2 * WAKE_NS) {
		ktime_t wake = ns_to_ktime(deadline - WAKE_NS);

		do {
			set_current_state(TASK_UNINTERRUPTIBLE);
		} while (schedule_hrtimeout(&wake, HRTIMER_MODE_ABS));
	}
	sim_spin_until(deadline);
}
EXPORT_SYMBOL_GPL(sim_wait_until);
