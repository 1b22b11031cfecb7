# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The F50D4G41XB on its SPI controller.

EBUSY=-16 ESHUTDOWN=-108
SPI_NAND_SYSFS=/sys/bus/spi/devices/spi0.0/f50d4g41xb
SPI_NAND_CONTINUOUS='esmt,continuous-read;'
SPI_NAND_BCH='nand-use-soft-ecc-engine; nand-ecc-algo = "bch";
	nand-ecc-strength = <8>; nand-ecc-step-size = <512>;'

# Without the hooks our driver takes only a chip that has its name alone. A step
# that works with either binding takes $SPI_NAND_ANY.
if [ "${cores:-}" = stock ]; then
	SPI_NAND_BINDINGS=named SPI_NAND_ANY=named SPI_NAND_DRIVER=/sys/bus/spi/drivers/f50d4g41xb
else
	SPI_NAND_BINDINGS='unnamed named' SPI_NAND_ANY=unnamed
	SPI_NAND_DRIVER=/sys/bus/spi/drivers/spi-nand
fi

# spi_nand_ship PART CHIP
spi_nand_ship() {
	sim_on "$2" factory-bad 3 0
	sim_on "$2" factory-bad 6 1
}

# spi_nand_default PROPERTIES NAME VALUE: that property, unless they mention it,
# if only in a comment.
spi_nand_default() {
	case $1 in
	*"$2"*) ;;
	*) echo "$2 = <$3>;" ;;
	esac
}

# spi_nand_plug PART named|unnamed|alone CHIP-PROPERTIES HOST-PROPERTIES: four lanes
# at 83 MHz, unless the properties say otherwise. $SPI_NAND_HOST and $SPI_NAND_NAMES
# replace the controller's and the chip's compatible. &spi_host is the controller.
# "alone" leaves out "spi-nand", as "named" does without the hooks.
spi_nand_plug() {
	modprobe flashsim-spi
	modprobe spinand
	_name=
	[ "$2" = unnamed ] || _name="\"esmt,$1\","
	_names="${SPI_NAND_NAMES:-$_name} \"spi-nand\""
	case $2,${cores:-} in
	alone,* | named,stock) _names=${_names%,*} ;;
	esac
	_host='"sim,spi"'
	plug <<-EOF
		spi_host: spi${PLUG_CHIP:+-$PLUG_CHIP} {
			compatible = ${SPI_NAND_HOST:-$_host};
			sim,chip = "${PLUG_CHIP:-flash}";
			#address-cells = <1>;
			#size-cells = <0>;
			$4
			flash@0 {
				compatible = $_names;
				reg = <0>;
				$(spi_nand_default "$3" spi-max-frequency 83000000)
				$(spi_nand_default "$3" spi-rx-bus-width 4)
				$(spi_nand_default "$3" spi-tx-bus-width 4)
				$3
			};
		};
	EOF
}

# spi_nand_probe named|unnamed [CHIP-PROPERTIES [HOST-PROPERTIES [BLOCKS]]]: probes the chip
# anew, with one partition "boot" of 8 blocks or as many as given.
spi_nand_probe() {
	[ ! -d /proc/device-tree/spi ] || unplug
	plug_chip f50d4g41xb "$1" "${2:-} $(partitions boot=$((${4:-8} * 262144)))" "${3:-}"
	[ ! -c /dev/mtd0 ] || use_mtd 0
}

# spi_nand_partitions BLOCKS...
spi_nand_partitions() {
	_sizes=
	for _blocks; do
		_sizes="$_sizes $((_blocks * 262144))"
	done
	# shellcheck disable=SC2086
	partitions $_sizes
}

# spi_nand_register a0|b0|oip|cache|groups|otp-locked|protect-disabled
spi_nand_register() {
	awk -v name="$1" '$1 == name { print $2 }' "$SIM/flash/registers"
}

# assert_spi_nand_state KEY VALUE: a line of the driver's file in debugfs.
assert_spi_nand_state() {
	assert_eq "$1" "$(sed -n "s/^$1: //p" /sys/kernel/debug/f50d4g41xb/spi0.0)" "$2"
}

# spi_nand_reload [PARAMETER...]: unplugs the chip, and loads the module with these.
spi_nand_reload() {
	[ ! -d /proc/device-tree/spi ] || unplug
	[ ! -d /sys/module/f50d4g41xb ] || rmmod f50d4g41xb
	clear_log
	modprobe f50d4g41xb "$@"
}

# The chip is ready, and set for plain array reads with ECC on.
assert_spi_nand_idle() {
	assert_eq "OIP" "$(spi_nand_register oip)" 0
	assert_eq "mode in B0h" $((0x$(spi_nand_register b0) & 0xd3)) $((0x10))
}

# assert_one_way COUNT: the chip has seen that many operations that are for ever.
assert_one_way() {
	assert_eq "one-way operations" \
		"$(awk '/one-way/ { n += $3 } END { print n + 0 }' "$SIM/flash/counters")" "$1"
}

# spi_nand_set ATTRIBUTE VALUE
spi_nand_set() {
	echo "$2" | dd of="$SPI_NAND_SYSFS/$1"
}

# assert_spi_nand_file ATTRIBUTE VALUE
assert_spi_nand_file() {
	_value=$(cat "$SPI_NAND_SYSFS/$1")
	assert_eq "$1" "$_value" "$2"
}

# assert_spi_nand_lock DEVICE FIRST-BLOCK COUNT locked|unlocked
assert_spi_nand_lock() {
	flash_lock -i "$1" $(($2 * 262144)) "$3" >"$OUTPUT" || :
	grep -q "Lock status: $4" "$OUTPUT" || fail "$3 blocks from $2 of $1 are not $4"
}

# spi_nand_as_other_maker: the chip answers as a sibling that no module of ours claims.
spi_nand_as_other_maker() {
	sim id 0x2c 0x34 0
}

# otp_bytes -u|-f: the user's or the factory's OTP, as flash_otp_dump gives it.
otp_bytes() {
	flash_otp_dump "$1" "$dev" | sed -n 's/^0x[0-9a-f]*://p' | xxd -r -p
}

# otp_is FILE: whether the user OTP holds that, by nvmem where the kernel has it.
otp_is() {
	if linux_since 5.15; then
		cmp -s "$1" /sys/bus/nvmem/devices/user-otp*/nvmem
	else
		otp-cat "$dev" | cmp -s "$1" -
	fi
}

# otp_write OFFSET: standard input goes to the user OTP, with flash_otp_write where
# the MTD core has its hook, and otherwise through sysfs.
otp_write() {
	if has_hooks; then
		flash_otp_write -u "$dev" $(($1))
	else
		cat >/tmp/otp-file
		otp_write_file $(($1)) /tmp/otp-file
	fi
}

# otp_write_file OFFSET FILE
otp_write_file() {
	dd if="$2" of="$SPI_NAND_SYSFS/otp_buffer" &&
		spi_nand_set otp_write "$1 $(stat -c %s "$2")"
}

# Whether the kernel can give each operation its own clock.
spi_has_op_clocks() {
	grep -q spi_mem_adjust_op_freq /proc/kallsyms
}
