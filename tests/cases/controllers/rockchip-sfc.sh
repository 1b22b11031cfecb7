# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: f50d4g41xb,on-die,named
# arm64: f50d4g41xb,on-die
# soak: f50d4g41xb,on-die f50d4g41xb,soft
# soak: f50d4g41xb,on-die,advice
# since: 6.12

controller=rockchip-sfc lanes=4
! linux_since 6.18 || clock=per-operation

controller_nodes() {
	cat <<-EOF
		spi@10000000 {
			compatible = "rockchip,sfc";
			reg = <0x10000000 0x1000>;
			$(spi_flash_node)
		};
	EOF
}

real_spi_case "$@"
