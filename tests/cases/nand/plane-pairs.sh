# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# esmt,plane-pairs: every operation takes both planes, and a pair is bad if
# either half is.
# each: f59l2g81la
# more: f59l4g81ca

start_chip "$1" pairs
# The factory's 3 and 6 are in pairs 1 and 3; add the other page of each plane.
sim factory-bad 8 0
sim factory-bad 11 1
nand_probe named '' '' 12
assert_eq geometry "$page $oob $block" "$((2 * main)) $((2 * spare)) $((2 * main * pages))"
for n in 0:0 1:1 2:0 3:1 4:1 5:1 6:0; do
	assert_call "${n#*:}" isbad $((${n%:*} * block))
done

step operations
pattern 1 "$block" >data
nand_pass_self_tests
nand_operations >/dev/null
assert_call 0 erase 0 "$block"
write_file data 0
assert_eq "erase and write" "$(nand_operations)" \
	"two-plane-program=1 two-plane-cache-program=$((pages - 1)) two-plane-erase=1"
assert_holds data 0

step "zeros in all data and free spare bytes leave both markers alone"
head -c $((pages * (page + oob))) /dev/zero >zeros
quietly nandwrite -a -o -s $((2 * block)) "$dev" zeros
for n in 0 1 $((pages - 1)) $((2 * pages)) $((2 * pages + 1)) $((3 * pages - 1)); do
	for plane in 0 1; do
		nand_cells "$(nand_row $n $plane)" >cells
		assert_eq "marker of page $n, plane $plane" "$(hex_at cells "$main" 1)" ff
	done
done

step "a pair that is marked stays bad, even if one half takes no marker"
assert_call 0 markbad $((7 * block))
for n in $(seq 0 $((pages - 1))); do
	sim fail-program $((16 * pages + n))
done
call markbad $((8 * block))
nand_probe named '' '' 12
assert_call 1 isbad $((7 * block))
assert_call 1 isbad $((8 * block))
assert_eq "bad blocks" "$(attr bad_blocks)" 6

step "controllers that cannot do it"
for host in 'sim,no-planes;' 'sim,legacy;' 'sim,ecc-engine;' 'sim,reject = [81];'; do
	nand_operations >/dev/null
	nand_try named '' "$host"
	assert_no_mtd
	assert_log 'plane-pairs'
	assert_unwritten
	assert_driven no
done

step "never a default: without the property, both blocks of a marked pair are bad"
# shellcheck disable=SC2034
planes=1
nand_probe named '' '' 16
assert_eq "page" "$page" "$main"
assert_call 1 isbad $((14 * block))
assert_call 1 isbad $((15 * block))
