# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: f50d4g41xb,on-die,named
# soak: f50d4g41xb,on-die f50d4g41xb,soft
# soak: f50d4g41xb,on-die,advice
# since: 6.12

controller=bcm2835 lanes=1

controller_nodes() {
	cat <<-EOF
		spi@10000000 {
			compatible = "brcm,bcm2835-spi";
			reg = <0x10000000 0x1000>;
			sim,clock-hz = <250000000>;
			$(spi_flash_node)
		};
	EOF
}

real_spi_case "$@"
