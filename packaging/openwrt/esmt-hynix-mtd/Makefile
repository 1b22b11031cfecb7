# SPDX-License-Identifier: GPL-2.0-only

include $(TOPDIR)/rules.mk
include $(INCLUDE_DIR)/kernel.mk

# The project that this feed is a part of
PROJECT:=$(realpath $(CURDIR)/../../..)
SOURCES:=$(addprefix $(PROJECT)/,Kbuild LICENSE drivers patches scripts)

PKG_NAME:=esmt-hynix-mtd
PKG_VERSION:=$(shell sed -n 's/^PACKAGE_VERSION=//p' $(PROJECT)/dkms.conf)
PKG_RELEASE:=1
PKG_LICENSE:=GPL-2.0-only
PKG_LICENSE_FILES:=LICENSE
PKG_FILE_DEPENDS:=$(SOURCES)

include $(INCLUDE_DIR)/package.mk

# $(call Chip,MODULE,FOLDER,TITLE,DEPENDS)
define Chip
  SUBMENU:=Other modules
  TITLE:=$(3)
  DEPENDS:=$(4)
  FILES:=$(PKG_BUILD_DIR)/drivers/$(2)/$(1).ko
  AUTOLOAD:=$(call AutoProbe,$(1))
endef

define KernelPackage/esmt-hynix-nand
  $(call Chip,esmt-hynix-nand,nand,Common code of the F59L and HY27 drivers,@NAND_SUPPORT)
  HIDDEN:=1
endef

define KernelPackage/f59l
  $(call Chip,f59l,nand,ESMT F59L raw NAND (needs kernel patches),@NAND_SUPPORT +kmod-esmt-hynix-nand)
endef

define KernelPackage/hy27
  $(call Chip,hy27,nand,Hynix HY27 raw NAND (needs kernel patches),@NAND_SUPPORT +kmod-esmt-hynix-nand)
endef

define KernelPackage/f50d4g41xb
  $(call Chip,f50d4g41xb,spi-nand,ESMT F50D4G41XB SPI-NAND,@NAND_SUPPORT)
endef

define KernelPackage/f49l800
  $(call Chip,f49l800,nor,ESMT F49L800 parallel NOR,)
endef

define Build/Prepare
	$(CP) $(SOURCES) $(PKG_BUILD_DIR)
endef

define Build/Compile
	+$(KERNEL_MAKE) $(PKG_JOBS) M="$(PKG_BUILD_DIR)" modules
endef

$(eval $(call KernelPackage,esmt-hynix-nand))
$(eval $(call KernelPackage,f59l))
$(eval $(call KernelPackage,hy27))
$(eval $(call KernelPackage,f50d4g41xb))
$(eval $(call KernelPackage,f49l800))
