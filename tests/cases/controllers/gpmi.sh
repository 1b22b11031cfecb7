# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# each: f59l4g81ca,engine
# arm64: f59l4g81ca,engine
# bench: f59l2g81la,engine,bench
# soak: @f59l,engine @f59l,minimum f59l2g81la,soft
# soak: f59l2g81la,engine,panic,0x15 f59l2g81la,engine,panic,0x31
# soak: f59l2g81la,engine,panic,stock
# more: f59l4g81ca,engine,advice
# append: printk.devkmsg=on
#
# No HY27: the driver has no 16-bit bus, looks for markers in the wrong byte of a
# small page, and gives that page too few bytes for its parity.

controller=gpmi name_on=own panic_sleeps=1
! linux_since 7.3 || takes_child=yes

controller_nodes() {
	cat <<-EOF
		nand-controller@10000000 {
			$(chip_compatible fsl,imx6q-gpmi-nand)
			reg = <0x10000000 0x2000>, <0x20000000 0x2000>;
			reg-names = "gpmi-nand", "bch";
			$(soft_ecc)
			$([ "$ecc" != minimum ] || echo "fsl,use-minimum-ecc;")
			$chip_properties
		};
	EOF
}

# The marker's byte lies within a chunk of data, and the driver swaps it out.
marker_flips() {
	step "a flip in the last page's marker"
	real_new_chip
	real_plug named
	use_mtd 0
	write_file data $((8 * block))
	sim flip $((9 * pages - 1)) "$main" 0
	real_plug named
	use_mtd 0
	assert_eq "bad blocks with the flip among data" "$(attr bad_blocks)" 2
	call read $((8 * block)) "$block"
	assert_eq "corrected bits" "$corrected" 1
	head -c "$block" "$CALL_DATA" | assert_same - data

	sim flip $((10 * pages - 1)) "$main" 0
	real_plug named
	use_mtd 0
	assert_eq "bad blocks with the flip in a blank block" "$(attr bad_blocks)" 3
	real_unplug
}

real_nand_case "$@"
# The other part has markers there under any kernel, and one flip counts.
[ "$part" != f59l4g81ca ] || marker_flips
