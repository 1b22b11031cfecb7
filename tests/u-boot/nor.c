// SPDX-License-Identifier: GPL-2.0-only
/*
 * The NOR's memory bus. The cycles of cfi_flash.c go to the pins. U-Boot reads data with
 * memcpy(), and that finds a copy of the chip as it was at the start.
 */
#include "board.h"

#include <flash.h>
#include <linux/sizes.h>
#include <mtd/cfi_flash.h>

#define BASE	0x4000000UL

static u32 width;

/* Before the first look at the environment */
void sim_nor_connect(void)
{
	ofnode bus = find_node("sim,nor-bus");
	u8 *copy;
	u32 at;

	if (width || !ofnode_valid(bus))
		return;

	width = ofnode_read_bool(bus, "sim,byte-mode") ? 1 : 2;
	copy = mmap((void *)BASE, SZ_1M, READ_AND_WRITE, SHARED_FIXED_ANONYMOUS, -1, 0);
	for (at = 0; at < SZ_1M; at += WIRES_MAX_BYTES)
		wires_drive(WIRES_NOR_READ_ARRAY, &(struct wires_cycle){
			.buf = copy + at, .len = WIRES_MAX_BYTES, .address = at, .width = width,
		});
}

static int cycle(enum wires_request request, void *address, u16 value)
{
	return wires_drive(request, &(struct wires_cycle){
		.value = value, .address = (ulong)address - BASE, .width = width,
	});
}

u8 flash_read8(void *address)
{
	return cycle(WIRES_NOR_READ, address, 0) >> (width > 1 && (ulong)address & 1 ? 8 : 0);
}

u16 flash_read16(void *address)
{
	return cycle(WIRES_NOR_READ, address, 0);
}

void flash_write8(u8 value, void *address)
{
	cycle(WIRES_NOR_WRITE, address, value);
}

void flash_write16(u16 value, void *address)
{
	cycle(WIRES_NOR_WRITE, address, value);
}
