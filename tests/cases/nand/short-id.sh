# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A controller that delivers four ID bytes cannot tell an F59L from its relatives. The
# chip keeps the generic format until the board vouches for it.
# each: f59l2g81la
# more: f59l4g81ca

start_chip "$1"
sim id "$([ "$main" = 2048 ] && echo c8da9095 || echo 98dc9026)00"
sim id-tail 00
nand_probe named '' 'sim,skip-bbt-scan;' 12
assert_driven no
assert_log 'delivers only four ID bytes.*add esmt,four-byte-id'
assert_log 'another part' 0
assert_fails 'only four ID bytes' sh /project/scripts/flash-check.sh
# Without the fifth byte, the generic code asks for a parameter page.
forget_violations

step "the property does nothing without the name"
nand_probe unnamed 'esmt,four-byte-id;' 'sim,skip-bbt-scan;' 12
assert_driven no
forget_violations

step "vouched for"
nand_probe named 'esmt,four-byte-id;' '' 12
assert_eq "bound by" "$(nand_state bound)" name
assert_eq timings "$(nand_state timings)" 'on, not tested yet'
assert_eq "spare bytes" "$oob" "$spare"
nand_round_trip 1
