# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The bring-up check, with nothing but busybox and mtd-utils to call.

# flash_check STATUS [ARGUMENT...]: it exits with that status.
flash_check() {
	_wanted=$1 _status=0
	shift
	PATH=/applets sh /project/scripts/flash-check.sh "$@" >"$OUTPUT" 2>&1 || _status=$?
	cat "$OUTPUT"
	assert_eq "the check's exit status" $_status "$_wanted"
}

# assert_problem PATTERN REMEDY-PATTERN
assert_problem() {
	grep -EA1 "^  PROBLEM +$1" "$OUTPUT" | grep -Eq "remedy: .*$2" ||
		fail "no problem '$1' with the remedy '$2'"
}

# How often the chips have been programmed or erased.
chip_changes() {
	awk '$2 ~ /program|erase/ { n += $3 } END { print n + 0 }' "$SIM"/*/counters
}
