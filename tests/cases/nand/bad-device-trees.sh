# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A wrong or absurd set-up gets one line that names the cause, no crash, and no
# write to the chip.
# each: f59l4g81ca
# more: hy27ss16121m
# more: f59l2g81la
# soak: hy27us08121m

# ecc ALGORITHM STRENGTH STEP
ecc() {
	echo "nand-ecc-algo = \"$1\"; nand-ecc-strength = <$2>; nand-ecc-step-size = <$3>;"
}

# refused PATTERN PROPERTIES. A table on the flash would be the probe's first write.
refused() {
	step "$2"
	nand_try named "$2 nand-on-flash-bbt;"
	assert_no_mtd
	assert_log "$1"
	assert_unwritten
	assert_driven no
}

# warned PATTERN PROPERTIES: the board's wish is granted.
warned() {
	step "$2"
	nand_probe named "$2" 'sim,skip-bbt-scan;'
	assert_log "$1"
	assert_unwritten
}

start_chip "$1"
sim noise 1

case $part in
hy27??16*) refused 'nand-bus-width' 'nand-bus-width = <8>;' ;;
*) refused 'nand-bus-width' 'nand-bus-width = <16>;' ;;
esac

refused 'nand-ecc' "$(ecc bch 64 512)"
refused 'nand-ecc' "$(ecc bch 0x7fffffff 512)"
refused 'nand-ecc' "$(ecc bch 8 500)"
refused 'nand-ecc' "$(ecc bch 8 65536)"
refused 'nand-ecc' "$(ecc bch 1 1)"
refused 'nand-ecc' "$(ecc rs 8 512)"
refused 'ECC' 'nand-ecc-mode = "on-die";'
warned 'too weak' 'nand-no-ecc-engine;'
warned 'ignoring esmt,plane-pair: there is no such property' 'esmt,plane-pair;'
warned 'ignoring esmt,plane_pairs: there is no such property' 'esmt,plane_pairs;'

case $part in
f59l2g81la)
	refused 'nand-ecc' "$(ecc bch 16 512)"
	refused 'nand-ecc' "$(ecc hamming 1 1024)"
	refused 'plane-pairs' 'esmt,plane-pairs; nand-ecc-mode = "hw";'
	;;
f59l4g81ca)
	warned 'too weak' "$(ecc bch 4 512)"
	warned 'too weak' "$(ecc bch 8 1024)"
	;;
hy27*)
	refused 'nand-ecc' "$(ecc bch 4 512)"
	refused 'plane-pairs' 'esmt,plane-pairs;'
	;;
esac

# The core passes over values that it cannot parse.
refused 'nand-ecc' "$(ecc bch 0xffffffff 512)"
refused 'nand-ecc' "$(ecc reed-solomon 1 512)"

step "and then a right one"
nand_probe named '' '' 10
nand_round_trip 1
