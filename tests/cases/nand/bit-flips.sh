# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Flipped bits up to the ECC strength are mended and counted, in written and in
# erased pages, in data and in ECC bytes. More are reported.
# each: f59l4g81ca hy27us08121m
# more: f59l2g81la hy27ss16121m
# more: hy27ss08121m hy27us16121m f59l4g81ca,pairs
# soak: f59l2g81la,pairs

# mended FILE PAGE FLIPS: so many are counted, and they ask for scrubbing.
mended() {
	assert_holds "$1" $(($2 * page)) "$EUCLEAN"
	assert_eq "corrected bits" "$corrected" "$3"
}

start_chip "$@"
nand_probe named '' '' 1
last=$((planes - 1))
pattern 1 "$page" >data
blank "$page" >erased
for n in 0 1 2 3 4; do
	write_file data $((n * page))
done
# The last byte of the spare area that a program changed is an ECC byte.
nand_cells "$(nand_row 0 $last)" >cells
code=$(blank $((main + spare)) | cmp -l cells - | awk 'END { print $1 - 1 }')
assert_range "place of an ECC byte" "$code" "$main" $((main + spare - 1))

for kind in data:0 erased:8; do
	file=${kind%:*} n=${kind#*:}

	step "$file: the full strength in the first and in the last step"
	flip_bits "$(nand_row "$n")" 0 "$strength"
	flip_bits "$(nand_row "$n" $last)" $((main - 100)) "$strength"
	mended "$file" "$n" $((2 * strength))

	step "$file: one of them in the ECC bytes"
	flip_bits "$(nand_row $((n + 1)) $last)" $((main - 100)) $((strength - 1))
	sim flip "$(nand_row $((n + 1)) $last)" "$code" 7
	mended "$file" $((n + 1)) "$strength"

	step "$file: a clean page after them"
	assert_holds "$file" $(((n + 2) * page))
	assert_eq "corrected bits" "$corrected" 0

	step "$file: one too many"
	flip_bits "$(nand_row $((n + 3)) $last)" 20 $((strength + 1))
	assert_call "$EBADMSG" read $(((n + 3) * page)) "$page"
	assert_eq "failed steps" "$failed" 1

	step "$file: all of them in one read, which goes on past the bad page"
	assert_call "$EBADMSG" read $((n * page)) $((5 * page))
	assert_eq "length, corrected, failed" "$retlen $corrected $failed" \
		"$((5 * page)) $((3 * strength)) 1"
	sim at-rest
	dd if="$CALL_DATA" bs="$page" skip=4 count=1 2>/dev/null | cmp - "$file"
done

if [ "$strength" -gt 1 ]; then
	step "a few flips do not ask for scrubbing"
	flip_bits "$(nand_row 2)" 0 2
	assert_holds data $((2 * page))
	assert_eq "corrected bits" "$corrected" 2
fi
