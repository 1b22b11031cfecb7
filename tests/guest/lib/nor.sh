# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The parallel NOR on its memory bus. tests/models/nor lists the model's commands.

NOR_BASE=4000000
NOR_DEVICE=$NOR_BASE.flash
NOR_STATE=/sys/kernel/debug/f49l800
ENXIO=-6 ENODEV=-19 ESHUTDOWN=-108

# A NOR leaves the factory without defects.
nor_ship() {
	:
}

# nor_bus [PROPERTIES]: the node that says how the chip "flash" is really wired.
nor_bus() {
	echo "nor-bus { compatible = \"sim,nor-bus\"; sim,base = <0x$NOR_BASE>;"
	echo "sim,chip = \"${PLUG_CHIP:-flash}\"; ${1:-} };"
}

# nor_plug PART named|unnamed CHIP-PROPERTIES BUS-PROPERTIES: word mode unless
# the properties say otherwise. Unnamed, the chip is the kernel's "jedec-flash".
nor_plug() {
	_compatible=esmt,$1 _width='bank-width = <2>;'
	[ "$2" = named ] || { _compatible=jedec-flash && modprobe physmap; }
	case $3 in *bank-width*) _width= ;; esac
	plug <<-EOF
		$(nor_bus "$4")
		flash@$NOR_BASE {
			compatible = "$_compatible";
			reg = <0x$NOR_BASE 0x100000>;
			$_width $3
		};
	EOF
}

# nor_plug_wired PART word|byte|swapped|little [CHIP-PROPERTIES]: plugs the chip
# with that wiring and the properties that describe it.
nor_plug_wired() {
	case $2 in
	word) plug_chip "$1" named "${3:-}" ;;
	byte) plug_chip "$1" named "bank-width = <1>; ${3:-}" 'sim,byte-mode;' ;;
	swapped) plug_chip "$1" named "big-endian; ${3:-}" 'sim,swapped-lanes;' ;;
	little) plug_chip "$1" named "little-endian; ${3:-}" ;;
	*) fail "there is no wiring '$2'" ;;
	esac
}

# The same, and selects mtd0.
nor_wire() {
	nor_plug_wired "$@"
	use_mtd 0
}

# nor_plug_listed COMPATIBLES [BUS-PROPERTIES]: word mode, under a list of names.
nor_plug_listed() {
	plug <<-EOF
		$(nor_bus "${2:-}")
		flash@$NOR_BASE { compatible = $1; reg = <0x$NOR_BASE 0x100000>; bank-width = <2>; };
	EOF
}

# nor_plug_as_amd [CHIP-PROPERTIES [BUS-PROPERTIES]]: an F49L800BA with AMD's maker
# code, which the kernel's JEDEC probe finds among its other makers' commands.
nor_plug_as_amd() {
	sim id 0x0001 0x225b
	plug_chip f49l800ba unnamed "$@"
	assert_violation sequence
	use_mtd 0
}

# nor_sectors PART: each sector as OFFSET:SIZE.
nor_sectors() {
	_big='64 64 64 64 64 64 64 64 64 64 64 64 64 64 64' _at=0
	case $1 in
	*ua) _sizes="$_big 32 8 8 16" ;;
	*) _sizes="16 8 8 32 $_big" ;;
	esac
	for _kib in $_sizes; do
		echo $_at:$((_kib * 1024))
		_at=$((_at + _kib * 1024))
	done
}

# nor_command CODE [ADDRESS [ADDRESS]]: the unlock cycles and a command, behind the driver's
# back. A second address follows within the 50 us that a sector erase allows.
nor_command() {
	sim cycle 0xaaa 0xaa
	sim cycle 0x555 0x55
	sim cycle "${2:-0xaaa}" "$1" "${3:-}"
}

# nor_read OFFSET LENGTH: those bytes in hex, through the character device.
nor_read() {
	dd if="$dev" bs=$(($2)) count=1 skip=$(($1)) iflag=skip_bytes 2>/dev/null |
		xxd -p | tr -d '\n'
}

# nor_write OFFSET HEX [RESULT]
nor_write() {
	echo "$2" | xxd -r -p >/tmp/bytes
	write_file /tmp/bytes "$1" "${3:-0}"
}

# How many lines the driver has logged, without the driver core's verdict.
nor_log_lines() {
	dmesg | grep ' f49l800 ' | grep -vc 'probe .* failed with error' || :
}

# nor_snapshot FILE: the cells as they are.
nor_snapshot() {
	dd if="$SIM/flash/cells" of="$1" bs=512 2>/dev/null
}

# assert_unchanged FILE: the cells are as nor_snapshot found them.
assert_unchanged() {
	nor_snapshot /tmp/cells-now
	assert_same "$1" /tmp/cells-now
}

# nor_erase_in_background OFFSET LENGTH: returns once the chip is at it. $eraser
# is the process.
nor_erase_in_background() {
	mtd_debug erase "$dev" $(($1)) $(($2)) >/tmp/eraser 2>&1 &
	eraser=$!
	usleep 100000
	sim expect erase
}
