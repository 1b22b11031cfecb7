# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A later HY27 has the same ID and may lack cache program. It loses no data,
# and unless it is named, it is never sent that command.
# each: hy27us08121m,unnamed hy27ss16121m,named

start_chip "$1"
sim ignore-15h 1
nand_probe "$2" '' '' 12

step "pages that read as blank prove nothing"
blank $((3 * page)) >erased
write_file erased 0
{ cat erased && pattern 1 $((3 * page)); } >data
write_file data "$block"
assert_holds data "$block"

step "it is not tried again"
nand_round_trip 2
tried=$(counter ignored-15h)
nand_round_trip 3
assert_eq "cache programs tried" "$(counter ignored-15h)" "$tried"
assert_eq "cache programs in all" "$tried" "$([ "$2" = named ] && echo 1 || echo 0)"
