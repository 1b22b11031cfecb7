/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The parts, for probe.c to include as often as it needs: the name in lower and upper case,
 * the device code in word mode, and the sector map as REGION(offset, sector size, sectors).
 */

/* Top boot sectors (table 1) */
F49L800_PART(f49l800ua, "F49L800UA", 0x22da,
	     REGION(0x00000, SZ_64K, 15), REGION(0xf0000, SZ_32K, 1),
	     REGION(0xf8000, SZ_8K, 2), REGION(0xfc000, SZ_16K, 1))

/* Bottom boot sectors (table 2) */
F49L800_PART(f49l800ba, "F49L800BA", 0x225b,
	     REGION(0x00000, SZ_16K, 1), REGION(0x04000, SZ_8K, 2),
	     REGION(0x08000, SZ_32K, 1), REGION(0x10000, SZ_64K, 15))
