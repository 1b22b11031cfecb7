# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: hy27us08121m,engine
# bench: @f59l,engine,bench
# soak: @f59l,engine @f59l,soft hy27us08121m,engine hy27ss08121m,engine
# soak: hy27us08121m,soft hy27ss08121m,soft
# soak: f59l2g81la,engine,panic,0x15 f59l2g81la,engine,panic,0x31
# soak: f59l4g81ca,engine,advice hy27us08121m,engine,advice
# append: printk.devkmsg=on
# On a 16-bit bus the driver reads the ID in whole words, and finds no chip.

controller=fsmc name_on=own defers=no

controller_nodes() {
	cat <<-EOF
		nand-controller@10000000 {
			$(chip_compatible st,spear600-fsmc-nand)
			reg = <0x10000000 0x1000>, <0x20000000 0x10>, <0x20020000 0x10>, <0x20010000 0x10>;
			reg-names = "fsmc_regs", "nand_data", "nand_addr", "nand_cmd";
			bank-width = <$((width / 8))>;
			$(soft_ecc)
			$chip_properties
		};
	EOF
}

real_nand_case "$@"
