# SPDX-License-Identifier: GPL-2.0-only
include $(BR2_EXTERNAL_ESMT_HYNIX_MTD_PATH)/esmt-hynix-mtd/esmt-hynix-mtd.mk
