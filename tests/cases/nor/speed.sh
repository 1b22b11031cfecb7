# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# mtd_speedtest on one sector, with typical busy times and every bus cycle played
# out. The upper bounds are the datasheet's limits. "amd" is the kernel's own
# JEDEC path, which takes the chip for an Am29LV800BB given AMD's maker code.
# each: word,patched
# more: word,stock
# soak: byte,patched amd,stock

if [ "$1" = amd ]; then
	use_kernel "$2"
	new_chip f49l800ba
	nor_plug_as_amd
else
	use_kernel "$2"
	start_chip f49l800ba
	nor_wire f49l800ba "$1"
fi
sim every-poll 1
modprobe mtd_speedtest dev=0 count=1
assert_log 'mtd_speedtest: finished'

speed() {
	dmesg | sed -n "s/.*: $1 speed is \([0-9]*\) KiB.*/\1/p"
}

write=$(speed 'eraseblock write') read=0

# A sector's read takes only 2 ms, and the kernel's other work can add 2%: take the best of five.
use_mtd 0
for _ in 1 2 3 4 5; do
	assert_call 0 read 0 "$block"
	read=$((block * 976562 / ns > read ? block * 976562 / ns : read))
done
echo "FIGURE: $1: write $write KiB/s, read $read KiB/s"
case $1 in
word)
	assert_speed "write speed" "$write" 165 177
	assert_speed "write speed in 512-byte calls" "$(speed 'page write')" 165 177
	assert_speed "read speed" "$read" 27600 27902
	;;
byte)
	assert_speed "write speed" "$write" 99 108
	assert_speed "read speed" "$read" 13800 13951
	;;
amd)
	assert_speed "write speed" "$write" 100 177
	;;
*) unknown_argument ;;
esac
