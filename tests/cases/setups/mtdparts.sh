# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# mtdparts= with the name that the unmodified kernel gives a NAND still applies.
# each: f59l4g81ca f50d4g41xb
# soak: f59l2g81la hy27us08121m

use_setup "$1"
new_chip "$part"
use_kernel stock
plug_chip "$part" unnamed '' 'sim,skip-bbt-scan;'
use_mtd 0
name=$(attr name)
unplug
forget_violations

use_kernel patched
load_driver "$part"
modprobe cmdlinepart "mtdparts=$name:512k(boot)ro,1m(data)"
for binding in unnamed named; do
	step $binding
	plug_chip "$part" $binding '' 'sim,skip-bbt-scan;'
	assert_eq partitions "$(awk 'NR > 1 { print $2, $4 }' /proc/mtd | xargs)" \
		"00080000 boot 00100000 data"
	unplug
done
