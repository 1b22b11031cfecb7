/* SPDX-License-Identifier: GPL-2.0-only */
/* Two files that the case puts at the top of the kernel's build folder. */
	.section .init.rodata, "a"
	.globl	sim_chips, sim_chips_end, sim_rootfs, sim_rootfs_end
	.balign	8
sim_chips:
	.incbin	"chips.dtbo"
sim_chips_end:
	.balign	8
sim_rootfs:
	.incbin	"rootfs.ubi"
sim_rootfs_end:
