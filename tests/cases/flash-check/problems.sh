# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Each way of setting a board up wrongly gets its own finding and remedy.
# each: absent nor
# more: f59l
# more: hy27 spi_nand

absent() {
	flash_check 1
	assert_problem "chips +none of the supported parts" "name the chip"

	step "another maker's chip"
	modprobe nandsim id_bytes=0xec,0x76
	flash_check 1
	assert_said "not one of the supported parts"
	rmmod nandsim

	step "no device-tree node"
	modprobe f59l
	modprobe nandsim id_bytes=0xc8,0xda,0x90,0x95,0x46
	flash_check 0
	assert_said "ok +driver +f59l, by the chip's ID"
}

f59l() {
	start_chip f59l4g81ca

	step "the generic format"
	nand_probe unnamed
	flash_check 1
	assert_problem "geometry +page 4096\+128" 'compatible = "esmt,f59l4g81ca"'
	assert_problem "ECC +1 bit/256 B" 'compatible = "esmt,f59l4g81ca"'
	pattern 1 4096 >data
	write_file data 0

	step "data in another format"
	nand_probe named
	assert_call "$EBADMSG" read 0 4096
	flash_check 1
	assert_problem "reads .* [1-9][0-9]* failures" migrating.md

	step "weak ECC asked for"
	nand_probe named 'nand-ecc-algo = "bch"; nand-ecc-strength = <4>; nand-ecc-step-size = <512>;'
	flash_check 1
	assert_problem "ECC +4 bit/512 B" "remove the nand-ecc"

	step "too many bad blocks"
	for bad in $(seq 10 48); do
		sim factory-bad "$bad" 0
	done
	nand_probe named
	flash_check 1
	assert_problem "bad blocks +41" markers

	step "two names, of which the second is fitted"
	nand_probe named 'compatible = "esmt,f59l2g81la", "esmt,f59l4g81ca";'
	for _ in "with the probe in the log" without; do
		flash_check 1
		assert_said "ok +geometry +page 4096\+256"
		clear_log
	done

	step "the wrong name"
	nand_probe named 'compatible = "esmt,f59l2g81la";'
	clear_log
	flash_check 1
	assert_problem "driver .* ID is not this part's" "correct or remove the compatible"
}

hy27() {
	start_chip hy27us16121m

	step "the generic format"
	nand_probe unnamed
	flash_check 1
	assert_problem "geometry +sub-page writes" 'compatible = "hynix,hy27us16121m"'
	assert_problem "ECC +its bytes overwrite" 'compatible = "hynix,hy27us16121m"'

	step "a probe that was refused"
	nand_try named 'nand-bus-width = <8>;'
	flash_check 1
	assert_said "\| .*set nand-bus-width = <16>"
	assert_problem "driver +no MTD device: the probe failed" "kernel's line"

	step "a log that has lost the probe"
	nand_probe named
	clear_log
	flash_check 0
	assert_said "ok +driver +hy27, because"
	without_state flash_check 0
	assert_said "note +driver +not known"

	step "debugfs is not mounted"
	umount /sys/kernel/debug
	flash_check 0
	assert_said "ok +driver +hy27, because"
	assert_eq "mounts left" "$(grep -c debugfs /proc/mounts)" 0
	mount -t debugfs debugfs /sys/kernel/debug

	step "the module is not loaded"
	nand_unplug
	rmmod hy27
	echo /nowhere >/proc/sys/kernel/modprobe
	nand_try named
	flash_check 1
	assert_problem "driver +no MTD device: hy27 is not loaded" "modprobe hy27"
	nand_probe unnamed
	flash_check 1
	assert_problem "driver +the kernel's generic code" "load hy27 before"

	step "the kernel is not patched"
	nand_kernel stock
	nand_probe named
	flash_check 1
	assert_problem "driver .* not patched" installing.md
	nand_forget_mode_0
}

spi_nand() {
	start_chip f50d4g41xb
	spi_nand_probe named
	quietly flash_lock "$dev" 0 2
	flash_check 0
	assert_said "note +lock +locked blocks in mtd0"
	flash_check 2 --erase "$dev"
	assert_said "is locked"

	step "the kernel is not patched"
	unplug
	clear_log
	use_kernel stock
	spi_nand_probe named 'spi-max-frequency = <30000000>;'
	flash_check 1
	assert_problem "driver .* not patched" 'remove "spi-nand"'
	spi_nand_probe unnamed 'spi-max-frequency = <30000000>;'
	flash_check 1
	assert_problem "driver +the kernel's generic code" 'compatible = "esmt,f50d4g41xb"'
}

nor() {
	start_chip f49l800ba
	plug_chip "$part" named
	use_mtd 0
	sim protect 0x4000 1
	flash_check 0
	assert_said "note +lock +protected sectors in mtd0"
	flash_check 2 --erase "$dev"
	assert_said "is locked"

	step "the other variant"
	unplug
	clear_log
	plug_chip f49l800ua named
	flash_check 1
	assert_said '\| .*use "esmt,f49l800ba"'
	assert_problem "driver +no MTD device: the probe failed" "kernel's line"
}

"$1"
