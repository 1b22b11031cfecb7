# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154,SC2034
# For host/released: what the modules in /released wrote, under today's. The argument
# is their version. The list of chips at the end is gone through twice: the release
# writes each, and then today's modules read each. $kernel says which it is.

version=$1

# kept ROW: the properties in that row of the manual's table.
kept() {
	page_section migrating "Upgrading from 1.0.0" | grep -F "$1" | cut -d'|' -f5 |
		grep -o 'nand-ecc-[a-z-]* = [^`]*' | sed 's/$/;/' | tr '\n' ' '
}

# next_chip SETUP named|unnamed [HOST-PROPERTIES]: the release gets a new one.
next_chip() {
	halt_chip
	use_setup "$1"
	binding=$2 host=${3:-} blocks=72
	[ "$block" -gt 16384 ] || blocks=160
	[ "$family" != nor ] || blocks=16
	chips=$((chips + 1))
	PLUG_CHIP=chip$chips
	[ "$kernel" = patched ] || new_chip "$part" "$PLUG_CHIP"
	mkdir -p "/tmp/$PLUG_CHIP/files"
	cd "/tmp/$PLUG_CHIP" || return
	ln -sfn "$PWD/files" /tmp/files
}

# probe [CHIP-PROPERTIES]
probe() {
	halt_chip
	load_driver "$part"
	plug_chip "$part" "$binding" "$properties ${1:-} $(partitions $((blocks * block)))" \
		"sim,skip-bbt-scan; $host"
	use_mtd 0
	[ "$(cat "/sys/module/$(driver_of "$part")/refcnt")" -gt 0 ] || [ "$family" = nor ] ||
		fail "our module does not drive the chip"
}

halt_chip() {
	[ -e /dev/mtd0 ] || return 0
	unplug
	clear_log
	# The generic format has sub-pages, which these parts do not allow.
	case $part,$binding in
	hy27*,unnamed) sim_on "$PLUG_CHIP" clear partial-programs ;;
	esac
	# The releases repeat the pointer command within a cache program, and 1.1.0 leaves
	# the OTP mode without a reset.
	case $part,$kernel in
	hy27*,released) sim_on "$PLUG_CHIP" clear pointer ;;
	f50d4g41xb,released) sim_on "$PLUG_CHIP" clear exit ;;
	esac
}

# Leaves the filesystem mounted.
write_files() {
	nand_format >format
	make_fs "$fs"
	store_files "$chips" 20000
}

# They are all there, and there is room for more.
assert_files() {
	assert_eq format "$(nand_format)" "$(cat format)"
	mount_fs "$fs"
	check_files
	store_files 0 1000
	unmount_fs
}

# opens SETUP named|unnamed [HOST-PROPERTIES [THEN-PROPERTIES [NOW-PROPERTIES]]]
opens() {
	step "$kernel: $*"
	next_chip "$1" "$2" "${3:-}"
	probe "${4:-}"
	if [ "$kernel" = released ]; then
		[ "$version" != 1.0.0 ] || [ $# -gt 2 ] || assert_checked
		write_files
		unmount_fs
		return
	fi

	if [ "${5:-}" ]; then
		[ "$(nand_format)" != "$(cat format)" ] || fail "the manual's properties are not needed"
		probe "$5"
	fi
	assert_files
	[ "$family" = nor ] || assert_eq "ECC failures" "$(attr ecc_failures)" 0
}

# recovers SETUP named|unnamed SEED: power goes within a write of many pages. On a
# parallel NAND, the release had UBIFS write up to 16 at a time.
recovers() {
	step "$kernel: power cut, $*"
	next_chip "$1" "$2"
	probe
	if [ "$kernel" = patched ]; then
		assert_files
		return
	fi

	write_files
	[ "$family" != nand ] || assert_log "I/O unit sizes: $page bytes/$((16 * page > 65536 ?
		65536 : 16 * page)) bytes"
	pattern "$3" $((page > 1 ? 48 * page : 4000)) >long
	sim_on "$PLUG_CHIP" cut $((3 + 0x$(pattern "$3" 1 | xxd -p) % 28)) "$3"
	dd if=long of=/mnt/long bs=1M conv=fsync 2>/dev/null || :
	assert_eq "cuts in a program" "$(counter cut-in-program "$PLUG_CHIP")" 1
	unmount_fs
	halt_chip
	sim_on "$PLUG_CHIP" power-on
}

# write_image FIRST-BLOCK: two blocks, with data in their first pages.
write_image() {
	for _seed in 1 2; do
		pattern $((chips + _seed)) $((4 * page))
		blank $((block - 4 * page))
	done >image
	quietly nandwrite --skip-all-ffs -s $(($1 * block)) "$dev" image
}

# holds_image FIRST-BLOCK
holds_image() {
	quietly nanddump --bb=skipbad -s $(($1 * block)) -l $((2 * block)) -f dump "$dev"
	cmp -s dump image
}

# Today's flash-check.sh knows the release's module, and warns of block 6 before the upgrade.
assert_checked() {
	run_flash_check >"$OUTPUT" || [ $? = 1 ]
	assert_said "ok +driver +$(driver_of "$part")"
	case $part,$binding in
	f50d*,unnamed | hy27*,unnamed) assert_said "markers= may differ on blocks (3 )?6$" ;;
	esac
}

# skips SETUP named|unnamed [HOST-PROPERTIES]: an image across block 6, which the
# factory has marked on its second page.
skips() {
	step "$kernel: raw image, $*"
	next_chip "$1" "$2" "${3:-}"
	blocks=12
	probe
	assert_call 1 isbad $((6 * block))
	if [ "$kernel" = released ]; then
		write_image 5
		assert_checked
	fi
	holds_image 5 || fail "the image has shifted"
}

# The changelog's first step. On the command line, each word is a module's parameter.
follow_changelog() {
	_words=$(page_section ../CHANGELOG "What you must do when upgrading from 1.1.0" |
		awk '/^- / && n++ { exit } /^      /')
	[ -n "$_words" ] || fail "the changelog has no command line"
	halt_chip
	use_kernel patched
	for _word in $_words; do
		modprobe "${_word%%.*}" "${_word#*.}"
	done
}

# needs_markers SETUP PAGE COLUMN [HOST-PROPERTIES]: by ID, the release skips two blocks
# that hold data: 9, within a raw image, and one with headers of an earlier UBI.
needs_markers() {
	step "$kernel: a skipped block with data, $*"
	next_chip "$1" unnamed "${4:-}"
	if [ "$kernel" = released ]; then
		probe_two
		write_image 9
		quietly ubiformat -y -Q 1 /dev/mtd1
		for _block in 9 20; do
			sim_on "$PLUG_CHIP" poke $((_block * block / page + $2)) "$3" 0
		done
		probe_two
		quietly flash_erase "$dev" $((8 * block)) 4
		write_image 8
		use_mtd 1
		write_files
		unmount_fs
		return
	fi

	halt_chip
	use_kernel patched
	probe_two
	! holds_image 8 || fail "the raw image does not need the changelog's step"
	modprobe ubi
	assert_fails 'cannot attach' ubiattach -m 1 -d 0

	follow_changelog
	probe_two
	holds_image 8 || fail "the image has shifted"
	use_mtd 1
	assert_files
}

probe_two() {
	halt_chip
	load_driver "$part"
	plug_chip "$part" unnamed "$(partitions $((12 * block)) $((blocks * block)))" \
		"sim,skip-bbt-scan; $host"
	use_mtd 0
}

chips_of_any_release() {
	for setup in f59l2g81la f59l4g81ca f59l4g81ca-pairs hy27us08121m hy27ss16121m f50d4g41xb \
		f49l800ba; do
		opens $setup named
	done
	opens f59l2g81la named '' 'nand-ecc-mode = "soft_bch"; nand-ecc-strength = <8>;'
	opens f59l2g81la named '' 'nand-ecc-mode = "soft-bch";'
	opens f59l4g81ca named 'sim,ecc-engine;'
}

chips_of_1_0_0() {
	opens hy27us08121m named 'sim,adopts-ecc;' '' "$(kept marvell_nand)"
	for setup in f59l4g81ca f59l2g81la; do
		opens $setup named 'sim,forces-hamming;' 'nand-ecc-algo = "bch";' "$(kept davinci_nand)"
	done
}

chips_of_1_1_0() {
	opens hy27us08121m named 'sim,adopts-ecc;'
	opens f59l2g81la named 'sim,forces-hamming;' 'nand-ecc-algo = "bch";'

	seed=0
	for setup in f59l2g81la f59l4g81ca hy27us08121m f50d4g41xb; do
		for way in named unnamed; do
			skips $setup $way
			recovers $setup $way $((seed += 1))
			recovers $setup $way $((seed += 1))
		done
	done
	skips hy27us08121m unnamed 'sim,no-ready-pin;'
	recovers f59l2g81la-pairs named $((seed += 1))
	recovers f49l800ba named $((seed += 1))

	needs_markers f50d4g41xb 1 4096
	needs_markers hy27us08121m 0 517 'sim,no-ready-pin;'
}

# The filesystems have much to say about a chip without power.
dmesg -n 1
for kernel in released patched; do
	use_kernel $kernel
	chips=0
	chips_of_any_release
	"chips_of_$(echo "$version" | tr . _)"
	halt_chip
done
