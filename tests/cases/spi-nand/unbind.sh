# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# stock:
# debug:
# each:
# append: init_on_free=1
# Unbound while it is in use, the module's own driver outlives its users, and
# their requests fail. Freed memory is cleared here, so a use of it shows.

# plug_alone [CHIP-PROPERTIES]
plug_alone() {
	[ ! -d /proc/device-tree/spi ] || unplug
	plug_chip f50d4g41xb alone "$SPI_NAND_CONTINUOUS ${1:-}"
	use_mtd 0
}

# An older kernel keeps a device that is in use, so the new one has another number.
rebind() {
	bind_chip
	use_mtd "$(sed -n '$s/^mtd\([0-9]*\):.*/\1/p' /proc/mtd)"
}

# On 32-bit ARM, Linux 5.10 warns of that kernel argument.
linux_since 5.11 || assert_kernel_warned
start_chip f50d4g41xb
pattern 1 16384 >data

step "a whole chip that is open"
plug_alone
write_file data 0
exec 3<>"$dev"
unbind_chip
assert_spi_nand_idle
assert_fails 'after transport endpoint shutdown' dd bs=16k count=1 <&3
assert_fails 'after transport endpoint shutdown' sh -c 'dd if=data bs=4k count=1 >&3'
assert_fails 'temporarily unavailable' rmmod f50d4g41xb
exec 3<&-
rebind
assert_holds data 0
! keeps_open_devices || return 0

step "a partition under UBI"
plug_alone "$(spi_nand_partitions 32)"
quietly ubiformat -y "$dev"
attach_ubi --max-beb-per1024 1
quietly ubimkvol /dev/ubi0 -N data -s 253952
quietly ubiupdatevol /dev/ubi0_0 data
unbind_chip
assert_fails 'after transport endpoint shutdown' dd if=/dev/ubi0_0 bs=4k count=1
quietly ubidetach -d 0
rebind
attach_ubi --max-beb-per1024 1
head -c 16384 /dev/ubi0_0 | assert_same - data
quietly ubidetach -d 0
unplug
rmmod f50d4g41xb
has_hooks || return 0

step "the kernel's core does not outlive them, so the manual's hand-over detaches UBI"
plug_chip f50d4g41xb unnamed "spi-max-frequency = <30000000>; $(spi_nand_partitions 8 16)"
use_mtd 1
quietly ubiformat -y "$dev"
attach_ubi --max-beb-per1024 1
load_driver f50d4g41xb
run_page f50d4g41xb 'Binding by ID'
[ ! -e /dev/ubi0 ] || fail "UBI is still attached"
assert_log 'bound by ID'
