# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# An HY27's page takes one program, so blank pages are left out, also within a cache
# sequence. Where an engine adds ECC bytes to them, they are programmed.
# each: hy27us08121m
# more: hy27ss16121m

start_chip "$1"
pattern 1 "$main" >one
blank "$main" >gap
cat one one gap one gap gap >image

for host in '' 'sim,legacy;'; do
	step "controller: $host"
	nand_probe named '' "$host" 12
	nand_pass_self_tests
	assert_call 0 erase $((8 * block)) "$block"
	write_file image $((8 * block))
	assert_holds image $((8 * block))
	for n in 2 4 5; do
		write_file one $((8 * block + n * page))
		assert_holds one $((8 * block + n * page))
	done
	assert_clean

	step "the page before a blank one fails"
	assert_call 0 erase $((8 * block)) "$block"
	sim fail-program $((8 * pages + 1))
	write_file image $((8 * block)) "$EIO"
	assert_eq "length written" "$retlen" "$page"
	sim heal
done

step "an engine"
nand_probe named '' 'sim,ecc-engine;' 12
assert_call 0 erase $((8 * block)) "$block"
nand_operations >/dev/null
write_file gap $((8 * block))
assert_eq operations "$(nand_operations)" program=1
