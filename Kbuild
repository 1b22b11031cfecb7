# SPDX-License-Identifier: GPL-2.0-only
# Out of tree there is no Kconfig step: every module that can work on the
# kernel is built. kbuild reads this file in several passes, and need-modorder
# marks the one that compiles.
ifdef need-modorder

options := $(shell sh $(src)/scripts/select-modules.sh \
		   $(objtree)/include/config/auto.conf $(srctree) | cut -d' ' -f1)
$(if $(options),,$(error no module can be built for this kernel))
$(foreach option,$(options),$(eval export $(option) := m))

obj-m += drivers/

endif
