# SPDX-License-Identifier: GPL-2.0-only
# The commands; "make help" lists them. What kbuild reads is in Kbuild.

# Yocto names the kernel KERNEL_SRC; Buildroot and OpenWrt name it LINUX_DIR.
KERNEL_VERSION ?= $(shell uname -r)
KDIR ?= $(or $(KERNEL_SRC),$(KERNEL_PATH),$(LINUX_DIR),/lib/modules/$(KERNEL_VERSION)/build)

ifeq ($(wildcard scripts/select-modules.sh),)
$(error run make in the project's folder, or name that with -C)
endif

MAKEFLAGS += --no-print-directory

run = tests/run.py $(if $(LINUX),--linux '$(LINUX)') $(if $(JOBS),--jobs $(JOBS)) \
	$(foreach c,$(CASE),'$c')

kbuild = $(MAKE) -C $(KDIR) M=$(CURDIR)

# Not every shell expands the tilde in CORE_SOURCE=~/linux.
core_source = $(abspath $(or $(wildcard $(CORE_SOURCE)),$(CORE_SOURCE)))

# kbuild takes a relative output folder to be below KDIR.
output = $(or $(O),$(KBUILD_OUTPUT),.)
objtree = $(if $(filter /% ~%,$(output)),,$(KDIR)/)$(output)

no_spaces = $(if $(word 2,$($1)),$(error kbuild cannot work with the space in "$($1)"))

modules: kernel-folder
ifeq ($(CORE_SOURCE),)
	+$(kbuild) modules
else
	+$(kbuild) CORE_SOURCE=$(core_source) modules
	@sh scripts/compare-crcs.sh $(objtree)/Module.symvers Module.symvers || { rm -f modules.order; exit 1; }
endif

# 6.1 would install into "extra", which does not override the kernel's modules.
# kbuild skips depmod without a System.map, which a distribution's headers lack.
modules_install: kernel-folder
	@test -e modules.order || { echo "error: nothing to install; run make first" >&2; exit 1; }
	+$(kbuild) INSTALL_MOD_DIR=$(or $(INSTALL_MOD_DIR),updates) modules_install
ifeq ($(MODLIB),)
	@test -r $(objtree)/System.map || PATH="$$PATH:/sbin" $(or $(DEPMOD),depmod) -a \
		$(if $(INSTALL_MOD_PATH),-b $(INSTALL_MOD_PATH)) \
		$(or $(KERNELRELEASE),"$$(cut -d'"' -f2 $(objtree)/include/generated/utsrelease.h)")
endif

compile_commands.json: modules
	+$(kbuild) $(if $(CORE_SOURCE),CORE_SOURCE=$(core_source)) $@

patches:
	@scripts/refresh-patches.py

flash-check:
	@sh scripts/flash-check/join.sh >scripts/flash-check.sh

tarball deb:
	@sh scripts/package.sh $@

all: modules

kernel-folder:
	$(foreach path,CURDIR KDIR CORE_SOURCE INSTALL_MOD_PATH,$(call no_spaces,$(path)))
	@test -e $(KDIR)/Makefile || { \
		echo "error: $(KDIR) is no kernel build or headers folder;" \
		     "install the kernel's headers, or give KDIR=<folder>" >&2; exit 1; }

demo: packages-board
	@tests/demo.sh

demo-shell: packages-board
	@tests/demo.sh shell

# CASE picks from all the cases, of which those on the host need more packages.
test: $(if $(CASE)$(LINUX),packages-test,packages-board)
	@tests/board/prune.sh
	@$(run) --suite $(if $(CASE),all,$(if $(LINUX),kernel,test))

test-all: packages-test
	@tests/board/prune.sh
	@$(run) --suite all

test-releases: packages-board
	@$(run) --suite releases

soak: packages-board
	@$(run) --suite soak

bench: packages-board
	@tests/bench.py

mutate: packages-test
	@tests/mutate.py

lint: packages-lint
	@tests/lint.sh $(CHECK_ONLY)

packages-board packages-test packages-lint:
	@tests/packages.sh $(@:packages-%=%)

# Needs no kernel: build systems clean before they have one.
clean:
	rm -rf build cores cores.new .mypy_cache Module.symvers modules.order .*.cmd .module-common.o \
		compile_commands.json
	find drivers \( -name '*.[oa]' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name '.*.d' -o -name modules.order \) -delete

define help
For your kernel:
  make [KDIR=folder]    build the modules; takes ARCH and CROSS_COMPILE
    CORE_SOURCE=source  also patched NAND cores, for a kernel that is not rebuilt
    HOOKS_ONLY=1        those cores without the optional fixes
  make modules_install  install them; takes INSTALL_MOD_PATH
  make compile_commands.json
                        build, and write that file for clangd and other tools
  make patches          refresh the series after an edit in patches/
  make flash-check      join scripts/flash-check.sh after an edit in scripts/flash-check/
  make tarball          the source as build/*.tar.gz
  make deb              a DKMS package as build/*.deb
  make clean            remove all that was built in this folder

On the emulated board (each installs the Debian packages that it needs):
  make demo             use every chip family and print a table of the parts
  make demo-shell       a shell on the board
  make test             run the cases on one kernel; CASE='nor/*' picks, JOBS=1
    LINUX=7.3           on that kernel; also takes your own source tree or tarball
    LINUX_CONFIG=file   with the further kernel options in that fragment
  make test-all         also the debug, arm64 and other kernels, U-Boot and the host cases
  make test-releases    patch and compile every kernel release that Debian has
  make soak             long power-cut and random runs, all set-ups of the real controller
                        drivers, and the tests of mtd-utils; takes CASE and JOBS
  make bench            measure speed beside the unmodified kernel
  make mutate           break the drivers on purpose to check the cases
  make lint             style and static checks; CHECK_ONLY=shell picks
endef

help:
	@:$(info $(help))

# For "make -j modules modules_install". kbuild still runs in parallel.
.NOTPARALLEL:

.PHONY: modules modules_install all kernel-folder patches flash-check tarball deb demo demo-shell \
	test test-all test-releases soak bench mutate lint packages-board packages-test packages-lint \
	clean help
