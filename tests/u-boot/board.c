// SPDX-License-Identifier: GPL-2.0-only
/*
 * U-Boot's sandbox as a program on the test board. It takes the device tree that Linux had,
 * and drives the same chip model. The root node's "sim,env" says where the environment is.
 */
#include "board.h"

#include <env_internal.h>
#include <init.h>
#include <mapmem.h>
#include <os.h>
#include <vsprintf.h>
#include <linux/string.h>

#define FILES		0x1000000
#define FILES_BYTES	0x2000000

int wires_drive(enum wires_request request, const struct wires_cycle *cycle)
{
	static int fd = -1;
	int ret;

	if (fd < 0)
		fd = os_open(WIRES_FILE, OS_O_RDWR);

	ret = ioctl(fd, request, cycle);
	if (ret < 0) {
		printf("FAILED: request %#x on " WIRES_FILE "\n", request);
		os_exit(2);
	}

	return ret;
}

/* Some commands, such as ubifsload, take an address for a pointer. So these are made both. */
int board_late_init(void)
{
	mmap((void *)FILES, FILES_BYTES, READ_AND_WRITE, SHARED_FIXED_ANONYMOUS, -1, 0);
	mremap((void *)FILES, 0, FILES_BYTES, MAY_MOVE_FIXED, map_sysmem(FILES, 0));
	return 0;
}

enum env_location env_get_location(enum env_operation op, int prio)
{
	const char *where = ofnode_read_string(ofnode_root(), "sim,env") ?: "";

	sim_nor_connect();
	if (prio)
		return ENVL_UNKNOWN;

	return !strcmp(where, "nand") ? ENVL_NAND : !strcmp(where, "ubi") ? ENVL_UBI :
	       !strcmp(where, "nor") ? ENVL_FLASH : ENVL_NOWHERE;
}
