# SPDX-License-Identifier: GPL-2.0-only
# tests/board/with/u-boot.sh copies this folder into U-Boot's tree, as drivers/mtd/sim.
obj-y += board.o nand.o nor.o spi.o spl-512.o spl-2048.o spl-4096.o
