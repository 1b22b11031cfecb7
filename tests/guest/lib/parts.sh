# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# For cases that run on any part. A set-up is a part's name, or an F59L part's
# name with "-pairs" for plane pairs.

# use_setup SETUP: sets $part, $family, $fs, the $properties that the set-up
# needs, and the size of its erase block, $block.
use_setup() {
	part=${1%-pairs} family=$(family_of "$1") fs=ubifs properties=
	case $part in
	f59l2g*) block=131072 ;;
	hy27*) block=16384 ;;
	f49l*) block=65536 fs=jffs2 ;;
	*) block=262144 ;;
	esac
	[ "$1" = "$part" ] || properties='esmt,plane-pairs;' block=$((2 * block))
}

# plug_small [LABEL=]BLOCKS...: plugs the set-up with partitions of so many blocks. Its
# probe is quick: it looks for bad blocks only in these.
plug_small() {
	_sizes=
	for _blocks; do
		_count=${_blocks#*=}
		_sizes="$_sizes ${_blocks%"$_count"}$((_count * block))"
	done
	# shellcheck disable=SC2086
	plug_chip "$part" named "$properties $(partitions $_sizes)" 'sim,skip-bbt-scan;'
}

# bring_up_small SETUP BLOCKS...: a new chip, with its first partition selected.
bring_up_small() {
	use_setup "$1"
	shift
	new_chip "$part"
	load_driver "$part"
	plug_small "$@"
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
