# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The unique ID and the parameter page, sound and damaged.
# more-stock:

ID=5e01a213c425e63708492a5b4c6d6e7f

assert_identity() {
	assert_eq unique_id "$(cat "$SPI_NAND_SYSFS/unique_id")" $ID
	otp_bytes -f >got
	assert_same got sound
}

start_chip f50d4g41xb
spi_nand_probe named
run_page f50d4g41xb Identity
otp_bytes -f >sound
assert_eq size "$(stat -c %s sound)" 272
assert_eq "unique ID" "$(hex_at sound 0 16)" $ID
assert_eq signature "$(hex_at sound 16 4)" 4f4e4649
assert_eq model "$(tail -c +61 sound | head -c 16)" MT29F4G01ABBFD3W
assert_eq regions "$(flash_otp_info -f "$dev" | grep -c '\[locked\]')" 2

step "a board's driver reads the ID as an nvmem cell"
unplug
cell='#address-cells = <1>; #size-cells = <1>; unique-id@0 { reg = <0 16>; phandle = <9>; };'
if linux_since 5.15; then
	plug_chip f50d4g41xb named "otp { compatible = \"factory-otp\"; $(nvmem_layout "$cell") };"
	plug_nvmem_reader reader unique-id@0
	assert_log "serial number $ID"
	unplug
else
	plug_chip f50d4g41xb named
fi

step "the last sound copy serves"
for copy in $(seq 0 14); do
	sim otp-flip 0 $((copy * 33)) 1
done
for copy in $(seq 0 6); do
	sim otp-flip 1 $((copy * 257)) 1
done
spi_nand_probe named
assert_identity

step "damaged parameter pages vote"
sim otp-flip 1 $((7 * 257)) 1
spi_nand_probe named
assert_identity

step "what is beyond repair is left out, and the array works"
sim otp-flip 1 256 1
spi_nand_probe named
assert_log 'every copy of the parameter page is damaged'
assert_eq "factory OTP" "$(otp_bytes -f | xxd -p)" $ID
sim otp-flip 0 $((15 * 32)) 1
spi_nand_probe named
assert_log 'every copy of the unique ID is damaged'
assert_fails 'Bad message' cat "$SPI_NAND_SYSFS/unique_id"
assert_fails 'not supported' flash_otp_info -f "$dev"
assert_call 0 erase 0 "$block"
assert_one_way 0
