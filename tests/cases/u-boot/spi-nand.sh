# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The F50D4G41XB's clocks and block lock.
# with: u-boot
# timeout: 300
# more: 12 13

loader_start "$1" f50d4g41xb alone
linux raw
pattern 1 "$page" >in
write_file in 0

for entry in 37:x4 38:x2 74:x2 83:x1 104:x1; do
	step "the name alone, at ${entry%:*} MHz"
	properties="spi-max-frequency = <${entry%:*}000000>;"
	linux
	leave_linux
	sim clear "read-${entry#*:}"
	assert_loader_reads in 0
	assert_range "reads on those lanes" "$(counter "read-${entry#*:}")" 1 9999
	assert_clean
done

step "a locked range stays in force"
properties='esmt,locked-range = <0 0x200000>;'
linux
leave_linux
sim watch-lock 7
assert_loader_reads in 0
assert_fails 'block 0 is locked' try_u_boot "mtd erase $device 0 40000"
assert_fails 'block 7 is locked' try_u_boot "$(loader_command write $((7 * block)) "$page")"
u_boot "mtd erase $device 200000 40000 && $(loader_command write $((8 * block)) "$page")"
assert_loader_reads in $((8 * block))

step "and is set after a power cycle"
sim power-on
usleep 5000
assert_fails 'block 0 is locked' try_u_boot "mtd erase $device 0 40000"
assert_eq A0h "$(spi_nand_register a0)" 1c
sim watch-lock -1

step "at the top of the chip"
properties='esmt,locked-range = <0x1ff00000 0x100000>;'
linux
lock=$(spi_nand_register a0)
leave_linux
sim power-on
usleep 5000
assert_fails 'block 2044 is locked' try_u_boot "mtd erase $device 1fec0000 80000"
assert_eq A0h "$(spi_nand_register a0)" "$lock"

step "a lock that Linux has frozen, and that U-Boot's device tree lacks"
properties='esmt,locked-range = <0 0x200000>; esmt,lock-tight;'
linux
sed -i /esmt,lock/d board.dts
assert_fails 'block 0 is locked' try_u_boot "mtd erase $device 0 40000"
assert_loader_reads in 0
assert_clean

step "unmodified, U-Boot has no flash by that name"
loader=stock
assert_fails 'not found' try_u_boot "mtd erase $device 0 40000"

step "with both names it overclocks the chip, and takes that erase for done"
binding=named
linux
u_boot "mtd erase $device 0 40000"
assert_loader_reads in 0
assert_violation clock
