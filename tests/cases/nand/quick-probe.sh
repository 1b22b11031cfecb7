# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# By ID with markers=generic, a probe takes no longer than under the unmodified kernel.
# each: hy27us16121m
# more: f59l2g81la f59l4g81ca hy27us08121m

# probe_time HOST-PROPERTIES: sets $us.
probe_time() {
	nand_probe unnamed '' "$1"
	unbind_controller
	timed bind_controller
}

start_chip "$1"
dmesg -n 4
for host in '' 'sim,no-ready-pin;' 'sim,fixed-timings;' 'sim,legacy;'; do
	step "$host"
	nand_kernel stock
	probe_time "$host"
	stock=$us
	nand_kernel patched
	nand_reload markers=generic
	probe_time "$host"
	assert_driven yes
	echo "$host: $stock us, ours $us"
	# Under a legacy controller, an x16 HY27 ties: both kernels spend the time on tR.
	assert_time microseconds "$us" 1 $((stock + stock / 1000))
done
forget_violations
