# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Some of the kernel's controller drivers accept a request and do less than it
# says. Bound by ID there, a chip stays within its ratings and loses no speed.
# each: hy27us08121m,gpmi-nand
# each: f59l2g81la,mtk-nand f59l2g81la,mode-3
# more: hy27us08121m,marvell-nfc f59l4g81ca,s3c24xx-nand hy27us08121m,omap2-nand
# soak: @hy27,mxc_nand hy27ss08121m,gpmi-nand hy27ss16121m,s3c24xx-nand

start_chip "$1"
case $2 in
mode-3)
	# Like the AC5's marvell_nand and stm32_fmc2_nand, which have no EDO.
	nand_probe unnamed '' 'sim,max-mode = <3>;' 12
	assert_log '30 ns cycle'
	return
	;;
mtk-nand)
	modprobe sim-nand-host like="$2"
	modprobe ofpart
	new_chip hy27us08121m second
	sim_on second id ec76
	{
		nand_node "$1" unnamed "$(partitions 0x200000)" 0
		nand_node hy27us08121m unnamed "$(partitions 0x200000)" 1
	} | nand_plug_nodes 'sim,skip-bbt-scan;'
	# Like the unmodified kernel, the hooks alone warn about another maker's second chip.
	has_fixes || ! linux_since 6.12 || assert_kernel_warned
	for n in 0 1; do
		use_mtd $n
		# This resets the chip, and sets its timings again.
		assert_call 0 markbad $((10 * block))
	done
	for n in 0 1; do
		use_mtd $n
		nand_round_trip $n
	done
	# All that mode 0 does to the model of the neighbour.
	sim_on second clear tAR
	return
	;;
esac

# Sets $ns to the time that a read takes.
measure() {
	modprobe sim-nand-host like="$1"
	nand_probe unnamed '' 'sim,skip-bbt-scan;' 12
	nand_round_trip "$2"
	assert_holds /tmp/round-trip $((9 * block - 3 * page))
}

nand_kernel stock
measure "$2" 1
theirs=$ns
nand_forget_mode_0

nand_kernel patched
measure "$2" 2
assert_driven yes
# Slower only where mode 0 is outside the chip's ratings.
case $1 in
hy27ss*) ;;
*) assert_time "nanoseconds of a read" "$ns" 1 $((theirs + theirs / 50)) ;;
esac

if [ "$2" = omap2-nand ]; then
	step "markers, without a ready pin"
	nand_probe unnamed '' 'sim,no-ready-pin;' 12
	assert_eq "bad blocks" "$(attr bad_blocks)" 2
fi
