# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: lanes
# more: clocks
# more: limits plain
# more-stock: limits
# more-stock: lanes clocks plain
# smoke: plain
# Other boards' wiring and controllers: the quickest variants that keep the ratings.

# try CHIP-PROPERTIES HOST-PROPERTIES VARIANTS [VARIANTS-WITHOUT-OP-CLOCKS]
try() {
	step "$1 $2"
	wanted=$3
	spi_has_op_clocks || wanted=${4:-$3}
	clear_log
	sim clear continuous-read
	spi_nand_probe "${how:-named}" "$SPI_NAND_CONTINUOUS $1" "$2" 2
	assert_log "ECC 8/512, $wanted\$"

	assert_call 0 erase 0 "$size"
	write_file data $((block - 131072))
	assert_holds data $((block - 131072))
	tail -c +1001 data | head -c 150000 >piece
	assert_holds piece $((block - 131072 + 1000))
	flip_bits 70 0 7
	assert_holds data $((block - 131072)) "$EUCLEAN"
	assert_eq "unique ID" "$(cut -c1-8 "$SPI_NAND_SYSFS/unique_id")" 5e01a213

	case $wanted in
	*continuous*) assert_range "continuous reads" "$(counter continuous-read)" 2 99 ;;
	*) assert_eq "continuous reads" "$(counter continuous-read)" 0 ;;
	esac
	assert_clean
}

lanes() {
	echo "spi-rx-bus-width = <$1>; spi-tx-bus-width = <$2>;"
}

mhz() {
	echo "spi-max-frequency = <${1}000000>;"
}

start_chip f50d4g41xb
pattern 1 196608 >data
X1='reads x1 at 83000 kHz'
ONE="$X1, continuous x1 at 83000 kHz"
X2='reads x2 at 74000 kHz'
TWO="$X2, continuous x2 at 60000 kHz"
X4='reads x4 at 37000 kHz'
FOUR="$X4, continuous x4 at 30000 kHz"
AT60='reads x2 at 60000 kHz, continuous x2 at 60000 kHz'

case $1 in
lanes)
	try "$(lanes 1 1)" '' "loads x1, $ONE"
	try "$(lanes 2 2)" '' "loads x2, $TWO" "loads x2, $AT60"
	try "$(lanes 4 1)" '' "loads x1, $FOUR" "loads x1, $ONE"
	try "$(mhz 25)" '' 'loads x4, reads x4 at 25000 kHz, continuous x4 at 25000 kHz'
	;;
limits)
	try '' 'sim,max-transfer = <64>;' "loads x4, $X2"
	try '' 'sim,max-transfer = <4352>;' "loads x4, $X4" "loads x4, $X2"
	try '' 'sim,max-transfer = <65535>;' "loads x4, $FOUR" "loads x4, $AT60"
	try '' 'sim,mapped;' "loads x4, $FOUR" "loads x4, $AT60"
	try 'esmt,no-continuous-read;' '' "loads x4, $X4" "loads x4, $X2"

	step "a controller that splits long reads is found out before data is harmed"
	spi_nand_probe named "$SPI_NAND_CONTINUOUS" 'sim,splits;' 2
	head -c 131072 data >piece
	assert_holds piece $((block - 131072))
	assert_log 'the controller splits long reads'
	sim clear busy
	sim clear cache
	assert_holds piece $((block - 131072))
	;;
clocks)
	paged='esmt,no-continuous-read;'
	try '' 'sim,fixed-clock;' "loads x4, $AT60"
	try '' 'sim,lax;' "loads x4, $AT60"
	try "$paged" 'sim,fixed-clock;' "loads x4, $X2"
	try '' 'sim,fixed-clock; sim,max-transfer = <4352>;' "loads x4, $X2"
	try "$paged $(lanes 1 4)" 'sim,fixed-clock;' "loads x4, $X1"
	try "$paged $(mhz 40)" 'sim,fixed-clock;' 'loads x4, reads x4 at 37000 kHz'
	assert_log 'spi-max-frequency' 0
	try "$(mhz 60)" 'sim,fixed-clock;' "loads x4, $AT60"
	how=$SPI_NAND_ANY
	try "$(lanes 1 1)" 'sim,max-transfer = <64>;' "loads x1, $X1"
	has_hooks || return 0

	step "by ID the clock stays, and the log gives the best one"
	try '' 'sim,fixed-clock;' "loads x4, $ONE"
	assert_log 'set spi-max-frequency to <60000000>'
	try "$paged" 'sim,fixed-clock;' "loads x4, $X1"
	assert_log 'set spi-max-frequency to <74000000>'
	try "$(mhz 74)" 'sim,fixed-clock;' "loads x4, $X2"
	try "$paged $(mhz 74)" 'sim,fixed-clock;' "loads x4, $X2"
	assert_log 'spi-max-frequency' 0
	;;
plain)
	try "$(lanes 1 1)" 'sim,plain;' "loads x1, $ONE"
	try "$(lanes 1 1)" 'sim,plain; sim,max-transfer = <64>;' "loads x1, $X1"
	try "$(mhz 60)" 'sim,plain;' "loads x4, $AT60"

	step "UBIFS"
	spi_nand_probe named "$(lanes 1 1)" 'sim,plain;' 64
	make_fs ubifs
	store_files 1
	unmount_fs
	mount_fs ubifs
	check_files
	unmount_fs
	;;
*) unknown_argument ;;
esac
