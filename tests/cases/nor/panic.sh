# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The kernel panics in the middle of a command, and mtdoops stores the whole log.
# The module nor-panic-check gives the verdict.
# each: program
# more: erase idle autoselect suspended byte-mode no-toggle
# append: printk.devkmsg=on

width='' bus=''
case $1 in
program) bus='sim,panic-after = <0xa0 20>;' ;;
erase) bus='sim,panic-after = <0x30 1>;' ;;
suspended) bus='sim,panic-after = <0xb0 1>;' ;;
autoselect) bus='sim,panic-after = <0x90 3>;' ;;
byte-mode) width='bank-width = <1>;' bus='sim,byte-mode; sim,panic-after = <0x42 20>;' ;;
no-toggle) bus='sim,double-reads;' ;;
idle) ;;
*) fail "there is no moment '$1'" ;;
esac
start_chip f49l800ba
plug_chip "$part" named "$width $(partitions 0x10000 0x20000 0x20000)" "$bus"
use_mtd 0
modprobe nor-panic-check offset=$((0x10000))
modprobe mtdoops mtddev=p1
assert_log 'mtdoops: Attached'
echo 1 >/proc/sys/kernel/printk
for n in $(seq 120); do
	echo "<7>line $n of a log that fills the record" >/dev/kmsg
done
echo N >/sys/module/printk/parameters/time

use_mtd 2
case $1 in
erase) call erase 0 0x10000 ;;
suspended)
	nor_erase_in_background 0 0x10000
	call read 0x10000 2
	;;
no-toggle)
	nor_erase_in_background 0 0x10000
	# On this bus, only a command can tell whether the chip is busy.
	sim allow-busy-commands 1
	echo c >/proc/sysrq-trigger
	;;
idle) echo c >/proc/sysrq-trigger ;;
*)
	blank 100 | tr '\377' B >data
	write_file data 0
	;;
esac
fail "the kernel did not panic"
