# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Two partitions with a gap between them, joined by mtdconcat, work as one device.
# each: f59l2g81la f50d4g41xb f49l800ba
# more-stock: f50d4g41xb
# soak: f59l4g81ca hy27us16121m

start_chip "$1"
plug_small 2 3 3
# mtdconcat does not pass this on.
strength=$(attr ecc_strength)
modprobe mtd-concat parts=0,2
use_partition concat
assert_eq size "$size" $((5 * block))

half=$((page > 1 ? 3 * page : 501))
pattern 1 $((2 * half)) >data
write_file data $((2 * block - half))
assert_holds data $((2 * block - half))

step "the second half lies in the second partition"
tail -c $half data >second
use_mtd 2
assert_holds second 0
use_partition concat

if [ "$family" != nor ]; then
	step "its bad blocks and flips show through"
	assert_call 1 isbad $((3 * block))
	flip_bits $((5 * block / page)) 20 "$strength"
	assert_holds data $((2 * block - half)) "$EUCLEAN"
fi

step "an erase across the border"
assert_call 0 erase "$block" $((2 * block))
blank $((2 * half)) >empty
assert_holds empty $((2 * block - half))
rmmod mtd-concat
