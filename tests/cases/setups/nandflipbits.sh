# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# nandflipbits copies a block raw and flips bits in it; the ECC corrects just those.
# each: f59l4g81ca hy27us16121m f50d4g41xb
# more-stock: f50d4g41xb
# soak: f59l2g81la hy27us08121m

start_chip "$1"
plug_small 2
strength=$(attr ecc_strength)
pattern 1 $((3 * page)) >data
write_file data 0
# Until the kernel's generator is seeded, malloc() leaves an errno that the tool takes for its own.
head -c 1 /dev/random >/dev/null
# shellcheck disable=SC2046
quietly nandflipbits "$dev" $(seq $((page + 1)) $((page + strength)) | sed s/^/3@/)
assert_holds data 0 "$EUCLEAN"
assert_eq "corrected and failed" "$corrected $failed" "$strength 0"
