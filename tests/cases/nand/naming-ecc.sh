# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# What a name does to the ECC of a chip that holds data. Where it changes, one
# line gives the properties that keep the old format, and those open the data.
# each: overruled
# more: differs
# more: same misspelt

ecc_now() {
	echo "$(attr ecc_strength)/$(attr ecc_step_size)"
}

# The properties that the latest probe's log asks for, as device-tree source.
advice() {
	dmesg | grep -o 'nand-ecc-[a-z-]* = [^ ,]*' | sed 's/$/;/' | tr '\n' ' '
}

# write_unnamed PROPERTIES [HOST-PROPERTIES]: under the unmodified kernel.
write_unnamed() {
	step "$part: $1 ${2:-}"
	nand_kernel stock
	nand_probe unnamed "$1" "sim,skip-bbt-scan; ${2:-}" 10
	unnamed_ecc=$(ecc_now)
	pattern 1 $((2 * page)) >data
	assert_call 0 erase 0 "$block"
	write_file data 0
	nand_kernel patched
	nand_forget_mode_0
}

# changes NAMED-ECC KEPT-PROPERTIES REPLACED-PROPERTIES [HOST-PROPERTIES]
changes() {
	write_unnamed "$2 $3" "${4:-}"
	nand_probe named "$2 $3" "sim,skip-bbt-scan; ${4:-}" 10
	assert_eq "ECC by name" "$(ecc_now)" "$1"
	assert_log 'differs from .* unnamed'
	case $3 in
	*maximize*) assert_log 'remove nand-ecc-maximize' ;;
	esac

	nand_probe named "$2 $(advice)" "sim,skip-bbt-scan; ${4:-}" 10
	assert_log 'differs from' 0
	assert_holds data 0
}

# stays PROPERTIES [HOST-PROPERTIES]
stays() {
	write_unnamed "$@"
	nand_probe named "$1" "sim,skip-bbt-scan; ${2:-}" 10
	assert_eq "ECC by name" "$(ecc_now)" "$unnamed_ecc"
	assert_log 'differs from|too weak' 0
	assert_holds data 0
}

differs() {
	start_chip f59l2g81la
	changes 8/512 'nand-ecc-mode = "soft_bch";' 'nand-ecc-strength = <8>;'
	changes 9/512 '' 'nand-ecc-algo = "bch"; nand-ecc-maximize;'
	changes 4/512 '' 'nand-ecc-strength = <4>; nand-ecc-step-size = <512>;'
	changes 4/512 '' 'nand-ecc-algo = "bch";' 'sim,forces-hamming;'
	stays ''
	stays 'nand-ecc-mode = "soft_bch";'
	stays 'nand-ecc-algo = "bch"; nand-ecc-strength = <8>; nand-ecc-step-size = <512>;'
	stays '' 'sim,adopts-ecc;'
	stays '' 'sim,ecc-engine;'
}

same() {
	start_chip hy27us08121m
	stays '' 'sim,adopts-ecc;'
	stays '' 'sim,adopts-ecc; sim,ecc-engine;'
	stays '' 'sim,ecc-engine;'

	step "BCH does not fit, so the controller's choice stands"
	stays 'nand-ecc-algo = "bch";' 'sim,forces-hamming;'
	assert_log 'nand-ecc-algo .*ignored'
}

overruled() {
	start_chip f59l4g81ca
	for properties in 'nand-ecc-algo = "bch";' 'nand-ecc-mode = "soft_bch";' \
		'nand-ecc-algo = "bch"; nand-ecc-strength = <8>;'; do
		step "$properties"
		nand_probe named "$properties" 'sim,forces-hamming;' 10
		assert_eq ECC "$(ecc_now)" 8/512
		assert_log 'too weak' 0
		assert_log "differs from .* controller's driver"
		nand_round_trip 1
	done
}

misspelt() {
	start_chip f59l2g81la
	for property in 'nand-ecc-mode = "soft-bch"' 'nand-ecc-mode = <1>' \
		'nand-ecc-placement = "spare"'; do
		stays "$property;"
		assert_log "${property%% *} .*ignored"
	done
	stays 'nand-ecc-mode = "SOFT"; nand-ecc-placement = "oob";'
	assert_log ignored 0
}

"$1"
