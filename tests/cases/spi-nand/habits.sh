# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# shellcheck disable=SC2034
# each: splits kept-clock
# each: open-requests
# more: ti-am6x dropped-reads dual-loads
# more: first-clock page-engine known own-clock unknown-clock
# more-stock: splits ti-am6x first-clock kept-clock page-engine dropped-reads known open-requests
# more-stock: own-clock
# smoke: page-engine
# since: 5.18 page-engine dropped-reads known open-requests
# Habits of real controller drivers that cost data, blocks or the chip's ratings.

ENGINE='nand-ecc-engine = <&spi_host>;'
DUAL='spi-rx-bus-width = <2>; spi-tx-bus-width = <2>;'

# Writes the first block and reads it several times.
assert_stores() {
	assert_call 0 erase 0 "$block"
	write_file data 0
	for _ in 1 2 3 4; do
		assert_holds data 0
	done
}

start_chip f50d4g41xb
pattern 1 262144 >data

case $1 in
splits)
	for how in $SPI_NAND_BINDINGS; do
		step "$how: CS# rises in the third long read"
		spi_nand_probe "$how" '' 'sim,splits-after = <2>;'
		assert_stores
	done
	spi_nand_probe named "$SPI_NAND_CONTINUOUS esmt,no-continuous-read;" 'sim,splits-after = <2>;'
	assert_stores
	assert_eq "continuous reads" "$(counter continuous-read)" 0
	;;
ti-am6x)
	step "a controller that is known to split is not trusted when the board asks"
	SPI_NAND_HOST='"ti,am654-ospi", "cdns,qspi-nor", "sim,spi"'
	spi_nand_probe named "$SPI_NAND_CONTINUOUS" 'sim,splits-after = <2>;'
	assert_stores
	assert_eq "continuous reads" "$(counter continuous-read)" 0
	assert_log 'ignoring esmt,continuous-read'
	;;
first-clock)
	if linux_since 6.18; then
		step "spi-nxp-fspi sets a clock for each operation by now"
		SPI_NAND_HOST='"nxp,imx8mm-fspi", "sim,spi"'
		spi_nand_probe named
		assert_stores
		assert_log 'reads x4 at 37000 kHz'
		return
	fi
	for SPI_NAND_HOST in '"nxp,imx8mm-fspi", "sim,spi"' '"sim,nxp-fspi"'; do
		for how in $SPI_NAND_BINDINGS; do
			step "$how on $SPI_NAND_HOST, which claims a clock for each operation"
			clear_log
			spi_nand_probe "$how" "$SPI_NAND_CONTINUOUS" 'sim,first-clock;'
			assert_stores
			assert_clean
			case $how in
			named) assert_log 'reads x2 at 60000 kHz' ;;
			*) assert_log 'reads x1 at 83000 kHz' ;;
			esac
		done
	done
	spi_nand_probe named 'spi-max-frequency = <74000000>;' 'sim,first-clock;'
	assert_stores
	assert_log 'reads x2 at 74000 kHz'
	;;
kept-clock)
	fast='spi-max-frequency = <100000000>;'
	step "by name the clock is lowered before the first command"
	SPI_NAND_HOST='"fsl,imx6ul-qspi", "sim,spi"'
	spi_nand_probe named "$fast" 'sim,fixed-clock;'
	assert_log 'reads x2 at 74000 kHz'
	assert_log 'first clock' 0
	assert_clean
	has_hooks || return 0

	step "by ID that comes too late, if the controller keeps its first clock"
	SPI_NAND_HOST=
	spi_nand_probe unnamed "$fast" 'sim,fixed-clock;'
	assert_log 'may keep its first clock, 100000 kHz.*spi-max-frequency'
	unplug
	assert_violation clock
	! linux_since 7.2 || return 0

	step "spi-fsl-qspi is known to"
	clear_log
	SPI_NAND_HOST='"fsl,imx6ul-qspi", "sim,spi"'
	spi_nand_probe unnamed "$fast" 'sim,fixed-clock;'
	assert_log 'reads x1 at 100000 kHz'
	assert_log 'keeps its first clock, 100000 kHz.*spi-max-frequency'
	run_page f50d4g41xb 'Binding by ID'
	assert_log 'reads x1 at 100000 kHz' 2
	assert_violation clock
	;;
own-clock)
	for SPI_NAND_HOST in mediatek,mt7622-snand airoha,en7581-snand realtek,rtl9301-snand \
		qcom,ipq9574-snand other; do
		# One that is not known by name shows itself by reporting no limit.
		host='sim,own-clock = <52000000>;' reads=x2
		case $SPI_NAND_HOST in
		other) host="$host sim,no-limit;" ;;
		qcom*) reads=x1 ;;
		esac
		SPI_NAND_HOST="\"$SPI_NAND_HOST\", \"sim,spi\""
		for how in $SPI_NAND_BINDINGS; do
			step "$how on $SPI_NAND_HOST, which runs at 52 MHz whatever it is told"
			clear_log
			spi_nand_probe "$how" 'spi-max-frequency = <52000000>;' "$host"
			assert_stores
			assert_clean
			assert_log "reads $reads at 52000 kHz"
			assert_log 'set spi-max-frequency to' 0
			assert_log 'the controller does not set its clock'
		done
	done
	;;
unknown-clock)
	step "by ID, with no clock in the device tree or from the controller, no lane is lost"
	for kernel in stock patched; do
		[ $kernel = stock ] || unplug
		use_kernel $kernel
		[ $kernel = stock ] || load_driver f50d4g41xb
		spi_nand_probe unnamed '/* no spi-max-frequency */' \
			'sim,own-clock = <26000000>; sim,no-limit;'
		assert_stores
		[ $kernel = patched ] || stock_ns=$ns
	done
	assert_time "ns for a block" "$ns" 1 $((stock_ns * 101 / 100))
	assert_log 'reads x4 at an unknown clock'

	step "by name, only what is rated for any clock is used"
	spi_nand_probe named '/* no spi-max-frequency */' 'sim,own-clock = <80000000>; sim,no-limit;'
	assert_stores
	assert_log 'reads x1 at an unknown clock'
	;;
page-engine)
	for unprepared in 0 1 2 known; do
		step "reads that the engine did not prepare: $unprepared"
		[ $unprepared != known ] || SPI_NAND_HOST='"qcom,ipq9574-snand", "sim,spi"' unprepared=0
		for how in $SPI_NAND_BINDINGS; do
			clear_log
			spi_nand_probe "$how" "$ENGINE $DUAL" "sim,page-engine; sim,unprepared = <$unprepared>;"
			assert_log 'permanently locked' 0
			assert_spi_nand_lock "$dev" 0 1 unlocked
			assert_stores
			assert_eq "bad blocks" "$(attr bad_blocks)" 2
			assert_log 'no OTP, unique ID or permanent lock'
			assert_fails 'not supported' flash_otp_info -u "$dev"
			for file in unique_id permanent_lock permanent_lock_disabled; do
				assert_fails 'not supported' cat "$SPI_NAND_SYSFS/$file"
			done
		done
	done
	echo 1 >/sys/module/f50d4g41xb/parameters/allow_permanent_lock
	assert_fails 'not supported' spi_nand_set permanent_lock 0-3
	assert_fails 'not supported' spi_nand_set permanent_lock_disabled forever
	quietly flash_lock "$dev" 0 2
	assert_call "$EROFS" erase 0 "$block"
	assert_one_way 0
	;;
dropped-reads)
	step "the identity arrives, and the permanent lock's status does not"
	spi_nand_probe "$SPI_NAND_ANY" "$ENGINE" 'sim,page-engine; sim,stale-reads = <2>;'
	assert_log 'no OTP, unique ID or permanent lock'
	assert_fails 'not supported' cat "$SPI_NAND_SYSFS/permanent_lock"
	assert_stores
	;;
known)
	step "spi-qpic-snand refuses 3Bh"
	SPI_NAND_HOST='"qcom,ipq9574-snand", "sim,spi"'
	spi_nand_probe "$SPI_NAND_ANY" "$ENGINE spi-max-frequency = <50000000>;" 'sim,page-engine;'
	assert_log 'reads x1 at 50000 kHz'
	assert_stores

	step "spi-mxic's direct mapping has no clock of its own"
	SPI_NAND_HOST='"mxicy,mx25f0a-spi", "sim,spi"'
	spi_nand_probe "$SPI_NAND_ANY" '' 'sim,first-clock;'
	assert_stores
	assert_log 'reads x1 at 83000 kHz|by name.*reads x2 at 74000 kHz'

	step "spi-amlogic-spifc-a4 may give a sound ID once, and then leaves its engine in the way"
	clear_log
	SPI_NAND_HOST='"amlogic,a4-spifc", "sim,spi"'
	spi_nand_probe "$SPI_NAND_ANY" "$ENGINE" 'sim,page-engine; sim,stale-reads = <1000>;'
	assert_log 'no OTP, unique ID or permanent lock'
	assert_stores
	;;
open-requests)
	step "an engine that holds a lock for a request, as ecc-mxic does, is told of each end"
	spi_nand_probe "$SPI_NAND_ANY" "$ENGINE" 'sim,page-engine;'
	sim fail-program 64
	write_file data "$block" "$EIO"
	sim bus-error-on 0x13 2 0
	assert_call "$EIO" read 0 4096
	assert_stores
	;;
dual-loads)
	step "by ID, data goes out on no lane that the unmodified kernel leaves untried"
	spi_nand_probe unnamed "$DUAL"
	assert_stores
	assert_eq "loads on two lanes" "$(counter load-x2)" 0
	;;
*) unknown_argument ;;
esac
