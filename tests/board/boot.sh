#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Boots an image made by image.sh, with the console on standard input and
# output. Guest time is one nanosecond an instruction and skips idle periods.
# REAL_IDLE=on waits them out instead, which spares the host at a prompt.
# MEMORY is in MiB. With less of it, modules load more quickly.
#
# usage: boot.sh IMAGE-FOLDER [KERNEL-ARGUMENT...]
set -eu

image=$1
shift
set -- -append "console=ttyAMA0 panic=-1 random.trust_bootloader=on suspend.pm_test_delay=0 $*"
[ ! -e "$image/initrd" ] || set -- "$@" -initrd "$image/initrd"
if [ -e "$image/Image" ]; then
	set -- qemu-system-aarch64 -cpu cortex-a53 -smp 2 -kernel "$image/Image" "$@"
else
	set -- qemu-system-arm -cpu cortex-a15 -kernel "$image/zImage" "$@"
fi
exec "$@" -M virt,highmem=off -dtb "$image/board.dtb" -m "${MEMORY:-768}" \
	-icount "shift=0,sleep=${REAL_IDLE:-off}" \
	-nodefaults -display none -serial stdio -no-reboot
