# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# Follows the advice of flash-check.sh on one of the kernel's own controller drivers,
# knowing nothing but what the script prints. real-nand.sh describes the controller.

# Runs the script, which may find problems but must not write, into the file "advice".
advice_ask() {
	_changes=$(chip_changes)
	PATH=/applets sh /project/scripts/flash-check.sh >advice 2>&1 || [ $? = 1 ]
	cat advice
	assert_eq "programs and erases" "$(chip_changes)" "$_changes"
	grep -Eqx "/.*: [a-z]+,$part( .unconfirmed.)?" advice || fail "the script did not see the part"
}

# Probes anew, with the advised lines merged into the advised node of the overlay.
advice_plug() {
	real_unplug
	clear_log
	modprobe ofpart
	controller_nodes | PLUG_CHANGES=$(advised_changes advice) plug
	plugged=yes
	modprobe "real-$controller"
	use_mtd 0
}

# advice_flash_image now|named: makes an image with the printed options, flashes
# it and reads its files. UBI must report the same values.
advice_flash_image() {
	_options=$(sed -nE "s/^    mtd0( $1)?: *mkfs.ubifs //p" advice)
	rm -rf files
	mkdir -p files/1
	pattern 1 40000 >files/1/data
	printf '%s\n' '[data]' mode=ubi image=data.ubifs vol_id=0 vol_name=data vol_flags=autoresize >ubi.ini
	# shellcheck disable=SC2086
	quietly mkfs.ubifs -r files -x none ${_options%;*} -o data.ubifs
	# shellcheck disable=SC2086
	quietly ubinize ${_options#*ubinize} -o data.ubi ubi.ini

	use_mtd 0
	quietly flash_erase "$dev" 0 0
	quietly ubiformat -y "$dev" -f data.ubi
	mount_fs ubifs
	check_files
	_io=$(cat /sys/class/ubi/ubi0/min_io_size) _leb=$(cat /sys/class/ubi/ubi0/eraseblock_size)
	_subpage=$(dmesg | sed -n 's/.*ubi0: .*sub-page size //p' | tail -n 1)
	assert_eq "UBI's values" "$_options" \
		"-m $_io -e $_leb -c $((size / block)); ubinize -m $_io -p $((block / 1024))KiB -s $_subpage"
	store_files 2 9000
	unmount_fs
}

advice_raw_data_reads() {
	use_mtd 1
	call read 0 "$page"
	[ "$ret" = 0 ] && cmp -s -n "$page" "$CALL_DATA" raw
}

# advice_check_prediction FREE-OOB-BYTES-BEFORE
advice_check_prediction() {
	_change=$(sed -n 's/.*Naming changes the format: //p' advice)
	step "naming changes the format: $_change"
	case $_change in
	yes)
		! advice_raw_data_reads || fail "the old data still reads"
		return
		;;
	"for UBI only")
		modprobe ubi
		assert_fails 'cannot attach' ubiattach -m 0 -d 0
		;;
	"for JFFS2 only")
		[ "$(attr oobavail)" != "$1" ] || fail "the free OOB bytes are the same"
		real_check_files
		;;
	no)
		[ "$part" != f50d4g41xb ] || assert_eq "free OOB bytes" "$(attr oobavail)" "$1"
		real_check_files
		;;
	*) fail "no definite prediction" ;;
	esac
	advice_raw_data_reads || fail "the old raw data does not read"
}

# A partition from mtdpart has no node, like one from mtdparts=.
advice_misplaced_name() {
	_node=$(advised_node advice)${takes_child:+/nand@0}
	real_misplaced_name
	quietly mtdpart add /dev/mtd0 added 0 "$block"
	flash_check 1
	assert_problem "node +the name is on /" "add it to $_node;"
	assert_said "^/"
	assert_said "^  mtd[01]: " 2
	quietly mtdpart del /dev/mtd0 1
	forget_violations
}

advice_cannot_wait() {
	step "a controller that cannot wait for the module"
	real_unplug
	rmmod "$(driver_of "$part")"
	echo /nowhere >/proc/sys/kernel/modprobe
	real_plug named
	flash_check 1
	assert_problem "driver .* cannot wait" "load $(driver_of "$part") before"
}

# Ends the case: what follows in a controller's file builds on its usual steps.
advice_case() {
	dmesg -n 1
	layout="$(((pages == 32 ? 160 : 72) * pages * main)) $((pages * main))"

	step "the unmodified kernel"
	real_kernel stock
	real_plug unnamed
	advice_ask
	advice_flash_image now
	_free=$(attr oobavail)
	use_mtd 1
	pattern 3 "$page" >raw
	write_file raw 0

	step "the advice, on the patched kernel"
	real_kernel patched
	forget_violations
	dmesg -c >/dev/null
	load_driver "$part"
	advice_plug
	advice_check_prediction "$_free"

	# The unmodified kernel has overwritten an HY27's markers on some controllers.
	step "the named chip works"
	nand_forget factory-bad
	real_new_chip
	advice_plug
	assert_eq "bad blocks" "$(attr bad_blocks)" 2
	advice_flash_image named
	advice_plug
	real_check_files
	flash_check 0
	assert_said "ok +driver .* names the part"
	assert_said "Naming changes" 0
	real_excuse

	[ -z "${name_on:-}" ] || advice_misplaced_name
	[ "${defers:-}" != no ] || advice_cannot_wait
	real_unplug
	assert_clean
	exit 0
}
