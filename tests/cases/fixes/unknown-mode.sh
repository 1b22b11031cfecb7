# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# MEMWRITE and MEMREAD fail in a mode that does not exist. Without the fix, the first
# never returns, and the board gives no verdict.
# unfixed: (?s)STEP: MEMWRITE in mode 9(?!.*VERDICT)
# timeout: 60

start_chip f59l2g81la
sim id c8da909544
rmmod f59l
nand_probe unnamed '' '' 12

step "MEMREAD in mode 9"
! linux_since 6.1 || assert_fails 'MEMREAD: ' oob-ioctl "$dev" MEMREAD 0 "$page" 9

step "MEMWRITE in mode 9"
sim clear program
assert_fails 'Invalid argument' oob-ioctl "$dev" MEMWRITE 0 "$page" 9
assert_eq programs "$(counter program)" 0

step "both work in a mode that exists"
quietly oob-ioctl "$dev" MEMWRITE 0 "$page" 0
assert_eq programs "$(counter program)" 1
! linux_since 6.1 || quietly oob-ioctl "$dev" MEMREAD 0 "$page" 0
