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
 */
struct common_part {
	struct nand_flash_dev id;
	unsigned int markers;
	struct ac_timings timings;
	unsigned int read_us;
};

/* A marker byte has no ECC. With fewer zero bits than this, it may be just bitflips. */
#define MARKER_MIN_ZEROS	4

#define FEATURE_CACHE_READ		BIT(0)
#define FEATURE_CACHE_PROGRAM	BIT(1)
#define FEATURE_TWO_PLANE_ERASE	BIT(2)
#define FEATURE_PLANE_PAIRS		BIT(3)

/**
 * struct common_chip - per-chip state
 * @claim: what the core shares with us
 * @features: the FEATURE_* in use
 * @tested: those that have been seen to work
 * @quirks: the controller's QUIRK_*
 * @other_format_unnamed: without its name, the chip would get another OOB size or engine
 * @cached: the page that @engine_write_page is loading takes CACHE PROGRAM
 * @holds_page: the chip's register still holds the page that was last fetched
 * @bus_error: the first since it was cleared. Many accessors drop such errors.
 * @engine_write_page: the controller's accessor, if cache program goes through it
 * @read_subpage: the core's, for software ECC
 */
struct common_chip {
	struct nand_claim claim;
	unsigned int features;
	unsigned int tested;
	unsigned int quirks;
	bool other_format_unnamed;
	bool cached;
	bool holds_page;
	int bus_error;
	int (*engine_write_page)(struct nand_chip *chip, const u8 *buf, int oob_required, int page);
	int (*read_subpage)(struct nand_chip *chip, u32 offset, u32 len, u8 *buf, int page);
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

static inline bool feature_is_untested(struct nand_chip *chip, unsigned int feature)
{
	return to_common(chip)->features & ~to_common(chip)->tested & feature;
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

/* intercept.c */
int esmt_hynix_intercept(struct nand_chip *chip, const struct nand_operation *op);
void esmt_hynix_intercept_writes(struct nand_chip *chip);

/* attach.c */
int esmt_hynix_attach(struct nand_chip *chip);

/* log.c */
__printf(2, 3) int esmt_hynix_refuse(struct nand_chip *chip, const char *fmt, ...);
const char *esmt_hynix_how_to_name(struct nand_chip *chip);
void esmt_hynix_log_setup(struct nand_chip *chip);

/* setup.c */
bool esmt_hynix_wants_plane_pairs(struct nand_chip *chip);
int esmt_hynix_check_wiring(struct nand_chip *chip);
int esmt_hynix_init(struct nand_chip *chip);
bool esmt_hynix_owns_pages(struct nand_chip *chip);
bool esmt_hynix_can_intercept(struct nand_chip *chip);
void esmt_hynix_ready(struct nand_chip *chip);

/* RE# is low for tRP, and the data is sampled as it rises. */
#define QUIRK_IGNORES_TREA		BIT(0)
/* RE# and WE# are low for half of tRC and tWC. */
#define QUIRK_PULSE_IS_HALF_CYCLE	BIT(1)
/* They are low for tDS, and a longer tREA turns on a delay line made for EDO clocks. */
#define QUIRK_PULSE_IS_TDS		BIT(2)
/* It takes any timings, and keeps to only a few of the parameters. */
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

/* quirks.c */
unsigned int esmt_hynix_find_quirks(struct nand_chip *chip);

/* timings.c */
void esmt_hynix_slow_down(struct nand_chip *chip, const struct nand_flash_dev *id,
			  struct nand_sdr_timings *sdr);
int esmt_hynix_choose_timings(struct nand_chip *chip, struct nand_interface_config *iface);

/* ecc.c */
int esmt_hynix_choose_ecc(struct nand_chip *chip);

/* soft-ecc.c */
void esmt_hynix_guard_soft_ecc(struct nand_chip *chip);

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

/* program.c */
int esmt_hynix_wait_status(struct nand_chip *chip, u8 ready, u8 *status);
int esmt_hynix_send_page(struct nand_chip *chip, const struct page_program *prog, bool check_only);
bool esmt_hynix_can_program(struct nand_chip *chip, u8 setup, u8 confirm);
u8 esmt_hynix_confirm(struct nand_chip *chip);
int esmt_hynix_program_result(struct nand_chip *chip, u8 confirm, u8 status, u8 previous_failed);
int esmt_hynix_finish_program(struct nand_chip *chip, u8 confirm);
int esmt_hynix_program_page(struct nand_chip *chip, const u8 *buf, int oob_required, int page,
			    u8 confirm);

/* So many bits cannot be mistaken for bitflips. */
#define SELFTEST_MIN_BITS		64

/* selftest.c */
unsigned int esmt_hynix_bit_diff(const u8 *a, const u8 *b, unsigned int len);
void esmt_hynix_drop_feature(struct nand_chip *chip, unsigned int feature, const char *name);
int esmt_hynix_write_page(struct nand_chip *chip, const u8 *buf, int oob_required, int page);

#endif
