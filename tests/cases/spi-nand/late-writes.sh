# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: qpic
# more: other glitch
# more-stock: qpic other
# since: 5.18 qpic
# A controller that sends each SET FEATURES with the value of the one before is found
# out with harmless values. The array works, and the locks are refused.

RANGE='esmt,locked-range = <0 0x10000000>;'
start_chip f50d4g41xb
pattern 1 16384 >data

if [ "$1" = glitch ]; then
	spi_nand_probe named "$RANGE"
	for position in $(seq 0 24); do
		step "a dip at transfer $position of the probe does not pass for such a controller"
		unbind_chip
		sim dip "$position" 1
		bind_chip
		sim dip -1 0
		assert_eq "protected blocks" "$(cat "$SPI_NAND_SYSFS/protected_blocks")" 0-1023
	done
	assert_log 'land late' 0
	return
fi

host='sim,late-features;' chip='spi-max-frequency = <30000000>;'
if [ "$1" = qpic ]; then
	SPI_NAND_HOST='"qcom,ipq9574-snand", "sim,spi"'
	host="$host sim,page-engine;" chip="$chip nand-ecc-engine = <&spi_host>;"
fi

for locks in "$RANGE esmt,lock-tight;" "$RANGE" 'esmt,lock-tight;' \
	"$SPI_NAND_CONTINUOUS esmt,drive-strength-percent = <25>;"; do
	for how in $SPI_NAND_BINDINGS; do
		step "$how: $locks"
		clear_log
		spi_nand_probe "$how" "$chip $locks" "$host"
		call erase 0 "$block"
		call write $((2 * page)) "$page"
		assert_one_way 0
		assert_eq "A0h, modes and LOT_EN" \
			"$(spi_nand_register a0) $((0x$(spi_nand_register b0) & 0xe3))" "00 0"
		assert_log 'cannot lock blocks' "$(echo "$locks" | grep -c lock || :)"

		assert_fails 'not supported' flash_lock "$dev" 0 2
		assert_fails 'not supported' spi_nand_set lock_freeze tight
		assert_fails 'not supported' flash_otp_info -u "$dev"
		quietly flash_unlock "$dev"

		assert_call 0 erase 0 "$block"
		write_file data 0
		sim bus-error 1 1 0
		assert_holds data 0
		assert_eq "bad blocks" "$(attr bad_blocks)" 2
		assert_clean
	done
done

if [ "$1" = other ]; then
	step "the on-die ECC is on when it should be"
	flip_bits 0 0 3
	assert_holds data 0
	assert_eq "flips counted" "$corrected" 3
fi
