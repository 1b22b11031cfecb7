# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A task that polls the status loses the CPU past its deadline. It looks once more.
# each: f59l2g81la
# more: hy27us08121m

start_chip "$1"
nand_probe unnamed '' 'sim,no-ready-pin;' 12
pattern 1 "$page" >data
nand_survives_stalls
nand_forget_mode_0
