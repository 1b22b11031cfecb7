# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A read of no bytes succeeds and touches nothing, at the start of a page too.
# each: f59l2g81la

start_chip "$1"
plug_chip "$part" named
use_mtd 0
for offset in 0 1 "$page"; do
	assert_call 0 read "$offset" 0
	assert_eq "bytes read at $offset" "$retlen" 0
	assert_eq "ECC failures at $offset" "$failed" 0
done
