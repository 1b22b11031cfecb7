# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# disable= turns each fast path off, and the state file says so. The format stays.
# each: f59l2g81la
# more: f59l4g81ca,pairs hy27us08121m
# append: esmt_hynix_nand.disable=cache-program

# The fast commands of a write, a read and an erase, with the data of the run before
work() {
	nand_probe named '' '' 12
	[ ! -e before ] || assert_holds before $((10 * block))
	nand_pass_self_tests
	nand_operations >/dev/null
	assert_call 0 erase $((10 * block)) $((2 * block))
	pattern ${#1} $((4 * page)) >before
	write_file before $((10 * block))
	assert_holds before $((10 * block))
	used=$(nand_operations | tr ' ' '\n' | sed -n 's/.*\(cache-[a-z]*\)=.*/\1/p; s/\(two-plane\).*/\1/p' |
		sort -u | xargs)
}

start_chip "$@"
all='cache-program cache-read two-plane'
! is_hy27 || all=cache-program

step "on the kernel's command line"
work first
assert_eq state "$(nand_state cache-program)" 'off, by disable='
assert_eq "fast commands" "$used" "$(echo "${all#cache-program}" | xargs)"

step "nothing"
nand_reload disable=
work second
assert_eq "fast commands" "$used" "$all"
for path in timings $all; do
	assert_eq "state of $path" "$(nand_state "$path")" on
done
assert_eq "part and binding" "$(nand_state part | tr '[:upper:]' '[:lower:]') $(nand_state bound)" \
	"$part name"

for path in $all; do
	step "$path"
	nand_reload disable="$path"
	work "$path"
	wanted=$(echo "$all" | sed "s/$path//" | xargs)
	[ "$planes,$path" != 2,two-plane ] || wanted=
	assert_eq "fast commands" "$used" "$wanted"
	assert_eq state "$(nand_state "$path")" 'off, by disable='
done

step "a list, with a word that is not known"
nand_reload disable=timings,turbo,page-register
assert_log 'ignoring "turbo"; it takes timings,two-plane,cache-read,cache-program,page-register or all'
work list
assert_log 'requested 100 ns cycle'
assert_eq "fast commands" "$used" "$all"
if ! is_hy27 && [ "$planes" -eq 1 ]; then
	call read $((10 * block)) 512
	call read $((10 * block + 512)) 512
	assert_eq "array reads" "$(counter read)" 2
fi

step all
nand_reload disable=all
work all
assert_eq "fast commands" "$used" ''
assert_eq "paths that are on" "$(grep -c ': on' /sys/kernel/debug/esmt-hynix-nand/*)" 0
