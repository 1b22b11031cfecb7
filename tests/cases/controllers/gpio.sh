# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: hy27us08121m,soft
# bench: f59l2g81la,soft,bench
# soak: @nand,soft
# more: hy27us08121m,soft,advice
# soak: f59l4g81ca,soft,advice

controller=gpio name_on=own

controller_nodes() {
	cat <<-EOF
		nand@10000000 {
			$(chip_compatible gpio-control-nand)
			reg = <0x10000000 2>;
			bank-width = <$((width / 8))>;
			$chip_properties
		};
	EOF
}

case $1 in
hy27??16*) stock_fails=ubiattach ;; # Its ECC bytes overwrite the markers.
esac

real_nand_case "$@"
