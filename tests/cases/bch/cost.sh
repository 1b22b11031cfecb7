# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What BCH-8 costs for a 4 KiB page. Guest time counts instructions, so the
# limits hold on any host.
# each:
# bench:

for kernel in stock patched; do
	use_kernel $kernel
	modprobe bch-trial rounds=0
	while read -r _ kind ns; do
		echo "RESULT: bch $kernel $kind $ns"
	done </sys/kernel/debug/bch-trial
done

cost() {
	sed -n "s/^time $1 //p" /sys/kernel/debug/bch-trial
}

assert_time "nanoseconds for a clean page" "$(cost clean)" 1 55000
assert_time "nanoseconds for an erased page" "$(cost erased)" 1 8000
