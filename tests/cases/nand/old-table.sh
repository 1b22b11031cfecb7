# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# An on-flash bad block table that another format left behind hides no bad block.
# each: f59l2g81la,named
# more: f59l4g81ca,unnamed

part=$1

# probe named|unnamed PROPERTIES BAD-BLOCK...: among the first eight, just these.
probe() {
	step "$1 $2"
	plug_chip "$part" "$1" "nand-on-flash-bbt; $2"
	use_mtd 0
	shift 2
	for number in 0 1 2 3 4 5 6 7; do
		case " $* " in
		*" $number "*) assert_call 1 isbad $((number * block)) ;;
		*) assert_call 0 isbad $((number * block)) ;;
		esac
	done
	unplug
}

new_chip "$part"
load_driver "$part"
probe "$2" '' 3 6
probe named '' 3 6

step "a table of the same format is kept"
erases=$(counter erase)
probe named '' 3 6
assert_eq "erases" "$(counter erase)" "$erases"

probe named 'esmt,plane-pairs;' 1 3
assert_eq "the pairs' signature" \
	"$(hex_at "$SIM/flash/cells" $((2046 * 64 * (page + oob) / 2 + page / 2 + 8)) 4)" 42707030
probe named '' 3 6
