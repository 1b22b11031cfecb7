# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Probes that fail in the scan for bad blocks leave no BCH tables behind.
# unfixed: KiB lost: got

allocated_kib() {
	sleep 10
	echo 3 >/proc/sys/vm/drop_caches
	awk '$1 == "SUnreclaim:" { print $2 }' /proc/meminfo
}

fail_probes() {
	for _ in $(seq "$1"); do
		sim bus-error 200 70
		echo nand-controller >"$driver/bind" 2>/dev/null || :
		assert_no_mtd
	done
}

start_chip f59l2g81la
sim id c8da909544
rmmod f59l
nand_probe unnamed 'nand-ecc-algo = "bch"; nand-ecc-strength = <8>; nand-ecc-step-size = <512>;' '' 12
driver=$(readlink -f /sys/bus/platform/devices/nand-controller/driver)
echo nand-controller >"$driver/unbind"
fail_probes 2
before=$(allocated_kib)
fail_probes 40
assert_range "KiB lost" $(($(allocated_kib) - before)) -500 500
