// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controller's bus cycles, and exec_op() on top of them.
 *
 * The controller turns the bus around by itself (tRHW, tWHR). Every other pause
 * is made only if an instruction asks for it, and by default CE# stays low
 * between operations: the least that a driver can count on.
 */
#include <linux/sizes.h>

#include "host.h"
#include "op-faults.h"

/* The longest that one look at a busy chip is put off. */
#define SLOW_CONTROLLER_NS	200
#define POLL_NS		NSEC_PER_MSEC
#define DMA_BURST	64

static void begin_write(struct host *host, struct host_select *cs)
{
	host->t = max(host->t, host->read_at + cs->timings.ns[T_RHW]) + cs->write_ns;
}

void host_latch(struct host *host, struct host_select *cs, bool command, u8 byte)
{
	if (command && test_bit(byte, host->dropped))
		return;
	if (command)
		host->last_opcode = byte;

	begin_write(host, cs);
	host->written_at = host->t;
	if (cs->nand && command)
		sim_nand_command(cs->nand, host->t, byte);
	else if (cs->nand)
		sim_nand_address(cs->nand, host->t, byte);
}

void host_write(struct host *host, struct host_select *cs, const u8 *buf, unsigned int len,
		bool wide)
{
	static u8 garbled[SZ_8K];
	unsigned int cycles = len >> wide;

	if (!cycles)
		return;

	if (host->slow_data_out && cs->write_ns < EDO_BELOW_NS) {
		unsigned int i;

		for (i = 0; i < len; i++)
			garbled[i] = buf[i] | BIT(0);
		buf = garbled;
	}

	begin_write(host, cs);
	if (cs->nand)
		sim_nand_write(cs->nand, host->t, buf, cycles, wide);
	host->t += (cycles - 1) * cs->write_ns;
	host->written_at = host->t;
}

void host_read(struct host *host, struct host_select *cs, u8 *buf, unsigned int len, bool wide)
{
	u64 start = max(host->t, host->written_at + cs->timings.ns[T_WHR]);

	host->t = start + (len >> wide) * cs->read_ns;
	host->read_at = host->t;
	if (cs->nand)
		sim_nand_read(cs->nand, start, host->t, buf, len >> wide, wide);
	else
		memset(buf, 0xff, len);

	if (host->no_edo && cs->read_ns < EDO_BELOW_NS && len) {
		memmove(buf, buf + 1, len - 1);
		buf[len - 1] = 0xff;
	}
}

static u64 ready_at(struct host *host, struct host_select *cs)
{
	return cs->nand ? sim_nand_ready_at(cs->nand, host->t) : host->t;
}

/* Sleeps through what the kernel's polling loops would spin through, which QEMU is slow at. */
void host_skip_polls(struct host *host, struct host_select *cs)
{
	host->t = min(ready_at(host, cs), host->t + POLL_NS);
}

/* Lets the clock reach the time on the bus. */
void host_catch_up(struct nand_chip *chip)
{
	if (to_host(chip)->spins || nand_to_mtd(chip)->oops_panic_write)
		sim_spin_until(to_host(chip)->t);
	else
		sim_wait_until(to_host(chip)->t);
}

static int wait_ready(struct nand_chip *chip, struct host_select *cs, unsigned int timeout_ms)
{
	struct host *host = to_host(chip);
	u64 ready, deadline;
	int ret;

	if (host->no_ready_pin) {
		host_catch_up(chip);
		host->polling = true;
		ret = nand_soft_waitrdy(chip, timeout_ms);
		host->polling = false;
		return ret;
	}

	ready = ready_at(host, cs);
	if (host->edge_wait && ready == host->t)
		ready = SIM_NEVER;
	deadline = host->t + (u64)timeout_ms * NSEC_PER_MSEC;
	host->t = min(ready, deadline);
	return ready > deadline ? -ETIMEDOUT : 0;
}

/* omap2 leaves what is longer than the OOB to a DMA engine, which moves whole bursts. */
static unsigned int length(struct nand_chip *chip, const struct nand_op_data_instr *data)
{
	if (to_host(chip)->dma_bursts && !data->force_8bit &&
	    data->len > nand_to_mtd(chip)->oobsize)
		return round_down(data->len, DMA_BURST);

	return data->len;
}

static int exec_instr(struct nand_chip *chip, struct host_select *cs,
		      const struct nand_op_instr *instr)
{
	const struct nand_op_data_instr *data = &instr->ctx.data;
	bool wide = chip->options & NAND_BUSWIDTH_16;
	struct host *host = to_host(chip);
	unsigned int i;

	switch (instr->type) {
	case NAND_OP_CMD_INSTR:
		host_latch(host, cs, true, instr->ctx.cmd.opcode);
		break;
	case NAND_OP_ADDR_INSTR:
		for (i = 0; i < instr->ctx.addr.naddrs; i++)
			host_latch(host, cs, false, instr->ctx.addr.addrs[i]);
		break;
	case NAND_OP_DATA_OUT_INSTR:
		host_write(host, cs, data->buf.out, length(chip, data), wide && !data->force_8bit);
		break;
	case NAND_OP_DATA_IN_INSTR:
		if (host->polling && !(cs->nand && sim_nand_chip(cs->nand)->stall_in))
			host_skip_polls(host, cs);
		host_read(host, cs, data->buf.in, length(chip, data), wide && !data->force_8bit);
		break;
	case NAND_OP_WAITRDY_INSTR:
		return wait_ready(chip, cs, instr->ctx.waitrdy.timeout_ms);
	}

	return 0;
}

int host_run(struct nand_chip *chip, unsigned int target, const struct nand_op_instr *instrs,
	     unsigned int count)
{
	int ret = 0;

	for (; count && !ret; count--, instrs++) {
		ret = exec_instr(chip, to_host_chip(chip)->targets[target], instrs);
		to_host(chip)->t += instrs->delay_ns;

		/*
		 * Linux 5.10 allows 1 ns for an erase's tWB, and gets by on a slow controller.
		 * Our drivers, which alone have a resume(), get no such grace.
		 */
		if (instrs->delay_ns == 1 && !chip->ops.resume)
			to_host(chip)->t += SLOW_CONTROLLER_NS;
	}

	return ret;
}

static bool can_carry(struct host *host, const struct nand_operation *op)
{
	int opcode, previous = -1;
	unsigned int i;

	for (i = 0; i < op->ninstrs; i++) {
		if (op->instrs[i].type != NAND_OP_CMD_INSTR)
			continue;

		opcode = op->instrs[i].ctx.cmd.opcode;
		if (test_bit(opcode, host->rejected))
			return false;
		if (host->no_planes &&
		    ((previous == NAND_CMD_ERASE1 && opcode == NAND_CMD_ERASE1) ||
		     (previous == NAND_CMD_READ0 && opcode == NAND_CMD_RNDOUT)))
			return false;
		previous = opcode;
	}

	return true;
}

static bool has_opcode(const struct nand_operation *op, u8 opcode)
{
	unsigned int i;

	for (i = 0; i < op->ninstrs; i++)
		if (op->instrs[i].type == NAND_OP_CMD_INSTR &&
		    op->instrs[i].ctx.cmd.opcode == opcode)
			return true;

	return false;
}

static bool has_power(struct host_select *cs)
{
	return !cs->nand || sim_nand_powered(cs->nand);
}

static int run_op(struct nand_chip *chip, const struct nand_operation *op)
{
	return to_host(chip)->steps ? host_run_steps(chip, op) :
				      host_run(chip, op->cs, op->instrs, op->ninstrs);
}

int host_exec_op(struct nand_chip *chip, const struct nand_operation *op, bool check_only)
{
	bool lone_wait = op->ninstrs == 1 && op->instrs[0].type == NAND_OP_WAITRDY_INSTR;
	struct host *host = to_host(chip);
	struct host_select *cs;
	int ret;

	/* The errno is the one that the core's parser gives. */
	if (lone_wait && host->no_lone_wait)
		return nand_op_parser_exec_op(chip, &(struct nand_op_parser){ }, op, check_only);

	if (check_only)
		return host->ecc_engine || can_carry(host, op) ? 0 : -EOPNOTSUPP;

	host->t = sim_now();
	cs = to_host_chip(chip)->targets[op->cs];
	if (!can_carry(host, op)) {
		if (cs->nand)
			sim_violation(sim_nand_chip(cs->nand), "controller",
				      "an operation that the controller cannot carry");
		return -EOPNOTSUPP;
	}

	/* A chip without power would time out; spare the wait. */
	if (!has_power(cs))
		return -ETIMEDOUT;

	if (host->merges_erases && has_opcode(op, NAND_CMD_ERASE1) &&
	    !has_opcode(op, NAND_CMD_ERASE2))
		return 0;

	ret = exec_with_faults(cs->nand, chip, op, run_op);
	if (host->toggles_ce && !host->polling && cs->nand)
		sim_nand_deselect(cs->nand, host->t);
	host_catch_up(chip);

	if (host->panic_in && has_opcode(op, host->panic_opcode) && !--host->panic_in)
		panic("after opcode %02Xh", host->panic_opcode);

	return has_power(cs) ? ret : -ETIMEDOUT;
}
