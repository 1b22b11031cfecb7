#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Prints the path of an archive with U-Boot's sandbox as programs for the guest, in
# /u-boot/DEBIAN/: "stock", "patched", and "configured", whose options name two parts.
set -eu

top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tests/board/common.sh"

glue="$top/tests/u-boot/* $top/tests/models/wires/wires.h $top/tests/models/nand/*timings.h"

# As on a board, the linker drops what is unused: UBIFS has calls that lead nowhere.
u_boot_make() {
	env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL make -j"$jobs" -C "$tree" NO_SDL=1 \
		CROSS_COMPILE="$board_cross" KBUILD_LDFLAGS='--gc-sections --no-wchar-size-warning' \
		KCFLAGS='-ffunction-sections -DCFG_SYS_NAND_BASE=0 -DCONFIG_SYS_NAND_BASE=0' "$@"
}

# compile FOLDER NAME [OPTION...]
compile() (
	program=$1/$2
	shift 2
	printf '%s\n' "$@" | cat "$top/tests/u-boot/sandbox.config" - >"$tree/wanted.config"
	u_boot_make KCONFIG_ALLCONFIG=wanted.config allnoconfig
	u_boot_make -o tools -o examples -o scripts_dtc u-boot
	"${board_cross}strip" -o "$program" "$tree/u-boot"
)

# Adds the controllers, the environment's place, and a header that UBIFS needs. Keeps the
# command line's options from the linker's garbage, and takes the emulated PCI devices away.
build_stock() {
	tree=$1/tree
	cp -a "$source" "$tree"
	mkdir "$tree/drivers/mtd/sim"
	# shellcheck disable=SC2086
	cp $glue "$tree/drivers/mtd/sim"
	printf '%s\n' 'obj-y += sim/' 'CFLAGS_cfi_flash.o += -include drivers/mtd/sim/nor-bus.h' \
		>>"$tree/drivers/mtd/Makefile"
	echo 'CFLAGS_sandbox.o += -Denv_get_location=unused_1 -Dboard_late_init=unused_2' \
		>>"$tree/board/sandbox/Makefile"
	printf '#include <%s>\n' asm/system.h asm-generic/atomic.h \
		>"$tree/arch/sandbox/include/asm/atomic.h"
	sed -Ei 's/^\s*(\*\(.u_boot_sandbox_getopt\w*\))/KEEP(\1)/' "$tree/arch/sandbox/cpu/u-boot.lds"
	sed -Ei '/p2sb|swap_case/d' "$tree/drivers/misc/Makefile"
	step "Building the U-Boot of Debian $debian" "$1.log" compile "$1" stock
}

compile_patched() {
	patches_of "$top/patches/u-boot" | xargs -d '\n' cat | patch -d "$tree" -p1 -F0
	compile "$1" patched
	compile "$1" configured 'CONFIG_SYS_NAND_NAMED_PART="esmt,f59l4g81ca"' \
		'CONFIG_SYS_FLASH_NAMED_PART="esmt,f49l800ba"'
}

build_patched() {
	tree=$1/tree
	cp -a "$cache/$stock/tree" "$cache/$stock/stock" "$1"
	step "Building the patched U-Boot of Debian $debian" "$1.log" compile_patched "$1"
	rm -rf "$tree"
}

out=$top/build/u-boot
rm -rf "$out"
for release in 12:bookworm 13:trixie; do
	debian=${release%:*}
	source=$("$top/tests/board/u-boot.sh" "${release#*:}")
	# shellcheck disable=SC2086
	stock=u-boot-$debian-stock-$({ "${board_cross}gcc" --version && cat "$0" $glue; } | digest)
	patched=u-boot-$debian-patched-$({ echo "$stock" && stamp_of "$top/patches/u-boot"; } | digest)
	cached "$stock" build_stock
	cached "$patched" build_patched
	install -D -t "$out/root/u-boot/$debian" "$cache/$patched"/*
done

# The host's C library may be newer than the guest's.
for library in ld-linux-armhf.so.3 libc.so.6 libgcc_s.so.1; do
	install -D -t "$out/root/u-boot/lib" "$("${board_cross}gcc" -print-file-name=$library)"
done
archive "$out/root" >"$out/u-boot.cpio"
echo "$out/u-boot.cpio"
