# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# Chips whose ID begins like ours are not called ours, and no advice costs them their driver.
# each: f59l2g81a
# more: gd9fu2g8f3a tc58bvg2s0h tc58nvg2s0f ours spi_sibling

SLOW='spi-max-frequency = <30000000>;'
BCH='nand-ecc-mode = "soft"; nand-ecc-algo = "bch"; nand-ecc-strength = <8>; nand-ecc-step-size = <512>;'

assert_not_ours() {
	flash_check 1
	assert_said "^/.*: not one of the supported parts$"
	assert_said "note +part +its ID begins like .*$1"
	assert_said "^  PROBLEM"
	assert_problem "chips +none of the supported" "if one is fitted"
	assert_eq advice "$(advised_lines)" ""
}

# twin PART REASON COMMAND...
twin() {
	modprobe flashsim-nand
	echo "flash $1" >"$SIM/new"
	part=$1 reason=$2
	shift 2
	for command; do
		sim "$command"
	done

	use_kernel stock
	plug_chip "$part" unnamed "${first_ecc:-} $(partitions 0x100000)" 'sim,fixed-timings; sim,skip-bbt-scan;'
	case $(linux_since 5.11 || echo old),$reason in
	old,*needs*)
		# That kernel does not log which ECC a chip needs.
		run_flash_check >"$OUTPUT" || :
		assert_said "^/.*(unconfirmed)"
		;;
	*) assert_not_ours "$reason" ;;
	esac

	step "an ECC of which the kernel says nothing, and our module"
	nand_kernel patched
	plug_chip "$part" unnamed "$BCH $(partitions 0x100000)" 'sim,fixed-timings; sim,skip-bbt-scan;'
	assert_not_ours ""
	# The twins' parameter page and ID bytes are not the model's business.
	forget_violations
}

f59l2g81a() { twin f59l2g81la "needs an ECC of 4 bits" 'id c8da909544'; }
gd9fu2g8f3a() { twin f59l2g81la "it is a " 'spare 128' 'onfi 1'; }
tc58bvg2s0h() { twin f59l4g81ca "128 OOB bytes and needs" 'id 98dc9026f6' 'id-tail 160800'; }

# The kernel has no layout for Hamming in so large an OOB.
tc58nvg2s0f() {
	first_ecc=$BCH
	twin f59l4g81ca TC58NVG2S0F 'spare 224' 'id-tail 150108'
}

ours() {
	start_chip f59l2g81la
	nand_kernel stock
	nand_probe unnamed '' '' 8
	flash_check 1
	assert_said "^/.*: esmt,f59l2g81la .unconfirmed.$"
	assert_said "note +part +the kernel logs two bytes"
	clear_log
	flash_check 1
	assert_said "note +part +cannot tell"

	nand_kernel patched
	nand_probe unnamed '' '' 8
	clear_log
	flash_check 0
	assert_said "^/.*: esmt,f59l2g81la$"
}

spi_sibling() {
	new_chip f50d4g41xb
	spi_nand_as_other_maker
	use_kernel stock
	spi_nand_probe unnamed "$SLOW"
	pattern 1 "$page" >data
	write_file data 0
	flash_check 1
	assert_said "^/.*: esmt,f50d4g41xb .unconfirmed.$"

	follow_advice
	for kernel in stock patched; do
		step "the advice, on the $kernel kernel"
		unplug
		use_kernel $kernel
		load_driver f50d4g41xb
		spi_nand_probe unnamed "$SLOW"
		assert_holds data 0
	done
	flash_check 1
	assert_problem "driver .* ID is not this part's" "correct or remove"

	PLUG_CHANGES=
	spi_nand_probe unnamed "$SLOW"
	assert_not_ours "declined"
}

"$1"
