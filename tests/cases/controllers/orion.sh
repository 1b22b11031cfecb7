# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: f59l2g81la,soft
# bench: f59l2g81la,soft,bench
# soak: @f59l,soft hy27us08121m,soft hy27ss08121m,soft
# soak: f59l2g81la,soft,advice
# since: 6.12

controller=orion name_on=own defers=no caches=no

controller_nodes() {
	cat <<-EOF
		nand@10000000 {
			$(chip_compatible marvell,orion-nand)
			reg = <0x10000000 0x400>;
			chip-delay = <25>;
			$chip_properties
		};
	EOF
}

real_nand_case "$@"
