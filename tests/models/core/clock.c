// SPDX-License-Identifier: GPL-2.0-only
/*
 * Spending guest time cheaply. The board runs one instruction a nanosecond, and
 * QEMU only counts a NOP. Reading the clock costs the host more than thousands of
 * those, and a sleep with its timer interrupt more than a million.
 */
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>
#include <linux/sched/stat.h>

#include "flashsim.h"

/* More than it takes to wake from a timer, so that the wait ends on time. */
#define WAKE_NS		3000
/* How late a task that wakes up meanwhile may get the CPU */
#define SLICE_NS	20000

#ifdef CONFIG_ARM
#define NOP	"mov r0, r0"
#else
#define NOP	"nop"
#endif

noinline void sim_spin(u32 ns)
{
	unsigned long long_loops = ns / 256, short_loops = ns % 256 / 2;

	if (long_loops)
		asm volatile("1: .rept 254\n " NOP "\n .endr\n subs %0, %0, #1\n bne 1b"
			     : "+r" (long_loops) : : "cc");
	if (short_loops)
		asm volatile("1: subs %0, %0, #1\n bne 1b" : "+r" (short_loops) : : "cc");
}
EXPORT_SYMBOL_GPL(sim_spin);

void sim_spin_until(u64 deadline)
{
	sim_spin(clamp_t(s64, deadline - sim_now(), 0, U32_MAX));
}
EXPORT_SYMBOL_GPL(sim_spin_until);

/* Leaves the CPU to other tasks, if there are any. */
void sim_wait_until(u64 deadline)
{
	s64 left = deadline - sim_now();

	might_sleep();
	for (; left > SLICE_NS && single_task_running(); left = deadline - sim_now())
		for (; left > SLICE_NS && single_task_running(); left -= SLICE_NS + SLICE_NS / 64)
			sim_spin(SLICE_NS);

	if (left > 2 * WAKE_NS && !single_task_running()) {
		ktime_t wake = ns_to_ktime(deadline - WAKE_NS);

		do {
			set_current_state(TASK_UNINTERRUPTIBLE);
		} while (schedule_hrtimeout(&wake, HRTIMER_MODE_ABS));
		left = deadline - sim_now();
	}
	sim_spin(max_t(s64, left, 0));
}
EXPORT_SYMBOL_GPL(sim_wait_until);

#ifdef CONFIG_ARM
static void spin_us(unsigned long us)
{
	sim_spin(us * NSEC_PER_USEC);
}

static void spin_scaled_us(unsigned long scaled)
{
	spin_us(DIV_ROUND_UP(scaled, UDELAY_MULT));
}

/* The kernel's own udelay() reads the clock without pause. */
void sim_clock_init(void)
{
	arm_delay_ops.udelay = spin_us;
	arm_delay_ops.const_udelay = spin_scaled_us;
}
#else
void sim_clock_init(void)
{
}
#endif
