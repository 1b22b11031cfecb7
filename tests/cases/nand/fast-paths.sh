# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Cache and two-plane commands are used where the controller carries them, and
# only there. Single pages take no longer than under the unmodified kernel.
# each: f59l2g81la
# more: hy27us08121m
# soak: f59l4g81ca hy27ss16121m

# paths HOST-PROPERTIES ERASE WRITE READ: the operations that each of them takes.
paths() {
	step "controller: $1"
	nand_probe named '' "$1" 12
	nand_pass_self_tests
	nand_operations >/dev/null
	assert_call 0 erase $((7 * block)) $((4 * block))
	assert_eq "erase of blocks 7 to 10" "$(nand_operations)" "$2"
	write_file data $((8 * block))
	assert_eq "write of a block" "$(nand_operations)" "$3"
	assert_holds data $((8 * block))
	assert_eq "read of a block" "$(nand_operations)" "$4"
}

# The time of a write and a read of one page, a short read, and an erase.
single_times() {
	head -c "$page" data >one
	assert_call 0 erase $((8 * block)) "$block"
	echo "$ns"
	write_file one $((8 * block))
	echo "$ns"
	assert_call 0 read $((8 * block)) "$page"
	echo "$ns"
	assert_call 0 read $((8 * block)) 64
	echo "$ns"
}

# The better of two, since a timer may fire within one.
best_times() {
	single_times >first
	single_times >second
	paste first second | awk '{ print $1 < $2 ? $1 : $2 }'
}

start_chip "$1"
pattern 1 $((pages * main)) >data
plain_erase=erase=4 plain_write=program=$pages plain_read=read=$pages
erase='erase=2 two-plane-erase=1'
write="program=1 cache-program=$((pages - 1))"
read="read=1 cache-read=$pages"
if is_hy27; then
	erase=$plain_erase read=$plain_read
fi

paths '' "$erase" "$write" "$read"
best_times >ours
assert_eq "single operations" "$(nand_operations)" 'read=4 program=2 erase=2'
assert_holds one $((8 * block))

paths 'sim,no-cache;' "$erase" "$plain_write" "$plain_read"
paths 'sim,legacy;' "$plain_erase" "$plain_write" "$plain_read"
paths 'sim,ecc-engine;' "$plain_erase" "$plain_write" "$plain_read"
if ! is_hy27; then
	paths 'sim,no-planes;' "$plain_erase" "$write" "$read"
	paths 'sim,reject = [3f];' "$erase" "$write" "$plain_read"
	paths 'sim,reject = [15 71 f1];' "$plain_erase" "$plain_write" "$read"
fi

step "single pages"
nand_kernel stock
ecc=
[ "$strength" -eq 1 ] ||
	ecc='nand-ecc-algo = "bch"; nand-ecc-strength = <8>; nand-ecc-step-size = <512>;'
nand_probe unnamed "$ecc" '' 12
best_times >theirs
nand_forget_mode_0
# An erase is all busy time, so allow a thousandth.
paste ours theirs | while read -r our their; do
	assert_time "nanoseconds" "$our" 1 $((their + their / 1000))
done
