# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The advice for set-ups that the cases in ../controllers/ do not have, and a part
# that is missing from the script's table.
# each: software_ecc
# more: spi_nand relative unknown_engine short_oob remapping device_name chip_select programmer

software_ecc() {
	start_chip f59l2g81la
	pattern 1 2048 >data

	step "a strength that only a named chip would get"
	nand_probe unnamed 'nand-ecc-algo = "bch"; nand-ecc-strength = <8>;' '' 12
	write_file data 0
	flash_check 0
	assert_said "changes the format: no"
	assert_said "the name alone would change it"
	nand_probe unnamed "$(advised_lines)" '' 12
	assert_log "bound by name"
	assert_holds data 0

	step "a property that has to go"
	nand_probe unnamed 'nand-ecc-maximize;' '' 12
	write_file data "$block"
	flash_check 0
	assert_eq lines "$(advised_lines | tail -n 4 | tr -d '\n')" \
		'nand-ecc-algo = "hamming";nand-ecc-strength = <1>;nand-ecc-step-size = <256>;/delete-property/ nand-ecc-maximize;'
	follow_advice
	nand_probe unnamed 'nand-ecc-maximize;' '' 12
	assert_log "bound by name"
	assert_eq "the property" "$(find /proc/device-tree/ -name nand-ecc-maximize)" ""
	assert_holds data "$block"
}

relative() {
	sed -i '/^	esmt,f59l2g81la	/d' /project/scripts/flash-check.sh
	start_chip f59l2g81la

	nand_probe unnamed '' '' 12
	flash_check 0
	assert_said '^      compatible = "esmt,f59l2g81la";'
	assert_said "changes the format: probably"

	nand_probe named '' '' 12
	flash_check 0
	assert_said "^/.*: esmt,f59l2g81la$"
	assert_said "ok +driver +f59l, because"
	assert_said "note +bad blocks +2; "

	step "known from the module's aliases alone"
	clear_log
	without_state flash_check 0
	assert_said "^/.*: esmt,f59l2g81la .unconfirmed.$"

	step "known from the log alone, as with a built-in driver"
	nand_probe named '' '' 12
	rm "/lib/modules/$(uname -r)/modules.alias"
	without_state flash_check 0
	assert_said "ok +driver +f59l, because"
}

spi_nand() {
	start_chip f50d4g41xb
	spi_nand_probe named
	spi_nand_probe unnamed
	flash_check 0
	assert_eq "patched" "$(advised_lines)" 'compatible = "esmt,f50d4g41xb", "spi-nand";'

	unplug
	clear_log
	use_kernel stock
	spi_nand_probe unnamed 'spi-max-frequency = <30000000>;'
	flash_check 1
	assert_eq "not patched" "$(advised_lines)" 'compatible = "esmt,f50d4g41xb", "spi-nand";'
	assert_said "takes effect once the kernel is patched"
	assert_said "changes the boot loader: yes"
	assert_said "changes the format: for JFFS2 only"
}

# The generic code ignores a strength without a step size, and a named chip would get it.
unknown_engine() {
	start_chip f59l2g81la
	properties='nand-ecc-algo = "bch"; nand-ecc-strength = <8>;'
	nand_kernel stock
	nand_probe unnamed "$properties" '' 12
	pattern 1 2048 >data
	write_file data 0
	flash_check 1
	assert_said "changes the format: unknown"

	follow_advice
	nand_kernel patched
	nand_probe unnamed "$properties" '' 12
	assert_log "bound by name"
	assert_holds data 0
}

short_oob() {
	start_chip f59l4g81ca
	properties='nand-ecc-mode = "soft"; nand-ecc-algo = "bch"; nand-ecc-strength = <8>;
		nand-ecc-step-size = <512>;'
	sim id-tail 160800
	nand_kernel stock
	nand_probe unnamed "$properties" 'sim,max-oob = <216>;' 12
	pattern 1 4096 >data
	write_file data 0
	flash_check 1
	assert_said "ok +geometry +page 4096\+216"
	assert_said "changes the format: no"

	follow_advice
	nand_kernel patched
	nand_probe unnamed "$properties" 'sim,max-oob = <216>;' 12
	assert_holds data 0
	flash_check 0
	assert_said "ok +driver .* names the part"
}

remapping() {
	properties='spi-max-frequency = <30000000>; mediatek,nmbm;'
	new_chip f50d4g41xb
	use_kernel stock
	spi_nand_probe unnamed "$properties"
	flash_check 1
	assert_said 'note +remapping +with mediatek,nmbm'

	step "the advice leaves the chip with the core, and so does the next"
	follow_advice
	load_driver f50d4g41xb
	spi_nand_probe unnamed "$properties"
	assert_eq driver "$(basename "$(readlink /sys/bus/spi/devices/spi0.0/driver)")" spi-nand
	flash_check 1
	assert_said 'remedy: .*remove "spi-nand"' 0

	step "the name alone"
	PLUG_CHANGES=
	spi_nand_probe alone "$properties"
	flash_check 1
	assert_problem "remapping +mediatek,nmbm" 'add "spi-nand"'
}

# A label stands in for the name that Rockchip's core gives the chip, and is then hidden.
device_name() {
	echo 'quiet mtdparts=spi-nand0:1m(boot),1m(rootfs)' >cmdline
	mount --bind cmdline /proc/cmdline
	new_chip f50d4g41xb
	use_kernel stock
	modprobe cmdlinepart "$(cut -d' ' -f2 cmdline)"
	plug_chip f50d4g41xb unnamed 'spi-max-frequency = <30000000>; label = "spi-nand0";'
	node=/sys/firmware/devicetree/base/spi/flash@0
	mkdir node
	(cd $node && cp compatible reg name /tmp/node)
	mount --bind node $node
	flash_check 1
	umount $node
	assert_said '^      label = "spi-nand0";'
	changes=$(advised_changes "$OUTPUT")

	step "the name without that label"
	unplug
	clear_log
	use_kernel patched
	modprobe cmdlinepart "$(cut -d' ' -f2 cmdline)"
	load_driver f50d4g41xb
	plug_chip f50d4g41xb named
	flash_check 1
	assert_problem 'mtdparts +"spi-nand0"' 'label = "spi-nand0"'

	step "the whole advice"
	unplug
	PLUG_CHANGES=$changes
	plug_chip f50d4g41xb unnamed
	use_partition rootfs
	flash_check 0
	assert_said "ok +driver .* names the part"
}

# An overlay's last node is added first.
chip_select() {
	start_chip f50d4g41xb
	PLUG_CHANGES='spi { spidev@0 { compatible = "rohm,dh2228fv"; reg = <0>; }; };'
	# With the controller's driver loaded, the kernel would refuse the overlay.
	# shellcheck disable=SC2317
	(modprobe() { :; } && spi_nand_probe named)
	modprobe -a ofpart flashsim-spi
	assert_no_mtd
	flash_check 1
	assert_problem "node .* /spi/spidev@0 has the same chip select" 'status = "disabled" in /spi/spidev@0'

	PLUG_CHANGES="$PLUG_CHANGES spi { spidev@0 { status = \"disabled\"; }; };"
	spi_nand_probe named
	flash_check 0
}

# It writes every page of the image, the blank ones too.
programmer() {
	start_chip f59l4g81ca
	nand_probe named '' 'sim,ecc-engine;'
	flash_check 0
	options=$(sed -n 's/^    mtd0: *mkfs.ubifs //p' "$OUTPUT")
	extra=$(sed -n 's/^    Add \(-F\) to mkfs.ubifs unless ubiformat writes.*/\1/p' "$OUTPUT")
	mkdir -p files/1
	pattern 1 40000 >files/1/data
	printf '%s\n' '[data]' mode=ubi image=data.ubifs vol_id=0 vol_name=data vol_flags=autoresize >ubi.ini
	# shellcheck disable=SC2086
	quietly mkfs.ubifs -r files -x none ${options%;*} $extra -o data.ubifs
	# shellcheck disable=SC2086
	quietly ubinize ${options#*ubinize} -o data.ubi ubi.ini
	quietly nandwrite "$dev" data.ubi
	mount_fs ubifs
	assert_log 'free space fixup complete'
	store_files 2 9000
	unmount_fs
	mount_fs ubifs
	check_files
	unmount_fs
}

"$1"
