# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Assertions. A case runs under "set -eu", so any failed command fails it too.

OUTPUT=${TMPDIR:-/tmp}/output

fail() {
	echo "FAILED: $*" >&2
	exit 1
}

# For the last branch of a "case" on an argument.
unknown_argument() {
	fail "the case does not know the arguments '${args:-}'"
}

# Names the step that a later failure belongs to.
step() {
	echo "STEP: $*"
}

# assert_eq WHAT GOT WANTED
assert_eq() {
	[ "$2" = "$3" ] || fail "$1: got '$2', wanted '$3'"
}

# assert_range WHAT GOT LEAST MOST
assert_range() {
	if ! [ "$2" -ge "$3" ] || ! [ "$2" -le "$4" ]; then
		fail "$1: got $2, wanted $3 to $4"
	fi
}

on_debug_kernel() {
	[ -e /sys/kernel/debug/kmemleak ]
}

# assert_range for a speed and for a time that depend on the processor. The kernel's
# checkers slow it several times over, so under them the slow bound moves tenfold.
assert_speed() {
	[ ! -e /proc/lockdep ] || set -- "$1" "$2" $(($3 / 10)) "$4"
	assert_range "$@"
}

assert_time() {
	[ ! -e /proc/lockdep ] || set -- "$1" "$2" "$3" $(($4 * 10))
	assert_range "$@"
}

# assert_same FILE FILE
assert_same() {
	cmp "$1" "$2" || fail "$1 and $2 differ"
}

# assert_fails PATTERN COMMAND...: the command fails, and its output matches.
assert_fails() {
	_pattern=$1
	shift
	if "$@" >"$OUTPUT" 2>&1; then
		cat "$OUTPUT"
		fail "'$*' succeeded"
	fi
	grep -Eq -- "$_pattern" "$OUTPUT" ||
		fail "'$*' did not say '$_pattern' but: $(cat "$OUTPUT")"
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
	"$@" >"$OUTPUT" 2>&1 || {
		tail -n 20 "$OUTPUT"
		fail "'$*' failed"
	}
}

# log_count PATTERN: kernel lines that match, since the last clear_log.
log_count() {
	dmesg | grep -Ec -- "$1" || :
}

# assert_log PATTERN [TIMES]: exactly that many kernel lines match; one by default.
assert_log() {
	assert_eq "kernel lines that match '$1'" "$(log_count "$1")" "${2:-1}"
}

WARNING_LINES='WARNING: (CPU|.* CPU#|possible|inconsistent|suspicious|bad|held|lock)|BUG:|Oops|UBIFS assert'

# Forgets the kernel log so far, unless it holds a warning.
clear_log() {
	assert_log "$WARNING_LINES" 0
	dmesg -c >/dev/null
}

# For cases on the unmodified kernel: it has warned, as expected.
assert_kernel_warned() {
	[ "$(log_count "$WARNING_LINES")" -gt 0 ] || fail "the kernel did not warn"
	dmesg -c >/dev/null
}

# assert_violation KIND [CHIP]: the model has seen it, and now forgets it.
assert_violation() {
	[ "$(counter "$1" "${2:-flash}")" -gt 0 ] || fail "the model saw no '$1' violation"
	sim_on "${2:-flash}" clear "$1"
}

# No datasheet violation and no kernel warning. Ends every case.
assert_clean() {
	_seen=$(grep -sh '^violation' "$SIM"/*/counters | tr '\n' ' ')
	[ -z "$_seen" ] || fail "$_seen"
	assert_log "$WARNING_LINES" 0
}

# assert_said PATTERN [TIMES]: lines of the latest quietly or assert_fails.
assert_said() {
	[ "$(grep -Ec -- "$1" "$OUTPUT")" = "${2:-1}" ] ||
		fail "wanted '$1' ${2:-1} times in: $(cat "$OUTPUT")"
}
