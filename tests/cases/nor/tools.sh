# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# mtdinfo, flashcp, flash_erase and mtd_debug across the uneven boot sectors.
# each: f49l800ba,byte,stock
# more: f49l800ua,word,stock
# more: f49l800ba,swapped,patched
# smoke: f49l800ba,word,patched

use_kernel "$3"
start_chip "$1"
nor_wire "$1" "$2"
assert_log "f49l800 $NOR_DEVICE: " 1
mode=word
[ "$2" != byte ] || mode=byte
assert_log "ESMT $(echo "$1" | tr '[:lower:]' '[:upper:]'), 1 MiB, $mode mode, no ECC"

step "mtdinfo"
case $1 in
*ua) boot=0xf0000 small=0xfa000 regions='0 0x10000 0xf 0xf0000 0x8000 0x1 0xf8000 0x2000 0x2 0xfc000 0x4000 0x1' ;;
*ba) boot=0 small=0x4000 regions='0 0x4000 0x1 0x4000 0x2000 0x2 0x8000 0x8000 0x1 0x10000 0x10000 0xf' ;;
*) unknown_argument ;;
esac
assert_eq geometry "$(attr type) $size $block $page $oob" "nor 1048576 65536 1 0"
assert_eq regions "$(mtdinfo "$dev" | awk '/^Eraseblock region/ { print $5, $7, $9 }' | xargs)" \
	"$regions"

step "flashcp over older contents"
# Mostly FFh, which takes no time to program, with data across each boot sector's edge.
image() {
	blank "$boot"
	for piece in 1 2 3 4 5 6 7 8; do
		pattern $(($1 + piece)) 100
		blank 7992
		pattern $(($1 - piece)) 100
	done
	[ "$boot" != 0 ] || pattern "$1" 333
}
image 100 >old
image 200 >new
quietly flashcp old "$dev"
quietly flashcp new "$dev"

step "the contents survive a new probe"
unplug
nor_wire "$1" "$2"
quietly mtd_debug read "$dev" 0 "$(stat -c %s new)" back
assert_same new back

step "mtd_debug on a single 8 KiB sector"
pattern 3 8192 >sector
quietly mtd_debug erase "$dev" $((small)) 8192
quietly mtd_debug write "$dev" $((small)) 8192 sector
dd if=sector of=new bs=8192 seek=$((small / 8192)) conv=notrunc 2>/dev/null
assert_holds new 0

step "flash_erase"
sim clear erase
quietly flash_erase "$dev" $((boot)) 1
assert_eq "sectors in the boot block" "$(counter erase)" 4
quietly flash_erase "$dev" 0 0
blank "$size" >empty
assert_unchanged empty
