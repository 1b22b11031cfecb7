// SPDX-License-Identifier: GPL-2.0-only
/*
 * Identifying an F49L800. It has no CFI query, and shares its device codes with
 * other makers' parts, so only the JEDEC codes together will do.
 */
#include <linux/err.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "f49l800.h"

#define SAMPLE_BYTES		16

/* Byte mode gives only the lower half of the device code. */
static u16 f49l800_device_code(struct f49l800 *chip, const struct f49l800_part *part)
{
	return map_bankwidth_is_2(chip->map) ? part->device : part->device & 0xff;
}

/* The upper bytes of the maker code and the protection flag are undefined. */
static u32 f49l800_read_codes(struct f49l800 *chip, u32 sector)
{
	u32 maker = f49l800_read_code(chip, sector + F49L800_ID_MAKER) & 0xff;
	u32 device = f49l800_read_code(chip, sector + F49L800_ID_DEVICE);
	u32 protect = f49l800_read_code(chip, sector + F49L800_ID_PROTECT) & 0xff;

	return maker << 24 | protect << 16 | device;
}

/*
 * A ROM reads the same in auto-select mode as out of it. So does a flash, in
 * a sector that starts with its own codes: try them all.
 */
static bool f49l800_takes_commands(struct f49l800 *chip)
{
	u32 sector, cells, codes;

	for (sector = 0; sector < F49L800_SIZE; sector = f49l800_sector_end(chip, sector)) {
		cells = f49l800_read_codes(chip, sector);
		f49l800_autoselect(chip);
		codes = f49l800_read_codes(chip, sector);
		f49l800_reset(chip);
		if (codes != cells)
			return true;
	}

	return false;
}

/* Returns the part that is fitted, if it is @part or, with @either, the other one. */
static struct f49l800_part *f49l800_identify(struct f49l800 *chip, struct f49l800_part *part,
					     bool either)
{
	struct f49l800_part *other = part == &f49l800ua ? &f49l800ba : &f49l800ua;
	bool takes_commands = f49l800_takes_commands(chip);
	u16 device;
	u8 maker;

	f49l800_autoselect(chip);
	maker = f49l800_read_code(chip, F49L800_ID_MAKER);
	device = f49l800_read_code(chip, F49L800_ID_DEVICE);
	f49l800_reset(chip);

	if (!takes_commands) {
		f49l800_log(err, chip,
			    "maker 0x%02x, device 0x%04x, but no response to commands: a ROM, or wrong reg, bank-width or endianness\n",
			    maker, device);
		return NULL;
	}

	if (maker == F49L800_MAKER && device == f49l800_device_code(chip, part))
		return part;

	if (maker == F49L800_MAKER && device == f49l800_device_code(chip, other)) {
		if (either)
			return other;
		f49l800_log(err, chip,
			    "maker 0x%02x, device 0x%04x is an %s, not an %s: use \"esmt,%s\"\n",
			    maker, device, other->name, part->name, other->driver.name);
		return NULL;
	}

	f49l800_log(err, chip,
		    "maker 0x%02x, device 0x%04x is not an %s: try \"jedec-flash\" or \"cfi-flash\"\n",
		    maker, device, part->name);
	return NULL;
}

/*
 * Commands travel in bus words, but data is read with copies of any alignment,
 * which a bus that needs accessors of its own may answer wrongly.
 */
static bool f49l800_copies_work(struct f49l800 *chip)
{
	struct map_info *map = chip->map;
	u8 copy[SAMPLE_BYTES];
	u32 sector, i;

	for (sector = 0; sector < F49L800_SIZE; sector = f49l800_sector_end(chip, sector)) {
		INVALIDATE_CACHED_RANGE(map, sector, sizeof(copy));
		map_copy_from(map, copy, sector, 1);
		map_copy_from(map, copy + 1, sector + 1, sizeof(copy) - 1);

		for (i = 0; i < sizeof(copy); i += map_bankwidth(map))
			if (map_word_load(map, copy + i).x[0] != map_read(map, sector + i).x[0])
				return false;
	}

	return true;
}

static int f49l800_detect(struct f49l800 *chip, struct f49l800_part *part, bool either)
{
	struct f49l800_part *fitted;
	int ret;

	chip->mtd.eraseregions = part->regions;
	ret = f49l800_settle(chip);
	if (ret)
		return ret;

	fitted = f49l800_identify(chip, part, either);
	if (!fitted) {
		/* The next driver may map the chip as a ROM, and not every chip knows our reset. */
		f49l800_write_ones(chip);
		return -ENODEV;
	}

	/* An erase may be suspended in a boot sector that the first sector map lacked. */
	if (fitted != part) {
		chip->mtd.eraseregions = fitted->regions;
		ret = f49l800_settle(chip);
		if (ret)
			return ret;
	}

	if (!f49l800_copies_work(chip)) {
		f49l800_log(err, chip,
			    "the chip reads differently by byte and by word: this bus needs a map driver of its own\n");
		return -ENODEV;
	}

	f49l800_log(info, chip, "ESMT %s, 1 MiB, %s mode, no ECC\n", fitted->name,
		    map_bankwidth_is_2(chip->map) ? "word" : "byte");
	return 0;
}

/*
 * Returns an unregistered device for @part or, with @either, for whichever part
 * is fitted. Undone by f49l800_detach() and kfree().
 */
struct mtd_info *f49l800_probe(struct map_info *map, struct f49l800_part *part, bool either)
{
	struct f49l800 *chip;
	struct mtd_info *mtd;
	int ret = -EINVAL;

	BUILD_BUG_ON(offsetof(struct f49l800, mtd));
	chip = kzalloc(sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->map = map;
	mutex_init(&chip->lock);
	init_waitqueue_head(&chip->wait);

	mtd = &chip->mtd;
	mtd->priv = map;
	mtd->name = map->name;
	mtd->type = MTD_NORFLASH;
	mtd->flags = MTD_CAP_NORFLASH;
	mtd->size = F49L800_SIZE;
	mtd->erasesize = SZ_64K;
	mtd->writesize = 1;
	mtd->writebufsize = 1;
	mtd->numeraseregions = F49L800_REGIONS;
	f49l800_set_ops(mtd);

	if (map->size < F49L800_SIZE) {
		f49l800_log(err, chip,
			    "a window of 0x%lx bytes is too small: reg must cover 1 MiB\n",
			    map->size);
	} else if (map_bankwidth(map) > 2) {
		f49l800_log(err, chip, "interleaved chips are not supported\n");
	} else {
		ENABLE_VPP(map);
		ret = f49l800_detect(chip, part, either);
		DISABLE_VPP(map);
	}
	if (ret) {
		kfree(chip);
		return ERR_PTR(ret);
	}

	return mtd;
}

/* The way in for other map drivers, which end with map_destroy(). */
static struct mtd_info *f49l800_probe_map(struct map_info *map, struct f49l800_part *part)
{
	struct mtd_info *mtd = f49l800_probe(map, part, false);

	if (IS_ERR(mtd))
		return NULL;

	map->fldrv = &part->driver;
	__module_get(THIS_MODULE);
	return mtd;
}

static struct mtd_info *f49l800ua_probe(struct map_info *map)
{
	return f49l800_probe_map(map, &f49l800ua);
}

static struct mtd_info *f49l800ba_probe(struct map_info *map)
{
	return f49l800_probe_map(map, &f49l800ba);
}

/* Table 1. */
struct f49l800_part f49l800ua = {
	.name = "F49L800UA",
	.device = 0x22da,
	.regions = {
		{ .offset = 0x00000, .erasesize = SZ_64K, .numblocks = 15 },
		{ .offset = 0xf0000, .erasesize = SZ_32K, .numblocks = 1 },
		{ .offset = 0xf8000, .erasesize = SZ_8K, .numblocks = 2 },
		{ .offset = 0xfc000, .erasesize = SZ_16K, .numblocks = 1 },
	},
	.driver = {
		.name = "f49l800ua",
		.probe = f49l800ua_probe,
		.destroy = f49l800_detach,
		.module = THIS_MODULE,
	},
};

/* Table 2. */
struct f49l800_part f49l800ba = {
	.name = "F49L800BA",
	.device = 0x225b,
	.regions = {
		{ .offset = 0x00000, .erasesize = SZ_16K, .numblocks = 1 },
		{ .offset = 0x04000, .erasesize = SZ_8K, .numblocks = 2 },
		{ .offset = 0x08000, .erasesize = SZ_32K, .numblocks = 1 },
		{ .offset = 0x10000, .erasesize = SZ_64K, .numblocks = 15 },
	},
	.driver = {
		.name = "f49l800ba",
		.probe = f49l800ba_probe,
		.destroy = f49l800_detach,
		.module = THIS_MODULE,
	},
};

/* do_map_probe() asks for a module by the chip driver's name. */
MODULE_ALIAS("f49l800ua");
MODULE_ALIAS("f49l800ba");
