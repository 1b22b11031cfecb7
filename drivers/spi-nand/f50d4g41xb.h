/* SPDX-License-Identifier: GPL-2.0-only */
/* ESMT F50D4G41XB. Quoted section names are those of its datasheet, revision 1.2. */
#ifndef F50D4G41XB_H
#define F50D4G41XB_H

#include <linux/bitmap.h>
#include <linux/bits.h>
#include <linux/completion.h>
#include <linux/mtd/spinand-driver.h>

#define F50D_COMPATIBLE		"esmt,f50d4g41xb"

#define F50D_PAGE_SIZE		4096
#define F50D_OOB_SIZE		256
#define F50D_BLOCK_PAGES	64
#define F50D_BLOCK_SIZE		(F50D_BLOCK_PAGES * F50D_PAGE_SIZE)
#define F50D_BLOCKS		2048
#define F50D_MAX_HZ		83000000
#define F50D_T_RD_US		90

/* "ECC Protection". Offsets count from the start of the spare area. */
#define F50D_SECTOR_SIZE	512
#define F50D_SECTORS		(F50D_PAGE_SIZE / F50D_SECTOR_SIZE)
#define F50D_META_II		4
#define F50D_META_I		64
#define F50D_PARITY		128

/* Opcodes that take a row address */
#define F50D_PAGE_READ		0x13
#define F50D_PROGRAM_EXECUTE	0x10
#define F50D_BLOCK_ERASE	0xd8
#define F50D_PROTECT		0x2c

/* REG_BLOCK_LOCK */
#define F50D_BRWD		BIT(7)
#define F50D_BP			GENMASK(6, 3)
#define F50D_TB			BIT(2)

/* REG_CFG. The core's CFG_QUAD_ENABLE and CFG_OTP_ENABLE do not apply. */
#define F50D_CFG2		BIT(7)
#define F50D_CFG1		BIT(6)
#define F50D_LOT_EN		BIT(5)
#define F50D_ECC_EN		BIT(4)
#define F50D_DS			GENMASK(3, 2)
#define F50D_CFG0		BIT(1)
#define F50D_CONTI_RD		BIT(0)

/* "Configuration Registers for Security" */
#define F50D_MODE_MASK		(F50D_CFG2 | F50D_CFG1 | F50D_CFG0)
#define F50D_MODE_PROTECT_STATUS	F50D_CFG0
#define F50D_MODE_OTP		F50D_CFG1
#define F50D_MODE_OTP_LOCK	(F50D_CFG2 | F50D_CFG1)
#define F50D_MODE_PROTECT_DISABLE	F50D_MODE_MASK

/* REG_STATUS */
#define F50D_ECCS		GENMASK(6, 4)

#define F50D_PERMANENT_BLOCKS	48
#define F50D_OTP_PAGES		10
#define F50D_UNIQUE_ID_SIZE	16
#define F50D_PARAMETERS_SIZE	256

/* The controller may raise CS# within an operation. */
#define F50D_QUIRK_SPLITS	BIT(0)
/* It keeps the clock of a chip's first operation. */
#define F50D_QUIRK_FIRST_CLOCK	BIT(1)
/* It carries only what its ECC engine has prepared, and the chip's mode must stay as it is. */
#define F50D_QUIRK_ENGINE_ONLY	BIT(2)

/* Blocks from @start up to, but without, @end */
struct f50d_range {
	unsigned int start, end;
};

enum f50d_freeze { F50D_FREEZE_NONE, F50D_FREEZE_WP, F50D_FREEZE_TIGHT };

/**
 * struct f50d - one chip; what changes after the probe is under spinand->lock
 * @spinand: the core's device
 * @dev: the SPI device
 * @quirks: the controller's F50D_QUIRK_* bits
 * @kept_hz: the controller's clock if it is known to be above the device's, or 0
 * @core_erase: the core's MTD operation, where ours stands before it
 * @config: the bits of REG_CFG that every mode shares
 * @idle_mode: the other bits of REG_CFG between operations
 * @lock: REG_BLOCK_LOCK, as last read back
 * @guarded: locked blocks that @lock cannot cover, for which the driver stands in
 * @lock_span: the range that was locked as a whole, whose parts may be locked again
 * @unlock_ofs: where the latest unlock request began
 * @unlock_len: and its length
 * @lock_explained: the log says why a routine lock request fails
 * @permanent: the blocks that are locked for ever
 * @bus_error: what the SPI layer said about the current operation
 * @stale: the chip's registers may not be as we think
 * @shut_down: the chip is set up for a reboot and must stay so
 * @awake: pending while the system is suspended
 * @has_sysfs: the attributes exist
 * @has_modes: pages can be read in the modes for OTP and permanent lock
 * @user_otp_sized: the MTD core has asked for the user OTP's size, for nvmem
 * @fact_otp_sized: the same for the factory OTP
 * @page_op: READ FROM CACHE for single pages
 * @run_op: READ FROM CACHE for continuous reads
 * @min_run: fewest pages for which a continuous read pays; 0 if there is none
 * @proven_run: most pages that the controller is known to read in one piece
 * @by_page: blocks on which a continuous read is known to be wasted
 * @otp_programs: for each OTP page, at least the programs it has had; 0 if unknown
 * @identity: the unique ID, then the parameter page
 * @identity_size: how much of that could be read
 * @page: room for a page and its spare area; not for DMA
 */
struct f50d {
	struct spinand_device *spinand;
	struct device *dev;
	unsigned int quirks;
	u32 kept_hz;
	int (*core_erase)(struct mtd_info *mtd, struct erase_info *erase);

	u8 config;
	u8 idle_mode;
	u8 lock;
	DECLARE_BITMAP(guarded, F50D_BLOCKS);
	struct f50d_range lock_span;
	loff_t unlock_ofs;
	u64 unlock_len;
	bool lock_explained;
	DECLARE_BITMAP(permanent, F50D_PERMANENT_BLOCKS);
	int bus_error;
	bool stale;
	bool shut_down;
	struct completion awake;
	bool has_sysfs;
	bool has_modes;
	bool user_otp_sized;
	bool fact_otp_sized;

	struct spi_mem_op page_op;
	struct spi_mem_op run_op;
	unsigned int min_run;
	unsigned int proven_run;
	DECLARE_BITMAP(by_page, F50D_BLOCKS);

	u8 otp_programs[F50D_OTP_PAGES];
	u8 identity[F50D_UNIQUE_ID_SIZE + F50D_PARAMETERS_SIZE];
	size_t identity_size;
	u8 page[F50D_PAGE_SIZE + F50D_OOB_SIZE];
};

static inline struct f50d *mtd_to_f50d(struct mtd_info *mtd)
{
	return mtd_to_spinand(mtd)->priv;
}

static inline bool f50d_has_on_die_ecc(const struct f50d *chip)
{
	return chip->spinand->base.ecc.ctx.conf.engine_type == NAND_ECC_ENGINE_TYPE_ON_DIE;
}

/* core.c */
int f50d_ecc_status(struct spinand_device *spinand, u8 status);

/* of.c */
bool f50d_named(struct spinand_device *spinand);
void f50d_check_properties(struct f50d *chip);
bool f50d_otp_shadows_cells(struct f50d *chip, const char *compatible);

/* controller.c */
void f50d_controller_init(struct f50d *chip);
bool f50d_limit_op_freq(struct f50d *chip, struct spi_mem_op *op, u32 hz);
u32 f50d_op_freq(struct f50d *chip, const struct spi_mem_op *op);

/* state.c. Whatever talks to the chip stands between a begin and an end. */
int f50d_bus(struct f50d *chip, int ret);
int f50d_wait(struct f50d *chip, unsigned int typical_us, u8 *status);
int f50d_check_supply(struct f50d *chip);
int f50d_set_mode(struct f50d *chip, u8 mode);
int f50d_write_lock(struct f50d *chip, u8 value);
int f50d_begin(struct f50d *chip);
int f50d_end(struct f50d *chip, int ret);
int f50d_get(struct f50d *chip);
int f50d_get_modes(struct f50d *chip);
int f50d_put(struct f50d *chip, int ret);
int f50d_suspend(struct mtd_info *mtd);
void f50d_resume(struct mtd_info *mtd);
void f50d_shutdown(struct spinand_device *spinand);

/* io.c */
int f50d_load(struct f50d *chip, unsigned int row, u8 *status);
int f50d_fetch(struct f50d *chip, u8 mode, unsigned int row, u8 *status);
int f50d_program(struct f50d *chip, unsigned int row, const struct nand_page_io_req *req);
int f50d_read_fuse(struct f50d *chip, u8 mode, unsigned int row);
int f50d_blow_fuse(struct f50d *chip, u8 mode, u8 opcode, unsigned int row);
int f50d_set_mode_fuse(struct f50d *chip, u8 mode, const char *purpose);
int f50d_read_page(struct spinand_device *spinand, const struct nand_page_io_req *req);
int f50d_write_page(struct spinand_device *spinand, const struct nand_page_io_req *req);
int f50d_erase_block(struct spinand_device *spinand, const struct nand_pos *pos);

/* bbm.c */
int f50d_block_isbad(struct spinand_device *spinand, const struct nand_pos *pos);
int f50d_mtd_block_markbad(struct mtd_info *mtd, loff_t offs);

/* read.c */
void f50d_choose_reads(struct f50d *chip);
int f50d_read_pages(struct spinand_device *spinand, const struct nand_pos *pos,
		    unsigned int npages);

/* lock.c */
bool f50d_block_locked(const struct f50d *chip, unsigned int block);
void f50d_protected_blocks(const struct f50d *chip, unsigned long *blocks);
enum f50d_freeze f50d_frozen(const struct f50d *chip);
int f50d_freeze(struct f50d *chip, enum f50d_freeze how);
int f50d_lock_init(struct f50d *chip);
void f50d_lock_attach(struct f50d *chip);

/* permanent.c */
int f50d_read_permanent(struct f50d *chip);
int f50d_permanent_lock(struct f50d *chip, unsigned int first, unsigned int last);
int f50d_permanent_disabled(struct f50d *chip);
int f50d_permanent_disable(struct f50d *chip);

/* otp.c */
void f50d_otp_attach(struct f50d *chip);

/* identity.c */
int f50d_read_identity(struct f50d *chip);
void f50d_identity_attach(struct f50d *chip);

/* sysfs.c */
extern const struct attribute_group f50d_attr_group;

#endif
