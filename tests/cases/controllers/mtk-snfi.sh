# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The ECC is on-die, or the engine of that SoC.
# each: f50d4g41xb,mt7986,named
# arm64: f50d4g41xb,mt7986
# soak: f50d4g41xb,on-die f50d4g41xb,mt7622 f50d4g41xb,mt7986
# soak: f50d4g41xb,mt7986,advice
# since: 6.12

controller=mtk-snfi lanes=4 clock=own soc=$2
case $2 in
on-die) soc=mt7622 prefetches=yes ;;
mt7622) marker_column=512 prefetches=yes ;; # It does not swap the factory's marker out of the data.
esac

controller_nodes() {
	cat <<-EOF
		spi_host: spi@10000000 {
			compatible = "mediatek,$soc-snand";
			reg = <0x10000000 0x1000>;
			nand-ecc-engine = <&bch>;
			sim,clock-hz = <${mhz}000000>;
			$(spi_flash_node)
		};
		bch: ecc@10001000 {
			compatible = "mediatek,$soc-ecc";
			reg = <0x10001000 0x1000>;
		};
	EOF
}

too_quick_for_four_lanes() {
	mhz=52
	for how in named unnamed; do
		step "$how, at the SoC's usual $mhz MHz"
		real_new_chip
		real_plug $how
		assert_log 'bound by.*reads x2 at 52000 kHz'
		assert_log 'set spi-max-frequency' 0
		use_mtd 0
		quietly nandtest -o $((9 * block)) -l "$block" "$dev"
		assert_clean
	done
	mhz=37
}

# Writes the second page of block 8 after another block was marked bad.
write_after_marking() {
	real_new_chip
	real_plug unnamed
	use_mtd 0
	pattern 1 "$page" >data
	write_file data $((8 * block))
	assert_call 0 markbad $((12 * block))
	write_file data $((8 * block + page))
	hex_at "$SIM/flash/cells" $(((8 * pages + 1) * 4352 + ${marker_column:-4096})) 1 >marker
}

stale_markers() {
	step "we leave no marker in a good block"
	write_after_marking
	assert_eq "the second page's marker" "$(cat marker)" ff

	step "the unmodified kernel does, from its OOB buffer"
	real_kernel stock
	write_after_marking
	assert_eq "the second page's marker" "$(cat marker)" 00

	step "by ID that block stays good, and keeps its data"
	real_kernel patched
	load_driver "$part"
	real_plug unnamed
	use_mtd 0
	assert_call 0 isbad $((8 * block))
	assert_holds data $((8 * block + page))
	assert_call 1 isbad $((12 * block))
}

real_spi_case "$@"
too_quick_for_four_lanes
[ "$ecc" = on-die ] || stale_markers
real_unplug
