# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# A parallel NAND chip under one of the kernel's own controller drivers. A case in
# tests/cases/controllers/ describes its controller, and then calls real_nand_case.
#
# $controller       its stand-in is tests/models/controllers/real-$controller.c
# $name_on          "own" or "child": the node that takes the chip's name
# $takes_child      "yes" if a child node, where there is one, takes the place of its own
# $defers           "no" if its probe cannot be put off
# $caches           "no" if it gets no cache commands
# $panic_sleeps     1 if it sleeps in a panic write, under any kernel
# $least_idle       the percentage of the CPU that an erase leaves, if its own polls allow less than 75
# $its_faults       kinds of violation that it commits under any kernel
# $stock_fails      if the unmodified kernel cannot do the job, a pattern of what it says
# $refusal          if we cannot drive the named chip, a pattern of the line that says so
# controller_nodes  prints its device tree for $part, $width and $ecc. The chip's node
#                   gets "compatible = ..." from chip_compatible, and $chip_properties.

# For $stock_fails, where the unmodified kernel would take hours to fail
NOT_RUN='not run'

# chip_compatible [STRING]: the property, with the node's own string if it has one.
chip_compatible() {
	_strings=${1:+\"$1\"}
	[ "$binding" != named ] || _strings="${_strings:+$_strings, }\"$(nand_compatible "$part")\""
	[ -z "$_strings" ] || echo "compatible = $_strings;"
}

# For $ecc = soft, the properties of the software ECC that the part needs.
soft_ecc() {
	[ "$ecc" = soft ] || return 0
	echo 'nand-use-soft-ecc-engine;'
	if [ "$strength" = 1 ]; then
		echo 'nand-ecc-algo = "hamming";'
	else
		echo 'nand-ecc-algo = "bch"; nand-ecc-strength = <8>; nand-ecc-step-size = <512>;'
	fi
}

real_unplug() {
	[ ! -d "/sys/module/real_$(echo "$controller" | tr - _)" ] || rmmod "real-$controller"
	[ "${plugged:-no}" = no ] || unplug
	plugged=no
}

# The property for a stand-in with a DMA channel, in the runs that go without.
dma_option() {
	[ "${transfers:-}" != pio ] || echo 'sim,no-dma;'
}

# real_plug named|unnamed: probes anew. Some drivers look for devices only once.
real_plug() {
	real_unplug
	clear_log
	binding=$1
	# shellcheck disable=SC2086
	chip_properties="${more_properties:-}
		$(partitions ${layout:-$(((pages == 32 ? 160 : 72) * pages * main))})"
	modprobe ofpart
	controller_nodes | plug
	plugged=yes
	modprobe "real-$controller" 2>/dev/null || :
}

real_kernel() {
	real_unplug
	use_kernel "$1"
}

violations() {
	awk '$1 == "violation" { print $2 }' "$SIM/flash/counters"
}

# real_result KERNEL WHAT VALUE: a line for tests/controllers.py.
real_result() {
	echo "RESULT: $controller,$part,$ecc $1 $2 $3"
}

# Writes the speed of a block's write and read, in KiB/s, to the file "speeds", and how
# many of its pages went by cache commands to the file "cached".
real_measure() {
	pattern 1 "$block" >data
	for _ in self-tests measured; do
		_before="$(counter cache-read) $(counter cache-program)"
		assert_call 0 erase $((8 * block)) "$block"
		write_file data $((8 * block))
		_writing=$ns
		assert_holds data $((8 * block))
	done
	echo $(($(counter cache-read) - ${_before% *})) \
		$(($(counter cache-program) - ${_before#* })) >cached
	# One timer tick moves a small block's time by up to 1%, either way.
	_bytes=$block _reading=$ns
	while [ "$_bytes" -lt 131072 ]; do
		assert_call 0 erase $((8 * block)) "$block"
		write_file data $((8 * block))
		_writing=$((_writing + ns))
		assert_call 0 read $((8 * block)) "$block"
		_bytes=$((_bytes + block)) _reading=$((_reading + ns))
	done
	echo $((_bytes * 976562 / _reading)) $((_bytes * 976562 / _writing)) >speeds
}

real_corrects_a_flip() {
	sim flip $((8 * pages + 2)) 100 3
	call read $((8 * block)) "$block"
	[ "$ret" = 0 ] || assert_eq "result of a read with a flip" "$ret" "$EUCLEAN"
	assert_eq "corrected bits" "$corrected" 1
	head -c "$block" "$CALL_DATA" | assert_same - data
}

# real_fails_at POSITION...: of a write of four pages.
real_fails_at() {
	head -c $((4 * page)) data >four
	for _position; do
		assert_call 0 erase $((8 * block)) "$block"
		sim fail-program $((8 * pages + _position))
		write_file four $((8 * block)) "$EIO"
		assert_eq "length written with page $_position worn" "$retlen" $((_position * page))
		sim heal
		assert_done four $((8 * block))
	done
}

# All that a board does with its flash. Leaves files on UBIFS.
real_job() {
	use_mtd 0
	attr bad_blocks >bad-blocks
	nand_format >format
	quietly flash_erase "$dev" 0 12
	quietly nandtest -o $((9 * block)) -l "$block" "$dev"
	grep -q 'pass 1 successfully' "$OUTPUT" || fail "nandtest: $(tail -n 3 "$OUTPUT")"
	nand_pass_self_tests
	real_measure
	real_corrects_a_flip
	assert_call 0 erase $((10 * block)) $((2 * block))
	real_fails_at 0 1 2 3
	make_fs ubifs
	store_files 1 40000
	unmount_fs
	assert_eq "ECC failures" "$(attr ecc_failures)" 0
}

real_check_files() {
	use_mtd 0
	mount_fs ubifs
	check_files
	unmount_fs
	assert_eq "ECC failures" "$(attr ecc_failures)" 0
}

# real_report KERNEL
real_report() {
	read -r _read _write <speeds
	real_result "$1" read "$_read"
	real_result "$1" write "$_write"
	real_result "$1" bad-blocks "$(cat bad-blocks)"
	real_result "$1" ecc "$(attr ecc_strength)/$(attr ecc_step_size)"
	[ "$1" = stock ] || real_result "$1" log "$(sed -n 's/.* bound by //p' probe-log)"
}

# Sets $stock to "works" or "fails", and $stock_faults to the ratings that it breaks.
real_stock() {
	step "the unmodified kernel"
	real_kernel stock
	real_plug unnamed
	stock=works
	{
		real_job
		real_plug unnamed
		real_check_files
	} >stock-log 2>&1 &
	wait $! || stock=fails
	sed 's/FAILED/failed/' stock-log
	# A fault of the stand-in must not pass for the kernel's.
	if [ -z "${stock_fails:-}" ]; then
		assert_eq "the unmodified kernel" $stock works
	elif [ $stock = works ] || ! { cat stock-log && dmesg; } | grep -Eq "$stock_fails"; then
		fail "the unmodified kernel did not fail with '$stock_fails'"
	fi
	umount /mnt 2>/dev/null || :
	[ ! -e /dev/ubi0 ] || ubidetach -d 0
	stock_faults=$(violations | xargs)
	real_result stock outcome "$stock $stock_faults"
	if [ $stock = works ]; then
		use_mtd 0
		real_report stock
		read -r stock_read stock_write <speeds
		stock_format=$(cat format)
	fi
	real_kernel patched
	forget_violations
	dmesg -c >/dev/null
}

# The bus timings' violations are the kinds that start with a "t".
assert_no_slower() {
	case "$stock: $stock_faults" in
	fails* | *' t'*) return ;;
	esac
	read -r _read _write <speeds
	assert_speed "KiB/s of a read" "$_read" $((stock_read * (100 - ${read_margin:-1}) / 100)) 99999
	assert_speed "KiB/s of a write" "$_write" $((stock_write * 99 / 100)) 99999
}

# Cache commands carried the measured block, whatever the probe has promised.
assert_features_used() {
	assert_log 'not using it' 0
	_reads=0 _programs=0
	case ${caches:-yes},$part,$binding in
	yes,f59l*)
		_reads=$((pages - 1)) _programs=$((pages - 1))
		assert_range "two-plane erases" "$(counter two-plane-erase)" 1 999999
		;;
	yes,hy27*,named) _programs=$((pages - 1)) ;;
	esac
	read -r _cache_reads _cache_programs <cached
	assert_range "cache reads in a block" "$_cache_reads" $_reads $((_reads + (_reads > 0)))
	assert_eq "cache programs in a block" "$_cache_programs" $_programs
}

# real_excuse KIND...: no other violation has happened.
real_excuse() {
	# shellcheck disable=SC2086
	nand_forget "$@" ${its_faults:-}
	assert_clean
}

# Until a chip is known by its ID, the bus runs as under the unmodified kernel.
# Afterwards the timings are right, and only the format's faults remain.
# shellcheck disable=SC2086,SC2046
real_by_id() {
	step "by ID, the controller first"
	real_plug unnamed
	real_check_files
	load_driver "$part"
	assert_driven no
	real_excuse $stock_faults

	step "by ID, the module first"
	real_plug unnamed
	real_check_files
	assert_driven yes
	assert_eq format "$(nand_format)" "$stock_format"

	real_new_chip
	real_plug unnamed
	dmesg >probe-log
	real_excuse $stock_faults
	real_job
	real_report id
	assert_features_used
	assert_no_slower
	real_excuse $(printf '%s\n' $stock_faults | grep -v '^t')
}

real_new_chip() {
	real_unplug
	sim restore
	sim power-on
}

# The first requests with data run the self-tests too. An erased page and one of FFh go before them,
# for which a stand-in's BCH engine computes its tables: hardware does not take the CPU for that.
real_leaves_cpu() {
	use_mtd 0
	blank "$page" >ones
	assert_holds ones $((8 * block))
	write_file ones $((8 * block))
	assert_holds ones $((8 * block))
	load_block
	assert_responsive erase_write_read
	# With two CPUs, the one that is measured need not be the one that erases.
	[ "$family" = nand ] && [ ! -d /sys/devices/system/cpu/cpu1 ] || return 0
	# Linux 7.3 no longer shows the exact idle time, and its samples are too few for an erase.
	! linux_since 7.3 || return 0
	idle_during erase_blocks
	assert_speed "percent of the CPU that an erase leaves" "$idle" "${least_idle:-75}" 100
}

real_by_name() {
	step "by name, the module first"
	real_new_chip
	load_driver "$part"
	real_plug named
	dmesg >probe-log
	if [ ! -c /dev/mtd0 ] && [ -n "${refusal:-}" ]; then
		assert_log "$refusal"
		real_result named refusal "$(grep -E "$refusal" probe-log | sed 's/.*: //')"
		return
	fi
	assert_eq "expected refusal" "${refusal:-}" ''
	nand_operations >/dev/null
	real_leaves_cpu
	real_job
	real_report named
	assert_features_used
	assert_eq "bad blocks" "$(cat bad-blocks)" 2
	# The datasheet's ECC may be stronger, and so slower.
	[ "$(cat format)" != "${stock_format:-}" ] || assert_no_slower
	real_excuse

	step "by name, the controller first"
	real_unplug
	rmmod "$(driver_of "$part")"
	echo /nowhere >/proc/sys/kernel/modprobe
	real_plug named
	assert_no_mtd
	echo /sbin/modprobe >/proc/sys/kernel/modprobe
	if [ "${defers:-}" = no ]; then
		# modprobe tries twice.
		assert_log 'cannot wait for the driver .*; load that first' 2
		# This time the probe can load it.
		real_plug named
	else
		load_driver "$part"
	fi
	nand_await
	real_check_files
	real_excuse
}

real_misplaced_name() {
	step "the name on the wrong node"
	real_unplug
	clear_log
	_name="\"$(nand_compatible "$part")\""
	binding=unnamed chip_properties=
	if [ "$name_on" = own ] && [ -z "${takes_child:-}" ]; then
		chip_properties="nand@0 { compatible = $_name; };"
		controller_nodes
	else
		chip_properties=${takes_child:+'nand@0 { reg = <0>; };'}
		controller_nodes | sed "/compatible = .*\(nand\|nfc\)/s/\";/\", $_name;/"
	fi | plug
	plugged=yes
	modprobe "real-$controller" 2>/dev/null || :
	assert_log "the controller ignores $_name here; move it to .* /.*nand"
	forget_violations
}

# real_panic OPCODE: within a cache sequence, or for "stock" on the idle, unmodified
# kernel. The module panic-check gives the verdict.
real_panic() {
	layout="$((8 * pages * main)) $((2 * pages * main)) $((2 * pages * main))"
	[ "$1" != stock ] || real_kernel stock
	real_plug named
	prepare_panic 1 sleeps="${panic_sleeps:-0}" stock="$([ "$1" = stock ] && echo 1 || echo 0)"
	[ "$1" != stock ] || echo c >/proc/sysrq-trigger
	use_mtd 2
	pattern 1 "$block" >data
	echo "$1" >/sys/module/flashsim_nand_bus/parameters/panic_opcode
	echo 20 >/sys/module/flashsim_nand_bus/parameters/panic_in
	write_file data 0
	assert_holds data 0
	fail "the kernel did not panic"
}

# real_bench KERNEL: whole blocks, for tests/bench.py.
real_bench() {
	use_mtd 0
	speedtest 20
	real_result "$1" read "$(speed_of 'eraseblock read')"
	real_result "$1" write "$(speed_of 'eraseblock write')"

	load_block
	rt_watch erase_write_read
	real_result "$1" latency "$waited"
	idle_during assert_call 0 write $((8 * block)) "$block"
	real_result "$1" free-writing "$idle"
	idle_during erase_blocks
	real_result "$1" free-erasing "$idle"
}

real_nand_bench() {
	real_plug named
	real_bench patched
	real_excuse
	real_kernel stock
	real_plug unnamed
	real_bench stock
	real_unplug
	forget_violations
}

# real_nand_case PART ECC [panic OPCODE | advice | bench | pio]
real_nand_case() {
	start_chip "$1"
	ecc=$2 width=8 transfers=${3:-}
	case $part in
	hy27??16*) width=16 ;;
	esac
	[ "${3:-}" != panic ] || real_panic "$4"
	[ "${3:-}" != bench ] || { real_nand_bench; return; }
	real_result named name-on "$name_on"
	sim save
	[ "${3:-}" != advice ] || advice_case
	dmesg -n 5

	stock=fails
	[ "${stock_fails:-}" = "$NOT_RUN" ] || real_stock
	[ $stock = fails ] || real_by_id
	real_by_name
	real_misplaced_name
	real_unplug
}
