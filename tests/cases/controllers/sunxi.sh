# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: f59l2g81la,engine
# arm64: f59l2g81la,engine
# bench: f59l2g81la,engine,bench
# soak: @f59l,engine @f59l,soft hy27us08121m,soft hy27ss08121m,soft
# soak: hy27us08121m,engine
# soak: f59l2g81la,engine,panic,0x15 f59l2g81la,engine,panic,0x31
# soak: f59l2g81la,engine,panic,stock f59l2g81la,engine,pio
# soak: f59l4g81ca,engine,advice f59l2g81la,soft,advice
# append: printk.devkmsg=on
# The driver has no 16-bit bus, and its engine needs 32 spare bytes for a step.

controller=sunxi name_on=child panic_sleeps=1

# The driver gives up on a chip whose ID does not tell it the ECC, in any mode.
needed_ecc() {
	case $part,$ecc in
	hy27*,soft) echo 'nand-ecc-strength = <1>; nand-ecc-step-size = <512>;' ;;
	f59l4g81ca,engine) echo 'nand-ecc-strength = <8>; nand-ecc-step-size = <512>;' ;;
	esac
}

controller_nodes() {
	cat <<-EOF
		nand-controller@10000000 {
			compatible = "allwinner,sun4i-a10-nand";
			reg = <0x10000000 0x1000>;
			$(dma_option)
			#address-cells = <1>;
			#size-cells = <0>;
			nand@0 {
				$(chip_compatible)
				reg = <0>;
				allwinner,rb = <0>;
				$(soft_ecc)
				$(needed_ecc)
				$chip_properties
			};
		};
	EOF
}

case $1,$2 in
hy27*,soft) stock_fails='error 524' ;; # It asks for subpage reads, which small pages lack.
hy27*) stock_fails='failed to init nand chips' ;;
esac

real_nand_case "$@"
