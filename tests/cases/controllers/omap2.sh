# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: f59l4g81ca,bch8
# more: hy27us08121m,sw
# arm64: f59l4g81ca,bch8 hy27us08121m,sw
# bench: f59l2g81la,ham1,bench f59l4g81ca,bch8,bench
# soak: @nand,ham1 @nand,sw @f59l,bch8 f59l4g81ca,bch8,pio
# soak: f59l2g81la,ham1,panic,0x15 f59l4g81ca,bch8,panic,0x31
# soak: f59l4g81ca,bch8,advice hy27us16121m,ham1,advice
# append: printk.devkmsg=on

controller=omap2 name_on=own

# The benchmark's floors are for the driver's default, which is without DMA.
controller_nodes() {
	cat <<-EOF
		nand@0 {
			$(chip_compatible ti,omap2-nand)
			reg = <0 4>;
			nand-bus-width = <$width>;
			ti,nand-ecc-opt = "$ecc";
			$([ "${transfers:-}" = pio ] || [ "${transfers:-}" = bench ] ||
				echo 'ti,nand-xfer-type = "prefetch-dma";')
			ti,elm-id = <&elm>;
			$chip_properties
		};
		elm: elm { compatible = "ti,am3352-elm"; };
	EOF
}

case $1,$2 in
hy27??16*,sw) stock_fails='erase a bad block' ;; # The kernel's ECC bytes overwrite the markers.
esac

real_nand_case "$@"
