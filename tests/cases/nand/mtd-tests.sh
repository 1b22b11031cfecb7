# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The kernel's own MTD test modules.
# each: f59l4g81ca hy27us16121m
# more: f59l2g81la,pairs
# more: f59l2g81la hy27us08121m hy27ss08121m hy27ss16121m
# soak: @f59l hy27us08121m f59l4g81ca,pairs

# run_test MODULE LAST-LINE [PARAMETER...]
run_test() {
	step "$1"
	module=$1 verdict=$2
	shift 2
	clear_log
	# nandbiterrs never stays loaded, so go by what they say.
	modprobe "$module" dev=0 "$@" 2>/dev/null || :
	[ "$(log_count "$module: $verdict")" -gt 0 ] || fail "$module did not say '$verdict'"
	assert_log "$module: error -?[0-9]+ occurred" 0
}

start_chip "$@"
# Three good blocks and a bad one; with pairs, two and one.
nand_probe named '' '' $((5 - planes))

run_test mtd_pagetest 'finished with 0 errors'
run_test mtd_readtest 'finished$'
run_test mtd_subpagetest 'finished with 0 errors'
run_test mtd_oobtest 'finished with 0 errors'
run_test mtd_stresstest 'finished, 20 operations done' count=20
assert_clean

run_test mtd_nandbiterrs 'finished successfully' mode=0
[ "$(log_count "Successfully corrected $strength bit errors")" -gt 0 ] ||
	fail "$strength bit errors were not corrected"
# It makes its errors by programming one page over and over.
nand_forget partial-programs
