# SPDX-License-Identifier: GPL-2.0-only
obj-m := $(patsubst $(src)/%Kbuild,%,$(wildcard $(src)/drivers/nor/Kbuild))
ifneq ($(wildcard $(srctree)/include/linux/mtd/rawnand-driver.h),)
obj-m += drivers/nand/
endif
ifneq ($(wildcard $(srctree)/include/linux/mtd/spinand-driver.h),)
obj-m += drivers/spi-nand/
endif
