# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# For host/newer-kernel: the module in /later-0 was built as for the newest tested kernel,
# and the one in /later-1 as for the release after it.

UNTESTED="off, the controller's driver is untested on this kernel; see intercept="

# Takes the controller's description, without its steps.
real_nand_case() {
	start_chip "$1"
	ecc=$2 width=8
}
set -- f59l2g81la engine
# shellcheck source=/dev/null
. /project/tests/cases/controllers/fsmc.sh

# try FOLDER [PARAMETER]: writes and reads a block with that module.
try() {
	step "$ecc $*"
	real_unplug
	rmmod f59l esmt_hynix_nand
	insmod "/$1/esmt-hynix-nand.ko" "${2:-}"
	load_driver "$part"
	real_plug named
	use_mtd 0
	nand_pass_self_tests
	real_measure
	assert_features_used
}

try later-0

caches=no
try later-1
for feature in cache-read cache-program two-plane; do
	assert_eq $feature "$(nand_state $feature)" "$UNTESTED"
done
assert_eq timings "$(nand_state timings)" on

caches=yes
try later-1 intercept=1

ecc=soft
try later-1
real_unplug
