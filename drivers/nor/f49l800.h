/* SPDX-License-Identifier: GPL-2.0-only */
/* ESMT F49L800UA and F49L800BA: 1 MiB of parallel NOR flash, x8 or x16. */
#ifndef F49L800_H
#define F49L800_H

#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/mtd/map.h>
#include <linux/mtd/mtd.h>
#include <linux/mutex.h>
#include <linux/sizes.h>
#include <linux/wait.h>

#define F49L800_REGIONS		4
#define F49L800_MFR_ESMT	0x8c
#define F49L800_CONTINUATION	0x7f

/* Byte offsets of the auto-select codes in a sector, in either mode (table 6). */
#define F49L800_ID_MFR		0
#define F49L800_ID_DEVICE	2
#define F49L800_ID_PROTECT	4

/* The datasheet's maxima, with a margin: 360 us, 20 us and 15 s. */
#define F49L800_PROGRAM_US	2000
#define F49L800_SUSPEND_US	1000
#define F49L800_ERASE_US	(20 * USEC_PER_SEC)

#define F49L800_ERASE_POLL_US	2000

/* As in cfi_cmdset_0002, whose four tries at a word take up to 80 ms. */
#define F49L800_TRIES		4
#define F49L800_PATIENCE_US	(250 * USEC_PER_MSEC)

/* Not every map has a device, so messages carry the map's name. */
#define f49l800_log(level, chip, fmt, ...) \
	pr_##level("f49l800 %s: " fmt, (chip)->map->name, ##__VA_ARGS__)

/**
 * struct f49l800_part - a boot sector variant
 * @name: as printed on the package
 * @device: device code in word mode; byte mode gives its lower half
 * @regions: the sector map
 * @driver: lets any map driver ask for this part through do_map_probe()
 */
struct f49l800_part {
	const char *name;
	u16 device;
	struct mtd_erase_region_info regions[F49L800_REGIONS];
	struct mtd_chip_driver driver;
};

/**
 * struct f49l800_erase - the sector erase in progress
 * @ofs: start of the sector
 * @size: its size; zero if there is no erase. The sector belongs to the erasing
 *	  task until that has verified it.
 * @running: the chip has not been seen to finish; it may be suspended
 * @result: how it finished
 * @resumed: when it was last started or resumed
 * @suspended: when it was last suspended
 * @deadline: when to give up; time spent suspended extends it
 */
struct f49l800_erase {
	u32 ofs;
	u32 size;
	bool running;
	int result;
	ktime_t resumed;
	ktime_t suspended;
	ktime_t deadline;
};

/**
 * struct f49l800_retry - the failures of a write or erase request
 * @what: "program" or "erase", for the log
 * @patience_us: how long to wait for a chip that is busy or does not respond
 * @ofs: the word or sector that failed last
 * @failures: how often it has
 */
struct f49l800_retry {
	const char *what;
	u32 patience_us;
	u32 ofs;
	unsigned int failures;
};

/**
 * struct f49l800 - a chip
 * @mtd: first, because map_destroy() frees the chip through it
 * @map: the accessors for all bus cycles
 * @part: the part that is fitted
 * @debugfs: its state file
 * @lock: protects bus cycles and the members below
 * @wait: woken when an erase ends or one of the flags below changes
 * @erase: the sector erase in progress
 * @suspend_paused: the state file's writer has turned erase suspend off
 * @no_toggle: the bus hides the toggle bits, so an erase is polled on DQ7
 * @timed_out: an operation timed out, so reads may give status instead of data
 * @suspended: the system is suspended; requests wait
 * @shutdown: a reboot has begun, so the chip must stay in read mode; only reads are served
 * @removed: the map is gone; every request fails
 */
struct f49l800 {
	struct mtd_info mtd;
	struct map_info *map;
	const struct f49l800_part *part;
	struct dentry *debugfs;
	struct mutex lock; /* bus cycles and the members below */
	wait_queue_head_t wait;
	struct f49l800_erase erase;
	bool suspend_paused;
	bool no_toggle;
	bool timed_out;
	bool suspended;
	bool shutdown;
	bool removed;
};

/* What the status bits say (table 7). */
enum f49l800_state {
	F49L800_READY,
	F49L800_BUSY,
	F49L800_SUSPENDED,
	F49L800_FAILED,
};

static inline struct f49l800 *mtd_to_f49l800(struct mtd_info *mtd)
{
	return container_of(mtd, struct f49l800, mtd);
}

/* Byte mode gives only the lower half of the device code. */
static inline u16 f49l800_device_code(const struct f49l800 *chip, const struct f49l800_part *part)
{
	return map_bankwidth_is_2(chip->map) ? part->device : part->device & 0xff;
}

/* Where the sector that holds @ofs ends. Every sector is aligned to its size. */
static inline u32 f49l800_sector_end(const struct f49l800 *chip, u32 ofs)
{
	const struct mtd_erase_region_info *region = chip->mtd.eraseregions;

	region += chip->mtd.numeraseregions - 1;
	while (ofs < region->offset)
		region--;
	return round_up(ofs + 1, region->erasesize);
}

/* Each file calls only those that are listed before it. map.c comes last. */

/* cmdset.c. The caller holds the lock, or is the probe or a panic. */
u16 f49l800_read_code(struct f49l800 *chip, u32 ofs);
void f49l800_reset(struct f49l800 *chip);
void f49l800_write_ones(struct f49l800 *chip);
void f49l800_autoselect(struct f49l800 *chip);
bool f49l800_shows_id(struct f49l800 *chip);
bool f49l800_takes_commands(struct f49l800 *chip);
void f49l800_cmd_sector_erase(struct f49l800 *chip, u32 ofs);
void f49l800_cmd_erase_suspend(struct f49l800 *chip, u32 ofs);
void f49l800_cmd_erase_resume(struct f49l800 *chip, u32 ofs);
enum f49l800_state f49l800_state(struct f49l800 *chip, u32 ofs);
enum f49l800_state f49l800_poll_dq7(struct f49l800 *chip, u32 ofs);
enum f49l800_state f49l800_wait(struct f49l800 *chip, u32 ofs, unsigned int timeout_us);
int f49l800_program(struct f49l800 *chip, u32 ofs, u32 len, const u8 *buf, u32 *done);
bool f49l800_busy(struct f49l800 *chip);
int f49l800_enter_read_mode(struct f49l800 *chip);

/* erase-suspend.c. The first three are called with the lock held. */
void f49l800_sleep(struct f49l800 *chip);
void f49l800_poll_erase(struct f49l800 *chip);
int f49l800_recover(struct f49l800 *chip);
int f49l800_get_chip_for_read(struct f49l800 *chip, u32 ofs, u32 len);
int f49l800_get_chip(struct f49l800 *chip, u32 ofs, u32 len);
void f49l800_put_chip(struct f49l800 *chip);
const char *f49l800_why_no_erase_suspend(const struct f49l800 *chip);
int f49l800_pause(struct f49l800 *chip, const char __user *buf, size_t len);

/* protect.c */
int f49l800_check_unprotected(struct f49l800 *chip, u32 ofs, u32 len, u32 patience_us);
int f49l800_is_locked(struct mtd_info *mtd, loff_t ofs, u64 len);
int f49l800_lock(struct mtd_info *mtd, loff_t ofs, u64 len);
int f49l800_unlock(struct mtd_info *mtd, loff_t ofs, u64 len);

/* retry.c */
bool f49l800_has_failed(const struct f49l800_retry *retry, u32 ofs);
bool f49l800_may_retry(struct f49l800_retry *retry, u32 ofs);
int f49l800_prepare_retry(struct f49l800 *chip, struct f49l800_retry *retry, u32 ofs, int err);

/* read-write.c */
int f49l800_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u_char *buf);
int f49l800_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen, const u_char *buf);
int f49l800_panic_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen,
			const u_char *buf);

/* erase.c */
int f49l800_erase(struct mtd_info *mtd, struct erase_info *instr);

/* debugfs.c */
void f49l800_debugfs_add(struct f49l800 *chip);
void f49l800_debugfs_remove(struct f49l800 *chip);
void f49l800_debugfs_init(void);
void f49l800_debugfs_exit(void);

/* pm.c */
int f49l800_suspend(struct mtd_info *mtd);
void f49l800_resume(struct mtd_info *mtd);
void f49l800_attach(struct f49l800 *chip);
void f49l800_detach(struct mtd_info *mtd);

/* probe.c */
extern const struct of_device_id f49l800_of_match[];
struct mtd_info *f49l800_probe(struct map_info *map, struct f49l800_part *part, struct device *dev);
void f49l800_register_chip_drivers(void);
void f49l800_unregister_chip_drivers(void);

#endif
