# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: f59l2g81la,engine
# debug: f59l2g81la,engine
# bench: f59l2g81la,engine,bench
# soak: @nand,engine @nand,soft @f59l,4-bit hy27us08121m,4-bit
# soak: f59l2g81la,engine,panic,0x15 f59l2g81la,engine,panic,0x31
# soak: f59l2g81la,engine,panic,stock
# soak: f59l4g81ca,engine,advice hy27us16121m,engine,advice
# append: printk.devkmsg=on

controller=davinci name_on=own panic_sleeps=1
! linux_since 6.18 || least_idle=35 # Its wait sleeps for only 5 us at a time.

# From Linux 6.18 on the driver sets timings, and cannot express mode 0 at a quicker clock.
controller_nodes() {
	case $ecc in
	engine) _ecc='"hw"; ti,davinci-ecc-bits = <1>' ;;
	4-bit) _ecc='"hw"; ti,davinci-ecc-bits = <4>' ;;
	soft) _ecc='"soft"' ;;
	esac
	cat <<-EOF
		nand@10000000 {
			$(chip_compatible ti,davinci-nand)
			reg = <0x10000000 0x100>, <0x20000000 0x100>;
			sim,clock-hz = <25000000>;
			ti,davinci-chipselect = <0>;
			ti,davinci-nand-buswidth = <$width>;
			ti,davinci-ecc-mode = $_ecc;
			$chip_properties
		};
	EOF
}

case $1,$2 in
hy27??16*,*) stock_fails=ubiattach ;; # The kernel's ECC bytes overwrite the markers.
esac

real_nand_case "$@"
