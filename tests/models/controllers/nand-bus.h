/* SPDX-License-Identifier: GPL-2.0-only */
/* What the stand-ins for NAND controllers share: the bus to the chip "flash", and ECC. */
#ifndef SIM_NAND_BUS_H
#define SIM_NAND_BUS_H

#include <linux/mtd/rawnand.h>

#include "flashsim.h"

struct bch_control;
struct gpio_desc;

/**
 * struct nand_waveform - a controller's strobes, in ns
 * @setup: from CLE, ALE and the data to the fall of WE#
 * @write_pulse: WE# low
 * @write_cycle: from one fall of WE# to the next
 * @read_pulse: RE# low
 * @read_cycle: from one fall of RE# to the next
 * @sample: from the fall of RE# until the data is latched
 *
 * The chip holds these against its AC table. It sees tADL, tRR and tWB in the
 * times of the cycles. The other parameters are taken to be met.
 */
struct nand_waveform {
	u16 setup, write_pulse, write_cycle, read_pulse, read_cycle, sample;
};

/* Finds the chip, and starts with a boot loader's 100 ns cycle and 8 bits. */
void pins_attach(void);
void pins_set_waveform(const struct nand_waveform *waveform);
void pins_set_wide(bool wide);
bool pins_are_wide(void);

/*
 * For a sequencer. The cycles follow each other from pins_begin() on, and
 * pins_end() returns when the last is over. What the stand-in computes between the
 * two costs the guest no time, as long as the bus is the slower.
 */
void pins_begin(void);
void pins_command(u8 opcode);
void pins_address(u8 byte);
void pins_write(const void *buf, unsigned int len, bool wide);
void pins_read(void *buf, unsigned int len, bool wide);
void pins_pause(unsigned int ns);
/* False if R/B# is still low after @timeout_ns. */
bool pins_wait_ready(u64 timeout_ns);
void pins_deselect(void);
void pins_end(void);
/* In place of pins_end(), if an interrupt follows: the time when the last cycle is over. */
u64 pins_end_time(void);

/*
 * For a chip on a memory bus, where the CPU stalls for each access. One of a single
 * byte is one cycle even if the bus is wide.
 */
void port_latch(bool command, u8 byte);
void port_write(const void *buf, unsigned int size, unsigned int count);
void port_read(void *buf, unsigned int size, unsigned int count);
/* R/B# at this moment */
bool port_ready(void);
/* nand_gpio_waitrdy(), since the board has no GPIOs */
int port_wait_ready(struct nand_chip *chip, struct gpio_desc *gpio, unsigned long timeout_ms);

/* From now on, injected bus errors and dips strike the operations of the chip's controller. */
void pins_wrap_operations(struct nand_chip *chip);

#define nand_scan(chip, targets)						\
	({									\
		struct nand_chip *scanned = (chip);				\
		int scan_result = (nand_scan)(scanned, targets);		\
										\
		if (!scan_result)						\
			pins_wrap_operations(scanned);				\
		scan_result;							\
	})

/* The usual parity generator for 512 bytes. Zero it to start. */
struct hamming {
	u16 count, rows;
	u8 columns;
};

void hamming_add(struct hamming *h, const u8 *buf, unsigned int len);
/* Bit n covers the data bits in whose 12-bit address bit n is set, or clear. */
u32 hamming_odd(const struct hamming *h);
u32 hamming_even(const struct hamming *h);

/* A BCH code of that strength for up to 512 bytes, and a few more. It stays allocated. */
struct bch_control *bch_engine(unsigned int strength);

#endif
