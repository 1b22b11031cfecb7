/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * SPL's simple NAND loader as a command, "COMMAND ADDRESS OFFSET SIZE". Its geometry is
 * fixed when it is compiled. It borrows the bus and the ECC of the chip that U-Boot has probed.
 */
#include "board.h"

#include <command.h>
#include <mapmem.h>
#include <nand.h>
#include <vsprintf.h>
#include <linux/mtd/rawnand.h>

#undef CONFIG_SYS_NAND_PAGE_SIZE
#undef CONFIG_SYS_NAND_OOBSIZE
#undef CONFIG_SYS_NAND_BLOCK_SIZE
#define CONFIG_SYS_NAND_PAGE_SIZE	PAGE
#define CONFIG_SYS_NAND_OOBSIZE		OOB
#define CONFIG_SYS_NAND_BLOCK_SIZE	BLOCK
#define CONFIG_SYS_NAND_PAGE_COUNT	(BLOCK / PAGE)
#define CONFIG_SYS_NAND_BAD_BLOCK_POS	(nand_chip.badblockpos)
#define CONFIG_SYS_NAND_5_ADDR_CYCLE	1

#ifdef CONFIG_SYS_NAND_NAMED_PART
#undef CONFIG_SYS_NAND_NAMED_PART
#define CONFIG_SYS_NAND_NAMED_PART	"the part with this geometry"
#endif

/* U-Boot 2023.01 has the second set of names. */
#define CFG_SYS_NAND_ECCSIZE		STEP
#define CFG_SYS_NAND_ECCBYTES		STEP_BYTES
#define CFG_SYS_NAND_ECCPOS		{ [PAGE / STEP * STEP_BYTES - 1] = 0 }
#define CONFIG_SYS_NAND_ECCSIZE		CFG_SYS_NAND_ECCSIZE
#define CONFIG_SYS_NAND_ECCBYTES	CFG_SYS_NAND_ECCBYTES
#define CONFIG_SYS_NAND_ECCPOS		CFG_SYS_NAND_ECCPOS

#define OWN(name)			__PASTE(name, PAGE)
#define nand_init			OWN(spl_init)
#define nand_deselect			OWN(spl_deselect)
#define nand_page_size			OWN(spl_page_size)
#define nand_spl_load_image		OWN(spl_load_image)
#define nand_spl_adjust_offset		OWN(spl_adjust_offset)

#include "../nand/raw/nand_spl_simple.c"

static int load(struct cmd_tbl *table, int flag, int argc, char *const argv[])
{
	int i;

	nand_chip = *mtd_to_nand(get_nand_dev_by_index(0));
	nand_chip.ecc.mode = NAND_ECC_SOFT;
	mtd = nand_to_mtd(&nand_chip);
	for (i = 0; i < ARRAY_SIZE(nand_ecc_pos); i++)
		nand_ecc_pos[i] = nand_chip.ecc.layout->eccpos[i];

	return nand_spl_load_image(hextoul(argv[2], NULL), hextoul(argv[3], NULL),
				   map_sysmem(hextoul(argv[1], NULL), 0));
}

#define ADD_COMMAND(name)	U_BOOT_CMD(name, 4, 0, load, "load as SPL does", "")
ADD_COMMAND(COMMAND);
