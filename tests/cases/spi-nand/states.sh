# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Whatever state the chip is found in, and the state that it is left in.
# more-stock:

# probe_after COMMAND...: what a boot loader sent last.
probe_after() {
	step "$how after $*"
	echo spi0.0 >"$SPI_NAND_DRIVER/unbind"
	for command; do
		sim send "$command"
	done
	echo spi0.0 >"$SPI_NAND_DRIVER/bind"
	assert_eq B0h "$(spi_nand_register b0)" 10
	assert_eq "bad blocks" "$(attr bad_blocks)" 2
	assert_holds data 0
	assert_call 0 erase "$block" "$block"
	write_file data "$block"
	assert_holds data "$block"
	assert_clean
}

# A boot ROM may read the cache with no PAGE READ, as it can after a power-up.
assert_boots() {
	assert_spi_nand_idle
	assert_eq "the cache" "$(spi_nand_register cache)" "$(hex_at data 0 16)"
}

start_chip f50d4g41xb
spi_nand_probe named
pattern 1 16384 >data
write_file data 0

for how in $SPI_NAND_BINDINGS; do
	spi_nand_probe "$how"
	for b0 in 00 11 01 02 40 51 c0 c2 df; do
		probe_after "1fb0$b0" 06
	done
	probe_after 1fb011 13000041
done

# The slowest erase lasts until the probe has begun.
sim slow 1
probe_after 06 d8000040
sim slow 0
assert_one_way 0

step "drive strength"
for pair in 75,14 50,18 25,1c 100,10; do
	spi_nand_probe named "$SPI_NAND_CONTINUOUS esmt,drive-strength-percent = <${pair%,*}>;"
	otp_bytes -f >/dev/null
	flash_otp_info -u "$dev" >/dev/null
	assert_holds data 0
	assert_eq B0h "$(spi_nand_register b0)" "${pair#*,}"
done

step "shutdown waits for a read, ends any mode, and keeps the chip so"
pattern 2 "$block" >data
assert_call 0 erase 0 "$block"
write_file data 0
while dd if="$dev" of=/dev/null bs=256k count=1 2>/dev/null; do :; done &
sleep 0.05
echo 1 >/sys/devices/platform/spi/shutdown
assert_boots
wait
assert_call "$ESHUTDOWN" erase 0 "$block"

spi_nand_probe named
sim send 1fb0c1
echo 1 >/sys/devices/platform/spi/shutdown
assert_boots
