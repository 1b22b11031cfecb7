# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The board of the manual's recipes. Beside the chip under test it has another flash, which
# takes the name mtd0, holds a boot loader, and must not change.

# new_product SETUP: both chips, not yet plugged.
new_product() {
	use_setup "$1"
	new_chip "$part"
	other=f49l800ua other_partitions=u-boot=0x40000
	[ "$family" != nor ] || other=f50d4g41xb
	new_chip $other other
	sim_on other poke 0 0 0x42
}

# boot_product named|unnamed [LABEL=]BLOCKS...: plugs both, with these partitions on the chip
# under test, and selects the last. $host has the properties of its controller.
boot_product() {
	_binding=$1 _sizes=
	shift
	for _blocks; do
		_sizes="$_sizes ${_blocks%=*}=$((${_blocks#*=} * block))"
	done
	halt_product
	load_driver "$other"
	# shellcheck disable=SC2086
	(PLUG_CHIP=other && plug_chip $other named "$(partitions $other_partitions)")
	# shellcheck disable=SC2086
	plug_chip "$part" "$_binding" "$properties $(partitions $_sizes)" "${host-sim,skip-bbt-scan;}"
	use_partition "${_blocks%=*}"
}

halt_product() {
	[ -e /dev/mtd0 ] || return 0
	assert_eq "the start of the other flash" "$(hex_at "$SIM/other/cells" 0 4)" 42ffffff
	! grep -q ' /mnt ' /proc/mounts || umount /mnt
	[ ! -e /dev/ubi0 ] || quietly ubidetach -d 0
	unplug
	unplug
}

# replace_chip: from now on the board has the chip "spare", whose bad blocks are the caller's to mark.
replace_chip() {
	halt_product
	echo "spare $part" >"$SIM/new"
	# shellcheck disable=SC2034
	PLUG_CHIP=spare
}

start_udev() {
	mkdir -p /etc/udev/rules.d /run/udev
	cp /project/udev/*.rules /etc/udev/rules.d
	/bin/systemd-udevd --daemon --resolve-names=never
}

# damage_file FILE BITS: flips so many bits in the page of the current partition
# that holds bytes 5000 to 5007 of the file.
damage_file() {
	_at=$(nanddump -q --bb=dumpbad "$dev" | find-bytes "$(hex_at "$1" 5000 8)") ||
		fail "$1 is not on the chip"
	_at=$((_at + $(attr offset)))
	flip_bits $((_at / page)) $((_at % page)) "$2"
}
