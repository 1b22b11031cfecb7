# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The board runs mtd-utils' tools, not busybox's of the same name, applies
# overlays, and exchanges the cores.

for tool in nandwrite nanddump ubiattach ubimkvol; do
	"$tool" --version | grep -q mtd-utils || fail "$tool is not mtd-utils'"
done

echo 'probe { compatible = "sim,nothing"; };' | plug
[ -d /sys/bus/platform/devices/probe ] || fail "the overlay made no device"
unplug
[ ! -d /sys/bus/platform/devices/probe ] || fail "the device stayed"

for kernel in stock patched; do
	use_kernel $kernel
	modprobe nandsim id_bytes=0xec,0x76
	use_mtd 0
	make_fs ubifs
	store_files 1
	check_files
	unmount_fs
done
suspend_and_resume
