# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# Working on an MTD device.

CALL_DATA=/sys/kernel/debug/mtd-call/data
EIO=-5 EINVAL=-22 EROFS=-30 EBADMSG=-74 ETIMEDOUT=-110 EUCLEAN=-117

# use_mtd N: sets $mtd, $dev, $size, $block, $page and $oob.
use_mtd() {
	mtd=$1 dev=/dev/mtd$1
	[ -c "$dev" ] || fail "there is no $dev"
	size=$(attr size) block=$(attr erasesize) page=$(attr writesize) oob=$(attr oobsize)
}

attr() {
	cat "/sys/class/mtd/mtd$mtd/$1"
}

assert_no_mtd() {
	[ ! -e /dev/mtd0 ] || fail "the probe made an MTD device"
}

# call OPERATION OFFSET [LENGTH]: one kernel-side MTD call, with its data in
# $CALL_DATA. Sets $ret, $retlen, $fail_addr, $corrected, $failed and $ns.
call() {
	[ -e $CALL_DATA ] || modprobe mtd-call
	echo "$1 $mtd $(($2)) $((${3:-0}))" >/sys/kernel/debug/mtd-call/call
	read -r _result </sys/kernel/debug/mtd-call/call
	eval "$_result"
}

# assert_call RESULT OPERATION OFFSET [LENGTH]
assert_call() {
	_wanted=$1
	shift
	call "$@"
	assert_eq "result of $*" "${ret:?}" "$_wanted"
}

# write_file FILE OFFSET [RESULT]: writes a file in one call.
write_file() {
	[ -e $CALL_DATA ] || modprobe mtd-call
	cat "$1" >$CALL_DATA
	assert_call "${3:-0}" write "$2" "$(stat -c %s "$1")"
}

# assert_holds FILE OFFSET [RESULT]: one read at that offset gives the file.
assert_holds() {
	_length=$(stat -c %s "$1")
	assert_call "${3:-0}" read "$2" "$_length"
	head -c "$_length" $CALL_DATA >/tmp/read-back
	assert_same "$1" /tmp/read-back
}

# blank LENGTH: that many FFh bytes.
blank() {
	head -c $(($1)) /dev/zero | tr '\0' '\377'
}

# hex_at FILE OFFSET LENGTH
hex_at() {
	dd if="$1" bs=1 skip=$(($2)) count=$(($3)) 2>/dev/null | xxd -p | tr -d '\n'
}

# assert_works PART: our driver has reported that part, and the current device
# passes nandtest, or flashcp on a NOR.
assert_works() {
	step "$1"
	assert_log "$(echo "$1" | tr '[:lower:]' '[:upper:]')(,| bound by).*ECC"
	if [ "$(attr type)" = nor ]; then
		head -c 30000 /bin/busybox >/tmp/image
		quietly flashcp /tmp/image "$dev"
		head -c 30000 "$dev" | assert_same - /tmp/image
	else
		quietly nandtest "$dev"
		grep -q 'pass 1 successfully' "$OUTPUT" || fail "nandtest: $(tail -n 3 "$OUTPUT")"
	fi
}

# use_partition LABEL: as use_mtd.
use_partition() {
	use_mtd "$(sed -n "s/^mtd\([0-9]*\):.*\"$1\"$/\1/p" /proc/mtd)"
}

# speedtest GOOD-BLOCKS: runs mtd_speedtest, whose figures speed_of then gives.
speedtest() {
	_count=0 _good=0
	while [ $_good -lt "$1" ]; do
		call isbad $((_count * block))
		_count=$((_count + 1)) _good=$((_good + !${ret:?}))
	done
	clear_log
	modprobe mtd_speedtest dev="$mtd" count=$_count
	rmmod mtd_speedtest
	assert_log 'mtd_speedtest: finished'
}

speed_of() {
	dmesg | sed -n "s/.*mtd_speedtest: $1 speed is \([0-9]*\) KiB.*/\1/p"
}
