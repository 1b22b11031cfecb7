/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The ESMT F49L800UA and F49L800BA, for a board that names one. They have AMD's command
 * set and no CFI. This is a part of cfi_flash.c, whose bus functions it uses.
 */
#ifndef __F49L800_H
#define __F49L800_H

#include <linux/sizes.h>

#define F49L800_MAKER		0x8c
#define F49L800_SECTORS		19
#define F49L800_ERASE_MS	15000
#define F49L800_PROGRAM_MS	2

static const struct f49l800_part {
	const char *compatible, *name;
	u16 device;
	bool top_boot;
} f49l800_parts[] = {
	{ "esmt,f49l800ua", "ESMT F49L800UA", 0x22da, true },
	{ "esmt,f49l800ba", "ESMT F49L800BA", 0x225b, false },
};

static bool f49l800_is_named(flash_info_t *info, const struct f49l800_part *part)
{
#ifdef CONFIG_CFI_FLASH
	if (info->dev && device_is_compatible(info->dev, part->compatible))
		return true;
#endif
	return !strcmp(CONFIG_SYS_FLASH_NAMED_PART, part->compatible);
}

static u32 f49l800_bus_bytes(flash_info_t *info)
{
#ifdef CONFIG_CFI_FLASH
	if (info->dev)
		return dev_read_u32_default(info->dev, "bank-width", 0);
#endif
	return CONFIG_SYS_FLASH_CFI_WIDTH;
}

static ulong f49l800_sector_size(const struct f49l800_part *part, int sector)
{
	static const ulong boot_sectors[] = { SZ_16K, SZ_8K, SZ_8K, SZ_32K };

	if (part->top_boot)
		sector = F49L800_SECTORS - 1 - sector;

	return sector < ARRAY_SIZE(boot_sectors) ? boot_sectors[sector] : SZ_64K;
}

/* One of a sector's auto-select codes, which are two bytes apart on either bus */
static u16 f49l800_code(flash_info_t *info, flash_sect_t sector, uint index)
{
	void *addr = (void *)(info->start[sector] + 2 * index);

	return info->portwidth == FLASH_CFI_8BIT ? flash_read8(addr) : flash_read16(addr);
}

static bool f49l800_probe(flash_info_t *info, phys_addr_t base, const struct f49l800_part *part)
{
	bool bytes = info->portwidth == FLASH_CFI_8BIT, found;
	int i;

	info->addr_unlock1 = bytes ? 0xaaa : 0x555;
	info->addr_unlock2 = bytes ? 0x555 : 0x2aa;
	for (i = 0; i < F49L800_SECTORS; base += f49l800_sector_size(part, i++))
		info->start[i] = (ulong)map_physmem(base, info->portwidth, MAP_NOCACHE);

	flash_write_cmd(info, 0, 0, AMD_CMD_RESET);
	flash_unlock_seq(info, 0);
	flash_write_cmd(info, 0, info->addr_unlock1, FLASH_CMD_READ_ID);
	found = (u8)f49l800_code(info, 0, FLASH_OFFSET_MANUFACTURER_ID) == F49L800_MAKER &&
		f49l800_code(info, 0, FLASH_OFFSET_DEVICE_ID) == (bytes ? (u8)part->device :
									  part->device);
	for (i = 0; found && i < F49L800_SECTORS; i++)
		info->protect[i] = f49l800_code(info, i, FLASH_OFFSET_PROTECT) & 1;
	flash_write_cmd(info, 0, 0, AMD_CMD_RESET);

	return found;
}

/* Returns whether the bank is a part that the board names, and then fills in @info. */
static bool f49l800_detect(phys_addr_t base, flash_info_t *info)
{
	const struct f49l800_part *part, *end = f49l800_parts + ARRAY_SIZE(f49l800_parts);
	u32 width = f49l800_bus_bytes(info);

	for (part = f49l800_parts; part < end; part++) {
		if (!f49l800_is_named(info, part))
			continue;

		if (ARRAY_SIZE(info->start) < F49L800_SECTORS || !width || width > 2) {
			printf("%s needs a width of 1 or 2 bytes, and room for %d sectors\n",
			       part->name, F49L800_SECTORS);
			return false;
		}

		info->portwidth = width;
		info->chipwidth = width;
		if (f49l800_probe(info, base, part))
			break;
	}
	if (part == end)
		return false;

	info->name = part->name;
	info->flash_id = FLASH_MAN_CFI;
	info->vendor = CFI_CMDSET_AMD_STANDARD;
	info->manufacturer_id = F49L800_MAKER;
	info->device_id = part->device;
	info->size = SZ_1M;
	info->sector_count = F49L800_SECTORS;
	info->cmd_reset = AMD_CMD_RESET;
	info->cmd_erase_sector = AMD_CMD_ERASE_SECTOR;
	info->buffer_size = 1;
	info->erase_blk_tout = F49L800_ERASE_MS;
	info->write_tout = F49L800_PROGRAM_MS;

	return true;
}

#endif
