# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The F50D4G41XB under one of the kernel's own SPI controller drivers. A case in
# tests/cases/controllers/ describes its controller, and then calls real_spi_case.
# The steps are those of real-nand.sh.
#
# $controller       its stand-in is tests/models/controllers/real-$controller.c
# $lanes            how many data lanes it has
# $clock            "per-operation", "own" if the chip's node does not set it, or else nothing
# $marker_column    where it looks for markers, if that is not where the factory puts them
# $prefetches       "yes" if it reads ahead past the end of a page
# controller_nodes  prints its device tree, with spi_flash_node at the end of its node

# The chip's node for $binding, $ecc and $mhz. Nothing else would load the generic driver.
spi_flash_node() {
	modprobe spinand
	case $binding in
	unnamed) _names='"spi-nand"' ;;
	named) _names="\"esmt,$part\", \"spi-nand\"" ;;
	alone) _names="\"esmt,$part\"" ;;
	esac
	cat <<-EOF
		sim,chip = "flash";
		#address-cells = <1>;
		#size-cells = <0>;
		flash@0 {
			compatible = $_names;
			reg = <0>;
			spi-max-frequency = <${mhz}000000>;
			spi-rx-bus-width = <$lanes>;
			spi-tx-bus-width = <$lanes>;
			$([ "$ecc" != soft ] || echo "$SPI_NAND_BCH")
			$(case $ecc in mt*) echo 'nand-ecc-engine = <&spi_host>;' ;; esac)
			$chip_properties
		};
	EOF
}

# The on-die ECC reports the top of a range.
real_spi_corrects_a_flip() {
	sim flip $((8 * pages + 2)) 100 3
	assert_holds data $((8 * block))
	assert_eq "corrected bits" "$corrected" "$([ "$ecc" = on-die ] && echo 3 || echo 1)"
}

# By ID it is too late to choose a clock that all operations share.
real_spi_full_clock_by_id() {
	step "by ID at $mhz MHz"
	real_plug unnamed
	if [ -n "${clock:-}" ]; then
		assert_log "bound by ID.*$best_reads"
	else
		assert_log "bound by ID.*reads x1 at 83000 kHz"
		assert_log 'set spi-max-frequency to <74000000>' $((lanes > 1))
	fi
	use_mtd 0
	quietly nandtest -o $((9 * block)) -l "$block" "$dev"
	real_excuse
}

real_spi_name_alone() {
	step "by the name alone, the controller first"
	real_unplug
	rmmod "$part"
	real_plug alone
	assert_no_mtd
	load_driver "$part"
	real_check_files

	step "by the name alone, the module first, on the unmodified kernel"
	real_kernel stock
	load_driver "$part"
	real_plug alone
	assert_log "bound by name.*$best_reads"
	real_check_files
	real_excuse
	real_kernel patched
	load_driver "$part"
}

# real_spi_case PART on-die|soft|ENGINE [named | advice]: with "named", only the steps by name.
real_spi_case() {
	use_part "$1"
	ecc=$2
	# Our check of the supply takes 0.6% of a page's read, and the unmodified kernel's
	# speed moves by as much with the phase of its polls.
	read_margin=2
	new_chip "$part"
	for _row in ${marker_column:+$((3 * pages)) $((6 * pages + 1))}; do
		sim poke "$_row" "$marker_column" 0
	done
	sim save
	[ "${3:-}" != advice ] || { mhz=37; advice_case; }
	dmesg -n 5

	# shellcheck disable=SC2317
	real_corrects_a_flip() { real_spi_corrects_a_flip; }

	# The unmodified kernel reads on all lanes, so it gets the clock that they are rated for.
	mhz=83 best_reads='reads x1 at 83000 kHz'
	[ "$lanes" = 1 ] || mhz=37 best_reads='reads x2 at 74000 kHz'
	[ -z "${clock:-}" ] || best_reads='reads x4 at 37000 kHz'
	if [ "${3:-}" != named ]; then
		real_stock
		real_by_id
		assert_eq "bad blocks" "$(cat bad-blocks)" 2
	fi

	[ "${clock:-}" = own ] || mhz=83
	real_by_name
	grep -q "$best_reads" probe-log || fail "the log does not say '$best_reads'"
	if [ "${3:-}" != named ]; then
		assert_no_slower
		real_spi_name_alone
		real_spi_full_clock_by_id
	fi
	real_unplug

	[ "$(counter prefetch-past-page)" = 0 ] && _prefetched=no || _prefetched=yes
	assert_eq "prefetch past the end of a page" "$_prefetched" "${prefetches:-no}"
}
