# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: f59l2g81la,engine
# bench: f59l2g81la,engine,bench
# soak: f59l2g81la,engine f59l2g81la,soft f59l4g81ca,engine hy27us08121m,engine
# soak: f59l2g81la,engine,advice
# since: 6.12
# The driver cannot write more than 2112 bytes. On an HY27 it sends 30h and no pointer
# command, and waits in vain for an edge of R/B# after each page that it reads.

controller=pl35x name_on=child caches=no least_idle=65
! linux_since 6.18 || least_idle=55

controller_nodes() {
	cat <<-EOF
		nand-controller@10000000 {
			compatible = "arm,pl353-nand-r2p1";
			reg = <0x10000000 0x1000000>;
			#address-cells = <1>;
			#size-cells = <0>;
			nand@0 {
				$(chip_compatible)
				reg = <0>;
				$(soft_ecc)
				$chip_properties
			};
		};
	EOF
}

case $1,$2,$(uname -r) in
# There it refuses its own raw writes, and so the probe fails with any chip.
*,soft,6.18.*) stock_fails='error while writing BBT' refusal='error while writing bad block table' ;;
f59l4g*) stock_fails='Unsupported page size|there is no' refusal='cannot carry pages of 4096 bytes' ;;
hy27*) stock_fails=$NOT_RUN refusal='cannot carry pages of 512 bytes' ;;
esac

real_nand_case "$@"
