# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Two like chips as one device: calls that cross from the first to the second.
# each: f59l4g81ca f59l2g81la,pairs
# soak: hy27us16121m

start_chip "$@"
new_chip "$part" second
pairs=
[ "$planes" -eq 1 ] || pairs='esmt,plane-pairs;'
nand_node "$part" named "$pairs" 0 1 | nand_plug_nodes ''
use_mtd 0
half=$((blocks * pages * main))
assert_eq size "$size" $((2 * half))
assert_eq "bad blocks" "$(attr bad_blocks)" 4
assert_call 1 isbad $((half + 6 * block / planes))

pattern 1 $((6 * page)) >data
blank $((6 * page)) >erased
write_file data $((half - 3 * page))
assert_holds data $((half - 3 * page))
nand_cells 0 second | cmp -n "$main" - data 0 $((3 * page))
assert_call 0 erase $((half - 2 * block)) $((3 * block))
assert_holds erased $((half - 3 * page))

step "failures in the second"
sim_on second fail-program 1
write_file data $((half - 3 * page)) "$EIO"
assert_eq "length written" "$retlen" $((4 * page))
sim_on second fail-erase 1
assert_call "$EIO" erase $((half - block)) $((block + 2 * block / planes))
assert_eq "address of the failure" "$fail_addr" $((half + (2 - planes) * block))

step "WP# low on the second alone"
sim_on second heal
sim_on second wp 1
write_file data $((half - 3 * page)) "$EROFS"
assert_eq "length written" "$retlen" $((3 * page))
