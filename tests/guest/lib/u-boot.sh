# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154,SC2119,SC2120
# U-Boot and Linux take turns at one chip, with one device tree. U-Boot is its sandbox, run as
# a program while no kernel driver has the chip. The cases need "# with: u-boot".

# Where U-Boot has the files "in" and "out" in its memory
IN=1000000 OUT=2000000

# loader_start DEBIAN PART named|unnamed: a new chip, and the U-Boot of that Debian release.
# A named chip has the patched one. Any other has the unmodified one, and markers=generic.
loader_start() {
	debian=$1 binding=$3 loader=patched host='' environment=
	use_setup "$2"
	new_chip "$part"
	modprobe flashsim-wires
	if [ "$binding" = unnamed ]; then
		loader=stock
		[ "$family" = nand ] && _module=esmt_hynix_nand || _module=$part
		modprobe "$_module" markers=generic
	fi
	load_driver "$part"

	layout="raw=0x400000 env=0x80000 ubi=$(((block > 16384 ? 100 : 240) * block))"
	case $family in
	nand) device=nand0 pages=$((block > 16384 ? 64 : 32)) ;;
	spi_nand) device=spi-nand0 pages=64 ;;
	nor) device=nor0 layout='raw=0x80000 env=0x10000' ;;
	esac
	echo >in
	dmesg -n 4
}

# linux [PARTITION]: probes the chip with $properties and $host, and selects that partition.
linux() {
	leave_linux
	# shellcheck disable=SC2086
	plug_chip "$part" "$binding" "$properties $(partitions $layout)" "$host"
	plugged=yes
	dtc -q -I fs -O dts /proc/device-tree/ >board.dts
	[ $# -eq 0 ] || use_partition "$1"
}

leave_linux() {
	[ "${plugged:-no}" = yes ] || return 0
	! grep -q ' /mnt ' /proc/mounts || umount /mnt
	[ ! -e /dev/ubi0 ] || quietly ubidetach -d 0
	unplug
	plugged=no
}

# try_u_boot COMMANDS: with the device tree of the latest "linux".
try_u_boot() {
	leave_linux
	rm -f out
	echo "/ { sim,env = \"$environment\"; /delete-node/ chosen; };
		/delete-node/ &{/nand-controller@0};" |
		cat board.dts - | dtc -q -o board.dtb
	/u-boot/lib/ld-linux-armhf.so.3 --library-path /u-boot/lib "/u-boot/$debian/$loader" \
		-d board.dtb -c "load hostfs - $IN in; $*" </dev/null
}

u_boot() {
	quietly try_u_boot "$@"
	! grep -q 'Unknown command' "$OUTPUT" || fail "U-Boot: $(grep Unknown "$OUTPUT")"
}

hex() {
	printf '%x' $(($1))
}

# The command that writes so many bytes to the file "out"
save_out() {
	echo "save hostfs - $OUT out $(hex "$1")"
}

# U-Boot's command for this family: loader_command read|write OFFSET BYTES
loader_command() {
	[ "$1" = read ] && _memory=$OUT || _memory=$IN
	if [ "$family" = nand ]; then
		echo "nand $1 $_memory $(hex "$2") $(hex "$3")"
	else
		echo "mtd $1 $device $_memory $(hex "$2") $(hex "$3")"
	fi
}

# assert_loader_reads FILE OFFSET
assert_loader_reads() {
	_bytes=$(stat -c %s "$1")
	u_boot "$(loader_command read "$2" "$_bytes") && $(save_out "$_bytes")"
	assert_same "$1" out
}

# The bad blocks of all partitions, as Linux and as U-Boot see them
linux_bad_blocks() {
	for _entry in $layout; do
		use_partition "${_entry%=*}"
		_first=$(($(attr offset) / block))
		for _number in $(nand_bad_blocks $((size / block))); do
			echo $((_first + _number))
		done
	done | xargs
}

loader_bad_blocks() {
	u_boot "mtd bad $device"
	sed -n 's/^\s*0x\([0-9a-f]*\)\s*$/\1/p' "$OUTPUT" | while read -r _offset; do
		[ $((0x$_offset / block)) -ge 1000 ] || echo $((0x$_offset / block))
	done | xargs
}

# assert_both_see BLOCKS: bad, after a new probe by each.
assert_both_see() {
	leave_linux
	assert_eq "bad blocks in U-Boot" "$(loader_bad_blocks)" "$1"
	linux
	assert_eq "bad blocks in Linux" "$(linux_bad_blocks)" "$1"
}

# environment_goes_both_ways DEVICE SECTOR-SIZE [SECTORS]: Linux is running.
environment_goes_both_ways() {
	step "the environment, in $environment"
	echo "$1 0 0x4000 $(printf '%#x' "$2") ${3:-}" >fw_env.config
	echo board=test >defaults
	mkdir -p /var/lock
	quietly fw_setenv -c fw_env.config -f defaults from_linux 1
	u_boot 'printenv from_linux && setenv from_loader 2 && saveenv'
	assert_said '^from_linux=1'
	linux
	if [ "$environment" = ubi ]; then
		use_partition ubi
		attach_ubi
	fi
	assert_eq variables "$(fw_printenv -c fw_env.config -n from_linux from_loader | xargs)" '1 2'
	environment=
}
