# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# The guest's half of "tests/demo.sh shell": one chip of each family, and a shell.

for part in f59l2g81la f59l4g81ca hy27us08121m f50d4g41xb f49l800ba; do
	PLUG_CHIP=$part
	new_chip $part $part
	load_driver $part
	plug_chip $part named "label = \"$part\";"
done
for module in ubi ubifs lzo jffs2; do
	modprobe $module
done

cat /proc/mtd - <<-EOF

	These are chip models, and nothing is kept. Try:
	  mtdinfo /dev/mtd1
	  nandtest -l 0x200000 /dev/mtd0
	  ubiformat -y /dev/mtd2 && ubiattach -m 2 && ubimkvol /dev/ubi0 -N data -m
	  mount -t ubifs ubi0:data /mnt
	  flash_erase -j /dev/mtd4 0 0 && mount -t jffs2 mtd4 /mnt
	  dmesg | tail
	Leave with "exit".

EOF

echo '. /project/tests/guest/lib/board.sh; prefer_real_tools' >/tmp/profile
ENV=/tmp/profile PS1='board# ' setsid -c sh -i </dev/ttyAMA0 >/dev/ttyAMA0 2>&1 || :
poweroff -f
