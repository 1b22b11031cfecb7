# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# Comparing the unmodified kernel with ours on one ageing NAND chip, for
# tests/cases/all/never-worse.sh. mtd0 holds raw images, mtd1 UBI and mtd2 JFFS2.
# A survey is a file of "bad", "page" and "file" lines: what one kernel found.

COMPARE_RAW_BLOCKS=24
COMPARE_IMAGE_BLOCKS=3

# compare_chip NAME: sets $part, $ours, the geometry, and $heeded, the pages in
# which the unmodified kernel looks for a marker.
compare_chip() {
	part=$1 ours=yes marker=0 pages=64 blocks=2048
	case $1 in
	small-page) part=hy27us08121m ours=no ;;
	onfi) part=f59l2g81la ours=no ;;
	other-spi) part=f50d4g41xb ours=no ;;
	esac
	case $part in
	f59l2g81la) main=2048 spare=64 heeded=01L ;;
	f59l4g81ca) main=4096 spare=256 heeded=01 ;;
	f50d4g41xb) main=4096 spare=256 heeded=0 ;;
	hy27??08*) main=512 spare=16 pages=32 blocks=4096 heeded=01 marker=5 ;;
	hy27??16*) main=512 spare=16 pages=32 blocks=4096 heeded=01 ;;
	f49l800ba) main=1024 spare=0 ;;
	esac

	new_chip "$part"
	case $1 in
	small-page) sim id ec76 ;; # Samsung K9F1208
	onfi) sim id 01da909544 && sim onfi 1 ;; # Spansion S34ML02G1
	other-spi) sim id 0x2c 0x34 0 ;; # Micron MT29F4G01ABAFD
	esac
	printf 'bad /dev/mtd0 %d\n' 3 6 >marked
}

# compare_options [OPTION...]: sets the chip's $properties, and the controller's, $host.
compare_options() {
	properties='' host='' filesystems=ubifs harsh=no bbt=no
	for _option; do
		case $_option in
		bbt) properties="$properties nand-on-flash-bbt;" bbt=yes heeded=n ;;
		bch) properties="$properties nand-ecc-algo = \"bch\";
			nand-ecc-strength = <4>; nand-ecc-step-size = <512>;" ;;
		soft) properties="$properties $SPI_NAND_BCH" ;;
		jffs2) filesystems='ubifs jffs2' ;;
		raw) filesystems= ;;
		harsh) harsh=yes heeded=- ;;
		*) host="$host sim,$_option;" ;;
		esac
	done
	[ "$part" != f50d4g41xb ] || properties='spi-max-frequency = <37000000>;'
}

# compare_start CHIP SEED [OPTION...]
compare_start() {
	compare_chip "$1"
	seed=$2 kernel=
	shift 2
	compare_options "$@"

	# Each partition has room for the blocks that it will lose.
	ubifs_blocks=$((pages == 32 ? 40 : 18))
	layout=$COMPARE_RAW_BLOCKS
	for _fs in $filesystems; do
		[ "$_fs" = ubifs ] && _blocks=$((ubifs_blocks + 26)) || _blocks=20
		layout="$layout $_blocks"
	done
	# shellcheck disable=SC2046
	properties="$properties $(partitions $(for _blocks in $layout; do
		echo $((_blocks * pages * main))
	done))"

	: >stock-violations
	# UBI and the filesystems have much to say about a worn chip.
	dmesg -n 1
}

# Ours may break only those of the datasheet's rules that the unmodified kernel breaks.
compare_halt() {
	[ ! -c /dev/mtd0 ] || unplug
	[ "$kernel" != stock ] ||
		awk '$1 == "violation" { print $2 }' "$SIM/flash/counters" >>stock-violations
	while read -r _kind; do
		sim clear "$_kind"
	done <stock-violations
	assert_clean
	clear_log
}

# compare_probe stock|patched
compare_probe() {
	compare_halt
	[ "$kernel" = "$1" ] || use_kernel "$1"
	kernel=$1
	sim power-on
	_driven=0
	if [ "$kernel $ours" = 'patched yes' ]; then
		load_driver "$part"
		_driven=1
	fi
	plug_chip "$part" unnamed "$properties" "$host"
}

compare_open() {
	use_mtd 0
	assert_eq "our module is loaded" "$(grep -c "^$(driver_of "$part") " /proc/modules)" "$_driven"
	[ "$_driven" = 0 ] || [ "$(cat "/sys/module/$(driver_of "$part")/refcnt")" -gt 0 ] ||
		fail "our module does not drive the chip"
	strength=$(attr ecc_strength)
}

# compare_boot stock|patched
compare_boot() {
	compare_probe "$1"
	compare_open
}

# Where the ECC overwrites the markers, a BBT that has aged too much cannot be made anew.
assert_table_lost() {
	assert_no_mtd
	assert_log 'No space left to write bad block table'
	unplug
	compare_rewind
}

# Undoes what a kernel's look at the chip has scrubbed or rewritten.
compare_rewind() {
	compare_halt
	sim restore
}

compare_bad_blocks() {
	for _device in /dev/mtd?; do
		survey "$_device" </dev/null
	done
}

# compare_random N LIMIT: the seed's Nth number below LIMIT.
compare_random() {
	echo $((0x$(pattern $((seed * 1000 + $1)) 3 | xxd -p) % $2))
}

# compare_write_image ROUND: blocks with data in their first and last pages. One wears out.
compare_write_image() {
	use_mtd 0
	_first=$(($1 * 8))
	blank $(((pages - 8) * page)) >gap
	for _n in $(seq $COMPARE_IMAGE_BLOCKS); do
		pattern $((seed + _first + _n)) $((6 * page))
		cat gap
		pattern $((seed - _first - _n)) $((2 * page))
	done >image
	sim fail-program $(((_first + $(compare_random "$1" 3)) * pages + 3))
	quietly nandwrite --markbad --skip-all-ffs -s $((_first * block)) "$dev" image

	# The second image lands on flips, some of which are too many.
	quietly nanddump -s $((_first * block)) -l $((6 * page)) -f dump "$dev"
	[ "$(attr ecc_failures)" -gt 0 ] || cmp -n $((6 * page)) dump image ||
		fail "the image reads back wrong"
}

# compare_keep FILE NAME: a survey must find these contents under that name.
compare_keep() {
	echo "file $2 $(md5sum <"$1")" >>files
}

# compare_write_files FILESYSTEM ROUND
compare_write_files() {
	for _bytes in 700 $((3 * page)) $((9 * page + 1)); do
		pattern $((seed + $2 + _bytes)) $_bytes >data
		cp data "/mnt/$2-$_bytes"
		compare_keep data "$1/$2-$_bytes"
	done
}

compare_attach() {
	use_mtd 1
	modprobe ubi
	ubiattach -m 1 -d 0 --max-beb-per1024 1 >"$OUTPUT" 2>&1
}

# compare_write_ubifs ROUND NEW: UBIFS and a plain volume, while two blocks wear out.
compare_write_ubifs() {
	[ "$2" = no ] || quietly ubiformat -y /dev/mtd1
	compare_attach || fail "ubiattach: $(cat "$OUTPUT")"
	_blocks=$((size / block))
	sim fail-erase $((COMPARE_RAW_BLOCKS + $(compare_random $((10 + $1)) $_blocks)))
	sim fail-program \
		$(((COMPARE_RAW_BLOCKS + $(compare_random $((20 + $1)) $_blocks)) * pages + 3))

	[ "$2" = no ] || quietly ubimkvol /dev/ubi0 -N data -S "$ubifs_blocks"
	quietly ubimkvol /dev/ubi0 -N "volume-$1" -n $(($1 + 1)) -S 1
	pattern $((seed + $1)) $((5 * page)) >data
	quietly ubiupdatevol "/dev/ubi0_$(($1 + 1))" data
	compare_keep data "ubi0_$(($1 + 1))"

	mount_fs ubifs
	compare_write_files ubifs "$1"
	unmount_fs
}

# compare_write_jffs2 ROUND NEW
compare_write_jffs2() {
	use_mtd 2
	if [ "$2" = no ]; then mount_fs jffs2; else make_fs jffs2; fi
	compare_write_files jffs2 "$1"
	unmount_fs
}

# compare_write ROUND: adds to what is there, unless the ageing may have ruined
# it. Notes the blocks that get marked bad on the way.
compare_write() {
	_new=no
	if [ "$1" = 0 ] || [ "$harsh" = yes ]; then
		_new=yes
		: >files
	fi
	compare_bad_blocks >bad-before
	compare_write_image "$1"
	for _fs in $filesystems; do
		"compare_write_$_fs" "$1" $_new
	done
	compare_bad_blocks | compare_missing - bad-before >>marked
}

# compare_age ROUND: lists each partition's pages that are worth reading.
compare_age() {
	compare_halt
	_first=0 _n=0 _heeded=-
	for _blocks in $layout; do
		age $((seed * 10 + $1)) $_first "$_blocks" "$_heeded" \
			"$main" "$spare" "$pages" "$marker" "$strength" >"pages-$_n"
		_first=$((_first + _blocks)) _n=$((_n + 1)) _heeded=$heeded
	done

	# A flip in the table and one in its mirror. Both are in the last four blocks.
	if [ "$bbt" = yes ]; then
		for _n in 1 2; do
			sim flip $(((blocks - _n) * pages)) $(($1 * 256 - 256 + _n)) "$_n"
		done
	fi
	sim save
}

# compare_list_files FILESYSTEM SOURCE
compare_list_files() {
	modprobe -a "$1" lzo
	mount -t "$1" -o ro "$2" /mnt 2>/dev/null || return 0
	for _file in /mnt/*; do
		_sum=$(md5sum 2>/dev/null <"$_file") || continue
		echo "file $1/${_file##*/} $_sum"
	done
	umount /mnt
}

compare_list_ubifs() {
	compare_attach || return 0
	for _volume in ubi0_1 ubi0_2; do
		[ ! -e /dev/$_volume ] ||
			echo "file $_volume $(head -c $((5 * page)) /dev/$_volume | md5sum)"
	done
	compare_list_files ubifs ubi0:data
	quietly ubidetach -d 0
}

compare_list_jffs2() {
	compare_list_files jffs2 mtd2
}

# compare_survey SURVEY: a file counts only if it has the contents that it was given.
compare_survey() {
	for _device in /dev/mtd?; do
		survey "$_device" <"pages-${_device#/dev/mtd}"
	done >"$1"
	for _fs in $filesystems; do
		"compare_list_$_fs"
	done >found
	compare_missing files found >lost
	compare_missing files lost >>"$1"

	_listed=$(cat pages-* | wc -l) _read=$(grep -c ^page "$1")
	echo "$1: $(grep -c ^bad "$1") bad blocks, $_read of $_listed pages," \
		"$(grep -c ^file "$1") of $(wc -l <files) files"

	# Two kernels that both read nothing would agree too.
	assert_range "pages that can be read" "$_read" $((_listed * 2 / 3)) "$_listed"
	[ "$kernel $harsh" != 'stock no' ] || assert_none "files that are lost" <lost
}

# compare_missing FILE FILE...: the lines of the first that none of the others has.
compare_missing() {
	_wanted=$1
	shift
	awk 'last { if (!($0 in has)) print; next } { has[$0] }' "$@" last=1 "$_wanted"
}

# assert_none WHAT: standard input is empty.
assert_none() {
	_lines=$(head -n 12 | cut -d' ' -f1-3 | tr '\n' ';')
	[ -z "$_lines" ] || fail "$1: $_lines"
}

# compare_faults SURVEY REFERENCE EXCUSED: what it does not read, and its extra bad blocks.
compare_faults() {
	grep -v ^bad "$2" | compare_missing - "$1" | sort
	grep ^bad "$1" | compare_missing - "$2" "$3"
}

# assert_no_worse OURS STOCK
assert_no_worse() {
	compare_faults "$1" "$2" marked >faults
	assert_none "worse than the unmodified kernel" <faults
}

# assert_way_back STOCK OURS: the unmodified kernel may take a flip for a marker
# where ours does not, and lose files with it, but not because of what we wrote.
assert_way_back() {
	for _list in pages-*; do
		awk -v device="/dev/mtd${_list#*-}" -v pages="$pages" \
			'$2 == "marker" { print "bad", device, int($1 / pages) }' "$_list"
	done >flipped
	cat marked flipped >excused
	compare_faults "$1" "$2" excused >faults
	if grep ^bad "$1" | compare_missing - "$2" | grep -v mtd0 | grep -qxFf flipped; then
		sed -i /^file/d faults
	fi
	assert_none "lost on the way back" <faults
}
