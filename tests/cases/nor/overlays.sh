# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The example overlays in dts/, as they are; the module loads by its alias.
# each: @nor

new_chip "$1"
modprobe ofpart
nor_bus | plug
dtc -q -@ -o example.dtbo "/project/dts/$1.dtso"
plug_blob example.dtbo
modprobe "$(cat "/sys/bus/platform/devices/$NOR_DEVICE/modalias")"

assert_eq partitions "$(cat /sys/class/mtd/mtd?/name | sort | xargs)" "boot data settings"
assert_log 'force read-only' 0
for n in 0 1 2; do
	use_mtd $n
	case $(attr name) in
	boot) nor_write 0 00 "$EROFS" ;;
	*) pattern $n 3001 >data && quietly flashcp data "$dev" ;;
	esac
	[ "$(attr name)" != settings ] || assert_eq "settings sectors" "$size $block" "16384 8192"
done
