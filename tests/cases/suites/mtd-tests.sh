# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The mtd-tests of mtd-utils. Arguments: the set-up, and the operations of flash_stress.
# with: suites
# more: hy27us08121m,50
# soak: @families,500

run_test() {
	step "$*"
	quietly "$@" "$dev"
	tail -n 3 "$OUTPUT"
	# Some report a failure only in words.
	assert_said '[Ee]rror[: ]|[Ff]ailed' 0
}

if [ "$(family_of "$1")" = nor ]; then
	start_chip "$1"
	plug_small 1 2
	use_mtd 1
else
	start_chip "$1"
	plug_small 8
fi

run_test flash_torture -b 0 -c 2
run_test flash_stress -s 1 -c "$2"
run_test flash_speed -d -b 0 -c 2
run_test flash_readtest
[ "$family" != nor ] || return 0

run_test nandpagetest --seed=1
run_test nandsubpagetest --seed=1
assert_eq "ECC failures" "$(attr ecc_failures)" 0
assert_clean

step nandbiterrs
quietly nandbiterrs -i -s 1 "$dev"
assert_said "Read error after $(($(attr ecc_strength) + 1)) bit errors"
# It makes its errors by programming one page over and over.
sim clear partial-programs
