# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The drivers compile without a warning for each architecture, and so do the
# patched cores. Needs only a kernel's source, so it also serves for other releases.
# each: arm64 x86_64 mips
# kernel: arm
# releases: arm
# no-image:
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

arch=$1
case $arch in
arm) cross=arm-linux-gnueabihf- options="MMU ARCH_MULTIPLATFORM ARCH_MULTI_V7 AEABI" ;;
arm64) cross=aarch64-linux-gnu- options=OF ;;
x86_64) cross=x86_64-linux-gnu- options=UNWINDER_GUESS ;;
mips) cross=mips-linux-gnu- options="MIPS_GENERIC_KERNEL CPU_MIPS32_R2 CPU_BIG_ENDIAN 32BIT" ;;
esac
options="$options EXPERT MODULES MODULE_UNLOAD PRINTK BUG SYSFS SUSPEND NVMEM SPI"
source=$(kernel source)

arch_make() {
	board_make ARCH="$arch" CROSS_COMPILE="$cross" "$@"
}

wanted() {
	# shellcheck disable=SC2086
	printf 'CONFIG_%s=y\n' $options
	grep -E '^CONFIG_MTD(=|_RAW_NAND|_SPI_NAND|_NAND_ECC)' "$top/tests/board/config/base.config"
}

prepare() {
	wanted >options
	quietly arch_make -C "$source" O="$1" KCONFIG_ALLCONFIG="$work/options" allnoconfig
	quietly arch_make -C "$1" modules_prepare
}

headers=headers-$arch-$({ echo "$source" && wanted && "${cross}gcc" --version; } | digest)
cached "$headers" prepare

cores="bch mtd nand nandcore spinand"
set --
if [ "$arch" = x86_64 ]; then
	for core in $cores; do
		set -- "$@" "REPLACE_$core="
	done
	cores=
fi

# With no kernel to link against, modpost finds every symbol undefined.
unpack_project project
quietly arch_make -s -C "$cache/$headers" M="$work/project" CORE_SOURCE="$source" \
	KBUILD_MODPOST_WARN=1 KCFLAGS=-Werror "$@" modules
assert_eq "modules" "$(modules_in project/drivers)" "$MODULES"
assert_eq "cores" "$(modules_in project/cores)" "$cores"

case $arch in
arm) wanted="ELF32 little ARM" ;;
arm64) wanted="ELF64 little AArch64" ;;
x86_64) wanted="ELF64 little X86-64" ;;
mips) wanted="ELF32 big MIPS" ;;
esac
assert_eq "the module's kind" "$(readelf -h project/drivers/nor/f49l800.ko |
	grep -Eo 'ELF(32|64)|little|big|ARM|AArch64|X86-64|MIPS' | xargs)" "$wanted"

[ "$arch" = arm ] || exit 0
step "with the headers alone"
unpack_project alone
quietly arch_make -s -C "$cache/$headers" M="$work/alone" KBUILD_MODPOST_WARN=1 KCFLAGS=-Werror modules
assert_eq "modules" "$(modules_in alone)" "f49l800 f50d4g41xb"

quietly arch_make -C alone KDIR="$cache/$headers" KBUILD_MODPOST_WARN=1 compile_commands.json
grep -q '"file": ".*/drivers/nor/probe.c"' alone/compile_commands.json ||
	fail "compile_commands.json lacks the drivers"
