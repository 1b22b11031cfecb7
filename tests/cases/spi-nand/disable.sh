# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each:
# more-stock:
# append: f50d4g41xb.disable=short-read
# disable= turns each fast path off and keeps the data, and the file in debugfs says
# which of them are on, or why not.

PATHS='continuous-read page-register short-read wide-transfers'

# Prints the fast paths that the chip sees in use.
paths_in_use() {
	for kind in continuous-read read-x2 read-x4 load-x2 load-x4; do
		sim clear $kind
	done
	assert_call 0 erase "$block" "$block"
	write_file data "$block"
	assert_holds data 0
	[ "$(counter continuous-read)" = 0 ] || echo continuous-read

	sim clear page-read
	assert_call 0 read 0 100
	assert_call 0 read 100 100
	[ "$(counter page-read)" = 2 ] || echo page-register

	assert_call 0 read 0 4096
	whole_ns=$ns
	assert_call 0 read 0 100
	[ $((whole_ns - ns)) -lt 100000 ] || echo short-read

	[ $(($(counter read-x2) + $(counter read-x4) + $(counter load-x2) + $(counter load-x4))) = 0 ] ||
		echo wide-transfers
}

# assert_off PATH...: these and no others.
assert_off() {
	paths_in_use >in-use
	for path in $PATHS; do
		case " $* " in
		*" $path "*) state='off, by disable=' uses=0 ;;
		*) state=on uses=1 ;;
		esac
		assert_spi_nand_state "$path" "$state"
		assert_eq "use of $path" "$(grep -cx "$path" in-use || :)" $uses
	done
}

# with [PARAMETER]: insmod, since modprobe would add the kernel's command line.
with() {
	step "$*"
	unplug
	rmmod f50d4g41xb
	clear_log
	insmod "/lib/modules/$(uname -r)/f50d4g41xb.ko" "$@"
	spi_nand_probe named "$SPI_NAND_CONTINUOUS"
}

step "on the kernel's command line"
start_chip f50d4g41xb
spi_nand_probe named "$SPI_NAND_CONTINUOUS"
pattern 1 32768 >data
write_file data 0
assert_spi_nand_state part F50D4G41XB
assert_spi_nand_state bound name
assert_spi_nand_state continuous-read 'on, not tested yet'
assert_off short-read

for word in $PATHS; do
	with disable="$word"
	assert_off "$word"
done
with disable=all
assert_off "$PATHS"
with disable=page-register,nonsense,wide-transfers
assert_log "ignoring \"nonsense\"; it takes $(echo "$PATHS" | tr ' ' ,) or all"
assert_off page-register wide-transfers
with
assert_off

step "other reasons"
spi_nand_probe named "$SPI_NAND_CONTINUOUS" 'sim,splits;'
assert_holds data 0
sim clear busy
sim clear cache
assert_spi_nand_state continuous-read 'off, the controller splits long reads'
linux_since 5.11 || SPI_NAND_BCH=
spi_nand_probe "$SPI_NAND_ANY" "$SPI_NAND_BCH spi-rx-bus-width = <1>; spi-tx-bus-width = <1>;"
assert_spi_nand_state bound "$(has_hooks && echo ID || echo name)"
assert_spi_nand_state continuous-read 'off, the device tree does not ask for it'
! linux_since 5.11 || assert_spi_nand_state page-register 'off, it needs the on-die ECC'
assert_spi_nand_state wide-transfers 'off, the bus allows only one lane at this clock'
unplug
assert_eq "files in debugfs" "$(ls /sys/kernel/debug/f50d4g41xb)" ""
