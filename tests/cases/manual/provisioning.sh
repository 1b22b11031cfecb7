# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The provisioning recipe burns a unit once, burns nothing on bad input, and may run again.
# more-stock:

provision() {
	run_page recipes Provisioning
}

new_product f50d4g41xb
load_driver "$part"
boot_product named ubi=8 boot=8
pattern 1 300000 >boot.img
printf 'SN-2026-00000042' >serial
echo 02005e1053a7 | xxd -r -p >mac

step "the boot loader is not there yet"
assert_fails differ provision
quietly nandwrite -p "$dev" boot.img

step "a record has a newline"
cp mac good-mac
echo >>mac
assert_fails 'mac 6' provision
mv good-mac mac
assert_one_way 0

step "the supply fails while the second record is programmed"
sim dip-in-otp 2
assert_fails 'Connection reset' provision
assert_eq "programs that were cut short" "$(counter otp-cut-short)" 1
assert_spi_nand_file otp_locked 0

for turn in first second; do
	step "$turn run to the end"
	quietly provision
	assert_said '^5e01a213c425e63708492a5b4c6d6e7f$'
	assert_one_way 6
	boot_product named ubi=8 boot=8
done
assert_spi_nand_file permanent_lock 8-15
assert_spi_nand_file otp_locked 1
assert_eq opt-in "$(cat /sys/module/f50d4g41xb/parameters/allow_permanent_lock)" N

step "another unit's serial number"
printf 'SN-2026-00000043' >serial
assert_fails 'Read-only' provision
assert_one_way 6

step "the nvmem cells"
linux_since 5.15 || return 0
properties=$(page_section recipes Provisioning | sed -n '/^otp {/,/^};/p' |
	sed 's/<0x0 16>;/& phandle = <901>;/; s/<0x1000 6>;/& phandle = <902>;/')
linux_since 6.6 ||
	properties=$(echo "$properties" | sed '/nvmem-layout\|fixed-layout\|^	};/d')
boot_product named ubi=8 boot=8
plug_nvmem_reader board serial@0
plug_nvmem_reader ethernet mac@1000
assert_log "board: serial number $(printf SN-2026-00000042 | xxd -p)"
assert_log "ethernet: serial number 02005e1053a7"
unplug
unplug
halt_product
