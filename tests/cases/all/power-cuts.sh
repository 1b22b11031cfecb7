# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# After each power cut the filesystem mounts read-write, every file that was
# synced is intact, and no block has been retired. Arguments: set-up, seed, cuts,
# and "stock" if the unmodified kernel is to do each recovery.
# each: f59l2g81la,1,20 hy27us08121m,1,20 f50d4g41xb,1,20 f49l800ba,1,20
# more: f59l4g81ca,1,20 f59l2g81la-pairs,1,20
# more: f59l2g81la,5,3,stock
# more: f59l4g81ca-pairs,1,20 hy27ss16121m,1,20
# more-stock: f50d4g41xb,2,20
# smoke: hy27us08121m,2,10
# debug: f59l2g81la,3,5
# soak: @families,4,1000 f59l2g81la-pairs,4,250 f59l4g81ca-pairs,4,250 f59l2g81la,6,60,stock

start_chip "$1"
case $1 in
f49l*) plug_small 7 ;;
hy27*) plug_small 48 ;;
*) plug_small 26 ;;
esac
# Some files are longer than UBIFS's write buffer of up to 16 pages.
largest=$((page > 1 ? 20 * page : 2000))
boot=
if [ "${4:-}" = stock ]; then
	boot=/tmp/boot
	cat >$boot <<-EOF
		for lib in /project/tests/guest/lib/*.sh; do . \$lib; done
		unplug
		use_kernel \$1
		sim power-on
		use_setup $1
		[ \$1 = stock ] || load_driver $part
		plug_small 26
		modprobe -a ubi ubifs lzo
	EOF
fi
if [ "$fs" = ubifs ]; then
	# The usual reserve for bad blocks would take the whole partition.
	quietly ubiformat -y "$dev"
	attach_ubi --max-beb-per1024 1
	quietly ubimkvol /dev/ubi0 -N data -m
	mount_fs ubifs
else
	make_fs jffs2
fi
unmount_fs

# The filesystems have much to say about a chip without power.
dmesg -n 1
clear_log
power-cuts "$fs" "$2" "$3" $largest $boot || {
	dmesg | tail -n 60
	fail_with_replay
}

# A long run overflows the log, but a warning also taints the kernel.
assert_eq "taint other than out-of-tree modules" $(($(cat /proc/sys/kernel/tainted) & ~4096)) 0

in_program=$(counter cut-in-program) in_erase=$(counter cut-in-erase)
echo "$in_program cuts hit a program and $in_erase an erase"
assert_eq "cuts" $((in_program + in_erase)) "$3"
assert_range "cuts in a program" "$in_program" $(($3 / 2)) "$3"
assert_range "cuts in an erase" "$in_erase" $(($3 / 10)) "$3"
