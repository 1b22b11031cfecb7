# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The patched BCH library and engine give the unmodified kernel's ECC bytes and
# corrections, for every strength, step size and alignment that bch-trial tries.
# Arguments: seed, rounds for each code.
# each: 1,200
# smoke: 2,40
# debug: 3,16
# soak: 4,4000

# Each step with too many flips logs a line.
dmesg -n 2
for kernel in stock patched; do
	use_kernel $kernel
	modprobe bch-trial seed="$1" rounds="$2"
	grep -v '^time ' /sys/kernel/debug/bch-trial >$kernel
done

cmp -s stock patched || {
	diff -U0 stock patched | head -n 12
	fail "seed $1: the results differ from the unmodified kernel's"
}
! grep -m 3 WRONG patched || fail "seed $1: flips within the strength were not mended"
assert_eq "trials" "$(wc -l <patched)" $((56 * $2))
for outcome in 'flips=0 .*mended' 'flips=8 .*mended' "result=$EBADMSG" ': (ff)+5a flips=1'; do
	grep -Eq "$outcome" patched || fail "no trial had '$outcome'"
done
