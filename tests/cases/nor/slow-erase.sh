# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The slowest erase that the datasheet allows does not time out, although
# constant reads draw it out beyond the 20 seconds that it is given.

use_kernel patched
start_chip f49l800ba
nor_wire f49l800ba word
sim slow 1
(for _ in $(seq 130); do dd if="$dev" of=/dev/null bs=64k skip=2 2>/dev/null; done) &
assert_call 0 erase 0x10000 0x10000
wait $!
assert_range milliseconds $((ns / 1000000)) 20200 25000
assert_log 'timed out' 0
