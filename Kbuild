# SPDX-License-Identifier: GPL-2.0-only
obj-m := $(patsubst $(src)/%Kbuild,%,$(wildcard $(src)/drivers/nor/Kbuild))
ifneq ($(wildcard $(srctree)/include/linux/mtd/rawnand-driver.h),)
obj-m += drivers/nand/
endif
ifneq ($(wildcard $(srctree)/include/linux/mtd/spinand-driver.h),)
obj-m += drivers/spi-nand/
endif
export CONFIG_MTD_NAND_F59L := m
export CONFIG_MTD_NAND_HY27 := m
export CONFIG_MTD_SPI_NAND_F50D4G41XB := m
export CONFIG_MTD_F49L800 := m
subdir-ccflags-y := -I$(src)/drivers
