# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: f50d4g41xb,on-die,named
# soak: f50d4g41xb,on-die f50d4g41xb,soft
# soak: f50d4g41xb,on-die,advice
# since: 6.12

controller=fsl-qspi lanes=4 prefetches=yes
! linux_since 7.2 || clock=per-operation

controller_nodes() {
	cat <<-EOF
		spi@10000000 {
			compatible = "fsl,imx6ul-qspi";
			reg = <0x10000000 0x1000>, <0x20000000 0x10000000>;
			reg-names = "QuadSPI", "QuadSPI-memory";
			$(spi_flash_node)
		};
	EOF
}

real_spi_case "$@"
