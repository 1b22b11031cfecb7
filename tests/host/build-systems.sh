# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The project is built with the variables that each build system passes.
# each: yocto buildroot openwrt
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

unpack_project project
build=$(kernel patched)
release=$(cat "$build/include/config/kernel.release")
modlib=$work/image/lib/modules/$release
cross=arm-linux-gnueabihf-

# A compiler with arguments, under a name that CROSS_COMPILE does not give.
cat >wrapper <<EOF
#!/bin/sh
: >"$work/wrapper-ran"
exec "\$@"
EOF
chmod +x wrapper
cc="$work/wrapper ${cross}gcc"

# Through our Makefile, with the kernel's source and build in two folders.
yocto() {
	export ARCH=arm CROSS_COMPILE=$cross KBUILD_OUTPUT="$build" KERNEL_VERSION="$release"
	set -- make -C project -j "$jobs" KERNEL_SRC="${build%/*}"
	quietly "$@" clean
	set -- "$@" CC="$cc" LD=${cross}ld.bfd OBJCOPY=${cross}objcopy STRIP=${cross}strip \
		O="$build" KBUILD_EXTRA_SYMBOLS=
	quietly "$@" KERNEL_PATH="${build%/*}" KERNEL_VERSION="$release" AR=${cross}ar
	quietly "$@" DEPMOD=echo MODLIB="$modlib" INSTALL_FW_PATH="$work/image/lib/firmware" \
		modules_install
	[ -e project/Module.symvers ] || fail "there is no Module.symvers for the class to install"
}

# Straight to kbuild.
buildroot() {
	for target in modules modules_install; do
		quietly make -j "$jobs" -C "$build" HOSTCC="gcc -O2" ARCH=arm WERROR=0 \
			INSTALL_MOD_PATH="$work/image" CROSS_COMPILE="$work/wrapper $cross" \
			DEPMOD="$(command -v depmod)" INSTALL_MOD_STRIP=1 PWD="$work/project/." \
			M="$work/project/." $target
	done
}

# Straight to kbuild; the package then picks up the files that the recipe lists.
openwrt() {
	quietly make -j "$jobs" -C "$build" KCFLAGS="-fmacro-prefix-map=$work=build -fno-caller-saves" \
		CROSS_COMPILE=$cross ARCH=arm KBUILD_HAVE_NLS=no CONFIG_SHELL=bash V= cmd_syscalls= \
		KBUILD_EXTRA_SYMBOLS= CC="$cc" KERNELRELEASE="$release" M="$work/project" modules
	mkdir -p "$modlib"
	sed -n 's|^ *[$](call Chip,\([^,]*\),\([^,]*\),.*|\2/\1.ko|p' \
		project/packaging/openwrt/esmt-hynix-mtd/Makefile | while read -r file; do
		cp "project/drivers/$file" "$modlib"
	done
}

"$1"
[ -e wrapper-ran ] || fail "the build system's compiler was not used"
assert_eq "modules" "$(modules_in "$modlib")" "$MODULES"
assert_installed_work image
