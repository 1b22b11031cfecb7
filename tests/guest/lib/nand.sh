# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The parallel NAND parts and their controller. tests/models/nand/control.c
# lists the chips' commands, and host.c beside it the controller's properties.

# nand_ship PART CHIP
nand_ship() {
	sim_on "$2" factory-bad 3 0
	sim_on "$2" factory-bad 6 1
}

nand_compatible() (
	part_row "$1"
	echo "$_maker,$1"
)

# nand_node PART named|unnamed PROPERTIES [SELECT...]: a chip's node. PROPERTIES
# may end in child nodes, and overrule the part's name and bus width.
nand_node() {
	_part=$1 _binding=$2 _properties=$3
	shift 3
	echo "nand@${1:-0} { reg = <${*:-0}>;"
	case $_binding:${_properties%%\{*} in
	*compatible*) ;;
	named:*) echo "compatible = \"$(nand_compatible "$_part")\";" ;;
	esac
	case $_part:$_properties in
	*nand-bus-width*) ;;
	hy27??16*) echo 'nand-bus-width = <16>;' ;;
	esac
	echo "$_properties };"
}

# nand_plug_nodes HOST-PROPERTIES: the controller, with the chip nodes on
# standard input. Its selects lead to the chips "flash" and "second".
nand_plug_nodes() {
	modprobe sim-nand-host
	{
		echo "nand-controller${PLUG_CHIP:+-$PLUG_CHIP} { compatible = \"sim,nand-controller\";"
		echo '#address-cells = <1>; #size-cells = <0>;'
		echo "sim,chip = \"${PLUG_CHIP:-flash}\", \"second\"; $1"
		cat
		echo '};'
	} | plug
}

# nand_plug PART named|unnamed CHIP-PROPERTIES HOST-PROPERTIES
nand_plug() {
	nand_node "$1" "$2" "$3" | nand_plug_nodes "$4"
}

is_hy27() {
	[ "$main" -eq 512 ]
}

nand_unplug() {
	[ ! -d /sys/bus/platform/devices/nand-controller ] || unplug
	clear_log
}

# nand_try named|unnamed [CHIP-PROPERTIES [HOST-PROPERTIES [BLOCKS]]]: probes the
# chip anew, with one partition, which by default is just large enough for UBIFS.
nand_try() {
	_pairs='' _blocks=72
	[ "$planes" -eq 1 ] || _pairs='esmt,plane-pairs;'
	! is_hy27 || _blocks=160
	nand_unplug
	plug_chip "$part" "$1" \
		"$_pairs ${2:-} $(partitions $((${4:-$_blocks} * pages * main * planes)))" "${3:-}"
}

# The same, for a probe that must succeed.
nand_probe() {
	nand_try "$@"
	use_mtd 0
}

# Waits for a probe that was put off until our module came.
nand_await() {
	for _ in $(seq 100); do
		[ ! -c /dev/mtd0 ] || break
		sleep 0.1
	done
	use_mtd 0
	assert_driven yes
}

# nand_kernel stock|patched: with the patched one comes our module.
nand_kernel() {
	nand_unplug
	use_kernel "$1"
	[ "$1" = stock ] || load_driver "$part"
}

# nand_reload PARAMETER...: loads our modules anew, the shared one with insmod.
nand_reload() {
	nand_unplug
	rmmod "$(driver_of "$part")" esmt_hynix_nand
	insmod "/lib/modules/$(uname -r)/esmt-hynix-nand.ko" "$@"
	load_driver "$part"
}

# nand_state KEY: its value in the chip's state file.
nand_state() {
	sed -n "s/^$1: //p" /sys/kernel/debug/esmt-hynix-nand/*
}

# nand_bad_blocks COUNT: those among the first so many.
nand_bad_blocks() {
	for _n in $(seq 0 $(($1 - 1))); do
		call isbad $((_n * block))
		[ "$ret" -eq 0 ] || echo "$_n"
	done | xargs
}

# assert_driven yes|no: whether our module has a chip.
assert_driven() {
	_driven=no
	[ "$(cat "/sys/module/$(driver_of "$part")/refcnt")" -eq 0 ] || _driven=yes
	assert_eq "our module drives the chip" $_driven "$1"
}

# What decides how the current device's data lies on the flash.
nand_format() {
	for _name in writesize erasesize subpagesize oobsize oobavail ecc_strength ecc_step_size; do
		read -r _value <"/sys/class/mtd/mtd$mtd/$_name"
		printf '%s=%s ' $_name "$_value"
	done
	echo
}

# nand_row PAGE [PLANE]: where a page of the MTD device lies in the chip.
nand_row() {
	_block=$(($1 / pages))
	echo $(((_block * planes + ${2:-0}) * pages + $1 % pages))
}

# nand_cells ROW [CHIP]: a page as it is in the chip, with its spare area.
nand_cells() {
	dd if="$SIM/${2:-flash}/cells" bs=$((main + spare)) skip="$1" count=1 2>/dev/null
}

# nand_forget NAME...: clears counters.
nand_forget() {
	for _name; do
		sim clear "$_name"
	done
}

# The kernel's own code leaves an HY27 in ONFI mode 0, which is too quick for it.
nand_forget_mode_0() {
	! is_hy27 || nand_forget tAR tREA tRP tWP
}

NAND_OPERATIONS='read cache-read two-plane-read two-plane-cache-read program cache-program
	two-plane-program two-plane-cache-program erase two-plane-erase'

# The array operations since the last call, as "name=count ...".
nand_operations() {
	awk -v names="$NAND_OPERATIONS" '
		{ count[$2] = $3 }
		END {
			for (i = 1; i <= split(names, name); i++)
				if (count[name[i]])
					line = line " " name[i] "=" count[name[i]]
			print substr(line, 2)
		}' "$SIM/flash/counters"
	# shellcheck disable=SC2086
	nand_forget $NAND_OPERATIONS
}

# assert_unwritten: nothing was programmed or erased since nand_operations.
assert_unwritten() {
	case $(nand_operations) in
	*program* | *erase*) fail "the chip was written to" ;;
	esac
}

# assert_done FILE OFFSET: the flash holds as much of the file as the last call claimed.
assert_done() {
	_done=$retlen
	[ "$_done" -gt 0 ] || return 0
	assert_call 0 read "$2" "$_done"
	cmp -n "$_done" "$CALL_DATA" "$1" || fail "the $_done bytes that were done differ"
}

# nand_round_trip SEED: erases blocks 8 and 9, and writes and reads across their border.
nand_round_trip() {
	pattern "$1" $((6 * page)) >/tmp/round-trip
	assert_call 0 erase $((8 * block)) $((2 * block))
	write_file /tmp/round-trip $((9 * block - 3 * page))
	assert_holds /tmp/round-trip $((9 * block - 3 * page))
}

# Gives each fast path the data that its self-test needs. Leaves blocks 8 and 9 erased.
nand_pass_self_tests() {
	pattern 9 $((5 * page)) >/tmp/self-tests
	assert_call 0 erase $((8 * block)) $((2 * block))
	write_file /tmp/self-tests $((8 * block))
	write_file /tmp/self-tests $((9 * block))
	assert_holds /tmp/self-tests $((8 * block))
	assert_call 0 erase $((8 * block)) $((2 * block))
}

# Each kind of wait loses the CPU for longer than its time-out. The file "data" is a page.
nand_survives_stalls() {
	sim stall 1 1000
	assert_call 0 erase $((8 * block)) "$block"
	write_file data $((8 * block))
	sim stall 1 1000
	write_file data $((8 * block + page))
	sim stall 1 1000
	assert_holds data $((8 * block))
	sim stall 1 1000
	quietly nanddump -n -s $((8 * block + page)) -l "$page" -f dump "$dev"
	assert_same data dump
	assert_eq stalls "$(counter stall)" 4
}

# nand_main_job FILESYSTEM PROBE-ARGUMENT...: files survive a new probe, and the
# factory's bad blocks stay the only ones.
nand_main_job() {
	_filesystem=$1
	shift
	nand_probe "$@"
	assert_eq "bad blocks" "$(attr bad_blocks)" 2
	nand_round_trip 1
	make_fs "$_filesystem"
	store_files 1 60000
	unmount_fs

	nand_probe "$@"
	mount_fs "$_filesystem"
	check_files
	unmount_fs
	assert_eq "bad blocks after writing" "$(attr bad_blocks)" 2
	assert_eq "ECC failures" "$(attr ecc_failures)" 0
	assert_eq "corrected bits" "$(attr corrected_bits)" 0
}

# prepare_panic MTD [PARAMETER...]: mtdoops on that device, a log that fills its record, and
# panic-check with those parameters.
prepare_panic() {
	_mtd=$1
	shift
	modprobe panic-check mtd_number="$_mtd" record_size=16384 "$@"
	modprobe mtdoops mtddev="$_mtd" record_size=16384
	assert_log 'mtdoops: Attached'
	echo 1 >/proc/sys/kernel/printk
	for _n in $(seq 400); do
		echo "<7>line $_n of a log that fills the record" >/dev/kmsg
	done
	echo N >/sys/module/printk/parameters/time
}
