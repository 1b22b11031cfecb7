/* SPDX-License-Identifier: GPL-2.0-only */
/* ESMT F50D4G41XB. Quoted section names are those of its datasheet, revision 1.2. */
#ifndef F50D4G41XB_H
#define F50D4G41XB_H

#include <linux/bitmap.h>
#include <linux/bits.h>
#include <linux/completion.h>
#include <linux/mtd/spinand.h>
#include <linux/refcount.h>
#include <linux/string.h>

#include "compat.h"

#define F50D_COMPATIBLE		"esmt,f50d4g41xb"
/* Both the compatible and the name of the kernel's generic driver */
#define F50D_GENERIC_NAME	"spi-nand"

/* The chip answers with Micron's codes, as the MT29F4G01ABBFD. */
#define F50D_MANUFACTURER_ID	0x2c
#define F50D_DEVICE_ID		0x35

#define F50D_PAGE_SIZE		4096
#define F50D_OOB_SIZE		256
#define F50D_RAW_PAGE_SIZE	(F50D_PAGE_SIZE + F50D_OOB_SIZE)
#define F50D_BLOCK_PAGES	64
#define F50D_BLOCK_SIZE		(F50D_BLOCK_PAGES * F50D_PAGE_SIZE)
#define F50D_BLOCKS		2048
#define F50D_MAX_HZ		83000000
#define F50D_T_RD_US		90
#define F50D_T_RST_US		30
#define F50D_MIN_POLL_US	5U

#define F50D_MEMORG								\
	NAND_MEMORG(1, F50D_PAGE_SIZE, F50D_OOB_SIZE, F50D_BLOCK_PAGES, F50D_BLOCKS, 40, 1, 1, 1)
#define F50D_ECCREQ		NAND_ECCREQ(8, F50D_SECTOR_SIZE)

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

/* READ FROM CACHE, by the lanes of each of its phases */
#define F50D_READ_OP(opcode, addr_lanes, dummy_bytes, dummy_lanes, lanes)	\
	SPI_MEM_OP(SPI_MEM_OP_CMD(opcode, 1), SPI_MEM_OP_ADDR(2, 0, addr_lanes),\
		   SPI_MEM_OP_DUMMY(dummy_bytes, dummy_lanes), SPI_MEM_OP_DATA_IN(0, NULL, lanes))
#define F50D_READ_X1		F50D_READ_OP(0x0b, 1, 1, 1, 1)
#define F50D_READ_X1_SLOW	F50D_READ_OP(0x03, 1, 1, 1, 1)
#define F50D_READ_X2		F50D_READ_OP(0x3b, 1, 1, 1, 2)
#define F50D_READ_DUAL_IO	F50D_READ_OP(0xbb, 2, 1, 2, 2)
#define F50D_READ_X4		F50D_READ_OP(0x6b, 1, 1, 1, 4)
#define F50D_READ_QUAD_IO	F50D_READ_OP(0xeb, 4, 2, 4, 4)

/* PROGRAM LOAD RANDOM DATA, which leaves the pieces before it in the cache */
#define F50D_LOAD_OP(opcode, lanes)						\
	SPI_MEM_OP(SPI_MEM_OP_CMD(opcode, 1), SPI_MEM_OP_ADDR(2, 0, 1),		\
		   SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_DATA_OUT(0, NULL, lanes))
#define F50D_LOAD_X1		F50D_LOAD_OP(0x84, 1)
#define F50D_LOAD_X2		F50D_LOAD_OP(0x44, 2)
#define F50D_LOAD_X4		F50D_LOAD_OP(0x34, 4)

/* REG_BLOCK_LOCK */
#define F50D_BRWD		BIT(7)
#define F50D_BP			GENMASK(6, 3)
#define F50D_TB			BIT(2)
#define F50D_POWER_UP_LOCK	(F50D_BP | F50D_TB)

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
#define F50D_OTP_SIZE		(F50D_OTP_PAGES * F50D_PAGE_SIZE)
#define F50D_UNIQUE_ID_SIZE	16
#define F50D_PARAMETERS_ROW	1
#define F50D_PARAMETERS_SIZE	256
#define F50D_PARAMETERS_COPIES	8

/* The controller may raise CS# within an operation. */
#define F50D_QUIRK_SPLITS	BIT(0)
/* It keeps the clock of a chip's first operation. */
#define F50D_QUIRK_FIRST_CLOCK	BIT(1)
/* It carries only what its ECC engine has prepared, and the chip's mode must stay as it is. */
#define F50D_QUIRK_ENGINE_ONLY	BIT(2)
/* It agrees to reads on two lanes, and then refuses them. */
#define F50D_QUIRK_NO_DUAL_READ	BIT(3)
/* Its direct mapping runs at the clock of the operation before. */
#define F50D_QUIRK_MAP_CLOCK	BIT(4)
/* A read that its ECC engine has not prepared goes the way of the one before. */
#define F50D_QUIRK_STICKY_ENGINE	BIT(5)
/* It runs at a clock of its own, whatever the device's is. */
#define F50D_QUIRK_OWN_CLOCK	BIT(6)

/* The chip says that a program or erase failed. Not -EIO, which controllers give too. */
#define F50D_FAILED		1

enum f50d_fast_path {
	F50D_CONTINUOUS_READ,
	F50D_PAGE_REGISTER,
	F50D_SHORT_READ,
	F50D_WIDE_TRANSFERS,
	F50D_FAST_PATHS
};

/* Blocks from @start up to, but without, @end */
struct f50d_range {
	unsigned int start, end;
};

/* The direct mappings of the chip's cache */
struct f50d_maps {
	struct spi_mem_dirmap_desc *read, *load;
};

/* A page of the array that the chip's cache holds, corrected by the on-die ECC */
struct f50d_cached {
	bool valid;
	u8 status;
	unsigned int row;
	/* The bytes from this column on have not been asked for since it was loaded. */
	unsigned int unread;
};

/* REG_BLOCK_LOCK, and whether LOT_EN freezes it */
struct f50d_lock {
	u8 bits;
	bool tight;
};

/* How writes, or erases, have fared */
struct f50d_fault {
	/* The latest one failed, and not for its cells or a lock. */
	bool on_bus;
	/* A block has been retired after that, and none has succeeded since. */
	bool lasting;
};

enum f50d_freeze { F50D_FREEZE_NONE, F50D_FREEZE_WP, F50D_FREEZE_TIGHT };

/* block-lock.c and permanent-lock.c */
struct f50d_locks {
	/* Locked blocks that the chip's range cannot cover, for which the driver stands in */
	DECLARE_BITMAP(soft, F50D_BLOCKS);
	/* The range that was locked as a whole, whose parts may be locked again */
	struct f50d_range span;
	/* The log says why a single block cannot be locked. */
	bool explained;
	DECLARE_BITMAP(permanent, F50D_BLOCKS);
	/* That holds some blocks that may not be locked, and must be read again. */
	bool unsure;
};

/* bbm.c */
struct f50d_bbm {
	/* Blocks whose markers have been read, and those of them that are bad */
	DECLARE_BITMAP(checked, F50D_BLOCKS);
	DECLARE_BITMAP(bad, F50D_BLOCKS);
	/* Blocks that are bad only by their second page's marker, or good despite it */
	DECLARE_BITMAP(heeded, F50D_BLOCKS);
	DECLARE_BITMAP(ignored, F50D_BLOCKS);
};

/* mtd.c */
struct f50d_faults {
	struct f50d_fault write, erase;
	/* Blocks whose last erase failed, and those of them whose cells were at fault */
	DECLARE_BITMAP(unerased, F50D_BLOCKS);
	DECLARE_BITMAP(worn, F50D_BLOCKS);
};

/* op-variants.c */
struct f50d_transfers {
	struct spi_mem_op load, read;
	/* They differ only under a pipelined ECC engine. */
	struct f50d_maps raw_maps, ecc_maps;
};

/* continuous-read.c */
struct f50d_cont {
	struct spi_mem_op op;
	/* The fewest pages for which it pays; 0 if it is off, and then perhaps why */
	unsigned int min;
	const char *off;
	/* The most pages that the controller is known to read in one piece */
	unsigned int verified;
	/* Blocks on which it is known to be wasted */
	DECLARE_BITMAP(by_page, F50D_BLOCKS);
};

/* user-otp.c and otp-buffer.c */
struct f50d_otp {
	/* For each page, at least the programs that it has had; 0 if unknown */
	u8 programs[F50D_OTP_PAGES];
	/* A file that waits to be written, its length, and how many have come */
	u8 *buffer;
	size_t buffered;
	unsigned int ticket;
	/* The MTD core has asked for its size, for nvmem. */
	bool sized;
};

/* factory-otp.c: the unique ID, then the parameter page, as far as they could be read */
struct f50d_identity {
	u8 bytes[F50D_UNIQUE_ID_SIZE + F50D_PARAMETERS_SIZE];
	size_t size;
	bool sized;
};

/* One chip. What changes after the probe is under spinand->lock. */
struct f50d {
	struct spinand_device *spinand;
	struct device *dev;
	/* One while bound, and one for each user of the MTD device or a partition */
	refcount_t users;
	bool named;

	/* The controller's F50D_QUIRK_* bits */
	unsigned int quirks;
	/* Its clock if that does not follow the device's, or 0 */
	u32 kept_hz;
	/* It sends each register the value of the write before. */
	bool late_writes;
	/* It can read pages in the modes for OTP and permanent lock. */
	bool has_modes;

	/* REG_CFG as last read back, its drive strength, and its mode between operations */
	u8 cfg, drive, idle_mode;
	/* REG_BLOCK_LOCK as last read back, and what it gets whenever the chip is set up */
	u8 lock;
	struct f50d_lock wanted;
	/* What the SPI layer said about the current operation */
	int bus_error;
	/* The chip's registers may not be as we think. */
	bool stale;
	/* It is set up for a reboot, or unbound, and must stay so. */
	bool shut_down;
	/* The task that has suspended the MTD device, and the end of that */
	struct task_struct *suspender;
	struct completion awake;

	struct f50d_locks locks;
	struct f50d_bbm bbm;
	struct f50d_faults faults;
	struct f50d_transfers xfer;
	struct f50d_cached cached;
	struct f50d_cont cont;
	struct f50d_otp otp;
	struct f50d_identity identity;

	struct dentry *debugfs;
	/* A bit for each enum f50d_fast_path that a writer of that file has turned off */
	unsigned int paused;
	/* Not for DMA */
	u8 page[F50D_RAW_PAGE_SIZE];
};

static inline struct f50d *mtd_to_f50d(struct mtd_info *mtd)
{
	return mtd_to_spinand(mtd)->priv;
}

static inline size_t f50d_zero_bits(const u8 *bytes, size_t len)
{
	return len * BITS_PER_BYTE - memweight(bytes, len);
}

static inline bool f50d_has_on_die_ecc(const struct f50d *chip)
{
	return chip->spinand->base.ecc.ctx.conf.engine_type == NAND_ECC_ENGINE_TYPE_ON_DIE;
}

static inline bool f50d_has_soft_ecc(const struct f50d *chip)
{
	return chip->spinand->base.ecc.ctx.conf.engine_type == NAND_ECC_ENGINE_TYPE_SOFT;
}

static inline bool f50d_ecc_on(const struct f50d *chip)
{
	return chip->cfg & F50D_ECC_EN;
}

static inline bool f50d_has_pipelined_ecc(const struct f50d *chip)
{
	return compat_ecc_is_pipelined(chip->spinand->base.ecc.engine);
}

/* Each file calls only those that are listed after it. */

/* probe/manufacturer.c, which Kbuild leaves out unless the SPI-NAND core has the hook */
#define F50D_HOOKED		__is_defined(F50D_HAS_HOOK)
int f50d_manufacturer_register(void);
void f50d_manufacturer_unregister(void);

/* probe/spi-mem.c */
int f50d_spi_mem_register(void);
void f50d_spi_mem_unregister(void);

/* probe/generic-warning.c */
int f50d_generic_warning_register(void);
void f50d_generic_warning_unregister(void);

/* chip/init.c */
int f50d_init(struct f50d *chip, struct spinand_device *spinand, bool named);
void f50d_cleanup(struct spinand_device *spinand);

/* chip/mtd.c */
int f50d_mtd_init(struct f50d *chip);

/* chip/debugfs.c */
void f50d_debugfs_register(void);
void f50d_debugfs_unregister(void);
void f50d_debugfs_add(struct f50d *chip);
void f50d_debugfs_remove(struct f50d *chip);

/* chip/sysfs.c */
extern const struct attribute_group f50d_attr_group;

/* chip/otp-buffer.c */
void f50d_otp_drop_buffer(struct f50d *chip);
int f50d_otp_fill_buffer(struct f50d *chip, loff_t offset, const u8 *data, size_t len);
int f50d_otp_write_buffer(struct f50d *chip, unsigned int to, unsigned int len,
			  const unsigned int *ticket);

/* chip/user-otp.c */
int f50d_otp_store(struct f50d *chip, unsigned int to, size_t len, const u8 *buf, bool whole);
void f50d_otp_attach(struct f50d *chip);

/* chip/read-clock.c */
int f50d_prepare_bus(struct spinand_device *spinand);
void f50d_prove_read_clock(struct f50d *chip);

/* chip/factory-otp.c */
bool f50d_parameters_valid(const u8 *copy);
int f50d_read_identity(struct f50d *chip);
void f50d_identity_attach(struct f50d *chip);

/* chip/bbm.c */
int f50d_block_isbad(struct f50d *chip, const struct nand_pos *pos);
int f50d_block_markbad(struct f50d *chip, const struct nand_pos *pos);
bool f50d_block_retire(struct f50d *chip, const struct nand_pos *pos);

/* chip/array.c */
int f50d_read_array(struct f50d *chip, struct nand_page_io_req req);
int f50d_read_page(struct f50d *chip, const struct nand_page_io_req *req);
int f50d_write_page(struct f50d *chip, const struct nand_page_io_req *req);
int f50d_erase_block(struct f50d *chip, unsigned int block);

/* chip/continuous-read.c */
int f50d_cont_read(struct f50d *chip, const struct nand_pos *pos, unsigned int npages);

/* chip/block-lock.c */
int f50d_check_unlocked(struct f50d *chip, unsigned int block);
void f50d_locked_blocks(const struct f50d *chip, unsigned long *blocks);
void f50d_enforced_blocks(const struct f50d *chip, unsigned long *blocks);
enum f50d_freeze f50d_frozen(const struct f50d *chip);
int f50d_freeze(struct f50d *chip, enum f50d_freeze how);
int f50d_lock_init(struct f50d *chip);
void f50d_lock_attach(struct f50d *chip);

/* chip/permanent-lock.c */
int f50d_read_permanent(struct f50d *chip);
int f50d_get_locks(struct f50d *chip);
int f50d_permanent_lock(struct f50d *chip, unsigned int first, unsigned int last);
int f50d_permanent_disable(struct f50d *chip);

/* chip/protect-bits.c */
int f50d_read_protect_bit(struct f50d *chip, u8 mode, unsigned int row);
int f50d_program_protect_bit(struct f50d *chip, u8 mode, u8 opcode, unsigned int row, u8 read_mode);
int f50d_set_protect_bit(struct f50d *chip, u8 mode, const char *purpose);

/* chip/page-ops.c */
int f50d_write_enable(struct f50d *chip);
int f50d_read_cache(struct f50d *chip, int mode, unsigned int column, unsigned int end);
int f50d_page_to_cache(struct f50d *chip, unsigned int row, u8 *status);
int f50d_read_in_mode(struct f50d *chip, u8 mode, unsigned int row, u8 *status);
int f50d_program(struct f50d *chip, unsigned int row, const struct nand_page_io_req *req);
int f50d_erase_op(struct f50d *chip, unsigned int block);

/* chip/state.c. Whatever talks to the chip stands between a begin and an end. */
int f50d_bus_result(struct f50d *chip, int ret);
int f50d_wait(struct f50d *chip, unsigned int typical_us, u8 *status);
int f50d_check_supply(struct f50d *chip);
int f50d_set_mode(struct f50d *chip, u8 mode);
int f50d_test_writes(struct f50d *chip);
int f50d_begin(struct f50d *chip);
int f50d_end(struct f50d *chip, int ret);
int f50d_acquire(struct f50d *chip);
void f50d_release(struct f50d *chip);
int f50d_get(struct f50d *chip);
int f50d_get_modes(struct f50d *chip);
int f50d_put(struct f50d *chip, int ret);
int f50d_suspend(struct mtd_info *mtd);
void f50d_resume(struct mtd_info *mtd);
void f50d_shutdown(struct spinand_device *spinand);

/* chip/clock.c */
int f50d_limit_clock(struct spi_device *spi, u32 hz);
int f50d_choose_clock(struct spinand_device *spinand);
int f50d_clock_init(struct f50d *chip);
u32 f50d_op_freq(struct f50d *chip, const struct spi_mem_op *op);

/* chip/op-variants.c */
unsigned int f50d_fit_pages(struct spi_mem *mem, struct spi_mem_op op, unsigned int npages);
u32 f50d_best_single_clock(struct spinand_device *spinand, unsigned int quirks, bool named);
int f50d_choose_transfers(struct f50d *chip);

/* chip/controller.c */
unsigned int f50d_find_quirks(struct spi_mem *mem);
bool f50d_has_op_clocks(struct spi_mem *mem, unsigned int quirks);

/* chip/ecc.c */
int f50d_ecc_status(u8 status);
int f50d_ecc_init(struct f50d *chip);

/* chip/of.c */
int f50d_check_properties(struct f50d *chip);
bool f50d_otp_shadows_cells(struct f50d *chip, const char *compatible);
int f50d_parse_drive_strength(struct f50d *chip);

/* chip/vendor.c */
bool f50d_core_remaps(struct device *dev);
int f50d_check_core_additions(struct device *dev);
void f50d_warn_of_flash_bbt(struct device *dev);

/* chip/params.c */
extern const char * const f50d_fast_path_names[];
bool f50d_disabled(enum f50d_fast_path path);
bool f50d_is_off(const struct f50d *chip, enum f50d_fast_path path);
unsigned long f50d_markers(void);

/* chip/commands.c */
int f50d_send_reset(struct spinand_device *spinand);
int f50d_send_write_enable(struct spinand_device *spinand);
int f50d_send_row(struct spinand_device *spinand, u8 opcode, unsigned int row);
int f50d_read_id(struct spinand_device *spinand);
bool f50d_id_matches(const struct spinand_device *spinand);
int f50d_get_feature(struct spinand_device *spinand, u8 reg, u8 *value);
int f50d_set_feature(struct spinand_device *spinand, u8 reg, u8 value);
int f50d_poll(struct spinand_device *spinand, unsigned int delay_us, unsigned int poll_us,
	      u8 *status);
bool f50d_settle(struct spinand_device *spinand);
bool f50d_can_transfer(struct spi_mem *mem, struct spi_mem_op op);
int f50d_transfer(struct f50d *chip, const struct f50d_maps *maps, enum spi_mem_data_dir dir,
		  unsigned int column, unsigned int end);

#endif
