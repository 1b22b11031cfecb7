# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A returned unit is dumped without a change, restored onto a chip with more bad blocks, and
# its damaged file is named.
# each: f50d4g41xb
# more: f59l2g81la f59l4g81ca hy27us08121m hy27us16121m

new_product "$1"
load_driver "$part"
blocks=72
[ "$block" -gt 16384 ] || blocks=160
boot() {
	boot_product named kernel-A=8 ubi=$blocks
	name_devices
}

step "in the field"
boot
pattern 1 $((4 * block)) >kernel
quietly nandwrite /dev/mtd/by-name/kernel-A kernel
make_fs ubifs
store_files 1 20000
pattern 2 20000 >/mnt/victim
cp /mnt/victim victim
store_files 3 20000
unmount_fs
strength=$(attr ecc_strength)
damage_file victim $((strength + 1))

boot
work="$(count_work program) $(count_work erase)"
quietly run_page recipes "Dump it"
assert_said 'kernel-A.log:Number of bad blocks: 2'
assert_said 'ubi.log:ECC: .* uncorrectable'
assert_eq "programs and erases" "$(count_work program) $(count_work erase)" "$work"
assert_eq "the marker in the evidence" \
	"$(hex_at kernel-A.cells $((3 * block * (page + oob) / page + page)) 6 | grep -c 00)" 1

replace_chip
for bad in 0 1 2 9 20 21; do
	sim_on spare factory-bad $bad 0
done
boot
quietly run_page recipes "Restore it"
quietly run_page recipes "Restore it"
nanddump -q --bb=skipbad -l $((4 * block)) /dev/mtd/by-name/kernel-A | assert_same - kernel
assert_eq "bad blocks" "$(attr bad_blocks)" 3

modprobe -a ubi ubifs lzo
assert_fails '/mnt/victim' run_page recipes "Find the damaged files"
assert_said '/mnt/'
mount_fs ubifs
check_files
halt_product
