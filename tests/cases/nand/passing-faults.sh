# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# UBI and JFFS2 recover from a fault of the bus that passes, and lose no block to it.
# One that lasts costs a single block.
# each: f59l2g81la,ubi hy27us08121m,jffs2 hy27us08121m,lasting
# more: hy27us08121m,ubi f59l2g81la,jffs2 f59l2g81la,lasting

ubi_attr() {
	cat "/sys/class/ubi/ubi0/$1"
}

assert_struck() {
	assert_range "bus errors" "$(counter bus-error)" 1 9999
	sim clear bus-error
}

start_chip "$1"
blocks=160
is_hy27 || blocks=72
[ "$2" != jffs2 ] || blocks=14
nand_probe named '' '' $blocks
dmesg -n 1

case $2 in
ubi)
	make_fs ubifs
	seed=0
	for fault in '0x80 5 1 0' '0x10 5 1 2' '0xd0 5 1 2'; do
		step "opcode, errno, count and reach: $fault"
		seed=$((seed + 1))
		# shellcheck disable=SC2086
		sim bus-error-on $fault
		pattern $seed $((2 * block)) >/mnt/churn
		store_files $seed 20000
		rm /mnt/churn
		sync
		sleep 5
		assert_struck
		assert_eq "UBI is read-only" "$(ubi_attr ro_mode)" 0
	done
	unmount_fs
	mount_fs ubifs
	check_files
	unmount_fs
	assert_eq "bad blocks" "$(attr bad_blocks)" 2
	;;
jffs2)
	step "deleted files stay deleted, though their blocks' erases meet an error"
	make_fs jffs2
	for n in 1 2 3 4 5 6 7 8; do
		pattern $n $((block / 4)) >/mnt/old-$n
	done
	sync
	sim bus-error-on 0xd0 5 1 0
	rm /mnt/old-*
	for n in $(seq 40); do
		pattern "$n" "$block" >/mnt/churn
		sync
	done
	assert_struck
	unmount_fs
	mount_fs jffs2
	assert_eq files "$(ls /mnt)" churn
	unmount_fs
	assert_eq "bad blocks" "$(attr bad_blocks)" 2
	;;
lasting)
	step "erases fail and markers do not"
	quietly ubiformat -y "$dev"
	attach_ubi
	quietly ubimkvol /dev/ubi0 -N data -S 4
	pattern 1 $((3 * block)) >data
	quietly ubiupdatevol /dev/ubi0_0 data
	sim bus-error-on 0xd0 5 20 0
	ubiupdatevol -t /dev/ubi0_0 || :
	sleep 5
	sim bus-error 0 0
	assert_struck
	assert_eq "UBI is read-only" "$(ubi_attr ro_mode)" 0
	quietly ubiupdatevol /dev/ubi0_0 data
	quietly ubidetach -d 0
	assert_eq "bad blocks" "$(attr bad_blocks)" 3
	# That block got its markers without an erase.
	nand_forget page-order

	step "once it has passed, the next fault is the controller's errno again"
	sim bus-error-on 0xd0 5 1 0
	assert_call "$EIO" erase 0 "$block"
	;;
*) fail "there is no run '$2'" ;;
esac
