/* SPDX-License-Identifier: GPL-2.0-only */
/* What the controllers of U-Boot's sandbox on the test board share. */
#ifndef SIM_BOARD_H
#define SIM_BOARD_H

#include <config.h>
#include <dm/ofnode.h>

#include "wires.h"

/* From the C library, whose headers clash with U-Boot's */
int ioctl(int fd, unsigned long request, ...);
void *mmap(void *address, size_t len, int protection, int flags, int fd, long offset);
void *mremap(void *address, size_t len, size_t new_len, int flags, ...);

#define READ_AND_WRITE		3
#define SHARED_FIXED_ANONYMOUS	0x31
#define MAY_MOVE_FIXED		3

/* Returns the ioctl's result. Any error ends U-Boot. */
int wires_drive(enum wires_request request, const struct wires_cycle *cycle);

void sim_nor_connect(void);

static inline ofnode find_node(const char *compatible)
{
	return ofnode_by_compatible(ofnode_null(), compatible);
}

#endif
