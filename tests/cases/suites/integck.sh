# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# integck of mtd-utils fills a filesystem at random, mounts it again and compares.
# Arguments: the set-up, and the rounds.
# with: suites
# more: hy27us08121m,1
# soak: @families,2

start_chip "$1"
case $part in
f49l*) blocks=16 ;;
hy27*) blocks=160 ;;
*) blocks=72 ;;
esac
plug_small $blocks
make_fs "$fs"
quietly integck -e -n "$2" /mnt
unmount_fs
assert_eq "ECC failures" "$(attr ecc_failures)" 0
