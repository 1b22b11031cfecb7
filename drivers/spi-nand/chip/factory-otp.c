// SPDX-License-Identifier: GPL-2.0-only
/*
 * "Unique ID Page" and "Parameter Page", as factory OTP. They have no ECC but
 * come in copies, of which the first valid one is kept.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "f50d4g41xb.h"

#define F50D_UNIQUE_ID_ROW	0
#define F50D_UNIQUE_ID_COPIES	16

#define ONFI_CRC_SEED		0x4f4e
#define ONFI_CRC_POLY		0x8005

/* Each copy is followed by its complement. */
static const u8 *f50d_find_unique_id(const u8 *page)
{
	unsigned int copy, i;

	for (copy = 0; copy < F50D_UNIQUE_ID_COPIES; copy++, page += 2 * F50D_UNIQUE_ID_SIZE) {
		for (i = 0; i < F50D_UNIQUE_ID_SIZE; i++)
			if ((page[i] ^ page[F50D_UNIQUE_ID_SIZE + i]) != 0xff)
				break;
		if (i == F50D_UNIQUE_ID_SIZE)
			return page;
	}

	return NULL;
}

/* The CRC is in the last two bytes, low byte first. */
bool f50d_parameters_valid(const u8 *copy)
{
	u16 crc = ONFI_CRC_SEED;
	unsigned int i, bit;

	for (i = 0; i < F50D_PARAMETERS_SIZE - sizeof(crc); i++) {
		crc ^= copy[i] << 8;
		for (bit = 0; bit < BITS_PER_BYTE; bit++)
			crc = crc << 1 ^ (crc & BIT(15) ? ONFI_CRC_POLY : 0);
	}

	return crc == (copy[i] | copy[i + 1] << 8);
}

static const u8 *f50d_find_parameters(u8 *page)
{
	const u8 *second = page + F50D_PARAMETERS_SIZE, *third = second + F50D_PARAMETERS_SIZE;
	unsigned int i;

	for (i = 0; i < F50D_PARAMETERS_COPIES; i++)
		if (f50d_parameters_valid(page + i * F50D_PARAMETERS_SIZE))
			return page + i * F50D_PARAMETERS_SIZE;

	/* All are damaged, but hardly in the same bits: let three of them vote. */
	for (i = 0; i < F50D_PARAMETERS_SIZE; i++)
		page[i] = (page[i] & (second[i] | third[i])) | (second[i] & third[i]);

	return f50d_parameters_valid(page) ? page : NULL;
}

/*
 * The MTD core fails the probe if any of the factory OTP cannot be read, and the
 * array does not depend on it. So it ends before the first damaged item.
 */
int f50d_read_identity(struct f50d *chip)
{
	const u8 *found;
	int ret;

	ret = f50d_read_in_mode(chip, F50D_MODE_OTP, F50D_UNIQUE_ID_ROW, NULL);
	if (ret)
		return ret;

	found = f50d_find_unique_id(chip->page);
	if (!found) {
		dev_warn(chip->dev, "every copy of the unique ID is damaged: no factory OTP\n");
		return 0;
	}
	memcpy(chip->identity.bytes, found, F50D_UNIQUE_ID_SIZE);
	chip->identity.size = F50D_UNIQUE_ID_SIZE;

	ret = f50d_read_in_mode(chip, F50D_MODE_OTP, F50D_PARAMETERS_ROW, NULL);
	if (ret)
		return ret;

	found = f50d_find_parameters(chip->page);
	if (!found) {
		dev_warn(chip->dev, "every copy of the parameter page is damaged: leaving it out\n");
		return 0;
	}
	memcpy(chip->identity.bytes + F50D_UNIQUE_ID_SIZE, found, F50D_PARAMETERS_SIZE);
	chip->identity.size += F50D_PARAMETERS_SIZE;
	return 0;
}

static int f50d_identity_info(struct mtd_info *mtd, size_t len, size_t *retlen,
			      struct otp_info *info)
{
	static const struct otp_info regions[] = {
		{ .start = 0, .length = F50D_UNIQUE_ID_SIZE, .locked = 1 },
		{ .start = F50D_UNIQUE_ID_SIZE, .length = F50D_PARAMETERS_SIZE, .locked = 1 },
	};
	struct f50d *chip = mtd_to_f50d(mtd);
	size_t size = sizeof(regions);

	if (chip->identity.size == F50D_UNIQUE_ID_SIZE)
		size = sizeof(regions[0]);
	if (len < size)
		return -ENOSPC;

	/* The first to ask is the MTD core, which makes no nvmem device of nothing. */
	if (!chip->identity.sized && f50d_otp_shadows_cells(chip, "factory-otp"))
		size = 0;
	chip->identity.sized = true;

	memcpy(info, regions, size);
	*retlen = size;
	return 0;
}

static int f50d_identity_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen,
			      u8 *buf)
{
	struct f50d *chip = mtd_to_f50d(mtd);

	if (from >= 0 && from < chip->identity.size) {
		*retlen = min_t(size_t, len, chip->identity.size - from);
		memcpy(buf, chip->identity.bytes + from, *retlen);
	}
	return 0;
}

void f50d_identity_attach(struct f50d *chip)
{
	struct mtd_info *mtd = spinand_to_mtd(chip->spinand);

	if (!chip->identity.size)
		return;

	mtd->_get_fact_prot_info = f50d_identity_info;
	mtd->_read_fact_prot_reg = f50d_identity_read;
}
