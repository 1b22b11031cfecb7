# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The kernel's MTD test modules, on five blocks of which one is bad.
# each:
# more-stock:
# soak:

# run_test NAME PARAMETER...
run_test() {
	step "$*"
	clear_log
	name=mtd_$1
	shift
	modprobe "$name" dev=0 "$@" || fail "$name: $(dmesg | tail -n 5)"
	rmmod "$name"
	assert_log "$name: (error:|.*[1-9][0-9]* errors)" 0
}

start_chip f50d4g41xb
spi_nand_probe named '' '' 5
run_test pagetest
run_test oobtest
run_test subpagetest
run_test readtest
run_test stresstest count=100
assert_clean

# This one makes its flips by programming a page again and again, and
# declines to stay loaded.
step nandbiterrs
assert_fails 'Input/output error' modprobe mtd_nandbiterrs dev=0 mode=0
dmesg | grep -q 'After 9 biterrors per subpage, read reported error -74' ||
	fail "nandbiterrs: $(dmesg | tail -n 5)"
assert_violation partial-programs
