# SPDX-License-Identifier: GPL-2.0-only
# Out of tree there is no Kconfig step: every module that can work on the
# kernel is built. kbuild reads this file in several passes, and need-modorder
# marks the one that compiles.
ifdef need-modorder

ifeq ($(wildcard $(objtree)/arch/$(SRCARCH)/include/generated),)
$(error the kernel was not built for $(SRCARCH); give its ARCH and CROSS_COMPILE)
endif

selected := $(shell sh $(src)/scripts/select-modules.sh $(objtree)/include/config/auto.conf \
		    $(srctree) '$(CORE_SOURCE)' | cut -d' ' -f1)
$(if $(selected),,$(error nothing to build))
$(foreach variable,$(selected),$(eval export $(variable) := m))

# Replacement cores, whose patched headers go before the kernel's.
ifneq ($(filter REPLACE_%,$(selected)),)
$(if $(shell sh $(src)/scripts/stage-cores.sh '$(CORE_SOURCE)' \
	     $(VERSION).$(PATCHLEVEL).$(SUBLEVEL) '$(HOOKS_ONLY)' >&2 || echo failed), \
     $(error no cores to build))
export PATCHED_HEADERS := $(src)/cores/include
LINUXINCLUDE := -I$(PATCHED_HEADERS) $(LINUXINCLUDE)
obj-m += cores/
endif

obj-m += drivers/

endif
