// SPDX-License-Identifier: GPL-2.0-only
/*
 * The F50D4G41XB model on its board: bus time, supply, the WP# pin, and the
 * commands with which a case steers it, on top of the common ones:
 *
 * factory-bad BLOCK PAGE	marks a block bad as the factory does
 * id MAKER DEVICE TAIL		the ID, and the byte that follows it
 * send HEX			a command from a boot loader, such as 1fb0c2
 * wp-low 0|1			the WP# pin
 * suspend-cuts-power 0|1	the supply is off while the board is suspended
 * dip AFTER UNSEEN		after so many transfers the supply dips; with UNSEEN the
 *				power-up is over before the next one; -1 calls it off
 * dip-in-otp N			it dips within the Nth program of an OTP page from now
 * power-returns 0|1		a power cut is a dip
 * no-group-status 0|1		CFG = 001b reads the array, as one note would have it
 * sample-delay NS MARGINAL	how long after the rising edge the controller samples, less
 *				the wiring's delay; at first enough. If that is too early, all
 *				data is wrong, or with MARGINAL a bit now and then
 * eager-parity 0|1|2		1: programming a blank page uses up its ECC sectors;
 *				2: every program of an OTP page does, and gives them parity
 * otp-worn 0|1			one-way operations fail
 * otp-flip PAGE COLUMN BIT	a flipped bit in the OTP area
 * renew-one-way		the OTP area and the one-way bits are as the factory left them
 * eccs CODE			every read gives this ECC status; -1 ends that
 * watch-lock BLOCK		unlocking this block is a violation; -1 ends that
 * program-timeout ROW		the controller times out on each PROGRAM EXECUTE of that
 *				row, which the chip does not see; -1 ends that
 * bus-error AFTER COUNT REACH	after so many transfers, COUNT of them fail with
 *				-EIO; with REACH the chip has seen them. A COUNT of -1
 *				lasts until "bus-error 0 0 0"
 * bus-error-on OPCODE COUNT REACH
 *				the same for the next transfers with this opcode
 */
#include <linux/debugfs.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "chip.h"

#define T_CS_NS		50
#define AMPLE_DELAY_NS	7

/* Polls of a hung chip are slowed down, so that a time-out costs the host little. */
#define HUNG_POLL_NS	NSEC_PER_MSEC

static struct sim_family family;

struct sim_chip *snand_find(const struct device_node *np)
{
	return sim_find(np, &family);
}
EXPORT_SYMBOL_GPL(snand_find);

static u64 bus_ns(const struct snand_frame *f)
{
	u32 clocks = f->len ? (f->len + f->prefetch) * 8 / f->lanes : 0;
	unsigned int i;

	for (i = 0; i < f->head_len; i++)
		clocks += 8 / f->head_lanes[i];
	return div_u64((u64)clocks * NSEC_PER_SEC, f->hz);
}

static bool bus_fails(struct snand *s, u8 opcode)
{
	if (!s->errors || (s->errors_opcode >= 0 && s->errors_opcode != opcode))
		return false;
	if (s->errors_after) {
		s->errors_after--;
		return false;
	}

	s->errors--;
	sim_count(&s->sim, "bus-error");
	return true;
}

static bool times_out(struct snand *s, const struct snand_frame *f)
{
	if (f->head[0] != 0x10 ||
	    (f->head[1] << 16 | f->head[2] << 8 | f->head[3]) != s->timeout_row)
		return false;

	sim_count(&s->sim, "program-timeout");
	return true;
}

static void dip_if_due(struct snand *s)
{
	if (!(s->dip_in && !--s->dip_in) && !(s->power_returns && !sim_powered(&s->sim)))
		return;

	sim_count(&s->sim, "dip");
	sim_power_on(&s->sim);
	if (s->dip_unseen)
		s->busy_until = 0;
}

/* Returns at once. The bus is free again at the time @over. */
int snand_start(struct sim_chip *chip, const struct snand_frame *frame, u64 *over)
{
	u64 start = sim_now(), end = start + bus_ns(frame);
	struct snand *s = to_snand(chip);
	int ret = 0;

	mutex_lock(&chip->lock);
	if (s->suspended)
		sim_violation(chip, "suspended", "%02Xh while the board sleeps", frame->head[0]);

	dip_if_due(s);
	if (!sim_powered(chip)) {
		/* The host would poll in vain; spare it the wait. */
		ret = -ETIMEDOUT;
	} else if (times_out(s, frame)) {
		ret = -ETIMEDOUT;
	} else {
		ret = bus_fails(s, frame->head[0]) ? -EIO : 0;
		if (!ret || s->errors_reach_chip)
			snand_execute(s, frame, start, end);
		if (s->hung)
			end += HUNG_POLL_NS;
	}
	mutex_unlock(&chip->lock);

	*over = end + T_CS_NS;
	return ret;
}
EXPORT_SYMBOL_GPL(snand_start);

int snand_transfer(struct sim_chip *chip, const struct snand_frame *frame)
{
	u64 over;
	int ret = snand_start(chip, frame, &over);

	sim_wait_until(over);
	sim_stall_if_due(chip);
	return ret;
}
EXPORT_SYMBOL_GPL(snand_transfer);

void snand_board_suspend(struct sim_chip *chip, bool suspended)
{
	struct snand *s = to_snand(chip);

	mutex_lock(&chip->lock);
	if (suspended && snand_busy(s, sim_now()))
		sim_violation(chip, "suspended", "the board sleeps while OIP is set");
	s->suspended = suspended;
	if (!suspended && s->suspend_cuts_power)
		sim_power_on(chip);
	mutex_unlock(&chip->lock);
}
EXPORT_SYMBOL_GPL(snand_board_suspend);

static int registers_show(struct seq_file *file, void *unused)
{
	struct snand *s = file->private;

	mutex_lock(&s->sim.lock);
	seq_printf(file, "a0 %02x\nb0 %02x\noip %d\n", s->lock, s->config,
		   snand_busy(s, sim_now()));
	seq_printf(file, "groups %x\notp-locked %d\nprotect-disabled %d\n", s->protected_groups,
		   s->otp_locked, s->protect_disabled);
	if (!s->cache_spoilt)
		seq_printf(file, "cache %16phN\n", s->cache);
	mutex_unlock(&s->sim.lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(registers);

static void power_on(struct sim_chip *chip)
{
	struct snand *s = to_snand(chip);

	if (!s->registers)
		s->registers = debugfs_create_file("registers", 0400, chip->dir, s,
						   &registers_fops);
	snand_power_on(s);
}

static struct sim_page *suspect_page(struct snand *s, unsigned int row)
{
	struct sim_page *page;

	if (row >= BLOCKS * BLOCK_PAGES)
		return NULL;

	page = sim_page_create(&s->sim, row);
	page->marks[MARK_FLAGS] |= PAGE_SUSPECT;
	return page;
}

/* Only the first spare byte is sure to hold the mark. */
static int mark_factory_bad(struct snand *s, unsigned int block, unsigned int page)
{
	if (block >= BLOCKS || page > 1)
		return -ERANGE;

	suspect_page(s, block * BLOCK_PAGES + page)->data[MAIN_BYTES] = 0;
	set_bit(block, s->factory_bad);
	return 0;
}

static void renew_one_way(struct snand *s)
{
	memset(s->otp, 0xff, sizeof(s->otp));
	memset(s->otp_marks, 0, sizeof(s->otp_marks));
	snand_write_identity(s);
	s->otp_locked = false;
	s->protect_disabled = false;
	s->protected_groups = 0;
}

static int send_hex(struct snand *s, const char *hex)
{
	unsigned int len = strlen(hex) / 2;
	u8 bytes[16];

	if (!len || len > sizeof(bytes) || hex2bin(bytes, hex, len))
		return -EINVAL;
	return snand_send(s, bytes, len);
}

static int command(struct sim_chip *chip, const char *line)
{
	struct snand *s = to_snand(chip);
	int a, b, c;

	if (sscanf(line, "factory-bad %i %i", &a, &b) == 2)
		return mark_factory_bad(s, a, b);
	if (str_has_prefix(line, "send "))
		return send_hex(s, line + strlen("send "));

	if (sscanf(line, "flip %i", &a) == 1 || sscanf(line, "poke %i", &a) == 1)
		return suspect_page(s, a) ? -ENOENT : -ERANGE;

	if (sscanf(line, "id %i %i %i", &a, &b, &c) == 3) {
		s->id[0] = a;
		s->id[1] = b;
		s->id_tail = c;
	} else if (sscanf(line, "wp-low %i", &a) == 1) {
		s->wp_low = a;
	} else if (sscanf(line, "suspend-cuts-power %i", &a) == 1) {
		s->suspend_cuts_power = a;
	} else if (sscanf(line, "dip %i %i", &a, &b) == 2) {
		s->dip_in = a + 1;
		s->dip_unseen = b;
	} else if (sscanf(line, "dip-in-otp %i", &a) == 1) {
		s->dip_in_otp = a;
	} else if (sscanf(line, "power-returns %i", &a) == 1) {
		s->power_returns = a;
	} else if (sscanf(line, "no-group-status %i", &a) == 1) {
		s->no_group_status = a;
	} else if (sscanf(line, "eager-parity %i", &a) == 1) {
		s->eager_parity = a;
	} else if (sscanf(line, "sample-delay %i %i", &a, &b) == 2) {
		s->sample_delay = min(a, AMPLE_DELAY_NS);
		s->marginal = b;
	} else if (sscanf(line, "otp-worn %i", &a) == 1) {
		s->otp_worn = a;
	} else if (sscanf(line, "otp-flip %i %i %i", &a, &b, &c) == 3) {
		if (a < 0 || a >= OTP_PAGES || b < 0 || b >= PAGE_BYTES || c < 0 || c > 7)
			return -ERANGE;
		s->otp[a][b] ^= BIT(c);
	} else if (sysfs_streq(line, "renew-one-way")) {
		renew_one_way(s);
	} else if (sscanf(line, "eccs %i", &a) == 1) {
		s->forced_eccs = a < 0 ? -1 : a & 7;
	} else if (sscanf(line, "watch-lock %i", &a) == 1) {
		s->watched_block = a;
	} else if (sscanf(line, "program-timeout %i", &a) == 1) {
		s->timeout_row = a;
	} else if (sscanf(line, "bus-error %i %i %i", &a, &b, &c) == 3) {
		s->errors_after = a;
		s->errors_opcode = -1;
		s->errors = b;
		s->errors_reach_chip = c;
	} else if (sscanf(line, "bus-error-on %i %i %i", &a, &b, &c) == 3) {
		s->errors_after = 0;
		s->errors_opcode = a;
		s->errors = b;
		s->errors_reach_chip = c;
	} else {
		return -ENOENT;
	}

	return 0;
}

static struct sim_chip *create(const char *part)
{
	struct snand *s;

	if (strcmp(part, "f50d4g41xb"))
		return ERR_PTR(-ENODEV);

	s = kzalloc(sizeof(*s), GFP_KERNEL);
	if (!s)
		return ERR_PTR(-ENOMEM);

	s->sim.page_bytes = PAGE_BYTES;
	s->sim.block_pages = BLOCK_PAGES;
	s->sim.blocks = BLOCKS;
	s->id[0] = 0x2c;
	s->id[1] = 0x35;
	s->sample_delay = AMPLE_DELAY_NS;
	s->forced_eccs = -1;
	s->watched_block = -1;
	s->timeout_row = -1;
	renew_one_way(s);
	return &s->sim;
}

static struct sim_family family = {
	.create = create,
	.power_on = power_on,
	.command = command,
};

static int __init snand_init(void)
{
	snand_ecc_init();
	sim_register_family(&family);
	return 0;
}
module_init(snand_init);

MODULE_DESCRIPTION("Model of the ESMT F50D4G41XB");
MODULE_LICENSE("GPL");
