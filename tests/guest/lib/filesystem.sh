# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154,SC2119,SC2120
# UBIFS and JFFS2 on the current MTD device, mounted on /mnt.

attach_ubi() {
	modprobe ubi
	quietly ubiattach -m "$mtd" -d 0 "$@"
}

# make_fs ubifs|jffs2: a new, empty filesystem, mounted.
make_fs() {
	if [ "$1" = jffs2 ]; then
		quietly flash_erase -j "$dev" 0 0
	else
		quietly ubiformat -y "$dev"
		attach_ubi
		quietly ubimkvol /dev/ubi0 -N data -m
	fi
	mount_fs "$1"
}

# mount_fs ubifs|jffs2
mount_fs() {
	modprobe "$1"
	if [ "$1" = jffs2 ]; then
		quietly mount -t jffs2 "mtd$mtd" /mnt
	else
		modprobe lzo
		[ -e /dev/ubi0 ] || attach_ubi
		quietly mount -t ubifs ubi0:data /mnt
	fi
}

unmount_fs() {
	umount /mnt
	[ ! -e /dev/ubi0 ] || quietly ubidetach -d 0
}

# store_files SEED [BYTES]: files of several sizes, which check_files compares.
store_files() {
	mkdir -p "/tmp/files/$1"
	for _bytes in 1 700 5000 $((${2:-150000})); do
		pattern $(($1 + _bytes)) "$_bytes" >"/tmp/files/$1/$_bytes"
	done
	cp -r "/tmp/files/$1" /mnt/
	sync
}

check_files() {
	for _set in /tmp/files/*; do
		diff -r "$_set" "/mnt/${_set##*/}" >/dev/null || fail "files ${_set##*/} differ"
	done
}
