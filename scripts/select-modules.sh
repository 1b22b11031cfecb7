#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Decides which modules can work on a kernel. Prints "VARIABLE PATH" for each
# of them, and tells standard error why not for the others. A VARIABLE alone is
# an option of a module. With a third argument that is not empty, the cores that
# are modules are replaced too.
#
# usage: select-modules.sh KERNEL-CONFIG KERNEL-SOURCE-OR-HEADERS [CORE-SOURCE]
set -eu

top=$(dirname "$(dirname "$(readlink -f "$0")")")
. "$top/scripts/common.sh"

config=$1 headers=$2 replace=${3:-} replaced=
exports=${config%/.config}
exports=${exports%/include/config/auto.conf}/Module.symvers

value() {
	sed -n "s/^CONFIG_$1=//p" "$config"
}

skip() {
	echo "esmt-hynix-mtd: not building $*" >&2
}

replace_core() {
	echo "REPLACE_${1##*/} cores/$1"
	replaced=$1
}

# has_hook CORE OPTION HEADER CORE-MODULE EXPORT WORDS: if not, $why says why.
# The headers of other releases lack the WORDS.
has_hook() {
	_patch="run scripts/patch-kernel.sh on the kernel's source and rebuild the kernel"
	if [ -z "$(value "$2")" ]; then
		why="the kernel lacks CONFIG_$2"
	elif grep -qsw "$6" "$headers/include/linux/mtd/$3"; then
		[ -e "$exports" ] && ! grep -qw "$5" "$exports" || return 0
		why="the kernel's source is patched, but its build does not export $5;"
		why="$why build the kernel and its modules again, without CONFIG_TRIM_UNUSED_KSYMS"
	elif [ -n "$replace" ] && [ "$(value "$2")" = m ]; then
		replace_core "$4"
		return 0
	elif [ -e "$headers/include/linux/mtd/$3" ]; then
		why="the kernel's $1 core has the patches of an earlier release; $_patch"
	elif [ "$(value "$2")" = y ]; then
		why="the kernel's $1 core is not patched, and is built in (CONFIG_$2=y),"
		why="$why so no module can replace it; $_patch"
	else
		why="the kernel's $1 core is not patched; $_patch,"
		why="$why or give make CORE_SOURCE=<that source> to build a replacement core"
	fi
	return 1
}

select_spi_nand() {
	if [ -z "$(value SPI_MEM)" ]; then
		skip "f50d4g41xb: the kernel lacks CONFIG_SPI_MEM"
		return
	elif [ -z "$(value MTD_NAND_ECC)$(value MTD_SPI_NAND)" ]; then
		skip "f50d4g41xb: the kernel lacks CONFIG_MTD_NAND_ECC, which comes with" \
			"CONFIG_MTD_SPI_NAND, CONFIG_MTD_RAW_NAND or CONFIG_MTD_NAND_ECC_SW_HAMMING"
		return
	fi

	echo CONFIG_MTD_SPI_NAND_F50D4G41XB drivers/spi-nand/f50d4g41xb
	if ! has_hook SPI-NAND MTD_SPI_NAND spinand-driver.h drivers/mtd/nand/spi/spinand \
		spinand_register_driver prepare; then
		[ -z "$(value MTD_SPI_NAND)" ] ||
			echo "esmt-hynix-mtd: f50d4g41xb will take only nodes with" \
				"compatible = \"esmt,f50d4g41xb\". For \"spi-nand\" nodes: $why" >&2
		return
	fi

	echo USE_SPINAND_HOOK
	# The MTD core's patch matters to this chip's OTP area alone.
	if [ "${replaced##*/}" = spinand ] && [ "$(value MTD)" = m ]; then
		replace_core drivers/mtd/mtd
	fi
}

for option in MODULES MTD; do
	if [ -z "$(value $option)" ]; then
		skip "any module: the kernel lacks CONFIG_$option"
		exit
	fi
done

if [ -d "$headers/$RECORD" ] && ! for series in "$top"/patches/linux-*; do
	stamp_of "$series" && stamp_of "$series" hooks
done | grep -qsxFf "$headers/$RECORD/stamp"; then
	echo "esmt-hynix-mtd: warning: another release has patched this kernel;" \
		"run scripts/patch-kernel.sh on its source again and rebuild it" >&2
fi

if has_hook "raw NAND" MTD_RAW_NAND rawnand-driver.h drivers/mtd/nand/raw/nand \
	nand_register_driver 'NAND_DRIVER_VERSION 3'; then
	echo CONFIG_MTD_NAND_F59L drivers/nand/f59l
	echo CONFIG_MTD_NAND_HY27 drivers/nand/hy27
	echo CONFIG_MTD_NAND_HY27 drivers/nand/esmt-hynix-nand
else
	skip "f59l and hy27: $why"
fi
select_spi_nand
echo CONFIG_MTD_F49L800 drivers/nor/f49l800

# The drivers work without these two, whose patches are bug fixes and a quicker BCH.
if [ -n "$replaced" ]; then
	[ "$(value MTD_NAND_CORE)" != m ] || replace_core drivers/mtd/nand/nandcore
	[ "$(value BCH)" != m ] || replace_core lib/bch
fi
