// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the time on the bus between a stand-in and the chip.
 *
 * A call of the model takes longer than the few cycles of one CPU access. So a run
 * of such accesses is served from a buffer, and reaches the model in one piece.
 */
#include <linux/module.h>
#include <linux/sizes.h>

#include "nand-bus.h"
#include "op-faults.h"

/* What it takes a stand-in to get an access as far as the buffer */
#define ACCESS_NS	70
#define AMPLE_NS	1000

/* The kernel panics after the Nth such command, once a sequencer has run to its end. */
static unsigned int panic_opcode, panic_in;
module_param(panic_opcode, uint, 0600);
module_param(panic_in, uint, 0600);
static bool panic_due;

static struct sim_nand *nand;
static struct nand_waveform wave;
static bool wide_bus;
static u64 t;

static struct {
	enum { NO_RUN, READING, WRITING } state;
	unsigned int len, limit;
	bool wide;
	u8 data[SZ_8K];
} run;

static void end_run(void)
{
	if (run.state == WRITING)
		pins_write(run.data, run.len, run.wide);
	else if (run.state == READING)
		pins_read(run.data, run.len, run.wide);
	run.state = NO_RUN;
}

void pins_set_waveform(const struct nand_waveform *waveform)
{
	struct sim_nand_timings timings = {};
	u16 *ns = timings.ns;

	if (!memcmp(&wave, waveform, sizeof(wave)))
		return;

	end_run();
	wave = *waveform;
	memset16(ns, AMPLE_NS, T_RHOH);
	ns[T_CLS] = wave.setup + wave.write_pulse;
	ns[T_ALS] = ns[T_CLS];
	ns[T_DS] = ns[T_CLS];
	ns[T_WP] = wave.write_pulse;
	ns[T_WH] = wave.write_cycle - wave.write_pulse;
	ns[T_WC] = wave.write_cycle;
	ns[T_RP] = wave.read_pulse;
	ns[T_REH] = wave.read_cycle - wave.read_pulse;
	ns[T_RC] = wave.read_cycle;
	ns[T_REA] = wave.sample;
	sim_nand_set_timings(nand, &timings);
}
EXPORT_SYMBOL_GPL(pins_set_waveform);

void pins_set_wide(bool wide)
{
	wide_bus = wide;
}
EXPORT_SYMBOL_GPL(pins_set_wide);

bool pins_are_wide(void)
{
	return wide_bus;
}
EXPORT_SYMBOL_GPL(pins_are_wide);

void pins_attach(void)
{
	nand = sim_nand_find("flash");
	wide_bus = false;
	wave = (struct nand_waveform){};
	pins_set_waveform(&(struct nand_waveform){ 10, 70, 100, 70, 100, 70 });
}
EXPORT_SYMBOL_GPL(pins_attach);

void pins_begin(void)
{
	if (panic_due)
		pins_end();
	end_run();
	t = max(t, sim_now());
}
EXPORT_SYMBOL_GPL(pins_begin);

void pins_command(u8 opcode)
{
	t += wave.write_cycle;
	sim_nand_command(nand, t, opcode);
	if (opcode == panic_opcode && panic_in && !--panic_in)
		panic_due = true;
}
EXPORT_SYMBOL_GPL(pins_command);

void pins_address(u8 byte)
{
	t += wave.write_cycle;
	sim_nand_address(nand, t, byte);
}
EXPORT_SYMBOL_GPL(pins_address);

void pins_write(const void *buf, unsigned int len, bool wide)
{
	if (len)
		sim_nand_write(nand, t + wave.write_cycle, buf, len >> wide, wide);
	t += (len >> wide) * wave.write_cycle;
}
EXPORT_SYMBOL_GPL(pins_write);

void pins_read(void *buf, unsigned int len, bool wide)
{
	u64 start = t;

	t += (len >> wide) * wave.read_cycle;
	if (len)
		sim_nand_read(nand, start, t, buf, len >> wide, wide);
}
EXPORT_SYMBOL_GPL(pins_read);

void pins_pause(unsigned int ns)
{
	t += ns;
}
EXPORT_SYMBOL_GPL(pins_pause);

bool pins_wait_ready(u64 timeout_ns)
{
	u64 ready = sim_nand_ready_at(nand, t);

	t = min(ready, t + timeout_ns);
	return t == ready;
}
EXPORT_SYMBOL_GPL(pins_wait_ready);

void pins_deselect(void)
{
	sim_nand_deselect(nand, t);
}
EXPORT_SYMBOL_GPL(pins_deselect);

void pins_end(void)
{
	sim_spin_until(t);
	if (panic_due) {
		panic_due = false;
		panic("after opcode %02Xh", panic_opcode);
	}
}
EXPORT_SYMBOL_GPL(pins_end);

u64 pins_end_time(void)
{
	return t;
}
EXPORT_SYMBOL_GPL(pins_end_time);

void port_latch(bool command, u8 byte)
{
	pins_begin();
	if (command)
		pins_command(byte);
	else
		pins_address(byte);
	if (panic_due)
		pins_end();
}
EXPORT_SYMBOL_GPL(port_latch);

static void stall(unsigned int ns)
{
	if (ns > ACCESS_NS)
		sim_spin(ns - ACCESS_NS);
}

void port_write(const void *buf, unsigned int size, unsigned int count)
{
	bool wide = wide_bus && size > 1;
	unsigned int len = size * count;

	if (run.state != WRITING || run.wide != wide || run.len + len > sizeof(run.data)) {
		pins_begin();
		run.state = WRITING;
		run.wide = wide;
		run.len = 0;
	}

	memcpy(run.data + run.len, buf, len);
	run.len += len;
	stall((len >> wide) * wave.write_cycle);
}
EXPORT_SYMBOL_GPL(port_write);

void port_read(void *buf, unsigned int size, unsigned int count)
{
	bool wide = wide_bus && size > 1;
	unsigned int len = size * count;

	/* The end of the page is left to the model, for which it may be an event. */
	if (run.state == READING && run.wide == wide && run.len + len < run.limit) {
		memcpy(buf, run.data + run.len, len);
		run.len += len;
		stall((len >> wide) * wave.read_cycle);
		return;
	}

	pins_begin();
	pins_read(buf, len, wide);
	if (count == 1) {
		run.state = READING;
		run.wide = wide;
		run.len = 0;
		run.limit = sim_nand_peek(nand, t, run.data, wide);
	}
	pins_end();
}
EXPORT_SYMBOL_GPL(port_read);

static bool ready_within(u64 ns)
{
	bool ready;

	pins_begin();
	ready = pins_wait_ready(ns);
	pins_end();

	return ready;
}

bool port_ready(void)
{
	return ready_within(0);
}
EXPORT_SYMBOL_GPL(port_ready);

int port_wait_ready(struct nand_chip *chip, struct gpio_desc *gpio, unsigned long timeout_ms)
{
	return ready_within(jiffies_to_nsecs(msecs_to_jiffies(timeout_ms) + 1)) ? 0 : -ETIMEDOUT;
}
EXPORT_SYMBOL_GPL(port_wait_ready);

static const struct nand_controller_ops *driver_ops;

static int run_op(struct nand_chip *chip, const struct nand_operation *op)
{
	return driver_ops->exec_op(chip, op, false);
}

static int exec_op(struct nand_chip *chip, const struct nand_operation *op, bool check_only)
{
	if (check_only)
		return driver_ops->exec_op(chip, op, true);

	return exec_with_faults(nand, chip, op, run_op);
}

void pins_wrap_operations(struct nand_chip *chip)
{
	const struct nand_controller_ops *ops = chip->controller->ops;

	if (!ops || !ops->exec_op || ops->exec_op == exec_op)
		return;

	driver_ops = ops;
	ops = &(const struct nand_controller_ops){
		.attach_chip = ops->attach_chip,
		.detach_chip = ops->detach_chip,
		.exec_op = exec_op,
		.setup_interface = ops->setup_interface,
	};
	chip->controller->ops = devm_kmemdup(nand_to_mtd(chip)->dev.parent, ops, sizeof(*ops),
					     GFP_KERNEL | __GFP_NOFAIL);
}
EXPORT_SYMBOL_GPL(pins_wrap_operations);

MODULE_DESCRIPTION("The bus between a NAND controller's stand-in and the chip model");
MODULE_LICENSE("GPL");
