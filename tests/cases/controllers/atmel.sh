# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: f59l2g81la,engine
# arm64: f59l2g81la,engine
# bench: f59l2g81la,engine,bench
# soak: @f59l,engine @nand,soft
# The PMECC cannot read small pages back: the driver stores their ECC bytes at the end of
# the spare area, and has the engine look for them at its start.
# soak: hy27us08121m,engine f59l2g81la,engine,panic,0x15 f59l2g81la,engine,panic,0x31
# soak: f59l2g81la,engine,panic,stock f59l2g81la,engine,pio
# soak: f59l4g81ca,engine,advice f59l2g81la,engine,advice
# more: f59l2g81la,engine,stalls
# append: printk.devkmsg=on

controller=atmel name_on=child panic_sleeps=1

controller_nodes() {
	cat <<-EOF
		smc: smc { compatible = "microchip,sam9x60-smc", "atmel,at91sam9260-smc"; };
		pmecc: ecc-engine@10000000 {
			compatible = "microchip,sam9x60-pmecc", "atmel,at91sam9g45-pmecc";
			reg = <0x10000000 0x600>, <0x10000600 0x100>;
		};
		ebi@20000000 {
			compatible = "microchip,sam9x60-ebi";
			#address-cells = <2>; #size-cells = <1>;
			ranges = <3 0 0x20000000 0x10000000>;
			atmel,smc = <&smc>;
			sim,clock-hz = <200000000>;
			nand-controller {
				compatible = "microchip,sam9x60-nand-controller";
				#address-cells = <2>; #size-cells = <1>;
				ranges;
				ecc-engine = <&pmecc>;
				$(dma_option)
				nand@3 {
					$(chip_compatible)
					reg = <3 0 0x800000>;
					nand-bus-width = <$width>;
					$(soft_ecc)
					$chip_properties
				};
			};
		};
	EOF
}

case $1,$2 in
hy27??16*,soft) stock_fails=ubiattach ;; # The kernel's ECC bytes overwrite the markers.
hy27*,engine) stock_fails="got '-74'" ;;
esac

if [ "${3:-}" = stalls ]; then
	step "without a ready pin, a reader loses the CPU; the accessors drop the time-out"
	start_chip "$1"
	ecc=$2 width=8 more_properties='sim,no-ready-pin;'
	real_plug unnamed
	use_mtd 0
	pattern 1 "$page" >data
	nand_survives_stalls

	step "no accessor returns data after a wait that has failed"
	sim stuck 1
	# The core may have the first page in its cache.
	assert_fails 'timed out' nanddump -n -s $((8 * block + page)) -l "$page" -f dump "$dev"
	assert_fails 'timed out' nanddump -o -s $((8 * block + page)) -l "$page" -f dump "$dev"
	sim stuck 0
	assert_holds data $((8 * block))
	real_unplug
	nand_forget busy
	return
fi

real_nand_case "$@"
