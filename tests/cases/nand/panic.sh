# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The kernel panics in the middle of a request, or after one that failed, and
# mtdoops stores the whole log. The module panic-check gives the verdict.
# each: f59l2g81la,single,read f59l4g81ca,single,write
# each: hy27us08121m,single,write f59l2g81la,single,erase
# more: f59l4g81ca,pairs,plane f59l2g81la,single,failed
# soak: f59l4g81ca,single,read f59l2g81la,single,write @f59l,pairs,read @f59l,pairs,write
# soak: f59l4g81ca,single,failed hy27ss16121m,single,write,no-ready-pin @nand,single,idle
# append: printk.devkmsg=on

start_chip "$1" "$2"
pairs='' host=${4:+sim,$4;}
[ "$planes" -eq 1 ] || pairs='esmt,plane-pairs;'
case $3 in
read) host="$host sim,panic-after = <0x31 20>;" ;;
write) host="$host sim,panic-after = <0x15 20>;" ;;
plane) host="$host sim,panic-after = <0x11 20>;" ;;
erase) host="$host sim,no-ready-pin; sim,panic-after = <0xd0 1>;" ;;
esac
unit=$((planes * pages * main))
plug_chip "$part" named "$pairs $(partitions $((8 * unit)) $((2 * unit)) $((2 * unit)))" "$host"

prepare_panic 1

use_mtd 2
pattern 1 "$block" >data
write_file data 0
case $3 in
read) call read 0 "$block" ;;
erase) call erase 0 $((2 * block)) ;;
failed)
	assert_holds data 0
	sim bus-error 9 5 3
	assert_call "$EIO" read 0 "$block"
	echo c >/proc/sysrq-trigger
	;;
idle) echo c >/proc/sysrq-trigger ;;
esac
fail "the kernel did not panic"
