# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The time from power-on to a mounted UBIFS on one whole-chip partition, for tests/bench.py.
# bench: @f59l hy27us08121m f50d4g41xb

# power_on named|unnamed [PROPERTIES]: times the probe alone, without dtc and the module loader.
power_on() {
	plug_chip "$part" "$1" "$properties ${2:-} $(partitions "$whole")"
	unbind_controller
	timed bind_controller
	use_mtd 0
}

result() {
	echo "RESULT: $part $kernel $1 $2"
}

# boot MEASURE named|unnamed [PROPERTIES]
boot() {
	power_on "$2" "${3:-}"
	total=$us
	result "probe$1" $((us / 1000))
	[ -n "$1" ] || first_probe=$((us / 1000))
	timed attach_ubi
	result "attach$1" $((us / 1000))
	total=$((total + us))
	timed mount -t ubifs ubi0:data /mnt
	result "boot$1" $(((total + us) / 1000))
	unmount_fs
	unplug
}

# measure SUFFIX named|unnamed [PROPERTIES]: without a fastmap, then with one
measure() {
	sim restore
	power_on "$2" "${3:-}"
	make_fs ubifs
	store_files 1
	unmount_fs
	unplug
	boot "$1" "$2" "${3:-}"

	echo 1 >/sys/module/ubi/parameters/fm_autoconvert
	boot -converting "$2" "${3:-}" >/dev/null
	clear_log
	boot "$1-fastmap" "$2" "${3:-}"
	assert_log 'attached by fastmap'
	echo 0 >/sys/module/ubi/parameters/fm_autoconvert
}

measure_all() {
	measure '' "$1"
	[ "$family" != nand ] || measure -bbt "$1" 'nand-on-flash-bbt;'
}

dmesg -n 4
use_setup "$1"
whole=$((block * blocks))
new_chip "$part"
sim save

kernel=patched
load_driver "$part"
measure_all named
assert_clean

# The unmodified kernel gets the ECC that the chip requires and a clock within its rating.
case $part in
f59l4g*) properties='nand-ecc-algo = "bch"; nand-ecc-strength = <8>; nand-ecc-step-size = <512>;' ;;
f50d*) properties='spi-max-frequency = <37000000>;' ;;
esac

use_kernel patched
modprobe "$([ "$family" = nand ] && echo esmt-hynix-nand || echo f50d4g41xb)" markers=generic
load_driver "$part"
power_on unnamed
result probe-generic $((us / 1000))
unplug

kernel=stock
use_kernel stock
measure_all unnamed
result probe-generic "$first_probe"
forget_violations
