// SPDX-License-Identifier: GPL-2.0-only
/*
 * The JEDEC probe and the table of supported parts. The F49L800 has no CFI query
 * and shares its device codes with other manufacturers' parts, so both the
 * manufacturer code and the device code must match.
 */
#include <linux/err.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "f49l800.h"

#define SAMPLE_BYTES		16

static struct f49l800_part *f49l800_id_to_part(const struct of_device_id *id)
{
	/* Not const: the MTD core links the part's chip driver into a list. */
	return (struct f49l800_part *)id->data;
}

/* The upper bytes of the manufacturer code and the protection flag are undefined. */
static u32 f49l800_read_codes(struct f49l800 *chip, u32 sector)
{
	u32 mfr = f49l800_read_code(chip, sector + F49L800_ID_MFR) & 0xff;
	u32 device = f49l800_read_code(chip, sector + F49L800_ID_DEVICE);
	u32 protect = f49l800_read_code(chip, sector + F49L800_ID_PROTECT) & 0xff;

	return mfr << 24 | protect << 16 | device;
}

/*
 * A ROM reads the same in auto-select mode as out of it. So does a flash, in
 * a sector that starts with its own codes: try them all.
 */
static bool f49l800_responds(struct f49l800 *chip)
{
	u32 sector, data, codes;

	for (sector = 0; sector < chip->mtd.size; sector = f49l800_sector_end(chip, sector)) {
		data = f49l800_read_codes(chip, sector);
		f49l800_autoselect(chip);
		codes = f49l800_read_codes(chip, sector);
		f49l800_reset(chip);
		if (codes != data)
			return true;
	}

	return false;
}

static const struct of_device_id *f49l800_match_id(struct f49l800 *chip, u8 mfr, u16 device)
{
	const struct of_device_id *id;

	if (mfr != F49L800_MFR_ESMT)
		return NULL;

	for (id = f49l800_of_match; id->data; id++)
		if (device == f49l800_device_code(chip, id->data))
			return id;

	return NULL;
}

/* Returns the part that is fitted, if it is @part or another that @dev lists. */
static struct f49l800_part *f49l800_identify(struct f49l800 *chip, struct f49l800_part *part,
					     struct device *dev)
{
	bool responds = f49l800_responds(chip);
	const struct of_device_id *id;
	struct f49l800_part *fitted;
	u16 device;
	u8 mfr;

	f49l800_autoselect(chip);
	mfr = f49l800_read_code(chip, F49L800_ID_MFR);
	device = f49l800_read_code(chip, F49L800_ID_DEVICE);
	f49l800_reset(chip);

	if (!responds) {
		f49l800_log(err, chip,
			    "manufacturer 0x%02x, device 0x%04x, but no response to commands: a ROM, or wrong reg, bank-width or endianness\n",
			    mfr, device);
		return NULL;
	}

	id = f49l800_match_id(chip, mfr, device);
	if (!id) {
		f49l800_log(err, chip,
			    "manufacturer 0x%02x, device 0x%04x is not an %s: try \"jedec-flash\" or \"cfi-flash\"\n",
			    mfr, device, part->name);
		return NULL;
	}

	fitted = f49l800_id_to_part(id);
	if (fitted == part)
		return fitted;

	/* A board that is built with either part lists both. */
	if (dev && device_property_match_string(dev, "compatible", id->compatible) >= 0)
		return fitted;

	f49l800_log(err, chip,
		    "manufacturer 0x%02x, device 0x%04x is an %s, not an %s: use \"%s\"\n",
		    mfr, device, fitted->name, part->name, id->compatible);
	return NULL;
}

/*
 * Commands travel in bus words, but data is read with copies of any alignment,
 * which a bus that needs accessors of its own may answer wrongly.
 */
static bool f49l800_copy_from_works(struct f49l800 *chip)
{
	struct map_info *map = chip->map;
	u8 copy[SAMPLE_BYTES];
	u32 sector, i;

	for (sector = 0; sector < chip->mtd.size; sector = f49l800_sector_end(chip, sector)) {
		INVALIDATE_CACHED_RANGE(map, sector, sizeof(copy));
		map_copy_from(map, copy, sector, 1);
		map_copy_from(map, copy + 1, sector + 1, sizeof(copy) - 1);

		for (i = 0; i < sizeof(copy); i += map_bankwidth(map))
			if (map_word_load(map, copy + i).x[0] != map_read(map, sector + i).x[0])
				return false;
	}

	return true;
}

/* Takes the geometry of @part, and brings the chip to read mode. */
static int f49l800_assume(struct f49l800 *chip, struct f49l800_part *part)
{
	struct mtd_erase_region_info *region = part->regions;
	struct mtd_info *mtd = &chip->mtd;

	mtd->eraseregions = region;
	mtd->erasesize = 0;
	for (; region < part->regions + F49L800_REGIONS && region->numblocks; region++) {
		mtd->size = region->offset + region->numblocks * region->erasesize;
		mtd->erasesize = max(mtd->erasesize, region->erasesize);
	}
	mtd->numeraseregions = region - part->regions;

	if (chip->map->size < mtd->size) {
		f49l800_log(err, chip,
			    "a window of 0x%lx bytes is too small: reg must cover 0x%llx\n",
			    chip->map->size, mtd->size);
		return -EINVAL;
	}

	return f49l800_enter_read_mode(chip);
}

static int f49l800_detect(struct f49l800 *chip, struct f49l800_part *part, struct device *dev)
{
	struct f49l800_part *fitted;
	int ret;

	if (map_bankwidth(chip->map) > 2) {
		f49l800_log(err, chip, "interleaved chips are not supported\n");
		return -EINVAL;
	}

	ret = f49l800_assume(chip, part);
	if (ret)
		return ret;

	fitted = f49l800_identify(chip, part, dev);
	if (!fitted) {
		/* The next driver may map the chip as a ROM, and not every chip knows our reset. */
		f49l800_write_ones(chip);
		return -ENODEV;
	}

	chip->part = fitted;

	/* An erase may be suspended in a boot sector that the first sector map lacked. */
	ret = fitted == part ? 0 : f49l800_assume(chip, fitted);
	if (ret)
		return ret;

	if (!f49l800_copy_from_works(chip)) {
		f49l800_log(err, chip,
			    "the chip reads differently by byte and by word: this bus needs a map driver of its own\n");
		return -ENODEV;
	}

	f49l800_log(info, chip, "ESMT %s, %llu %ciB, %s mode, no ECC\n", fitted->name,
		    chip->mtd.size >> (chip->mtd.size < SZ_1M ? 10 : 20),
		    chip->mtd.size < SZ_1M ? 'K' : 'M',
		    map_bankwidth_is_2(chip->map) ? "word" : "byte");
	return 0;
}

/*
 * Returns an unregistered device for @part, or for another part that the
 * compatible property of @dev lists. @dev may be NULL. To undo this, call
 * f49l800_detach() and kfree().
 */
struct mtd_info *f49l800_probe(struct map_info *map, struct f49l800_part *part, struct device *dev)
{
	struct f49l800 *chip;
	struct mtd_info *mtd;
	int ret;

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
	mtd->writesize = 1;
	mtd->writebufsize = 1;
	mtd->_read = f49l800_read;
	mtd->_write = f49l800_write;
	mtd->_panic_write = f49l800_panic_write;
	mtd->_erase = f49l800_erase;
	mtd->_is_locked = f49l800_is_locked;
	mtd->_lock = f49l800_lock;
	mtd->_unlock = f49l800_unlock;
	mtd->_suspend = f49l800_suspend;
	mtd->_resume = f49l800_resume;

	ENABLE_VPP(map);
	ret = f49l800_detect(chip, part, dev);
	DISABLE_VPP(map);
	if (ret) {
		kfree(chip);
		return ERR_PTR(ret);
	}

	f49l800_attach(chip);
	return mtd;
}

/* Called through do_map_probe() by other map drivers, which undo it with map_destroy(). */
static struct mtd_info *f49l800_probe_map(struct map_info *map, struct f49l800_part *part)
{
	struct mtd_info *mtd = f49l800_probe(map, part, NULL);

	if (IS_ERR(mtd))
		return NULL;

	map->fldrv = &part->driver;
	__module_get(THIS_MODULE);
	return mtd;
}

/*
 * Defines @_id##_part, with a chip driver named @_id. A chip driver's probe
 * function gets only the map, so each part needs its own. do_map_probe() asks
 * for a module by the chip driver's name, hence the alias.
 */
#define F49L800_PART(_id, _name, _device, ...)				\
	MODULE_ALIAS(#_id);						\
	static struct mtd_info *_id##_probe(struct map_info *map);	\
	static struct f49l800_part _id##_part = {			\
		.name = _name,						\
		.device = _device,					\
		.regions = { __VA_ARGS__ },				\
		.driver = {						\
			.name = #_id,					\
			.probe = _id##_probe,				\
			.destroy = f49l800_detach,			\
			.module = THIS_MODULE,				\
		},							\
	};								\
	static struct mtd_info *_id##_probe(struct map_info *map)	\
	{								\
		return f49l800_probe_map(map, &_id##_part);		\
	}
#define REGION(_offset, _size, _count) \
	{ .offset = _offset, .erasesize = _size, .numblocks = _count }
#include "parts.h"

/* Also the list of parts for identification and for do_map_probe(). */
#undef F49L800_PART
#define F49L800_PART(_id, ...)	{ .compatible = "esmt," #_id, .data = &_id##_part },
const struct of_device_id f49l800_of_match[] = {
#include "parts.h"
	{ }
};
MODULE_DEVICE_TABLE(of, f49l800_of_match);

void f49l800_register_chip_drivers(void)
{
	const struct of_device_id *id;

	for (id = f49l800_of_match; id->data; id++)
		register_mtd_chip_driver(&f49l800_id_to_part(id)->driver);
}

void f49l800_unregister_chip_drivers(void)
{
	const struct of_device_id *id;

	for (id = f49l800_of_match; id->data; id++)
		unregister_mtd_chip_driver(&f49l800_id_to_part(id)->driver);
}
