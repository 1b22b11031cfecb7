# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A program or erase that fails, at any position of a cached or two-plane
# sequence, reaches the caller with the right page or block.
# each: f59l2g81la hy27us08121m f59l4g81ca,pairs
# more: f59l4g81ca
# debug: f59l2g81la,pairs
# soak: f59l2g81la,plain @nand,single,block @f59l,pairs,block

# fails_at POSITION ROW...: a write of the data, with those pages of the chip worn.
fails_at() {
	good=$(($1 * page))
	shift
	assert_call 0 erase $((8 * block)) $((2 * block))
	for row; do
		sim fail-program "$row"
	done
	write_file data $((first * page)) "$EIO"
	assert_eq "length written with rows $* worn" "$retlen" $good
	sim at-rest
	sim heal
	assert_done data $((first * page))
}

start_chip "$1" "${2:-}"
host=
[ "${2:-}" != plain ] || host='sim,no-cache; sim,no-planes;'
nand_probe named '' "$host" 12

# Two sequences of four pages, one on each side of a border; or a whole block.
first=$((9 * pages - 4)) count=8
[ "${3:-}" != block ] || first=$((8 * pages)) count=$pages
pattern 1 $((count * page)) >data

step program
for n in $(seq 0 $((count - 1))); do
	for plane in $(seq 0 $((planes - 1))); do
		fails_at "$n" "$(nand_row $((first + n)) "$plane")"
	done
done

step "two in a row"
for n in 0 2 3; do
	fails_at $n "$(nand_row $((first + n)) $((planes - 1)))" "$(nand_row $((first + n + 1)))"
done

step "a single page"
head -c "$page" data >one
assert_call 0 erase $((8 * block)) "$block"
sim fail-program "$(nand_row $((8 * pages)) $((planes - 1)))"
write_file one $((8 * block)) "$EIO"
assert_eq "length written" "$retlen" 0
write_file one $((8 * block + page))
sim heal

erases_fail() {
	for worn in $(seq $((7 * planes)) $((11 * planes - 1))) "$((8 * planes)) $((9 * planes))"; do
		for n in $worn; do
			sim fail-erase "$n"
		done
		assert_call "$EIO" erase $((7 * block)) $((4 * block))
		n=$((${worn% *} / planes))
		assert_eq "address of the failure in block $worn" "$fail_addr" $((n * block))
		sim heal
	done
}

step "erase, a block at a time"
erases_fail

step "and two at once, where the chip can"
nand_probe named '' "$host" 12
nand_pass_self_tests
erases_fail
nand_round_trip 2
