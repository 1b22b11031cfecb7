# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The format on flash is a promise. formats/ describes it for each part and way
# of binding; a change to one of those files breaks somebody's data.
# each: f59l2g81la f59l4g81ca hy27us08121m hy27us16121m
# more: hy27ss08121m hy27ss16121m

# The spare areas of a page of the MTD device, plane after plane.
spare_areas() {
	for plane in $(seq 0 $((planes - 1))); do
		nand_cells "$(nand_row "$1" "$plane")" | tail -c "$spare" | xxd -p -c 32
	done
}

# describe TITLE PROBE-ARGUMENT...
describe() {
	echo "[$1]"
	shift
	nand_probe "$1" "${2:-}" 'sim,skip-bbt-scan;' 24
	nand_format | xargs
	first=$((next * pages / planes))
	start=$((first * page))
	next=$((next + 4))

	pattern 1 "$page" >data
	write_file data $start
	for plane in $(seq 0 $((planes - 1))); do
		nand_cells "$(nand_row $first "$plane")" | head -c "$main"
	done | cmp - data
	echo 'ECC of "pattern 1":'
	spare_areas $first

	{ blank "$page" && seq 0 $((oob - 1)) | awk '{ printf "%02x", $1 % 128 }' | xxd -r -p; } >counted
	quietly nandwrite -a -o -s $((start + page)) "$dev" counted
	echo 'free bytes, counted from 0:'
	spare_areas $((first + 1))

	assert_call 0 markbad $((start + block))
	printf 'markers, as plane:page:column:'
	for plane in $(seq 0 $((planes - 1))); do
		for n in 0 1 2 $((pages - 1)); do
			nand_cells "$(nand_row $((first + pages + n)) "$plane")" >cells
			blank $((main + spare)) | cmp -l cells - |
				awk -v at="$plane:$n" '{ printf " %s:%d", at, $1 - 1 }'
		done
	done
	echo
}

start_chip "$1"
next=8
{
	describe 'by ID' unnamed
	describe 'by name' named
	if ! is_hy27; then
		planes=2
		describe 'by name, plane pairs' named
	fi
} >format
cat format
diff -u "/project/tests/cases/nand/formats/$part.txt" format || fail "the format has changed"
