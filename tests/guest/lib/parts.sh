# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# For cases that run on any part. A set-up is a part's name, or an F59L part's
# name with "-pairs" for plane pairs.

# use_part SETUP: sets $part, $family, the datasheet's $main, $spare, $pages, $blocks, $marker
# and $strength, and $planes, the pages of the chip that make one page of the MTD device.
use_part() {
	part_row "$1"
	part=${1%-pairs} family=$_family planes=1
	[ "$1" = "$part" ] || planes=2
	read -r main spare pages blocks marker strength <<-EOF
		$_figures
	EOF
}

# use_setup SETUP: also $fs, the $properties that the set-up needs, and its erase size, $block.
use_setup() {
	use_part "$1"
	fs=ubifs properties='' block=$((main * pages * planes))
	[ "$family" != nor ] || fs=jffs2
	[ "$planes" = 1 ] || properties='esmt,plane-pairs;'
}

# start_chip SETUP [pairs]: how a case begins: use_setup, a new chip and its module. Then it plugs
# the chip, with plug_chip or one of its short forms: plug_small, nand_probe, spi_nand_probe, nor_wire.
start_chip() {
	case ${2:-} in
	pairs) use_setup "$1-pairs" ;;
	*) use_setup "$1" ;;
	esac
	new_chip "$part"
	load_driver "$part"
}

# plug_blocks [LABEL=]BLOCKS...: plugs the set-up with partitions of so many blocks. Its
# probe is quick: it looks for bad blocks only in these.
plug_blocks() {
	_sizes=
	for _blocks; do
		_count=${_blocks#*=}
		_sizes="$_sizes ${_blocks%"$_count"}$((_count * block))"
	done
	# shellcheck disable=SC2086
	plug_chip "$part" named "$properties $(partitions $_sizes)" 'sim,skip-bbt-scan;'
}

# The same, for a probe that must succeed at once. Selects the first partition.
plug_small() {
	plug_blocks "$@"
	use_mtd 0
}

# lockable_bytes: the smallest range at the start of the chip that it can lock.
lockable_bytes() {
	if [ "$family" = spi_nand ]; then echo $((2 * block)); else echo 0; fi
}

# Fails a seeded case, and says how to repeat it. Guest time is counted in
# instructions, so the same arguments on the same kernel give the same run.
fail_with_replay() {
	_case=${run:?} _options="--linux $(uname -r | cut -d. -f1,2)"
	_case=${_case#cases/} _case=${_case%.sh}
	! on_debug_kernel || _case=debug/$_case
	[ "$(uname -m)" != aarch64 ] || _case="'arm64/*$_case'"
	fail "to replay: tests/run.py $_options --args ${args:?} $_case"
}
