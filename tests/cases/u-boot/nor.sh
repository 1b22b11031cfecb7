# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The F49L800: its sectors, data and the environment both ways, and protection.
# with: u-boot
# timeout: 300
# more: @nor,13,word f49l800ba,13,byte f49l800ua,12,byte f49l800ba,12,word

LARGE='10 20 30 40 50 60 70 80 90 A0 B0 C0 D0 E0 F0'

loader_start "$2" "$1" named
[ "$3" = word ] || properties='bank-width = <1>;' host='sim,byte-mode;'
case $part in
*ua) small=0xfa000 sectors="00 $LARGE F8 FA FC" ;;
*ba) small=0x6000 sectors="00 04 06 08 $LARGE" ;;
esac

step "the sectors"
layout='all=0x100000'
linux all
u_boot flinfo
assert_said "ESMT $(echo "$part" | tr '[:lower:]' '[:upper:]')"
assert_eq "their addresses" \
	"$(sed -n '/Sector Start/,$p' "$OUTPUT" | grep -Eo '040[0-9A-F]{5}' | cut -c4-5 | xargs)" \
	"$sectors"

step "from Linux, across a small sector"
linux all
pattern 1 $((0x2002)) >image
write_file image $((small - 1))
assert_loader_reads image $((small - 1))

step "U-Boot erases just that sector, and writes to it"
pattern 2 1001 >in
u_boot "erase $(hex "0x$NOR_BASE + $small") +2000 && $(loader_command write $((small + 1)) 1001)"
{ head -c 1 image && blank 1 && cat in && blank $((0x2000 - 1002)) && tail -c 1 image; } >wanted
linux all
assert_holds wanted $((small - 1))

layout='raw=0x80000 env=0x10000' environment=nor
linux env
environment_goes_both_ways "$dev" 0x10000

step "a protected sector"
sim protect 0x20000 1
u_boot 'flinfo; erase 4020000 +10000'
assert_said '04020000 +RO'
assert_said '1 protected sectors will not be erased'
sim protect 0x20000 0
assert_clean

step "a node without the name"
leave_linux
sed -i "s/esmt,$part/jedec-flash/" board.dts
if [ "$part,$3" = f49l800ba,word ]; then
	loader=configured
	assert_loader_reads wanted $((small - 1))
	assert_clean
fi
for loader in stock patched; do
	assert_fails 'not found' try_u_boot "mtd erase $device 20000 10000"
done
# A CFI query is no command of this chip.
assert_violation sequence
