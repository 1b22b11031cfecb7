# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The bring-up check, with nothing to call but the tools of $userland:
#   nothing      Debian's busybox and mtd-utils
#   gnu          dash, the GNU tools and mtd-utils
#   openwrt      a busybox with OpenWrt's options
#   nand-utils   that, and the five programs of OpenWrt's package of that name

has_mtd_utils() {
	[ "${userland:-}" != openwrt ]
}

run_flash_check() {
	case ${userland:-} in
	'') PATH=/applets sh /project/scripts/flash-check.sh "$@" ;;
	gnu) PATH=/gnu /gnu/dash /project/scripts/flash-check.sh "$@" ;;
	*)
		mkdir -p /openwrt/sbin
		! has_mtd_utils || (cd /usr/sbin && cp flash_erase nanddump nandwrite nandtest mtdinfo /openwrt/sbin)
		mount --bind /openwrt/sbin /usr/sbin
		_result=0
		PATH=/openwrt/bin /openwrt/bin/sh /project/scripts/flash-check.sh "$@" || _result=$?
		umount /usr/sbin
		return $_result
		;;
	esac
}

# flash_check STATUS [ARGUMENT...]: it exits with that status, and no tool has complained.
flash_check() {
	_wanted=$1 _status=0
	shift
	run_flash_check "$@" >"$OUTPUT" 2>/tmp/complaints || _status=$?
	cat /tmp/complaints >>"$OUTPUT"
	cat "$OUTPUT"
	assert_eq "the check's exit status" $_status "$_wanted"
	[ "$_wanted" = 2 ] || assert_eq complaints "$(grep -v '%$' /tmp/complaints)" ""
}

# without_state COMMAND...: as with the modules of release 1.1.0, or a kernel without debugfs.
without_state() {
	mount -t tmpfs none /sys/kernel/debug
	"$@"
	umount /sys/kernel/debug
}

# assert_problem PATTERN REMEDY-PATTERN
assert_problem() {
	grep -EA1 "^  PROBLEM +$1" "$OUTPUT" | grep -Eq "remedy: .*$2" ||
		fail "no problem '$1' with the remedy '$2'"
}

# These three take a file with the script's output, by default the latest.
advised_node() {
	sed -n 's/.* in the node //p' "${1:-$OUTPUT}"
}

advised_lines() {
	sed -n 's/^      \([^ ]\)/\1/p' "${1:-$OUTPUT}"
}

# For $PLUG_CHANGES
advised_changes() {
	advised_node "$@" | sed 's|/\([^/]*\)|\1 { |g'
	advised_lines "$@"
	advised_node "$@" | sed 's|/[^/]*|}; |g'
}

# From now on, what is plugged follows the latest advice.
follow_advice() {
	[ -n "$(advised_lines)" ] || fail "there is no advice"
	# shellcheck disable=SC2034
	PLUG_CHANGES=$(advised_changes "$OUTPUT")
}

# How often the chips have been programmed or erased.
chip_changes() {
	awk '$2 ~ /program|erase/ { n += $3 } END { print n + 0 }' "$SIM"/*/counters
}
