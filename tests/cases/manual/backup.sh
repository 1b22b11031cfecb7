# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The manual's backup stops at a page that the unmodified kernel's weak ECC has lost. It
# notices two flipped bits, and takes three for one.
# each: 3
# more: 2

new_product f59l4g81ca
use_kernel stock
boot_product unnamed ubi=72
make_fs ubifs
pattern 1 20000 >file
cp file /mnt
unmount_fs
damage_file file "$1"
mkdir /backup

assert_fails 'Input/output error|Structure needs cleaning|short read' run_page migrating "Back up"
[ ! -e /backup/data.tar ] || fail "there is a backup"
erases=$(count_work erase)
assert_fails 'data.tar' run_page migrating Restore
assert_eq "erased blocks" "$(count_work erase)" "$erases"

# UBIFS dumps the stack with each bad node.
dmesg -c >/dev/null
forget_violations
halt_product
