# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Reads that start and end anywhere, and writes of any run of pages, are right
# across the borders of blocks and planes. Each leaves the chip fit for a boot ROM.
# each: f59l2g81la hy27ss16121m
# more: f59l4g81ca,pairs
# soak: f59l4g81ca hy27us08121m f59l2g81la,pairs

# check FROM LENGTH: relative to the start of the data.
check() {
	assert_call 0 read $((base + $1)) $(($2))
	assert_eq "length read at $1" "$retlen" $(($2))
	cmp -n $(($2)) "$CALL_DATA" data 0 $(($1)) || fail "$(($2)) bytes at $(($1)) differ"
	sim at-rest
}

start_chip "$@"
nand_probe named '' '' 12
base=$((8 * block))
pattern 1 $((2 * block + 4 * page)) >data

step "runs that end on, start on and cross a border"
at=0
for count in 1 2 3 $((pages - 7)) 2 $((pages - 1)) 4; do
	dd if=data of=run bs="$page" skip=$at count=$count 2>/dev/null
	write_file run $((base + at * page))
	assert_eq "length written" "$retlen" $((count * page))
	sim at-rest
	at=$((at + count))
done

step reads
check 0 $((2 * block + 4 * page))
check $((block - page - 1)) $((block + 3 * page))
for from in 1 $((block - 2 * page)) $((block - page - 3)) $((block - page)) $((block - 1)) \
	$((2 * block - page / 2)); do
	for length in 1 $((page + 1)) $((2 * page)) $((3 * page + 7)); do
		check $from $length
	done
done

step "a run through a page that the core has just buffered"
for buffered in 0 1 2 3; do
	check $((block + (buffered - 2) * page + 5)) 9
	check $((block - 2 * page)) $((4 * page))
done

step "a buffered page is forgotten when it is erased or written"
blank 16 >erased
head -c $((3 * page)) data >run
check $((block + page)) 16
assert_call 0 erase "$base" $((2 * block))
assert_holds erased $((base + block + page))
write_file run $((base + block))
tail -c +$((page + 1)) run | head -c 16 >start
assert_holds start $((base + block + page))

step "what the chip cannot express"
assert_call "$EINVAL" write $((base + 1)) "$page"
assert_call "$EINVAL" write "$base" $((page + 1))
assert_call "$EINVAL" erase $((base + page)) $((2 * block))
assert_call "$EINVAL" erase "$base" $((2 * block + page))
assert_clean

step "a write from the panic path"
cat run >"$CALL_DATA"
assert_call 0 panic-write "$base" $((3 * page))
assert_holds run "$base"
# On any kernel, that path begins by reading a status that it has not asked for.
nand_forget column bus-width
