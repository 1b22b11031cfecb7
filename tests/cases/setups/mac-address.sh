# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A driver that takes its MAC address from an nvmem cell of a partition waits for
# our module, and then gets the address, corrected if need be.
# each: @families
# stock: f50d4g41xb
# smoke: f59l2g81la
# since: 5.15

MAC=02005e1053a7
start_chip "$1"
plug_small 1 1
use_mtd 1
{ blank 0x40 && echo $MAC | xxd -r -p && blank $((page > 1 ? page - 0x46 : 0)); } >factory
write_file factory 0
[ "$family" = nor ] || sim flip $((block / page)) $((0x42)) 3
unplug
rmmod "$(driver_of "$part")"

cells='#address-cells = <1>; #size-cells = <1>; mac@40 { reg = <0x40 6>; phandle = <9>; };'
# Linux 6.6 has layouts, but there a reader that has waited for one never gets its cell.
if linux_since 6.12; then
	cells=$(nvmem_layout "$cells")
else
	cells="compatible = \"nvmem-cells\"; $cells"
fi

step "without the module"
echo /nowhere >/proc/sys/kernel/modprobe
plug_chip "$part" named "partitions {
	compatible = \"fixed-partitions\"; #address-cells = <1>; #size-cells = <1>;
	factory@$(printf %x "$block") { reg = <$block $block>; read-only; $cells };
};" 'sim,skip-bbt-scan;'
plug_nvmem_reader ethernet mac@40
sleep 1
assert_no_mtd
assert_log 'serial number' 0

step "the module comes"
load_driver "$part"
sleep 2
assert_log "ethernet: serial number $MAC"
