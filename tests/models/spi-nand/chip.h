/* SPDX-License-Identifier: GPL-2.0-only */
/* The F50D4G41XB as its datasheet, revision 1.2, describes it. */
#ifndef FLASHSIM_SPI_NAND_CHIP_H
#define FLASHSIM_SPI_NAND_CHIP_H

#include <linux/bitmap.h>

#include "bus.h"

#define MAIN_BYTES	4096
#define PAGE_BYTES	4352
#define BLOCK_PAGES	64
#define BLOCKS		2048

/* "ECC Protection": each sector has a share of three areas. */
#define SECTORS		8
#define SECTOR_BYTES	512
#define META_AT		0x1040
#define META_BYTES	8
#define PARITY_AT	0x1080
#define PARITY_BYTES	16
#define ECC_BITS	8

/* Pages of the OTP area */
#define UNIQUE_ID_PAGE	0
#define PARAMETER_PAGE	1
#define FIRST_USER_PAGE	2
#define OTP_PAGES	12

#define GROUPS		12
#define GROUP_BLOCKS	4

/* Feature A0h */
#define BRWD		0x80
#define BP_SHIFT	3
#define BP_TB		0x7c
#define TB		0x04
#define WP_DISABLE	0x02

/* Feature B0h */
#define CFG		0xc2
#define CFG_NORMAL	0x00
#define CFG_GROUPS	0x02
#define CFG_OTP		0x40
#define CFG_OTP_LOCK	0xc0
#define CFG_NO_PROTECT	0xc2
#define LOT_EN		0x20
#define ECC_EN		0x10
#define CONTI_RD	0x01

/* Feature C0h */
#define ECCS		0x70
#define ECCS_SHIFT	4
#define P_FAIL		0x08
#define E_FAIL		0x04
#define WEL		0x02
#define OIP		0x01

/* The marks of a struct sim_page */
#define MARK_PROGRAMS	0	/* programs since the erase */
#define MARK_FLAGS	1
#define SECTOR_USED(n)	BIT(n)	/* its parity has been programmed */
#define PAGE_SUSPECT	BIT(8)	/* cells and parity may disagree */

enum snand_work { POWERING_UP, READING, PROGRAMMING, ERASING };

struct snand {
	struct sim_chip sim;

	/* Kept without power */
	u8 id[2];
	u8 id_tail;
	u8 otp[OTP_PAGES][PAGE_BYTES];
	u32 otp_marks[OTP_PAGES][2];
	bool otp_locked;
	bool protect_disabled;
	u16 protected_groups;
	DECLARE_BITMAP(factory_bad, BLOCKS);

	/* Lost with it */
	u8 lock, config, status;
	u8 cache[PAGE_BYTES];
	bool cache_spoilt;
	bool cache_was_read;
	unsigned int row;
	enum snand_work work;
	u64 busy_until;
	bool hung;
	bool needs_reset;
	u64 silent_until;

	/* The OTP page whose program the host has not seen end, and what it held */
	u8 *otp_in_work;
	u8 otp_before[PAGE_BYTES];

	/* The board, and faults */
	bool wp_low;
	bool suspended;
	bool suspend_cuts_power;
	int eager_parity;
	int sample_delay;
	bool marginal;
	bool otp_worn;
	bool no_group_status;
	bool power_returns;
	unsigned int dip_in;
	bool dip_unseen;
	unsigned int dip_in_otp;
	int forced_eccs;
	int watched_block;
	int timeout_row;
	unsigned int errors_after, errors;
	int errors_opcode;
	bool errors_reach_chip;
	struct dentry *registers;
};

static inline struct snand *to_snand(struct sim_chip *chip)
{
	return container_of(chip, struct snand, sim);
}

#define violation(s, kind, ...)	sim_violation(&(s)->sim, kind, __VA_ARGS__)

/* A frame, decoded. CS# falls at @start and rises at @end. */
struct request {
	const struct snand_frame *frame;
	u32 address;
	u64 start, end;
};

/* commands.c */
bool snand_row_is(struct snand *s, const struct request *r, u32 first, u32 last);
bool snand_columns_exist(struct snand *s, const struct request *r);
void snand_execute(struct snand *s, const struct snand_frame *f, u64 start, u64 end);
int snand_send(struct snand *s, const u8 *bytes, unsigned int len);

/* state.c. Busy times are those of "PROGRAM/READ/ERASE Characteristics", in microseconds. */
bool snand_busy(struct snand *s, u64 now);
void snand_go_busy(struct snand *s, enum snand_work work, u64 from, unsigned int typical,
		   unsigned int longest);
bool snand_volatile_locked(struct snand *s, unsigned int block);
bool snand_protected(struct snand *s, unsigned int block);
void snand_power_on(struct snand *s);
void snand_reset(struct snand *s, const struct request *r);
void snand_get_feature(struct snand *s, const struct request *r);
void snand_set_feature(struct snand *s, const struct request *r);
void snand_write_enable(struct snand *s, const struct request *r);
void snand_write_disable(struct snand *s, const struct request *r);

/* read.c */
void snand_load_first_page(struct snand *s);
void snand_page_read(struct snand *s, const struct request *r);
bool snand_continuous(struct snand *s);
void snand_read_cache(struct snand *s, const struct request *r);

/* program.c */
void snand_load_random(struct snand *s, const struct request *r);
void snand_load(struct snand *s, const struct request *r);
void snand_spoil_otp(struct snand *s);
void snand_program_execute(struct snand *s, const struct request *r);
void snand_block_erase(struct snand *s, const struct request *r);
void snand_protect_group(struct snand *s, const struct request *r);

/* ecc.c */
void snand_ecc_init(void);
bool snand_sector_blank(const u8 *page, unsigned int sector);
void snand_ecc_encode(u8 *page, unsigned int sector);
unsigned int snand_ecc_correct(u8 *page, unsigned int sector);

/* identity.c */
void snand_write_identity(struct snand *s);

#endif
