/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BLOBS_H
#define BLOBS_H

#include <linux/types.h>

extern const u8 sim_chips[], sim_chips_end[];
extern const u8 sim_rootfs[], sim_rootfs_end[];

#endif
