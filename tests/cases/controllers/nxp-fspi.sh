# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: f50d4g41xb,on-die,named
# soak: f50d4g41xb,on-die f50d4g41xb,soft
# soak: f50d4g41xb,soft,advice
# since: 6.12

controller=nxp-fspi lanes=4
! linux_since 6.18 || clock=per-operation

# Whole pages fill its buffer exactly, and the spare area goes through the FIFO.
[ "$2" = soft ] || prefetches=yes

controller_nodes() {
	cat <<-EOF
		spi@10000000 {
			compatible = "nxp,imx8mm-fspi";
			reg = <0x10000000 0x1000>, <0x20000000 0x10000000>;
			reg-names = "fspi_base", "fspi_mmap";
			$(spi_flash_node)
		};
	EOF
}

real_spi_case "$@"
