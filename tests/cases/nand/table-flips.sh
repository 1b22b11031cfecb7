# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# An on-flash BBT with a bitflip is not taken for one that another ECC wrote, and
# one that cannot be erased neither ends the probe nor hides a bad block.
# each: flip,none flip,worn foreign,worn
# more: flip,wp foreign,wp foreign,one-worn

modprobe flashsim-nand
echo "flash f59l4g81ca" >"$SIM/new"
part=f59l4g81ca planes=1 main=4096 spare=256 pages=64
load_driver $part

probe() {
	nand_try "$1" 'nand-on-flash-bbt;' '' 16
	use_mtd 0
}

if [ "$1" = flip ]; then
	bad=0
	probe named
	# Both entries of block 5.
	sim flip $((2047 * pages)) 1 2
	sim flip $((2046 * pages)) 1 3
else
	bad=2
	nand_ship $part flash
	probe unnamed
fi

case $2 in
wp) sim wp 1 ;;
worn) for n in 2044 2045 2046 2047; do sim fail-erase $n; done ;;
one-worn) sim fail-erase 2046 ;;
esac

for boot in 1 2; do
	step "probe $boot"
	nand_operations >/dev/null
	probe named
	assert_eq "bad blocks" "$(attr bad_blocks)" $bad
	if [ "$1" = flip ]; then
		assert_log 'another ECC' 0
		assert_unwritten
	fi
done

step "a block that is retired later stays so"
sim wp 0
sim heal
assert_call 0 markbad $((9 * block))
assert_call 0 read $((8 * block)) 100
probe named
assert_log 'another ECC' 0
assert_eq "bad blocks" "$(attr bad_blocks)" $((bad + 1))
