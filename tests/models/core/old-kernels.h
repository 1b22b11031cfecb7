/* SPDX-License-Identifier: GPL-2.0-only */
/* What the models need to tell kernels apart, and what Linux 5.10 lacks. */
#ifndef SIM_OLD_KERNELS_H
#define SIM_OLD_KERNELS_H

#include <linux/kmsg_dump.h>

#define SINCE(major, minor)	(SIM_LINUX >= (major) * 100 + (minor))

#define MTDOOPS_HEADER_BYTES	(SINCE(6, 0) ? 16 : 8)

/* The end of the kernel's log, as a dumper gets it */
static inline void sim_dump_log(struct kmsg_dumper *dumper, char *buf, size_t size, size_t *len)
{
#if SINCE(5, 13)
	struct kmsg_dump_iter iter;

	kmsg_dump_rewind(&iter);
	kmsg_dump_get_buffer(&iter, true, buf, size, len);
#else
	kmsg_dump_get_buffer(dumper, true, buf, size, len);
#endif
}

#endif
