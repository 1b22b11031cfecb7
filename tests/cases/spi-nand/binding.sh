# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Both ways of binding, in either order, and the chips that are not ours.

OURS='ESMT F50D4G41XB, bound by'
new_chip f50d4g41xb

step "a named chip waits for the module, untouched"
echo /nonexistent >/proc/sys/kernel/modprobe
spi_nand_probe named
sleep 0.1
assert_no_mtd
grep -q 'spi0.0.*waiting for the f50d4g41xb module' /sys/kernel/debug/devices_deferred ||
	fail "devices_deferred gives no reason"
assert_eq resets "$(counter reset)" 0
load_driver f50d4g41xb
use_mtd 0
assert_log "$OURS name, on-die ECC 8/512"
assert_eq "deferred devices" "$(cat /sys/kernel/debug/devices_deferred)" ""

step "the module stays while it drives a chip"
assert_fails 'temporarily unavailable' rmmod f50d4g41xb
unplug
assert_spi_nand_idle
rmmod f50d4g41xb

step "the probe asks for the module, and the device's alias names it too"
clear_log
echo /sbin/modprobe >/proc/sys/kernel/modprobe
spi_nand_probe named
sleep 1
assert_log "$OURS name"
alias=$(cat /sys/bus/spi/devices/spi0.0/modalias)
unplug
rmmod f50d4g41xb
modprobe "$alias"
rmmod f50d4g41xb

step "without our name nothing waits, and the module takes over at a rebind"
clear_log
slow='spi-max-frequency = <30000000>;'
spi_nand_plug other named "$slow" ''
assert_log 'Micron SPI NAND was found'
load_driver f50d4g41xb
assert_log "$OURS" 0
run_page f50d4g41xb 'Binding by ID'
assert_log "$OURS ID"
assert_log 'frees spare bytes 2 and 3.*"esmt,f50d4g41xb"'

step "what follows the ID does not matter"
for tail in 0x00 0xff 0x7f 0x2c; do
	clear_log
	sim id 0x2c 0x35 $tail
	spi_nand_probe named
	assert_log "$OURS name, on-die ECC 8/512"
	assert_eq geometry "$page+$oob $block $(attr oobavail)" "4096+256 262144 124"
	spi_nand_probe unnamed
	assert_log "$OURS ID, on-die ECC 8/512"
done

step "too high a clock is lowered before the first command"
clear_log
spi_nand_probe named 'spi-max-frequency = <104000000>;' 'sim,fixed-clock;'
assert_log 'lowering the clock from 104000000 Hz'
assert_clean

step "a sibling goes to the kernel's table, with a warning if it bears our name"
sim id 0x2c 0x34 0
for how in unnamed,0 named,1; do
	clear_log
	spi_nand_probe "${how%,*}" "$slow"
	assert_log 'Micron SPI NAND was found'
	assert_log 'says esmt,f50d4g41xb, but the ID is 2c34' "${how#*,}"
	assert_eq geometry "$page+$oob $block $(attr oobavail)" "4096+256 262144 126"
	assert_eq ECC "$(attr ecc_strength)/$(attr ecc_step_size)" 8/512
	assert_fails 'not supported' flash_lock "$dev"
done
rmmod f50d4g41xb

step "an unknown chip is refused"
load_driver f50d4g41xb
sim id 0x12 0x34 0
spi_nand_probe named
assert_no_mtd
assert_log 'unknown raw ID 1234'
rmmod f50d4g41xb
