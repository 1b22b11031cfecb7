# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: tight
# more: recovery
# more: locking
# more: all-locked
# more-stock: locking tight recovery all-locked
# Wherever a dip in the supply falls, the driver does not take the lock of the
# power-up for the wanted one, and does not freeze it.

# sweep REGISTERS COMMAND...: a dip before each of its transfers in turn. Afterwards
# the chip has those values in A0h and B0h.
sweep() {
	registers=$1
	shift
	for unseen in 1 0; do
		position=0
		while :; do
			step "$*, dip $position $unseen"
			sim clear dip
			sim dip $position $unseen
			"$@"
			sim dip -1 0
			sleep 0.01
			quietly cat "$SPI_NAND_SYSFS/protected_blocks"
			assert_eq "A0h, B0h" "$(spi_nand_register a0) $(spi_nand_register b0)" "$registers"

			# No driver can help sending a command or two to a chip that has just restarted.
			for kind in busy write-enable address; do
				sim clear $kind
			done
			[ "$(counter dip)" = 1 ] || break
			position=$((position + 1))
		done
		[ $position -gt 3 ] || fail "the supply did not dip"
	done
}

relock() {
	quietly flash_unlock "$dev"
	quietly flash_lock "$dev" 0 2
}

raw_read() {
	quietly nanddump -n -s $((2 * block)) -l 4096 -f dump "$dev"
	cmp -n 4096 dump data || fail "wrong data"
}

read_after_error() {
	sim bus-error 0 1 0
	call read $((2 * block)) 4096
	[ "$ret" != 0 ] || cmp -n 4096 "$CALL_DATA" data || fail "wrong data"
}

WEAK='esmt,drive-strength-percent = <75>;'
RANGE='esmt,locked-range = <0 0x80000>;'
start_chip f50d4g41xb
spi_nand_probe named "$WEAK"
pattern 1 16384 >data
write_file data $((2 * block))
dmesg -n 1

case $1 in
locking)
	sweep "0c 14" relock
	;;
tight)
	spi_nand_probe named "$WEAK $RANGE esmt,lock-tight;"
	sweep "0c 34" raw_read
	;;
recovery)
	sweep "00 14" read_after_error
	spi_nand_probe named "$WEAK $RANGE esmt,lock-tight;"
	sweep "0c 34" read_after_error
	;;
all-locked)
	step "with every block locked, as after a power-up, a continuous read still notices"
	spi_nand_probe named "$SPI_NAND_CONTINUOUS esmt,locked-range = <0 0x20000000>;"
	assert_holds data $((2 * block))
	sim when read 1 dip 0 1
	assert_holds data $((2 * block))
	assert_eq dips "$(counter dip)" 1
	sim clear address
	return
	;;
*) unknown_argument ;;
esac
assert_call 0 erase $((2 * block)) "$block"
