/* SPDX-License-Identifier: GPL-2.0-only */
/* The test board's NAND controller. host.c lists its device-tree properties. */
#ifndef SIM_NAND_HOST_H
#define SIM_NAND_HOST_H

#include <linux/bitmap.h>
#include <linux/mtd/rawnand.h>

#include "pins.h"

#define HOST_SELECTS	2
#define EDO_BELOW_NS	30

/**
 * struct host_select - a chip select and its timing registers
 * @nand: the chip on it, or NULL
 * @timings: as programmed
 * @write_ns: the length of a write cycle
 * @read_ns: the length of a read cycle
 * @loaded: the driver has set them
 */
struct host_select {
	struct sim_nand *nand;
	struct sim_nand_timings timings;
	unsigned int write_ns;
	unsigned int read_ns;
	bool loaded;
};

/**
 * struct host_chip - one nand_chip
 * @chip: the core's view of it
 * @targets: the select of each target
 * @ntargets: how many there are
 * @selected: for the legacy hooks, the select whose CE# is low
 * @bch: the code of the controller's own ECC engine
 */
struct host_chip {
	struct nand_chip chip;
	struct host_select *targets[HOST_SELECTS];
	unsigned int ntargets;
	struct host_select *selected;
	struct bch_control *bch;
};

struct host {
	struct nand_controller controller;
	struct device *dev;
	struct host_select selects[HOST_SELECTS];
	struct host_chip chips[HOST_SELECTS];
	unsigned int nchips;

	/* The time on the bus, and the last edges of WE# and RE#. */
	u64 t;
	u64 written_at;
	u64 read_at;
	bool polling;
	u8 last_opcode;

	bool legacy;
	bool no_ready_pin;
	bool steps;
	bool toggles_ce;
	bool ecc_engine;
	bool no_planes;
	bool onfi_modes_only;
	bool power_off;
	bool adopts_ecc;
	u32 max_oob;
	bool forces_hamming;
	bool no_lone_wait;
	bool edge_wait;
	bool spins;
	bool early_ready;
	bool ready_stuck_low;
	bool merges_erases;
	bool no_edo;
	bool slow_data_out;
	bool dma_bursts;
	u32 panic_opcode;
	u32 panic_in;
	u32 max_mode;
	u32 min_cycle_ns;
	DECLARE_BITMAP(rejected, 256);
	DECLARE_BITMAP(dropped, 256);
};

static inline struct host *to_host(struct nand_chip *chip)
{
	return container_of(chip->controller, struct host, controller);
}

static inline struct host_chip *to_host_chip(struct nand_chip *chip)
{
	return container_of(chip, struct host_chip, chip);
}

/* host.c */
bool host_is_like(const char *driver);

/* host-ecc.c */
int host_ecc_attach(struct nand_chip *chip);
void host_ecc_detach(struct nand_chip *chip);

/* host-exec.c */
void host_latch(struct host *host, struct host_select *cs, bool command, u8 byte);
void host_write(struct host *host, struct host_select *cs, const u8 *buf, unsigned int len,
		bool wide);
void host_read(struct host *host, struct host_select *cs, u8 *buf, unsigned int len, bool wide);
void host_skip_polls(struct host *host, struct host_select *cs);
void host_catch_up(struct nand_chip *chip);
int host_run(struct nand_chip *chip, unsigned int target, const struct nand_op_instr *instrs,
	     unsigned int count);
int host_exec_op(struct nand_chip *chip, const struct nand_operation *op, bool check_only);

/* host-legacy.c */
void host_legacy_init(struct nand_chip *chip);

/* host-steps.c */
int host_run_steps(struct nand_chip *chip, const struct nand_operation *op);

/* host-timings.c */
void host_fixed_timings(struct host_select *cs);
int host_setup_interface(struct nand_chip *chip, int target,
			 const struct nand_interface_config *conf);

#endif
