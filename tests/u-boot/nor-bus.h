/* SPDX-License-Identifier: GPL-2.0-only */
/* Comes before cfi_flash.c, with what the sandbox lacks for it. Bus addresses map to themselves. */
#include <config.h>
#include <linux/io.h>

#undef map_physmem
#define map_physmem(address, ...)	((void *)(unsigned long)(address))
#define sync()				barrier()

/* Only for the accessors that nor.c replaces */
#ifndef __raw_readb
#define __raw_readb	readb
#define __raw_readw	readw
#define __raw_readl	readl
#define __raw_writeb	writeb
#define __raw_writew	writew
#define __raw_writel	writel
#endif
