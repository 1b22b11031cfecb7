# SPDX-License-Identifier: GPL-2.0-only

ESMT_HYNIX_MTD_SITE = $(realpath $(BR2_EXTERNAL_ESMT_HYNIX_MTD_PATH)/../..)
ESMT_HYNIX_MTD_SITE_METHOD = local
ESMT_HYNIX_MTD_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = \
	$(foreach path,Kbuild LICENSE drivers patches scripts,--include /$(path)) --exclude '/*'
ESMT_HYNIX_MTD_LICENSE = GPL-2.0
ESMT_HYNIX_MTD_LICENSE_FILES = LICENSE

ESMT_HYNIX_MTD_FAMILIES = $(strip $(foreach family,f59l hy27 f50d4g41xb f49l800,\
	$(if $(BR2_PACKAGE_ESMT_HYNIX_MTD_$(call UPPERCASE,$(family))),$(family))))

# $(call ESMT_HYNIX_MTD_OPTIONS,FLAG)
ESMT_HYNIX_MTD_OPTIONS = sh $(ESMT_HYNIX_MTD_SITE)/scripts/configure-kernel.sh $(1) \
	$(if $(BR2_PACKAGE_ESMT_HYNIX_MTD_MODULES),,--built-in) \
	$(LINUX_DIR)/.config $(ESMT_HYNIX_MTD_FAMILIES)

define ESMT_HYNIX_MTD_PATCH_LINUX
	sh $(ESMT_HYNIX_MTD_SITE)/scripts/patch-kernel.sh \
		$(if $(BR2_PACKAGE_ESMT_HYNIX_MTD_MODULES),,--drivers) \
		$(addprefix --family ,$(ESMT_HYNIX_MTD_FAMILIES)) $(LINUX_DIR)
endef

define ESMT_HYNIX_MTD_LINUX_CONFIG_FIXUPS
	$(call ESMT_HYNIX_MTD_OPTIONS)
endef

# Buildroot does not patch a kernel again, nor one from LINUX_OVERRIDE_SRCDIR at all.
define ESMT_HYNIX_MTD_CHECK_LINUX
	$(call ESMT_HYNIX_MTD_OPTIONS,--check)
endef

ifeq ($(BR2_PACKAGE_ESMT_HYNIX_MTD),y)
LINUX_POST_PATCH_HOOKS += ESMT_HYNIX_MTD_PATCH_LINUX
LINUX_PRE_BUILD_HOOKS += ESMT_HYNIX_MTD_CHECK_LINUX
endif

ifeq ($(BR2_PACKAGE_ESMT_HYNIX_MTD_MODULES),y)
$(eval $(kernel-module))
endif
$(eval $(generic-package))
