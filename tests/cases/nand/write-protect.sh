# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# WP# held low gives -EROFS, changes nothing and retires nothing, whatever the
# chip's fail bit says, and reads go on.
# each: f59l2g81la
# more: f59l4g81ca,pairs hy27ss16121m,single,ecc-engine
# soak: f59l4g81ca hy27us08121m f59l2g81la,pairs f59l2g81la,single,legacy

start_chip "$1" "${2:-}"
host=${3:+sim,$3;}
nand_probe named '' "$host"
base=$((8 * block))
pattern 1 $((3 * page)) >data
head -c "$page" data >one
write_file data "$base"

step "low from before the probe"
sim wp 1
nand_probe named '' "$host"
assert_holds data "$base"
for file in one data; do
	write_file $file $((base + block)) "$EROFS"
	assert_eq "length written" "$retlen" 0
done
for count in 1 2; do
	assert_call "$EROFS" erase "$base" $((count * block))
	assert_eq "address of the failure" "$fail_addr" -1
done
assert_fails 'Read-only' nandwrite -m -s $((base + block)) "$dev" data
assert_holds data "$base"
assert_eq "bad blocks" "$(attr bad_blocks)" 2
sim wp 0

for fails in 0 1; do
	sim wp-fails $fails
	for n in 1 2 3; do
		step "falls before page $n, with fail bit $fails"
		assert_call 0 erase "$base" "$block"
		sim wp-in $n
		write_file data "$base" "$EROFS"
		assert_range "length written" "$retlen" 0 $(((n - 1) * page))
		sim wp 0
		assert_done data "$base"
	done

	for count in 1 2; do
		step "falls before an erase of $count, with fail bit $fails"
		sim wp-in 1
		assert_call "$EROFS" erase "$base" $((count * block))
		assert_eq "address of the failure" "$fail_addr" -1
		sim wp 0
	done
done

step "under UBI"
quietly ubiformat -y "$dev"
attach_ubi
sim wp 1
assert_fails 'Read-only' ubimkvol /dev/ubi0 -N data -m
quietly ubidetach -d 0
sim wp 0
assert_eq "bad blocks" "$(attr bad_blocks)" 2
nand_round_trip 2
