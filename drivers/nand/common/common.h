/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The module esmt-hynix-nand: what the F59L and HY27 drivers share.
 */
#ifndef ESMT_HYNIX_COMMON_H
#define ESMT_HYNIX_COMMON_H

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/mtd/rawnand-driver.h>
#include <linux/printk.h>
#include <linux/sched.h>
#include <linux/sizes.h>

/**
 * struct ac_timings - a datasheet's AC table, in ns, as ONFI defines the names
 * @nearest_mode: the ONFI mode to start from; what is left zero here is its
 * @safe_mode: the quickest ONFI mode that needs no change, for controllers that
 *	       go by the number; 0 if there is none
 * @setup_before_we: CLE, ALE and CE# must be stable before WE# falls
 * @cs_lead: by how long, for CE#
 * @t_als: ALE setup
 * @t_ar: ALE low to RE# low
 * @t_cea: CE# access
 * @t_ceh: CE# high
 * @t_cls: CLE setup
 * @t_coh: output hold after CE# high; zero means that none is promised
 * @t_ds: data setup
 * @t_rc: read cycle
 * @t_rea: RE# access
 * @t_reh: RE# high
 * @t_rp: RE# pulse
 * @t_wc: write cycle
 * @t_wh: WE# high
 * @t_wp: WE# pulse
 */
struct ac_timings {
	u8 nearest_mode, safe_mode;
	bool setup_before_we;
	u8 cs_lead;
	u8 t_als, t_ar, t_cea, t_ceh, t_cls, t_coh, t_ds;
	u8 t_rc, t_rea, t_reh, t_rp, t_wc, t_wh, t_wp;
};

/**
 * struct common_part - a chip's numbers
 * @id: its ID and the datasheet's format, which it gets when bound by name
 * @markers: NAND_BBM_* pages that the generic code checks, and so every binding
 * @timings: its AC table
 * @read_us: tR, the longest page read
 * @program_us: tPROG, typical
 * @erase_us: tBERS, typical
 * @erase_planes: if it has two planes, as erase() in &struct nand_driver_ops. May leave the block
 *		  to the plain command, by returning 0 with nothing done.
 */
struct common_part {
	struct nand_flash_dev id;
	unsigned int markers;
	struct ac_timings timings;
	unsigned int read_us, program_us, erase_us;
	int (*erase_planes)(struct nand_chip *chip, unsigned int block, bool more,
			    unsigned int *done);
};

/* The core takes a row for its ID. */
static_assert(!offsetof(struct common_part, id));

/* The fast paths. Each is tested before the next, and may build on those before it. */
#define FEATURE_TIMINGS		BIT(0)
#define FEATURE_TWO_PLANE	BIT(1)
#define FEATURE_CACHE_READ	BIT(2)
#define FEATURE_CACHE_PROGRAM	BIT(3)
#define FEATURE_PAGE_REGISTER	BIT(4)
#define FEATURES		5

#define WHY_ONE_PLANE		"plane pairs go one plane at a time"

/* RE# is low for tRP, and the data is sampled as it rises. */
#define QUIRK_IGNORES_TREA		BIT(0)
/* RE# and WE# are low for half of tRC and tWC. */
#define QUIRK_PULSE_IS_HALF_CYCLE	BIT(1)
/* They are low for tDS, and a longer tREA turns on a delay line made for EDO clocks. */
#define QUIRK_PULSE_IS_TDS		BIT(2)
/* It takes any timings, and runs a few of the parameters only, or those of the first reset. */
#define QUIRK_MODE_0_ONLY		BIT(3)
/* All chips run at the timings that were set last. */
#define QUIRK_SHARED_TIMINGS	BIT(4)
/* A transfer that is longer than the OOB is rounded down to whole DMA bursts. */
#define QUIRK_DMA_BURSTS		BIT(5)
/* Under its ECC engine, every command of a page still comes from the core's helpers. */
#define QUIRK_USES_HELPERS		BIT(6)
/* If R/B# is low at its first look, it sleeps for longer than a page read takes. */
#define QUIRK_SLEEPS_IN_WAIT	BIT(7)
/* Its engine takes a factory marker for bitflips in an erased page, and corrects it. */
#define QUIRK_HIDES_MARKERS		BIT(8)
/* Every read cycle is longer by tAR. Between instructions it pauses for longer anyway. */
#define QUIRK_TAR_IN_EVERY_CYCLE	BIT(9)
/* Its engine takes small pages, and then cannot read them back. */
#define QUIRK_NO_SMALL_PAGE_ECC	BIT(10)
/* Its engine serves only the first operation of a page, so that must have the data. */
#define QUIRK_PAGE_IN_ONE_OP	BIT(11)
/* It takes any chip, and garbles pages of another size. */
#define QUIRK_2K_PAGES_ONLY		BIT(12)
/* It waits for R/B#, by its level, in a loop that does not sleep. */
#define QUIRK_WAIT_SPINS	BIT(13)

enum chip_access { ACCESS_READ, ACCESS_WRITE, ACCESS_ERASE, ACCESSES };

/**
 * struct bus_fault - the failures of one kind of access
 * @lasts: the latest such access has failed on the bus
 * @bad_blocks: the chip's count of them when that began
 */
struct bus_fault {
	bool lasts;
	u32 bad_blocks;
};

/**
 * struct common_chip - per-chip state
 * @claim: what the core shares with us
 * @quirks: the controller's QUIRK_*
 * @other_format_unnamed: without its name, the chip would get another OOB size or engine
 * @paired: a page is the same page of both planes
 * @waits_after_read: the chip may be busy after a page's last byte
 * @can_wait_alone: the controller has an operation for that wait
 * @generic_is_blind: the chip is bound by ID, and the unmodified kernel reads no marker
 * @features: the FEATURE_* that are on
 * @untested: those that each kind of access does without until they are seen to work
 * @paused: those that are off only until the state file's writer says otherwise
 * @paused_timings: the timings to go back to then
 * @why_off: for each of the others, the reason
 * @state_file: shows all that
 * @accessing: an access is under way, of which the next five tell
 * @access: its kind
 * @use: the features that it uses
 * @more: the next page will be read next
 * @fetched: its page has been fetched from the array
 * @skipped_planes: a bit for each half of a pair that it must not program
 * @open: a cache sequence is under way. A write that fails then has lost the page before.
 * @holds_page: the chip's register still holds the page that was last fetched
 * @needs_reset: a bit for each target that is in an unknown state
 * @faults: for writes and erases
 * @sleep_us: for each, how long to sleep before the chip is asked
 * @cached_sleep_us: the same within a cache program
 * @legacy_wait: the controller's waitfunc, if ours has taken its place
 * @unerased: blocks whose last erase has failed
 * @worn: those of them whose cells were at fault
 * @heeded: blocks that are bad by a marker that the unmodified kernel misses
 * @ignored: blocks that are good despite one
 * @scratch: each has room for a page and its OOB
 * @saved: another, for esmt_hynix_peek() alone
 */
struct common_chip {
	struct nand_claim claim;
	unsigned int quirks;
	bool other_format_unnamed;
	bool paired;
	bool waits_after_read;
	bool can_wait_alone;
	bool generic_is_blind;

	unsigned int features;
	unsigned int untested[ACCESSES];
	unsigned int paused;
	struct nand_interface_config paused_timings;
	const char *why_off[FEATURES];
	struct dentry *state_file;

	bool accessing;
	enum chip_access access;
	unsigned int use;
	bool more;
	bool fetched;
	unsigned int skipped_planes;

	bool open;
	bool holds_page;
	unsigned long needs_reset;
	struct bus_fault faults[ACCESSES];
	int sleep_us[ACCESSES];
	int cached_sleep_us;
	int (*legacy_wait)(struct nand_chip *chip);

	unsigned long *unerased;
	unsigned long *worn;
	unsigned long *heeded;
	unsigned long *ignored;
	u8 *scratch[2];
	u8 *saved;
};

static inline struct common_chip *to_common(struct nand_chip *chip)
{
	return nand_get_manufacturer_data(chip);
}

static inline const struct common_part *chip_part(struct nand_chip *chip)
{
	return container_of(to_common(chip)->claim.part->data, struct common_part, id);
}

static inline bool chip_has_small_pages(struct nand_chip *chip)
{
	return chip_part(chip)->id.pagesize <= 512;
}

static inline unsigned int chip_row_cycles(struct nand_chip *chip)
{
	const struct nand_flash_dev *id = &chip_part(chip)->id;

	return id->chipsize * (SZ_1M / id->pagesize) > SZ_64K ? 3 : 2;
}

static inline bool chip_has_exec_op(struct nand_chip *chip)
{
	return chip->controller->ops && chip->controller->ops->exec_op;
}

static inline bool chip_wait_spins(struct nand_chip *chip)
{
	return chip->options & NAND_POLLS_STATUS || to_common(chip)->quirks & QUIRK_WAIT_SPINS;
}

/*
 * Lets a task that waits have the CPU. The chip keeps its place for any time. This runs
 * for every operation, so it tests the flag before it makes a call.
 */
static inline void chip_yield(struct nand_chip *chip)
{
	if (need_resched() && !nand_to_mtd(chip)->oops_panic_write)
		cond_resched();
}

/* How many pages of the chip make one of the MTD device */
static inline unsigned int chip_planes(struct nand_chip *chip)
{
	return to_common(chip)->paired ? 2 : 1;
}

static inline unsigned int chip_block_pages(struct nand_chip *chip)
{
	return nanddev_pages_per_eraseblock(&chip->base);
}

/* The block of a page of the selected target, counted over all targets */
static inline unsigned int chip_block(struct nand_chip *chip, unsigned int page)
{
	return chip->cur_cs * nanddev_eraseblocks_per_target(&chip->base) +
	       (page >> (chip->phys_erase_shift - chip->page_shift));
}

/* The features that such an access may use */
static inline unsigned int chip_tested(struct nand_chip *chip, enum chip_access access)
{
	return to_common(chip)->features & ~to_common(chip)->untested[access];
}

/* The command that ends the page which is being written */
static inline u8 chip_confirm(struct nand_chip *chip)
{
	return to_common(chip)->use & FEATURE_CACHE_PROGRAM ? NAND_CMD_CACHEDPROG :
							      NAND_CMD_PAGEPROG;
}

/* Has the next access begin with a reset. */
static inline void chip_distrust(struct nand_chip *chip)
{
	__set_bit(chip->cur_cs, &to_common(chip)->needs_reset);
	to_common(chip)->holds_page = false;
}

static inline bool io_is_whole(struct nand_chip *chip, const struct nand_page_io *io)
{
	return io->len == nand_to_mtd(chip)->writesize;
}

/* With no bytes to read, the core's accessor would run past its buffers. */
static inline bool io_is_subpage_read(struct nand_chip *chip, const struct nand_page_io *io)
{
	return io->len && !io_is_whole(chip, io) && !io->oob && NAND_HAS_SUBPAGE_READ(chip);
}

/* Of one physical page. Bound by ID, a chip may use only a part of its spare area. */
static inline unsigned int chip_oob_bytes(struct nand_chip *chip)
{
	return min_t(unsigned int, chip_part(chip)->id.oobsize, nand_to_mtd(chip)->oobsize);
}

static inline bool op_has_command(const struct nand_operation *op, unsigned int index, u8 opcode)
{
	return index < op->ninstrs && op->instrs[index].type == NAND_OP_CMD_INSTR &&
	       op->instrs[index].ctx.cmd.opcode == opcode;
}

/* exec.c */
int esmt_hynix_exec(struct nand_chip *chip, const struct nand_op_instr *instrs, unsigned int count,
		    bool check_only);
int esmt_hynix_exec_op(struct nand_chip *chip, const struct nand_operation *plain);

/* access.c */
int esmt_hynix_begin(struct nand_chip *chip, enum chip_access access, unsigned int use);
int esmt_hynix_end(struct nand_chip *chip, int ret);
int esmt_hynix_check_wp(struct nand_chip *chip);
void esmt_hynix_log_failure(struct nand_chip *chip, enum chip_access access, unsigned int page,
			    int err, const char *cause);
int esmt_hynix_spare_blocks(struct nand_chip *chip, enum chip_access access, int err);
int esmt_hynix_panic(struct nand_chip *chip);
void esmt_hynix_resume(struct nand_chip *chip);

/* read.c */
void esmt_hynix_prepare_reads(struct nand_chip *chip);
int esmt_hynix_read_page(struct nand_chip *chip, const struct nand_page_io *io, unsigned int use);
int esmt_hynix_read(struct nand_chip *chip, struct nand_page_io *io);
int esmt_hynix_peek(struct nand_chip *chip, unsigned int page, u8 *buf, unsigned int use,
		    bool more);

/* write.c */
int esmt_hynix_write_page(struct nand_chip *chip, const struct nand_page_io *io, unsigned int use);
int esmt_hynix_write(struct nand_chip *chip, struct nand_page_io *io);

/* erase.c */
int esmt_hynix_erase(struct nand_chip *chip, unsigned int block, bool more, unsigned int *done);

/* bbm.c */
const char *esmt_hynix_markers_name(struct nand_chip *chip);
void esmt_hynix_prepare_scan(struct nand_chip *chip);
int esmt_hynix_marker(struct nand_chip *chip, unsigned int page, bool seen);

/* features.c */
bool esmt_hynix_offer(struct nand_chip *chip, unsigned int feature, const char *why_not);
void esmt_hynix_drop(struct nand_chip *chip, unsigned int feature, const char *what);
void esmt_hynix_add_state_file(struct nand_chip *chip);

/* attach.c */
int esmt_hynix_attach(struct nand_chip *chip);

/* log.c */
__printf(2, 3) int esmt_hynix_refuse(struct nand_chip *chip, const char *fmt, ...);
const char *esmt_hynix_how_to_name(struct nand_chip *chip);
const char *esmt_hynix_ecc_name(const struct nand_ecc_ctrl *ecc);
void esmt_hynix_log_setup(struct nand_chip *chip);

/* setup.c */
bool esmt_hynix_wants_plane_pairs(struct nand_chip *chip);
int esmt_hynix_check_node(struct nand_chip *chip);
int esmt_hynix_init(struct nand_chip *chip);
bool esmt_hynix_owns_pages(struct nand_chip *chip);
bool esmt_hynix_can_intercept(struct nand_chip *chip);
const char *esmt_hynix_why_not_carried(struct nand_chip *chip);
int esmt_hynix_ready(struct nand_chip *chip);
void esmt_hynix_cleanup(struct nand_chip *chip);

/* quirks.c */
unsigned int esmt_hynix_find_quirks(struct nand_chip *chip);

/* timings.c */
void esmt_hynix_slow_down(struct nand_chip *chip, const struct nand_flash_dev *id,
			  struct nand_sdr_timings *sdr);
int esmt_hynix_choose_timings(struct nand_chip *chip, struct nand_interface_config *iface);
void esmt_hynix_fall_back_to_mode_0(struct nand_chip *chip);
int esmt_hynix_pause_timings(struct nand_chip *chip, bool pause);

/* ecc.c */
int esmt_hynix_choose_ecc(struct nand_chip *chip);

/* format.c */
void esmt_hynix_warn_ecc_change(struct nand_chip *chip, const struct nand_ecc_props *now,
				const struct nand_ecc_props *other, const char *whose,
				bool maximized);
void esmt_hynix_check_format(struct nand_chip *chip);

/**
 * struct page_program - the cycles of a page program, up to its confirm command
 * @setup: the command before the address
 * @confirm: the command after the data
 * @row: the physical page
 * @data: its main area, or NULL
 * @oob: its spare area, or NULL; for a small page, the chip's oob_poi
 */
struct page_program {
	u8 setup;
	u8 confirm;
	unsigned int row;
	const u8 *data;
	const u8 *oob;
};

/* wait.c */
int esmt_hynix_wait_status(struct nand_chip *chip, u8 ready, u8 *status);
int esmt_hynix_wait_done(struct nand_chip *chip);
void esmt_hynix_prepare_waits(struct nand_chip *chip);

/* program.c */
int esmt_hynix_send_page(struct nand_chip *chip, const struct page_program *prog, bool check_only);
bool esmt_hynix_can_program(struct nand_chip *chip, u8 setup, u8 confirm);
int esmt_hynix_program_result(struct nand_chip *chip, u8 status, u8 previous_failed);
int esmt_hynix_finish_program(struct nand_chip *chip);
int esmt_hynix_end_cache_program(struct nand_chip *chip);
int esmt_hynix_program_row(struct nand_chip *chip, unsigned int row, const u8 *data, const u8 *oob);

/* So many bits cannot be mistaken for bitflips. */
#define SELFTEST_MIN_BITS		64

/* selftest.c */
unsigned int esmt_hynix_bit_diff(const u8 *a, const u8 *b, unsigned int len);
int esmt_hynix_test_write(struct nand_chip *chip, const struct nand_page_io *io, unsigned int use);

#endif
