# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The example overlay, and device trees that make no sense.
# more-stock:

# refused PROPERTIES MESSAGE
refused() {
	step "$1"
	clear_log
	sim send 1fb001
	spi_nand_probe named "$1"
	assert_spi_nand_idle
	assert_no_mtd
	assert_log "$2"
	assert_eq A0h "$(spi_nand_register a0)" 7c
}

start_chip f50d4g41xb
sleep 0.01

for value in '= <0>' '= <60>' '= <125>' '= "x"' ''; do
	refused "esmt,drive-strength-percent $value;" 'must be 25, 50, 75 or 100'
done
for value in '= <0>' '= <0 0x80000 0>' ''; do
	refused "esmt,locked-range $value;" 'must be an offset and a size'
done
for value in '0 4096' '0x1ff80000 0x100000' '0xfff80000 0x100000'; do
	refused "esmt,locked-range = <$value>;" 'not whole blocks of the chip'
done
refused 'esmt,locked-range = <0 0xc0000>;' 'nearest is to have blocks 0-1 or blocks 0-3 locked'
refused 'esmt,lock-wp;' 'WP# cannot freeze the lock while it is a data lane'
assert_eq "programs and erases" "$(counter program) $(counter erase)" "0 0"
unplug

step "the example overlay"
clear_log
dtc -q -@ -o host.dtbo <<EOF
/dts-v1/;
/plugin/;
&{/} {
	spi0: spi {
		compatible = "sim,spi";
		sim,chip = "flash";
		#address-cells = <1>;
		#size-cells = <0>;
	};
};
EOF
plug_blob host.dtbo
dtc -q -I dts -o example.dtbo /project/dts/f50d4g41xb.dtso
plug_blob example.dtbo
use_mtd "$(sed -n 's/^mtd\([0-9]\).*"boot"/\1/p' /proc/mtd)"
assert_spi_nand_lock "$dev" 0 8 locked
use_mtd $((1 - mtd))
assert_eq "the rest of the chip" "$(attr name) $size" "ubi $((2040 * block))"
quietly nandtest -l "$block" "$dev"
