# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# A marker of one bit where the unmodified kernel does not look: U-Boot judges it as Linux does.
# with: u-boot
# timeout: 300
# more: f59l4g81ca,13 f59l2g81la,13 f50d4g41xb,13 f59l4g81ca,12 f50d4g41xb,12

loader_start "$2" "$1" named
linux raw
[ "$family" = nand ] && marked=63 || marked=1
pattern 1 "$page" >data
write_file data $((8 * block))
write_file data $((10 * block + 5 * page))
write_file data $((11 * block))

for number in 8 9 10; do
	sim flip $((number * pages + marked)) "$page" 0
done
sim poke $((11 * pages + marked)) "$page" 0xf0

case $part in
f59l2g81la) assert_both_see '3 6 8 9 10 11' ;;
*) assert_both_see '3 6 9 11' ;;
esac
