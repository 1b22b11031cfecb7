# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# On a kernel that lacks something, one message names it and the rest is built.
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

unpack_project project

# configure stock|patched SED-SCRIPT: that kernel's headers, otherwise configured.
configure() {
	rm -rf headers
	mkdir headers
	tar -c -C "$(kernel "$1")" Makefile Module.symvers .config include scripts \
		arch/arm/include | tar -x -C headers
	echo "include $(dirname "$(kernel "$1")")/Makefile" >headers/Makefile
	sed -i "$2" headers/include/config/auto.conf
	find project -name '*.ko' -delete
}

build() {
	board_make -C project KDIR="$work/headers" "$@"
}

# assert_built MODULES MESSAGES
assert_built() {
	assert_eq "modules" "$(modules_in project)" "$1"
	assert_said "not building" "$2"
}

step "no SPI-NAND core"
configure patched '/^CONFIG_MTD_SPI_NAND=/d'
quietly build
assert_said "f50d4g41xb will take only" 0
assert_built "$MODULES" 0
assert_eq "its needs" "$(modinfo -F depends project/drivers/spi-nand/f50d4g41xb.ko | grep -c spinand)" 0

for option in SPI_MEM MTD_NAND_ECC; do
	step "no CONFIG_$option"
	sed -e "/^CONFIG_$option=/d" -e '/^CONFIG_MTD_SPI_NAND=/d' headers/.config >config
	quietly project/scripts/select-modules.sh config "$(kernel patched)/.."
	assert_said "not building f50d4g41xb: the kernel lacks CONFIG_$option"
	assert_said "spi-nand/f50d4g41xb" 0
done

step "no raw NAND core"
configure patched '/^CONFIG_MTD_RAW_NAND=/d'
quietly build
assert_said "f59l and hy27: the kernel lacks CONFIG_MTD_RAW_NAND$"
assert_built "f49l800 f50d4g41xb" 1

for option in MTD MODULES; do
	step "no CONFIG_$option"
	configure patched "/^CONFIG_$option=/d"
	assert_fails "CONFIG_$option" build
	assert_eq "modules" "$(modules_in project)" ""
done

step "cores without the patches"
configure stock ''
quietly build
assert_said "core is not patched; .*patch-kernel.sh.*CORE_SOURCE=" 2
assert_said 'f50d4g41xb will take only nodes with compatible = "esmt,f50d4g41xb"'
assert_built "f49l800 f50d4g41xb" 1

step "a source that is patched, by this release or another, and not built since"
copy_mtd_source linux
quietly project/scripts/patch-kernel.sh linux
cp "$(kernel stock)/.config" "$(kernel stock)/Module.symvers" linux
quietly project/scripts/select-modules.sh linux/.config linux
assert_said "source is patched, but its build does not export .*; build the kernel" 2
assert_said "another release" 0
quietly project/scripts/patch-kernel.sh --hooks-only linux
quietly project/scripts/select-modules.sh linux/.config linux
assert_said "another release" 0
quietly project/scripts/patch-kernel.sh linux
echo >>"project/patches/linux-$LINUX/$(tail -n 1 "project/patches/linux-$LINUX/series")"
quietly project/scripts/select-modules.sh linux/.config linux
assert_said "another release has patched this kernel"

step "hooks that are too old for these modules"
cp linux/include/linux/mtd/rawnand-driver.h header
sed -i /define\ NAND_DRIVER_VERSION/d linux/include/linux/mtd/rawnand-driver.h
quietly project/scripts/select-modules.sh linux/.config linux
assert_said "f59l and hy27: .* has the patches of an earlier release; run scripts/patch-kernel.sh"
mv header linux/include/linux/mtd/rawnand-driver.h

step "another release's patches in CORE_SOURCE give way"
sed -i 's/define __LINUX_MTD_RAWNAND_DRIVER_H$/& 1/' linux/.esmt-hynix-mtd/*.patch \
	linux/include/linux/mtd/rawnand-driver.h
unpack_project project
quietly project/scripts/stage-cores.sh linux "$(version_of linux)"
assert_same project/cores/include/linux/mtd/rawnand-driver.h \
	"$(kernel patched)/../include/linux/mtd/rawnand-driver.h"

step "cores that are built in cannot be replaced"
configure stock 's/^\(CONFIG_MTD_\(RAW\|SPI\)_NAND\)=m/\1=y/'
quietly build CORE_SOURCE="$(kernel source)"
assert_said "is built in \(CONFIG_MTD_(RAW|SPI)_NAND=y\).*rebuild the kernel" 2
assert_built "f49l800 f50d4g41xb" 1

step "the wrong source, or no kernel at all"
configure stock ''
copy_mtd_source other
sed -i 's/^SUBLEVEL = .*/SUBLEVEL = 0/' other/Makefile
assert_fails "is Linux $LINUX.0, but the kernel is" build CORE_SOURCE="$work/other"
assert_fails "is not a kernel's source" build CORE_SOURCE="$work/headers"
assert_fails "is not a kernel's source" build CORE_SOURCE="$work/project/LICENSE"
assert_fails "there is no $work/nowhere" build CORE_SOURCE="$work/nowhere"
assert_fails "no kernel build or headers folder" make -C project KDIR="$work/nowhere"
assert_fails "cannot work with the space" make -C project KDIR="$work/my linux"
assert_fails "not built for x86; give its ARCH" build ARCH=x86 CROSS_COMPILE=x86_64-linux-gnu-
assert_fails "run make in the project's folder" make -f project/Makefile clean

step "make clean leaves the source as it came"
quietly make -C project clean
assert_fails "run make first" build modules_install INSTALL_MOD_PATH="$work/root"
unpack_project pristine
quietly diff -r pristine project
