# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A named chip waits for its module, whichever comes first, and the module
# cannot leave while it drives a chip.
# each: hy27us08121m
# debug: f59l2g81la
# soak: f59l4g81ca

controller=/sys/bus/platform/drivers/sim-nand-host
start_chip "$1"
module=$(driver_of "$part")
rmmod "$module"
modprobe sim-nand-host
modprobe ofpart

step "the controller first, with no way to load the module"
echo /nowhere >/proc/sys/kernel/modprobe
nand_try named
sleep 1
assert_no_mtd
grep -q "nand-controller.*$module" /sys/kernel/debug/devices_deferred ||
	fail "no reason in: $(cat /sys/kernel/debug/devices_deferred)"
assert_eq "operations while it waits" "$(nand_operations)" ''
modprobe "$module"
nand_await
assert_eq "spare bytes" "$oob" "$spare"
nand_round_trip 1

step unloading
assert_fails . rmmod "$module"
echo nand-controller >$controller/unbind
rmmod "$module"

step "the probe asks for the module"
echo /sbin/modprobe >/proc/sys/kernel/modprobe
nand_try named "compatible = \"vendor,nand-select\", \"$(nand_compatible "$part")\";"
nand_await
assert_eq "spare bytes" "$oob" "$spare"
assert_holds round-trip $((9 * block - 3 * page))

step "other names do not wait, and a chip probed earlier needs a rebind"
nand_unplug
rmmod "$module"
nand_probe unnamed 'compatible = "micron,mt29f";' 'sim,fixed-timings;'
[ ! -d "/sys/module/$module" ] || fail "the module was loaded"
modprobe "$module"
assert_driven no
echo nand-controller >$controller/unbind
echo nand-controller >$controller/bind
assert_driven yes
nand_unplug
rmmod "$module"
